"""What the plugin must get right across pages: titles on cards, the data file, the cache."""

import json

import pytest
from mkdocs.exceptions import Abort
from support import SKETCH, SOURDOUGH, TIDES


def untitled(text):
    return text.partition("\n")[2]


def card_titles(site, pages, nav):
    built = site(pages | {"index.md": "<!-- semcloud pages -->"}, nav=["index.md", *nav]).build()
    return [card.span.text for card in built.soup().select("a.semcloud-card")]


def test_pages_with_one_name_in_the_menu_are_told_apart(site):
    pages = {
        "a.md": untitled(TIDES),
        "b.md": untitled(SOURDOUGH),
        "c.md": f"# Counting\n{untitled(SKETCH)}",
    }
    nav = [
        {"Sea": [{"Overview": "a.md"}]},
        {"Bread": [{"Overview": "b.md"}]},
        {"Maths": [{"Overview": "c.md"}]},
    ]
    assert card_titles(site, pages, nav) == ["Sea: Overview", "Bread: Overview", "Counting"]


def test_a_title_loses_its_markup_and_keeps_its_text(site):
    pages = {"a.md": TIDES, "b.md": SOURDOUGH, "c.md": f"# The `<b></b>` tag\n{untitled(SKETCH)}"}
    nav = [{"<b>High</b> &amp;<br>low": "a.md"}, {"Using Vec<T>": "b.md"}, "c.md"]
    assert card_titles(site, pages, nav) == ["High & low", "Using Vec<T>", "The <b></b> tag"]


def test_the_data_file_has_every_language_of_static_i18n(site):
    locales = [{"locale": "en", "name": "en", "default": True}, {"locale": "de", "name": "de"}]
    plugins = ["search", {"i18n": {"languages": locales}}]
    built = site({"index.md": TIDES}, {"data_file": "words.json"}, plugins, theme="material")
    built.command()
    pages = json.loads(built.html("words.json"))["pages"]
    assert [page["url"] for page in pages] == ["", "de/"]


def test_the_cache_is_not_written_into_the_site(site):
    built = site(settings={"cache_dir": "site/.cache"})
    with pytest.raises(Abort):
        built.build()
    assert "cache_dir must not be inside site_dir" in built.log
    assert not (built.out / ".cache").exists()
