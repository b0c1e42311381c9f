"""`semcloud related`."""

import json
from argparse import ArgumentParser, Namespace
from typing import TYPE_CHECKING

from ..base.errors import AnalyserError, OptionError, SemcloudError
from ..base.options import FORMATS, whole
from . import streams
from .arguments import add_reading_options, typed
from .messages import FAILURE, complain

if TYPE_CHECKING:
    from ..related import Match, Profile

ABOUT = "List the files that are most related to each file"
EXAMPLES = """examples:
  semcloud related docs/*.md
  semcloud related "docs/**/*.md" --count 3 --json

A match is marked as weak if a site would not show it."""


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="text, Markdown or HTML, all in one language")
    add("--count", type=typed(whole(1)), default=5, metavar="N", help="for each file (default: 5)")
    add("--format", choices=FORMATS, help="of the input (default: by its name or its content)")
    add_reading_options(parser)
    add("-o", "--output", metavar="FILE", help="default: standard output")
    add("--json", action="store_true", help="print JSON, not a table")


def run(args: Namespace) -> int:
    names = list(dict.fromkeys(streams.inputs(args)))
    profiles = _profiles(names, args)
    failed = len(profiles) < len(names)
    if failed and (args.output or len(profiles) < 2):  # a partial list must not replace a whole one
        return FAILURE
    if len(profiles) < 2:
        raise OptionError("name at least two files to compare")
    from ..related import related

    paths = list(profiles)
    found = related(list(profiles.values()), args.count, paths)
    as_json = args.json or (args.output or "").lower().endswith(".json")
    text = _json(paths, found) if as_json else _table(paths, found)
    streams.write(f"{text}\n".encode(errors="replace"), args.output, names)
    return FAILURE if failed else 0


def _profiles(names: list[str], args: Namespace) -> dict[str, "Profile"]:
    """Sum up each file. One that fails is reported, and the others go on."""
    from ..language.analysers import load_analyser
    from ..language.reading import read
    from ..prose.formats import to_prose
    from ..related import profile

    profiles = {}
    for name in names:
        try:
            blocks, title = to_prose(*streams.read_text(name, args))
            analyser = load_analyser(args.language or "en", args.pipeline)
            profiles[name] = profile(read(blocks, analyser, title=title))
        except AnalyserError:
            raise  # every other file would fail in the same way
        except (SemcloudError, OSError) as error:
            complain(error, streams.shown(name))
    return profiles


def _json(names: list[str], found: list[list["Match"]]) -> str:
    lists = {
        name: [{"file": names[m.index], "score": round(m.score, 3), "good": m.good} for m in row]
        for name, row in zip(names, found, strict=True)
    }
    return json.dumps(lists, ensure_ascii=False, indent=2)


def _table(names: list[str], found: list[list["Match"]]) -> str:
    tables = []
    for name, matches in zip(names, found, strict=True):
        rows = [f"  {m.score:.3f}  {names[m.index]}{'' if m.good else '  (weak)'}" for m in matches]
        tables.append("\n".join([name, *(rows or ["  no related file"])]))
    return "\n\n".join(tables)
