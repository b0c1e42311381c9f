"""What `semcloud site` learns by comparing pages: content, titles, template text and lists."""

import random
import re

import pytest
from selectolax.lexbor import LexborHTMLParser
from support import write_files

from semcloud_core.site.built.folder import Folder
from semcloud_core.site.built.pages import Pages, examine_all
from semcloud_core.site.settings.site_settings import Config
from semcloud_core.site.work.scheduler import Scheduler

TITLES = ["Anchors", "Buoys", "Charts", "Dinghies", "Eddies", "Fenders"]
WORDS = "rope keel mast sail wind wave deck hull port crew knot helm reef bay".split()
PLAIN = "<main><h1>{title}</h1>{prose}</main>"


def prose(title):
    rng = random.Random(title)
    return "".join(f"<p>Own {' '.join(rng.choices(WORDS, k=60))}.</p>" for _ in range(2))


def filled(template, title):
    n = TITLES.index(title)
    other = TITLES[n - 1]
    parts = {"title": title, "prose": prose(title), "n": n, "month": WORDS[n], "other": other}
    return template.format(**parts, url=f"/posts/{title}/", other_url=f"/posts/{other}/")


def page(title, body):
    return f"<!doctype html><title>{title} | Yacht club</title><body>{body}</body>"


def posts(template, titles=TITLES):
    return {f"posts/{title}/index.html": page(title, filled(template, title)) for title in titles}


@pytest.fixture
def learn(tmp_path):
    """Examine a site without drawing it. Return its findings by path, and its lists."""

    def learn(files, selector=None, ignore=()):
        folder = Folder(write_files(tmp_path, files), None, True, pytest.fail)
        built, link_style = examine_all(
            folder, selector, ignore, Scheduler(1), pytest.fail, lambda paths, _: paths
        )
        found = {path: each.found for path, each in built.items()}
        return found, Pages(folder, found, link_style, Config(), bool(selector)).lists

    return learn


def read(found):
    return " ".join(LexborHTMLParser(found.html).text(separator=" ").split())


def own_text(title):
    return " ".join([title, *re.sub("<.*?>", " ", prose(title)).split()])


# In each theme, ^ marks where the cloud belongs, and $ where the cards do.
THEMES = {
    "no landmarks": '<div id="top"><h1>{title}</h1></div><div id="text">^{prose}$</div>'
    '<div id="bottom"><p>' + "The club takes no responsibility for anything. " * 30 + "</p></div>",
    "name as h1": '<main><h1><a href="/">Yacht club</a></h1><h2>{title}</h2>^{prose}$</main>',
    "title in a div": '<article><div class="big">{title}</div><div class="when">{month} 2021</div>'
    '<div class="text">^{prose}$</div></article>',
    "byline": '<article><h1>{title}</h1><p class="x">By Pat Skipper, {n} min</p>'
    "<p>{n} {month} 2021</p>^{prose}$</article>",
    "author box": "<article><header><h1>{title}</h1><div><b>Pat Skipper</b></div></header>^{prose}"
    '<div class="bio"><p>Pat has sailed since she was six.</p></div>$</article>',
    "breadcrumbs and neighbours": '<main><div class="a"><a href="/">Home</a> / {title}</div>'
    '<h1>{title}</h1>^{prose}<div class="b"><a href="{other_url}">{other}</a></div>$</main>',
    "narrow column": '<main><article><div class="card"><h1>{title}</h1>^{prose}$</div>'
    '<div class="share">Share this</div></article></main>',
    "comment form": "<article><h1>{title}</h1>^{prose}$<h2>Remarks</h2>"
    '<div class="say"><form><p>Your name</p></form></div></article>',
    "table of contents": '<main><h1>{title}</h1>^<h2>Contents</h2><ul><li><a href="#a">{month}</a>'
    "</ul>{prose}$</main>",
    "layout table": '<table><tr><td><a href="/">Home</a></td><td><h1>{title}</h1>^{prose}$</td>'
    "</tr></table>",
}


@pytest.mark.parametrize("name", THEMES)
def test_only_the_title_and_the_prose_are_read_and_the_pictures_frame_the_prose(learn, name):
    marked = posts(THEMES[name])
    found, lists = learn({path: re.sub(r"[$^]", "", html) for path, html in marked.items()})
    assert not lists
    for title, (path, html) in zip(TITLES, marked.items(), strict=True):
        assert (found[path].title, read(found[path])) == (title, own_text(title))
        assert found[path].spots[:2] == (html.index("^"), html.index("$") - 1)


