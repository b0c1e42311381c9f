"""The site as background, and other languages."""

from functools import wraps

import pytest
from mkdocs.exceptions import Abort
from support import FIXTURES, FRENCH, SKETCH, SOURDOUGH, TIDES, paragraphs, write_corpus

from semcloud_core.site.work.reading_jobs import Read

BRANDED = {
    name: text.replace(". ", ". With Zorblax, ")
    for name, text in {"index.md": TIDES, "b.md": SOURDOUGH, "c.md": SKETCH}.items()
}
MATERIAL_IN = {code: {"name": "material", "language": code} for code in ("fr", "th")}


NOTICE = "Subscribe to the Quillon gazette. The Quillon gazette reaches every subscriber."
SHORT = {f"p{at}.md": f"{text}\n\n{NOTICE}" for at, text in enumerate(paragraphs())}


def test_text_that_many_pages_repeat_is_not_read_unless_pages_are_ranked_alone(site):
    built = site(SHORT, {"min_length": 10})
    assert "Quillon" not in str(built.build().all_clouds())
    assert "Quillon" in str(
        built.configure(min_length=10, site_background=False).build().words("p0")
    )


def test_after_an_edit_one_page_is_read_and_few_other_clouds_change(site, monkeypatch):
    built = site(SHORT, {"min_length": 10})
    before, reads, run = built.build().all_clouds(), [], Read.run
    monkeypatch.setattr(Read, "run", wraps(run)(lambda job: reads.append(job) or run(job)))
    built.write("p3.md", f"{SHORT['p3.md']}\n\nA ferry waits in the harbour until the tide turns.")
    after = built.build().all_clouds()
    assert len(reads) == 1
    assert 1 <= sum(after[path] != before[path] for path in before) <= 1 + len(SHORT) / 10
    assert after == built.configure(min_length=10, cache=False).build().all_clouds()


def test_the_site_background_demotes_the_projects_name(site):
    built = site(BRANDED).build()
    before = built.words().index("Zorblax")
    assert "Zorblax" not in built.configure(site_background=True).build().words()[: before + 1]


@pytest.mark.parametrize(("blend", "drawn"), [(False, 1), (True, 3)])
def test_an_edit_redraws_what_it_affects(site, blend, drawn):
    built = site(BRANDED, {"site_background": blend}).build()
    built.write("b.md", TIDES + SOURDOUGH)
    cached = built.build().all_clouds()
    assert f"{drawn} clouds drawn, {3 - drawn} cached" in built.log
    assert cached == built.configure(site_background=blend, cache=False).build().all_clouds()


@pytest.mark.parametrize(
    ("theme", "settings"),
    [
        (MATERIAL_IN["fr"], {}),
        ({"name": "mkdocs", "locale": "fr_FR"}, {}),
        ("mkdocs", {"language": "fr"}),
    ],
)
def test_the_language_comes_from_the_theme_or_a_setting(site, theme, settings):
    words = site({"index.md": FRENCH}, settings, theme=theme).build().words()
    assert "feuille" in words
    assert not {"le", "la", "les", "et", "une"} & set(" ".join(words).split())


def test_french_is_never_read_as_english_in_silence(site):
    built = site({"index.md": TIDES, "the.md": FRENCH})
    for _ in ("drawn", "cached"):
        assert "do not seem to be (set `language`): the.md" in built.build().log


def test_a_missing_segmenter_is_one_message(site):
    pages = {"index.md": "ห้องสมุดใหญ่", "b.md": "ทะเลกว้าง"}
    (warning,) = site(pages, theme=MATERIAL_IN["th"]).build(strict=False).warnings
    assert "pip install pythainlp" in warning


def test_each_locale_of_static_i18n_gets_its_own_language_and_sketch(site, build_sketch, tmp_path):
    build_sketch(write_corpus(tmp_path / "fr.jsonl", ["Un oolong."]), "--language", "fr", name="fr")
    locales = [{"locale": "en", "name": "en", "default": True}, {"locale": "fr", "name": "fr"}]
    pages = {"index.md": TIDES, "index.fr.md": FRENCH, "bread.md": SOURDOUGH}
    built = site(pages, plugins=["search", {"i18n": {"languages": locales}}], theme="material")
    built.command()
    rank = built.words("fr").index("oolong")
    assert "Moon" in built.words()
    assert built.words("fr/bread") == built.words("bread") != []
    assert built.command().stderr.count("0 clouds drawn, 2 cached") == 2
    built.configure(languages={"fr": {"sketch": "fr"}}).command()
    assert "oolong" not in built.words("fr")[: rank + 1]


def test_a_sketch_of_another_analyser_stops_the_build(site):
    settings = {"language": "fr", "sketch": str(FIXTURES / "format-1-byte.sketch")}
    wrong = site({"index.md": FRENCH}, settings)
    with pytest.raises(Abort):
        wrong.build()
    assert "was built with the analyser semcloud-lemmas (en)" in wrong.log
