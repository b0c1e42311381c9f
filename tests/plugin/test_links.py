"""Where words lead when no address opens a search."""

import re
from urllib.parse import unquote, urljoin

import pytest
from support import SKETCH, SOURDOUGH, TIDES

from semcloud_core.prose.html import from_html

KILN = """# Firing pots

## The kiln

A kiln is an oven for clay. The kiln heats slowly, since a wet pot bursts in a hot kiln. A potter
stacks the kiln with care, and leaves the glaze for a second firing.

## The glaze

A glaze is a skin of glass. Dip the pot into the glaze, and wipe the glaze from its foot. Cobalt
turns a glaze blue, and cobalt is strong: a pinch of cobalt colours a bucket.
"""
SHORT = {"min_length": 0}


def links(cloud):
    return {link.get_text().lower(): link["xlink:href"] for link in cloud.select("a")}


@pytest.mark.parametrize(
    ("plugins", "settings", "fills_box"),
    [([], {}, True), (["search"], {"search_url": "section"}, False)],
)
def test_a_word_leads_to_the_section_that_says_most(site, plugins, settings, fills_box):
    [cloud] = site({"index.md": KILN}, SHORT | settings, plugins).build().clouds()
    found = links(cloud)
    assert (found["kiln"], found["glaze"]) == ("#the-kiln", "#the-glaze")
    assert cloud.parent.has_attr("data-semcloud-search") == fills_box


def test_a_page_that_the_search_leaves_out_links_to_its_sections(site):
    text = f"---\nsearch: {{exclude: true}}\n---\n{KILN}"
    [cloud] = site({"index.md": text}, SHORT, theme="material").build().clouds()
    assert links(cloud)["kiln"] == "#the-kiln"
    assert not cloud.parent.has_attr("data-semcloud-search")


def test_without_an_id_a_link_quotes_the_word_with_its_neighbours(site):
    text = re.sub(r"^#+ .*", "", TIDES, flags=re.MULTILINE)
    built = site({"index.md": text}, plugins=[]).build()
    prose = "".join("".join(p.get_text().split()) for p in built.soup().select("[role=main] p"))
    found = links(built.clouds()[0])
    assert len(found) > 5
    for url in found.values():
        parts = url.removeprefix("#:~:text=").split(",")
        assert len(parts) > 1
        assert "".join("".join(unquote(part.strip("-")) for part in parts).split()) in prose


def test_an_overview_leads_to_the_page_that_says_most(site):
    pages = {"all/index.md": "<!-- semcloud site -->", "sea.md": TIDES, "bread.md": SOURDOUGH}
    [cloud] = site(pages, plugins=[]).build().clouds("all")
    found = {word: urljoin("/all/", url) for word, url in links(cloud).items()}
    assert set(found.values()) == {"/sea/", "/bread/"}
    assert {url for word, url in found.items() if "tide" in word} == {"/sea/"}


def test_a_teaser_leads_into_its_post(site):
    pages = {"blog/index.md": "# Blog", "blog/posts/a.md": f"---\ndate: 2024-01-02\n---\n{SKETCH}"}
    built = site(pages, plugins=[{"blog": {"post_url_format": "{file}"}}], theme="material").build()
    own, teaser = links(built.clouds("blog/a")[0]), links(built.clouds("blog")[0])
    assert own
    assert {word: urljoin("/blog/", url) for word, url in teaser.items()} == {
        word: f"/blog/a/{url}" for word, url in own.items()
    }


@pytest.mark.parametrize(
    ("html", "anchor"),
    [
        ('<h2 id="a">Ebb</h2>', "a"),
        ('<h2><a name="a"></a>Ebb</h2>', "a"),
        ('<p>Flood</p><a id="a"></a>\n<h2>Ebb</h2>', "a"),
        ('<section id="a"><span id="old"></span><h1>Ebb</h1>', "a"),
        ('<div id="a"><div class="head"><h3>Ebb</h3></div>', "a"),
        ('<dl><dt class="sig-object" id="a"><span class="descname">ebb</span></dt><dd>', "a"),
        ('<div id="content"><h1>Ebb</h1>', ""),
        ('<section id="a"><p>Flood</p><h2>Ebb</h2>', ""),
        ('<h2 id="a">Flood</h2><h2 id="a">Ebb</h2>', ""),
    ],
)
def test_the_id_of_a_section_is_found_where_generators_put_it(html, anchor):
    assert from_html(f"{html}<p>The water falls.</p>", whole_page=False)[-1].anchor == anchor


def test_the_label_follows_the_language_unless_it_is_set(site):
    pages = {
        "index.md": f"---\nsemcloud: {{language: de}}\n---\n{TIDES}",
        "own.md": f"---\nsemcloud: {{language: de, label: Word cloud}}\n---\n{TIDES}",
    }
    built = site(pages).build()
    assert [built.clouds(url)[0]["aria-label"] for url in ("", "own")] == [
        "Wortwolke",
        "Word cloud",
    ]