def test_each_of_several_templates_is_learned_and_a_lone_page_does_without(learn):
    files = posts(THEMES["author box"], TITLES[:3]) | posts(THEMES["title in a div"], TITLES[3:])
    about = f'<div class="x">Menu</div><div class="y"><h1>About</h1>{prose("About")}</div>'
    files = {path: re.sub(r"[$^]", "", html) for path, html in files.items()}
    found, _ = learn(files | {"about.html": page("About", about)})
    assert [read(found[path]) for path in [*files, "about.html"]] == [
        own_text(title) for title in [*TITLES, "About"]
    ]


def test_a_section_heading_is_not_the_title_and_sections_stay_together(learn):
    sections = (
        "<section><h1>Introduction</h1>{prose}</section><section><p>More {month}.</p></section>"
    )
    found, _ = learn(posts(f"<main><h2>{{title}}</h2><div>{sections}</div></main>"))
    assert [each.title for each in found.values()] == TITLES
    assert all(re.search("Introduction.*More", each.html) for each in found.values())


def test_content_and_ignore_win(learn):
    body = '<div id="a"><h1>{title}</h1>{prose}<div class="b"><p>{month}</p><p>Ad</p></div></div>'
    found, _ = learn(posts(body), ".b", ("#a p + p",))
    assert read(found["posts/Anchors/index.html"]) == "Anchors rope"


def test_editing_one_page_changes_what_is_read_of_no_other(learn):
    files = posts(THEMES["byline"])
    before, _ = learn(files)
    path = "posts/Buoys/index.html"
    after, _ = learn({path: files[path].replace("</article>", "<p>One more line.</p></article>")})
    assert [each for each in files if before[each] != after[each]] == [path]


@pytest.mark.parametrize("count", [2, 6])
@pytest.mark.parametrize(
    "entry",
    [
        '<div><h3><a href="{url}">{title}</a></h3>{prose}</div>',
        '<article><h2>{title}</h2>{prose}<a href="{url}"></a></article>',
        '<a href="https://example.org/club{url}"><h2>{title}</h2><p>All about the {month}.</p></a>',
        '<p><a href="{url}">{title}</a>: a summary of the {month} that the post does not have.</p>',
    ],
    ids=["whole posts", "overlay links", "cards", "summaries"],
)
def test_a_list_is_told_by_what_it_repeats(learn, entry, count):
    entries = "".join(filled(entry, title) for title in TITLES[:count])
    _, lists = learn(posts(PLAIN) | {"news.html": page("News", f"<h1>News</h1>{entries}")})
    assert lists == {"news.html"}


@pytest.mark.parametrize(
    "body",
    [
        '<h1>{title}</h1><h2><a href="{other_url}">{other}</a></h2>{prose}{prose}',
        '<h1>{title}</h1><p><a href="{other_url}">{other}</a></p>{prose}',
        '<h1>{title}</h1><h2>{other}</h2>{prose}<p>See <a href="{other_url}">{other}</a>.</p>',
        '<h1>{title}</h1>{prose}<article><h2><a href="#a">a</a></h2></article>' * 3,
    ],
    ids=["linked heading", "parent link", "same heading", "nested articles"],
)
def test_an_article_that_names_other_pages_is_no_list(learn, body):
    assert not learn(posts(f"<main>{body}</main>"))[1]


@pytest.mark.parametrize(
    "heading",
    [
        "<h1>Slack<br>water</h1>",
        '<h1>Slack <i>water</i><a href="#x">#</a></h1>',
        '<h1><svg><title>Icon</title></svg>Slack water<span class="sr-only">Link</span></h1>',
        '<noscript><h1>No</h1></noscript><h1><a class="anchor" href="#x">Slack water</a></h1>',
        '<meta property="og:title" content="Slack water">',
    ],
)
def test_a_title_is_what_a_reader_sees(learn, heading):
    found, _ = learn({"a.html": page("Tides", f"<main>{heading}{prose('a')}</main>")})
    assert found["a.html"].title == "Slack water"


def test_a_tags_page_that_only_shows_one_posts_opening_is_a_list(learn):
    files = posts(PLAIN) | {"tag/sea.html": page("Yacht club", f"<main>{prose('Buoys')}</main>")}
    assert learn(files)[1] == {"tag/sea.html"}


def test_no_depth_of_nesting_loses_the_text_or_the_places(learn):
    entry = f"<div>{prose('a')}"
    html = page("Log", f"<main><h1>Log</h1>{prose('b')}{entry * 1500}{'</div>' * 1500}</main>")
    found = learn({"a.html": html})[0]["a.html"]
    assert found.html.count("Own") == 3002
    assert found.spots[:2] == (html.index("<p>"), html.index("</main>"))
