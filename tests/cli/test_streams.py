import errno
import io
import json
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import SOURDOUGH, TIDES

from semcloud_core import Sketch
from semcloud_core.cli import streams


@pytest.fixture
def docs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("docs/food").mkdir(parents=True)
    Path("docs/tides.md").write_text(TIDES, "utf-8")
    Path("docs/food/bread.md").write_text(SOURDOUGH, "utf-8")


def test_draw_expands_a_pattern(cli, docs):
    assert cli("draw", "docs/**/*.md", "--words", 5, "-o", "out/").status == 0
    assert set(Path("out").rglob("*.svg")) == {Path("out/tides.svg"), Path("out/food/bread.svg")}


def test_keywords_expands_a_pattern(cli, docs):
    lists = json.loads(cli("keywords", "docs/**/*.md", "--json").out)
    assert list(map(Path, lists)) == [Path("docs/food/bread.md"), Path("docs/tides.md")]


def test_sketch_commands_expand_patterns(cli, build_sketch, docs):
    build_sketch("docs/*.md", name="part1.sketch")
    build_sketch("docs/f*", name="part2.sketch")
    assert cli("sketch", "merge", "part?.sketch", "-o", "all.sketch").status == 0
    assert Sketch.load("all.sketch").documents == 2


@pytest.mark.parametrize("command", ["draw", "keywords", "sketch build", "sketch merge"])
def test_a_pattern_without_a_match_is_an_error(cli, docs, command):
    run = cli(*command.split(), "*.rst", "-o", "out")
    assert (run.status, "no file matches *.rst" in run.err) == (1, True)


def test_an_input_that_a_pattern_names_is_never_overwritten(cli, docs):
    assert cli("keywords", "docs/*.md", "-o", "docs/tides.md").status == 1
    assert Path("docs/tides.md").read_text("utf-8") == TIDES


@pytest.mark.parametrize(
    ("terminal", "expected"), [(True, b"caf\xe9 ?"), (False, "café 茶".encode())]
)
def test_a_terminal_gets_its_own_encoding_and_a_pipe_utf_8(monkeypatch, terminal, expected):
    class Output(io.BytesIO):
        def isatty(self):
            return terminal

    stdout = io.TextIOWrapper(Output(), "cp1252", "replace")
    monkeypatch.setattr(streams, "sys", SimpleNamespace(stdout=stdout, platform=sys.platform))
    streams.write("café 茶".encode(), None, [])
    assert stdout.buffer.getvalue() == expected


def test_a_pipe_that_windows_has_closed_is_a_closed_pipe(monkeypatch):
    class Closed(io.BytesIO):
        def write(self, data):
            raise OSError(errno.EINVAL, "Invalid argument")

    stdout = io.TextIOWrapper(Closed())
    monkeypatch.setattr(streams, "sys", SimpleNamespace(stdout=stdout, platform="win32"))
    with pytest.raises(BrokenPipeError):
        streams.write(b"tide", None, [])
