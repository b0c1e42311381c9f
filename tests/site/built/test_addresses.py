"""Where the links of `semcloud site` lead, which pages its cards offer, and what a run reports."""

import json
from pathlib import Path
from urllib.parse import urljoin

import markdown
import pytest
from generators import KIN
from selectolax.lexbor import LexborHTMLParser
from support import FRENCH, write_files

from semcloud_core.language.detection import seems_english

ROOT = "https://example.org/club/"
TEXTS = {"tides": KIN["sea/tides.md"], "moon": KIN["sea/moon.md"], "dough": KIN["bread/dough.md"]}
TIDES = "sea/tides/index.html"


def page(name, head="", body="", lang="en"):
    content = f"{body}<main>{markdown.markdown(TEXTS[name])}</main>"
    return f'<!doctype html><html lang="{lang}"><head>{head}</head><body>{content}</body></html>'


def pages(head="", body="", folder="sea", lang="en"):
    return {
        f"{folder}/{name}/index.html": page(name, head.format(f"sea/{name}"), body, lang)
        for name in TEXTS
    }


def canonical(address):
    return f'<link rel="canonical" href="{address}">'


@pytest.fixture
def run(cli, tmp_path, monkeypatch, tmp_path_factory):
    monkeypatch.chdir(tmp_path)
    shared = "--concurrency", 1, "--cache-dir", tmp_path_factory.getbasetemp() / "addresses"

    def run(files, *flags):
        return cli("site", write_files(tmp_path / "site", files), "--related", *shared, *flags)

    return run


def select(selector, path=TIDES):
    return LexborHTMLParser(Path("site", path).read_bytes()).css(selector)


def targets(selector, address, path=TIDES):
    for base in select("base", path):
        address = urljoin(address, base.attributes["href"])
    found = (node.attributes for node in select(selector, path))
    return {urljoin(address, a.get("href") or a.get("src") or a["xlink:href"]) for a in found}


@pytest.mark.parametrize(
    ("head", "ending"),
    [
        ("", "/"),
        (f'<base href="{ROOT}">', "/"),
        (f'<base href="{ROOT}{{0}}/">', "/"),
        (f'<base href="{ROOT}{{0}}">', "/"),
        ('<base href="/club/">', "/"),
        ('<base href="/club/sea/">', "/"),
        ('<base href="../">', "/"),
        ('<base href="../../">', "/"),
        ('<base href="/">' + canonical(f"{ROOT}{{0}}/"), "/"),
        ('<base href="https://files.example.net/x/">' + canonical(f"{ROOT}{{0}}/"), "/"),
        (canonical(f"{ROOT}{{0}}"), ""),
        ('<link rel="stylesheet" href="/club/a.css"><link rel="next" href="/club/{0}">', ""),
    ],
)
def test_links_hold_under_any_base_and_without_a_last_slash(run, head, ending):
    body = '<a href="/club/sea/moon">Moon</a>' * (not ending)
    run(pages(head, body) | {"a.css": ""})
    address = f"{ROOT}sea/tides{ending}"
    assets = {f"{ROOT}assets/semcloud-site/semcloud.{kind}" for kind in ("css", "js")}
    assert targets("[href*=semcloud], [src*=semcloud]", address) == assets
    assert targets(".semcloud-card", address) == {f"{ROOT}sea/moon/"}
    words = {each.partition("#")[0].rstrip("/") for each in targets("svg.semcloud a", address)}
    assert words == {f"{ROOT}sea/tides"}


def test_a_site_that_names_its_index_files_can_be_opened_from_disk(run):
    run(pages(body='<a href="../moon/index.html">Moon</a>'))
    assert targets(".semcloud-card", f"file:///{TIDES}") == {"file:///sea/moon/index.html"}


@pytest.mark.parametrize(
    ("body", "link"),
    [
        ('<form action="/club/find/"><input name="q"></form>', "find/?q="),
        (f'<form action="{ROOT}find"><input name="q"></form>', "find/?q="),
        ('<form action="../../search.html"><input name="query"></form>', "search.html?query="),
        ('<form action="https://example.net/club/find/"><input name="q"></form>', "sea/tides/#"),
        ('<meta name=generator content=quarto-1><div id="quarto-search"></div>', "sea/tides/?q="),
    ],
)
def test_a_search_is_found_below_a_prefix(run, body, link):
    run(pages(canonical(f"{ROOT}{{0}}/"), body) | {"find/index.html": "", "search.html": ""})
    found = targets("svg.semcloud a", f"{ROOT}sea/tides/")
    assert found and all(each.startswith(ROOT + link) for each in found)


