import json
from pathlib import Path

import pytest
from support import FRENCH, SOURDOUGH, TIDES

EBB = "<h1>The ebb</h1><p>After a spring tide the water falls far, because the Moon pulls.</p>"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pages = {"tides.md": TIDES, "bread.md": SOURDOUGH, "ebb.html": EBB, "empty.txt": "12"}
    for name, text in pages.items():
        Path(name).write_text(text, "utf-8")


def test_the_table_lists_each_file_with_its_matches_and_marks_the_weak(cli):
    run = cli("related", "tides.md", "bread.md", "ebb.html", "empty.txt")
    tides, _, _, empty = ([row.split() for row in t.splitlines()] for t in run.out.split("\n\n"))
    assert [tides[0], tides[1][1:], tides[2][1:]] == [
        ["tides.md"],
        ["ebb.html"],
        ["bread.md", "(weak)"],
    ]
    assert (run.status, empty[1]) == (0, ["no", "related", "file"])


def test_json_is_the_same_in_any_order_of_the_files(cli):
    found = json.loads(cli("related", "*.md", "ebb.html", "--json", "--count", 1).out)
    assert [(m["file"], m["good"]) for m in found["ebb.html"]] == [("tides.md", True)]
    cli("related", "ebb.html", "tides.md", "bread.md", "tides.md", "--count", 1, "-o", "out.json")
    assert json.loads(Path("out.json").read_text("utf-8")) == found


def test_another_language_is_read_without_its_function_words(cli):
    Path("a.md").write_text(FRENCH, "utf-8")
    Path("b.md").write_text("Elle est dans une gare avec les trains.", "utf-8")
    assert json.loads(cli("related", "?.md", "--language", "fr", "--json").out)["b.md"] == []


def test_a_bad_file_is_named_and_the_others_go_on_but_replace_no_output(cli):
    names = ("tides.md", "missing.md", "ebb.html")
    run = cli("related", *names)
    assert (run.status, "missing.md" in run.err, "ebb.html" in run.out) == (1, True, True)
    assert cli("related", *names, "-o", "out.json").status == 1
    assert not Path("out.json").exists()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["tides.md"], "at least two files"), (["*.md", "--count", "0"], "--count: must be")],
)
def test_a_usage_error_names_its_cause(cli, arguments, cause):
    run = cli("related", *arguments)
    assert (run.status, cause in run.err) == (2, True)
