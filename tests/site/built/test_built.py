"""`semcloud site` on pages of no known generator: what is read, and which pages get a cloud."""

import json
import os

import markdown
import pytest
from bs4 import BeautifulSoup
from support import FRENCH, SKETCH, SOURDOUGH, TIDES, clouds_in, files_in, write_files

SEA, BREAD, CODE = map(markdown.markdown, (TIDES, SOURDOUGH, SKETCH))
TITLE = TIDES.partition("\n")[0].lstrip("# ")
NOISE = "<p>" + "The Quuxly gadget is a Quuxly gadget. " * 30 + "</p>"


def page(body=f"<main>{SEA}</main>", head="", lang="en"):
    return f'<!doctype html><html lang="{lang}"><head>{head}</head><body>{body}</body></html>'


@pytest.fixture
def run(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(files, *flags):
        write_files(tmp_path / "site", files)
        return cli("site", "site", "--concurrency", 1, *flags)

    return run


def soup(path="index.html"):
    with open(os.path.join("site", path), "rb") as file:  # noqa: PTH118, PTH123
        return BeautifulSoup(file, "html.parser")


def words(path="index.html"):
    return " ".join(text.get_text() for svg in clouds_in(soup(path)) for text in svg.select("text"))


@pytest.mark.parametrize(
    "body",
    [
        "{noise}<main>{text}</main>",
        '<div role="main">{text}</div>{noise}',
        "<article>{text}</article><div>{noise}</div>",
        "<main><nav>{noise}</nav><aside>{noise}</aside>{text}<footer>{noise}</footer></main>",
        '<main><div class="sidebar">{noise}</div><div>{text}</div></main>',
        "<main>{noise}</main><section data-pagefind-body>{text}</section>",
        "<main>{text}<div data-pagefind-ignore>{noise}</div></main>",
        "<nav class=a><ul>{menu}</ul></nav><main>{text}</main>",
        "<script>'<main><h1>x</h1></main>'</script><!-- <main> -->{noise}<MAIN>{text}",
        '<div class="menu">{noise}</div><div id="content">{text}</div>',
        '<table><tr><td class="navbar">{noise}</td><td>{text}</td></tr></table>',
        "{text}",
        '<div id="mdbook-content"><main>{text}</main></div>{noise}',
    ],
)
def test_only_the_content_is_read_and_the_cloud_follows_its_title(run, body):
    html = page(body.format(text=SEA, noise=NOISE, menu="<li>Quuxly</li>" * 999))
    assert run({"index.html": html}).status == 0
    assert ("Moon" in words(), "Quuxly" in words()) == (True, False)
    assert soup().select_one(".semcloud-frame").find_previous_sibling().name == "h1"


def test_the_cloud_goes_after_a_header_or_first_or_last(run):
    title, _, text = SEA.partition("</h1>")
    header = f"<main><header>{title}</h1><p>By me</p></header>{text}</main>"
    run({"a.html": page(header), "b.html": page(f"<h1>Tides</h1><main>{text}</main>")})
    assert soup("a.html").select("header + .semcloud-frame")
    assert soup("b.html").select("main > .semcloud-frame:first-child")
    run({}, "--placement", "end")
    assert soup("a.html").select("main > .semcloud-frame + script:last-child")


SKIPPED = {
    "moved.html": page(head='<meta http-equiv="Refresh" content="0; url=index.html">'),
    "404.html": page(),
    "404/index.html": page(),
    "search/index.html": page(f'<main><input type="search">{NOISE * 2}</main>'),
    "talk.html": page(f'<div class="reveal"><div class="slides">{SEA}</div></div>'),
    "menu.html": f"<ul>{NOISE}</ul>",
    "posts/index.html": page(
        f'<main><h1>Posts</h1><h2><a href="../">{TITLE}</a></h2>{SEA.partition("</h1>")[2]}'
    ),
    "print_page/index.html": page(),
    "hidden.html": page(head='<meta name="robots" content="NOINDEX, follow">'),
    "secret.html": page(f'<main>{SEA}<div id="mkdocs-encrypted-content">x</div></main>'),
    "off.html": page(head='<meta name="semcloud" content="off">'),
    "marked.html": page(f"<main>{SEA}<!-- semcloud off --></main>"),
}


def test_pages_that_are_no_reading_matter_are_left_alone(run, tmp_path):
    about = {"errors/404/index.html": page(), "guide/search.html": page()}
    assert "3 with a cloud" in run(SKIPPED | about | {"index.html": page()}, "--related").out
    after = files_in(tmp_path / "site")
    assert {name: after[name].decode() for name in SKIPPED} == SKIPPED


def test_once_a_page_marks_its_body_for_pagefind_the_others_are_left_out(run):
    run({"index.html": page(f"<main data-pagefind-body>{SEA}</main>"), "b.html": page()})
    assert (bool(words()), words("b.html")) == (True, "")


def test_each_page_is_read_in_the_language_that_it_declares(run):
    french = page(f"<main>{markdown.markdown(FRENCH)}</main>", lang="fr-CA")
    run({"index.html": page(), "b.html": page(), "fr.html": french})
    assert "feuille" in words("fr.html")
    assert not {"les", "une", "pour"} & set(words("fr.html").split())


@pytest.mark.parametrize(
    ("extra", "files", "link"),
    [
        ('<form action="/find/"><input name="q"></form>', ["find/index.html"], "../find/?q="),
        ('<form action="/find/"><input name="q"></form>', [], None),
        ('<form action="https://example.org/"><input name="q"></form>', [], None),
        ('<div id="searchbar-outer"></div>', [], "?search="),
        ('<input class="td-search__input">', ["search/index.html"], "../search/?q="),
    ],
)
def test_a_word_links_only_to_a_search_that_exists(run, extra, files, link):
    run({"a/b.html": page(f"{extra}<main>{SEA}</main>")} | dict.fromkeys(files, page("")))
    found = {a["xlink:href"].partition("=")[0] + "=" for a in soup("a/b.html").select("svg a")}
    assert found == {link} if link else all(each.startswith("#") for each in found)


def test_markers_work_inside_and_outside_the_content(run):
    run(
        {
            "index.html": page(f"<main>{CODE}</main><!-- semcloud -->"),
            "über/index.html": page("<main><h1>All</h1><!-- semcloud folder --></main>"),
            "über/bread/index.html": page(f"<main>{BREAD}</main>"),
            "other/index.html": page("<main><!--semcloud folder: über--></main>"),
        }
    )
    assert soup().select("main ~ .semcloud-frame") == soup().select(".semcloud-frame") != []
    assert "gluten" in words("über/index.html")
    assert words("other/index.html") == words("über/index.html")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("semcloud.yml", "words: 5\ncontent: .text\n"),
        ("pyproject.toml", '[tool.semcloud]\nwords = 5\ncontent = ".text"\n'),
    ],
)
def test_a_file_gives_the_settings_and_flags_and_meta_tags_override_it(run, tmp_path, name, text):
    (tmp_path / name).write_text(text, "utf-16" if name.endswith("yml") else "utf-8")
    body, own = f'<main>{NOISE}</main><div class="text">{SEA}</div>', "words: 4, seed: 1"
    run({"index.html": page(body), "b.html": page(body, f'<meta name=semcloud content="{own}">')})
    assert [len(clouds_in(soup(p))[0].select("text")) for p in ("index.html", "b.html")] == [5, 4]
    flags = "--words 7 --exclude-words moon,sun --exclude c.html --ignore h2"
    run({"c.html": page(body)}, *flags.split())
    assert [len(cloud.select("text")) for cloud in clouds_in(soup())] == [7]
    assert ("Moon" in words(), words("c.html")) == (False, "")


