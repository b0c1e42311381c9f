"""Related pages, a folder's pages, and the same as data."""

import json
from functools import wraps

import pytest
from generators import KIN
from support import FRENCH, SKETCH, with_meta

from semcloud_core.site.work import reading_jobs as jobs


def cards(built, url):
    return [card["href"].lstrip("./") for card in built.soup(url).select("a.semcloud-card")]


def test_cards_are_off_by_default_and_then_end_each_page_that_has_a_good_match(site):
    built = site(KIN).build()
    assert cards(built, "sea/tides") == []
    built.configure(related=True).build()
    assert cards(built, "sea/tides") == ["sea/moon/"]
    assert cards(built, "bread/dough") == ["bread/starter/"]
    assert not built.soup("sketch").select(".semcloud-cards")
    section = built.soup("sea/tides").select_one("[role=main] > .semcloud-cards:last-child")
    assert (section.h2.text, section.a.span.text) == ("Related pages", "The Moon and the tide")
    assert "Moon" in section.a["aria-description"]
    assert section.select("svg text")
    assert not section.select("svg.semcloud, svg a")


def test_a_copy_or_another_language_is_not_offered_and_the_heading_follows_the_language(site):
    half, french = len(FRENCH) // 2, {"language": "fr", "pin": "b.md"}
    pages = {
        "old/tides.md": KIN["sea/tides.md"] + "\n\nOne more line.",
        "fr/a.md": with_meta(FRENCH[:half] + "\n\n" + KIN["sea/tides.md"][:600], semcloud=french),
        "fr/b.md": with_meta(FRENCH[half:], semcloud={"language": "fr"}),
    }
    built = site(KIN | pages, {"related": 5}).build()
    assert cards(built, "sea/tides") == ["sea/moon/"]
    assert built.soup("fr/a").select_one(".semcloud-cards h2").text == "Pages associées"


def test_front_matter_pins_and_bars_and_a_marker_places(site):
    own = {"pin": ["/sketch.md", "nowhere.md"], "bar": "moon.md", "related_heading": "<Next>"}
    text = KIN["sea/tides.md"] + "\n\n<!-- semcloud related -->\n\n***"
    built = site(KIN | {"sea/tides.md": with_meta(text, semcloud=own)}).build(strict=False)
    assert cards(built, "sea/tides") == ["sketch/"]
    assert built.soup("sea/tides").select_one(".semcloud-cards:has(+ hr) h2").text == "<Next>"
    assert built.clouds("sea/tides")
    (warning,) = built.warnings
    assert "sea/tides.md: pin names 'nowhere.md'" in warning


def test_a_folders_pages_come_in_the_order_of_the_navigation(site):
    order = ["index.md", "sketch.md", "sea/index.md", "sea/tides.md", "sea/moon.md"]
    pages = KIN | {"bread/all.md": "<!-- semcloud pages: ../sea -->"}
    built = site(pages, {"exclude": "all.md"}, nav=order).build()
    assert cards(built, "sea") == cards(built, "bread/all") == ["sea/tides/", "sea/moon/"]
    assert cards(built, "") == ["sketch/", "sea/", "bread/dough/", "bread/starter/"]
    assert "Moon" in built.soup().select(".semcloud-card")[1].svg.get_text()


@pytest.mark.parametrize(
    ("meta", "settings", "plugins"),
    [
        ({"draft": True}, {}, []),
        ({"semcloud": False}, {}, []),
        ({"title": "Moon"}, {"exclude": "moon.md"}, []),
        ({"password": "hush"}, {}, [{"encryptcontent": {"kdf_pow": 1}}]),
    ],
    ids=["draft", "off", "excluded", "encrypted"],
)
def test_a_page_that_is_kept_back_is_on_no_card_even_if_pinned(site, meta, settings, plugins):
    pages = {
        "sea/moon.md": with_meta(KIN["sea/moon.md"], **meta),
        "sketch.md": with_meta(SKETCH, semcloud={"pin": "sea/moon.md"}),
    }
    settings = settings | {"related": True, "data_file": "all.json"}
    built = site(KIN | pages, settings, ["search", *plugins]).build(strict=False)
    assert [cards(built, url) for url in ("sea", "sea/tides", "sketch")] == [["sea/tides/"], [], []]
    assert "sea/moon" not in built.html("all.json")


def test_titles_stay_text_and_cards_stay_out_of_the_search(site):
    pages = KIN | {"sea/moon.md": KIN["sea/moon.md"].replace("The Moon and", "`<b>` & Moon", 1)}
    built = site(pages, {"enabled": False}, theme="material")
    built.command()
    index = built.search_index()
    built.configure(related=True).command()
    title = built.soup("sea/tides").select_one(".semcloud-card span")
    assert (title.text, title.b) == ("<b> & Moon the tide", None)
    assert built.search_index() == index


def test_templates_and_the_data_file_get_keywords_and_relations(site, tmp_path):
    (tmp_path / "theme").mkdir()
    (tmp_path / "theme" / "main.html").write_text(
        "{{ [semcloud_keywords, semcloud_related | list] | tojson }}"
    )
    built = site(KIN, theme={"name": "mkdocs", "custom_dir": "theme"}).build()
    keywords, related = json.loads(built.html("sea/tides"))
    assert set(keywords[0]) == {"text", "score", "query"}
    assert [(link["url"], "Moon" in link["shared"]) for link in related] == [("sea/moon/", True)]
    data = json.loads(built.configure(data_file="data/all.json").build().html("data/all.json"))
    assert (data["format"], len(data["pages"])) == (1, len(KIN))
    expected = {"url": "sea/tides/", "title": "Tides", "language": "en"}
    assert expected | {"keywords": keywords, "related": related} in data["pages"]


def test_an_edit_analyses_one_page_and_order_and_workers_change_nothing(site, monkeypatch):
    built = site(KIN, {"related": True}).build()
    read, run = [], jobs.Read.run
    spy = wraps(run)(lambda job: read.append(job.title) or run(job))
    monkeypatch.setattr(jobs.Read, "run", spy)
    built.write("sea/moon.md", KIN["sea/moon.md"] + "\n\nThe tide turns.")
    expected = built.build().soup("sea/tides").select(".semcloud-cards")
    assert read == ["The Moon and the tide"]
    built.config["nav"] = sorted(KIN, reverse=True)
    built.configure(related=True, cache=False, concurrency=2).build()
    assert built.soup("sea/tides").select(".semcloud-cards") == expected != []