@pytest.mark.parametrize("sign", ["canonical", "sitemap"])
def test_social_addresses_are_whole_if_anything_tells_the_sites(run, sign):
    path = "é (1)/index.html"
    files = pages() | {
        path: page("tides", canonical(f"{ROOT}%c3%a9%20(1)/") * (sign == "canonical"))
    }
    if sign == "sitemap":
        files["sitemap.xml"] = "".join(f"<loc>{ROOT}sea/{name}/</loc>" for name in TEXTS)
    run(files, "--social")
    tags = {tag.attributes["property"]: tag.attributes["content"] for tag in select("[property]")}
    assert tags["og:image"] == f"{ROOT}assets/semcloud-site/sea/tides/index.png"
    assert tags["og:url"] == f"{ROOT}sea/tides/"


def test_a_copy_is_not_offered_and_gets_the_cards_of_its_original(run):
    head = canonical(f"{ROOT}{{0}}/")
    run(pages(head) | pages(head, folder="amp"))
    for path in (TIDES, "amp/tides/index.html"):
        assert targets(".semcloud-card", ROOT + path, path) == {f"{ROOT}sea/moon/"}


def test_a_canonical_link_to_the_home_page_makes_no_copy(run):
    run(pages(canonical(ROOT)) | {"index.html": "<main><h1>Home</h1></main>"})
    assert targets(".semcloud-card", ROOT + TIDES) == {f"{ROOT}sea/moon/"}


def test_a_regional_translation_is_not_offered(run):
    run(pages(lang="en-GB") | pages(folder="us", lang="en_US"))
    assert targets(".semcloud-card", ROOT + TIDES) == {f"{ROOT}sea/moon/"}


def test_an_english_page_on_a_site_of_another_language_is_read_as_english(run):
    run(pages(lang="fr"))
    assert select(".semcloud-cards h2")[0].text() == "Related pages"
    assert not seems_english(f"{FRENCH} It is the name of the song that they sing with you.")


def test_a_title_in_iso_2022_jp_is_not_taken_for_markup(run):
    html = page("tides", '<meta charset="iso-2022-jp">').replace("Tides</h1>", "実際の潮</h1>")
    run({"a.html": html.encode("iso-2022-jp", "xmlcharrefreplace")}, "--data-file", "a.json")
    assert json.loads(Path("site/a.json").read_bytes())["pages"][0]["title"] == "実際の潮"
    assert "潮</h1><!--semcloud:begin-->" in Path("site/a.html").read_text("iso-2022-jp")


LIST = (
    f'<main><h1>News</h1><h2><a href="sea/tides/">Tides</a></h2>{page("tides").split("</h1>")[1]}'
)
NOINDEX = '<meta name="robots" content="noindex">'


def test_a_run_says_what_it_skipped_and_where_words_lead(run):
    files = pages() | {
        "news.html": LIST,
        "draft.html": page("moon", NOINDEX),
        "a.html": "<h1>A</h1>",
    }
    *verdicts, skipped, links, _ = run(files, "--verbose").out.splitlines()
    assert skipped == "semcloud: skipped: 1 too little text, 1 noindex, 1 list of pages"
    assert links == "semcloud: words lead to the page's sections on 3 pages"
    assert f'{TIDES}: cloud; content main, title h1 "Tides"' in verdicts
    assert len(verdicts) == len(files)


def test_a_run_that_draws_nothing_warns(run):
    result = run(pages(NOINDEX), "--strict")
    assert (result.status, "nothing was drawn" in result.err, "noindex" in result.err) == (1, 1, 1)


@pytest.mark.parametrize("html", [LIST, page("moon", NOINDEX)], ids=["list", "noindex"])
def test_include_or_a_meta_tag_overrules_a_guess(run, html):
    run(pages() | {"a.html": html}, "--include", "a.html")
    assert select("svg.semcloud", "a.html")
    run({"a.html": f'<meta name="semcloud" content="on">{html}'})
    assert select("svg.semcloud", "a.html")


def test_a_pages_marker_in_a_template_has_a_limit(run):
    body = "<main><h1>Port {}</h1></main><!-- semcloud pages -->"
    result = run({f"{name}.html": body.format(name) for name in ["index", *range(51)]})
    assert result.err.count("warning: 52 pages have a `pages` marker") == 1
    assert [len(select(".semcloud-card", path)) for path in ("7.html", "index.html")] == [24, 51]


@pytest.mark.parametrize("ending", ["\r", "\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_settings_file_may_have_any_encoding_and_line_ending(run, encoding, ending):
    text = '[tool.semcloud]\nwords = 4\nrelated_heading = "Voilà"\n'.replace("\n", ending)
    Path("pyproject.toml").write_bytes(text.encode(encoding))
    run(pages())
    assert select(".semcloud-cards h2")[0].text() == "Voilà"