@pytest.mark.parametrize(
    ("files", "flags", "status", "message"),
    [
        ({}, [], 1, "site does not exist"),
        ({"a.txt": "a"}, [], 1, "holds no HTML pages"),
        ({"a.html": page()}, ["--content", ".none"], 1, "'.none' matches on no page"),
        ({"a.html": page()}, ["--content", "a["], 2, "is not a CSS selector"),
        ({"a.html": page("<p>Hi</p>")}, ["--strict"], 1, "nothing was drawn"),
        ({"a.html": page()}, ["--related", "99"], 2, "related must be true, false, or a whole"),
        ({"a.html": page()}, ["--output", "site/copy"], 2, "must not lie inside"),
        ({"a.html": page()}, ["--cache-dir", "site/c"], 2, "must not be inside the site"),
        ({"a.html": page(), "a.json": "{}"}, ["--data-file", "a.json"], 2, "would overwrite"),
        ({"a.html": page(), "../semcloud.yml": "word: 1"}, [], 1, "did you mean 'words'"),
        ({"a.html": page(), "../semcloud.yml": "[a"}, [], 1, "semcloud.yml: while parsing"),
        ({"a.html": page(head="<meta name=generator content='VuePress v1'>")}, [], 1, "VuePress"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(run, tmp_path, files, flags, status, message):
    before = files_in(write_files(tmp_path / "site", files))
    result = run({}, *flags)
    assert (result.status, message in result.err) == (status, True), result.err
    assert files_in(tmp_path / "site") == before


def test_the_data_file_comes_and_goes_with_the_clouds(run, tmp_path):
    run({"a b/index.html": page()}, "--data-file", "data/all.json")
    (found,) = json.loads((tmp_path / "site/data/all.json").read_bytes())["pages"]
    assert (found["url"], found["title"]) == ("a%20b/", soup("a b/index.html").h1.text)
    run({}, "--data-file", "data/all.json", "--remove")
    assert [path.name for path in (tmp_path / "site").iterdir()] == ["a b"]


def test_a_grid_has_a_page_of_another_language_but_no_whole_translation(run):
    french = page(f"<main>{markdown.markdown(FRENCH)}</main>", lang="fr")
    home = page(
        '<nav><a href="z.html">Z</a></nav><main><h1>Home</h1><!-- semcloud pages --></main>'
    )
    pages = {"index.html": home, "a.html": page(), "z.html": french, "b.html": page()}
    run(pages | {"fr/index.html": french, "fr/a.html": french})
    assert [a["href"] for a in soup().select(".semcloud-card")] == [
        "./z.html",
        "./a.html",
        "./b.html",
    ]


def test_a_search_in_a_long_menu_is_found(run):
    form = '<li><form action="find.html"><input name="q"></form>'
    menu = f"<nav class=top><ul>{'<li>One of many' * 999}{form}</ul></nav>"
    run({"index.html": page(f"{menu}<main>{SEA}</main>"), "find.html": page("")})
    assert soup().select_one("svg a")["xlink:href"].startswith("./find.html?q=")
