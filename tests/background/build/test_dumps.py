import bz2
import gzip
import io
import json
from xml.sax.saxutils import escape

import pytest
from hypothesis import given
from hypothesis import strategies as st

from semcloud_core import Sketch
from semcloud_core.background.build import dumps
from semcloud_core.background.build.wikitext import from_wikitext


def dump_of(*texts):
    page = "<page><title>No. {}</title><ns>0</ns><revision><text>{}</text></revision></page>\n"
    pages = "".join(page.format(number, text) for number, text in enumerate(texts))
    return f"<mediawiki><siteinfo><sitename>Zoo</sitename></siteinfo>{pages}</mediawiki>"


def prose(wikitext):
    text = " ".join(block.text for block in from_wikitext(wikitext))
    return " ".join(text.replace("\ufffc", "").split())


@pytest.mark.parametrize(
    ("entities", "text"),
    [
        ("&#xD83E;&#xDDA6;", "Otters \U0001f9a6 swim."),
        ("&#xD83E;", "Otters swim."),
        ("&#xDDA6;&#xD83E;", "Otters swim."),
        ("&#1;", "Otters swim."),
        ("&#x110000;", "Otters &#x110000; swim."),
    ],
)
def test_a_broken_entity_costs_only_itself(entities, text):
    assert prose(f"Otters {entities} swim.") == text


@pytest.mark.parametrize(
    "link",
    [
        "[[Fichier : Loutre.JPG|vignette|Une [[loutre]] dort]]",
        "[[Файл: Выдра.png|мини|Выдра]]",
        "[[Delwedd ffeil:Dyfrgi.svg|bawd|Dyfrgi]]",
        "[[Bestand: Roep van een otter.ogg]]",
        "[[Thể loại:Rái cá]]",
        "\n[[Categoria: Lontre]] [[Categoria: Fiumi|Lontra]]\n",
        "__KEIN_INHALTSVERZEICHNIS__",
    ],
)
def test_files_and_categories_are_no_prose_in_any_language(link):
    assert prose(f"Otters swim. {link} Beavers build.") == "Otters swim. Beavers build."


def test_a_title_with_a_colon_is_prose():
    wikitext = "See [[Tarka: His Life]] and [[Ring of Water: A Film|the film]]."
    assert prose(wikitext) == "See Tarka: His Life and the film."


@given(st.lists(st.text("ab<>&/ page\n", min_size=1), max_size=4), st.integers(1, 90))
def test_pages_come_out_whole_wherever_the_chunks_end(texts, chunk):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(dumps, "_CHUNK", chunk)
        found = list(dumps.articles(io.StringIO(dump_of(*map(escape, texts)))))
    assert [article.text for article in found] == texts


@pytest.mark.parametrize("damage", ["&#xD83E;", "&otter;", "\x0b", "<b>"])
def test_a_damaged_page_is_named_and_the_dump_goes_on(build_sketch, tmp_path, damage):
    dump = dump_of("Otters swim.", f"Voles {damage} dig.", "A dam &amp;#xD83E; broke.")
    (tmp_path / "dump.xml").write_text(dump)
    sketch = Sketch.load(build_sketch(tmp_path / "dump.xml"))
    assert (sketch.documents, sketch.frequency("dam") > 0) == (2, True)
    assert "No. 1: its XML is damaged" in build_sketch.messages


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_dump_that_was_cut_short_says_so(build_sketch, tmp_path, encoding):
    (tmp_path / "dump.xml").write_text(dump_of("Otters swim.", "Voles dig.")[:-40], encoding)
    sketch = Sketch.load(build_sketch(tmp_path / "dump.xml"))
    assert (sketch.documents, sketch.frequency("siteinfo")) == (1, 0)
    assert "stops within a page" in build_sketch.messages


@pytest.mark.parametrize(
    ("name", "opener"),
    [
        ("frwiktionary-20230605-cirrussearch-content.json.gz", gzip.open),
        ("cywiki_content-20260104-00000.json.bz2", bz2.open),
    ],
)
def test_a_cirrus_dump_is_found_in_a_folder_and_read_cleanly(build_sketch, tmp_path, name, opener):
    records = [
        {"index": {"_id": 1}},
        {"title": "Otter", "text": "Otters swim."},
        {"index": {"_type": "page", "_id": "2"}},
        {"index": {"of": "voles"}, "text": "Voles dig."},
    ]
    with opener(tmp_path / name, "wt") as file:
        file.writelines(json.dumps(record) + "\n" for record in records)
    (tmp_path / "wiki.json").write_text('{\n"theme": "dark"\n}')
    assert Sketch.load(build_sketch(tmp_path)).documents == 2
    assert "0 unreadable records, 0 without words" in build_sketch.messages
