import json
import re
import textwrap
import unicodedata
from xml.etree import ElementTree

import pytest
from PIL import Image
from support import TIDES, python

from semcloud_core import __version__, make_cloud

CLEAN = (
    "The café's owner doesn't roast coffee in a well-known machine. Her naïve apprentice burns "
    "the coffee beans, and the café's guests order crème brûlée instead of coffee.\n\n"
    "A roasting machine needs patience, and the apprentice needs a thermometer.\n"
)


@pytest.fixture
def tides(tmp_path):
    (tmp_path / "tides.md").write_text(TIDES, "utf-8")
    return tmp_path / "tides.md"


@pytest.fixture
def keywords_of(cli, tmp_path):
    def run(data, *options, name="input.txt"):
        (tmp_path / name).write_bytes(data)
        result = cli("keywords", tmp_path / name, "--json", *options)
        assert result.status == 0, result.err
        run.messages = result.err
        return [(keyword["text"], keyword["score"]) for keyword in json.loads(result.out)]

    return run


SAVED = {
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
    "colour codes": CLEAN.replace("owner", "\x1b[1;31mowner\x1b[0m").encode(),
    "crlf": CLEAN.replace("\n", "\r\n").encode(),
    "decomposed": unicodedata.normalize("NFD", CLEAN).encode(),
    "curly": CLEAN.replace("'", "’").encode(),
    "no-break spaces": CLEAN.replace(" coffee", "\xa0coffee").encode(),
    "soft hyphens": CLEAN.replace("apprentice", "ap\xadpren\xadtice").encode(),
    "wrapped": "\n\n".join(textwrap.fill(p, 48) for p in CLEAN.split("\n\n")).encode(),
    "front matter": f"---\nauthor: Somebody Else\n---\n{CLEAN}".encode(),
}


@pytest.mark.parametrize("name", ["input.txt", "input.md"])
@pytest.mark.parametrize("form", SAVED)
def test_a_file_gives_the_same_words_however_it_was_saved(keywords_of, form, name):
    assert keywords_of(SAVED[form], name=name) == keywords_of(CLEAN.encode(), name=name)


def test_a_declared_charset_is_followed_without_a_word(keywords_of):
    page = '<meta charset="iso-8859-7"><p>The θάλασσα is blue.'
    assert "θάλασσα" in dict(keywords_of(page.encode("iso-8859-7"), name="a.html"))
    assert keywords_of.messages == ""


def test_an_ambiguous_encoding_is_said_and_can_be_named(keywords_of):
    data = "A café.".encode("cp1252")
    assert keywords_of(data) == [("café", 1)]
    assert "ambiguous" in keywords_of.messages
    assert "--encoding" in keywords_of.messages
    assert keywords_of(data, "--encoding", "cp1251") == [("cafй", 1)]
    assert keywords_of.messages == ""


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no words"),
        (b"```\nonly_code()\n```", "no words"),
        (b"%PDF-1.7 text", "a PDF"),
        (b"PK\3\4 text", "a Word file"),
        (bytes(range(256)) * 9, "binary"),
        (b"a" * 10_000_001, "the limit is 10,000,000"),
    ],
    ids=["empty", "code", "pdf", "word", "binary", "huge"],
)
def test_a_failure_is_one_line_and_leaves_the_output_whole(cli, tmp_path, data, cause):
    (tmp_path / "input").write_bytes(data)
    (tmp_path / "old.svg").write_text("old")
    run = cli("draw", tmp_path / "input", "-o", tmp_path / "old.svg")
    assert (run.status, run.err.count("\n"), (tmp_path / "old.svg").read_text()) == (1, 1, "old")
    assert cause in run.err
    assert str(tmp_path / "input") in run.err


@pytest.mark.parametrize(
    "options",
    [
        ["--words", "501"],
        ["--method", "best"],
        ["--encoding", "rot13"],
        ["--palette", "beige"],
        ["--link", "https://example.org"],
        ["-o", "cloud.gif"],
        ["another.md"],
    ],
)
def test_a_usage_error_exits_with_2(cli, tides, options):
    run = cli("draw", tides, *options)
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)


def test_draw_writes_the_librarys_svg_to_standard_output():
    result = python("-m", "semcloud_core", "draw", "--seed", 2, input=TIDES)
    assert result.stdout == make_cloud(TIDES, seed=2, format="markdown").to_svg() + "\n"


def test_the_outputs_name_chooses_its_kind(cli, tides, tmp_path):
    for name in ("a.png", "a.json"):
        assert cli("draw", tides, "--words", 7, "-o", tmp_path / name).status == 0
    assert Image.open(tmp_path / "a.png").format == "PNG"
    assert len(json.loads((tmp_path / "a.json").read_text("utf-8"))["words"]) == 7


def test_several_files_go_to_a_folder_and_one_failure_spares_the_rest(cli, tides, tmp_path):
    others = [tmp_path / "tides.txt", tmp_path / "sub" / "index.md"]
    for path in others:
        path.parent.mkdir(exist_ok=True)
        path.write_text(CLEAN, "utf-8")
    run = cli("draw", tides, tmp_path / "missing.md", *others, "-o", tmp_path / "out")
    written = {p.relative_to(tmp_path / "out").as_posix() for p in tmp_path.rglob("*.svg")}
    assert (run.status, written) == (1, {"tides.md.svg", "tides.txt.svg", "sub/index.svg"})
    assert "missing.md: no such file" in run.err


def test_an_input_is_never_overwritten(cli, tides):
    assert cli("draw", tides, "--to", "svg", "-o", tides).status == 1
    assert tides.read_text("utf-8") == TIDES


def test_seeds_stand_side_by_side_with_their_options(cli, tides):
    sheet = cli("draw", tides, "--seeds", 3, "--seed", 5).out
    captions = ElementTree.fromstring(sheet).findall("{*}text")
    assert [caption.text for caption in captions] == ["--seed 5", "--seed 6", "--seed 7"]
    assert cli("draw", tides, "--seed", 6).out.strip() in sheet


def test_keywords_prints_a_table(cli, tides):
    head, first, *rest = cli("keywords", tides, "--exclude-words", "moon,sun").out.splitlines()
    assert head.split() == ["rank", "term", "score"]
    assert re.match(r" *1 +(spring tide|tide|tidal force) +1\.000", first)
    assert len(rest) == 19
    assert "Moon" not in "".join(rest)


def test_sketch_info_describes_the_shipped_sketch(cli):
    info = cli("sketch", "info").out
    assert all(part in info for part in ("102,272", "Wikipedia", "semcloud-lemmas", "2^23"))


@pytest.mark.parametrize(("option", "says"), [("--help", "examples:"), ("--version", __version__)])
def test_help_and_version_import_nothing_heavy(option, says):
    result = python("-X", "importtime", "-m", "semcloud_core", option)
    imported = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
    assert says in result.stdout
    assert "argparse" in imported
    assert not imported & {"spacy", "numba", "numpy", "mkdocs"}
