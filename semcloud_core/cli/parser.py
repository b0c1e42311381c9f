"""The commands, their options and their help."""

import re
from argparse import ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

from .. import __version__
from ..background.header import BUCKET_BITS
from ..options import CHECKS, FORMATS, METHODS, Check, whole
from ..render.palettes import PALETTES

MAX_SEEDS = 24

_EXAMPLES = """examples:
  semcloud draw README.md -o cloud.svg
  semcloud keywords notes.txt --words 10
  semcloud sketch build docs/ -o docs.sketch

exit status: 0 on success, 1 on a failure, 2 on a usage error"""
_DRAW_EXAMPLES = """examples:
  semcloud draw README.md > cloud.svg
  semcloud draw page.html --words 50 -o cloud.png
  semcloud draw docs/*.md -o clouds/               one SVG for each file
  semcloud draw essay.txt --seeds 4 -o seeds.svg   compare, then pick one with --seed"""
_KEYWORDS_EXAMPLES = """examples:
  semcloud keywords README.md
  cat notes.txt | semcloud keywords --words 5 --json"""
_BUILD_EXAMPLES = """examples:
  semcloud sketch build docs/ articles.jsonl.gz -o my.sketch
  semcloud sketch build dewiki-latest-pages-articles.xml.bz2 --language de -o de.sketch

If a build is interrupted, the same command resumes it."""


class _Parser(ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when an option is added.
        super().__init__(
            formatter_class=RawDescriptionHelpFormatter, allow_abbrev=False, **settings
        )

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {message} (see {self.prog} --help)\n")


def make_parser() -> ArgumentParser:
    parser = _Parser(
        prog="semcloud",
        description="Draw word clouds that show what a text is about.",
        epilog=_EXAMPLES,
    )
    parser.add_argument("--version", action="version", version=f"semcloud {__version__}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    draw = _command(commands, "clouds", "draw", "Draw a text's cloud", _DRAW_EXAMPLES)
    _text_options(draw, "by the text's length")
    add = draw.add_argument
    add("-o", "--output", metavar="PATH", help="a .svg, .png or .json file, or a folder")
    add("--to", choices=("svg", "png", "json"), help="default: by the output's name, or svg")
    add("--seeds", type=_typed(whole(1, MAX_SEEDS)), metavar="N", help="draw N seeds side by side")
    add("--aspect", type=_typed(CHECKS["aspect"]), help="width over height (default: 1.618)")
    add("--palette", type=_palette, help=f"{', '.join(PALETTES)}, or colours: '#036,#c30'")
    add("--link", metavar="URL", help="link each word to this URL, with {query} replaced")

    keywords = _command(commands, "clouds", "keywords", "List a text's terms", _KEYWORDS_EXAMPLES)
    _text_options(keywords, "20")
    keywords.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    keywords.add_argument("--json", action="store_true", help="print JSON, not a table")

    about = "Build, merge or inspect background sketches"
    sketch = commands.add_parser("sketch", help=about, description=about + ".")
    _sketch_commands(sketch.add_subparsers(title="commands", required=True, metavar="COMMAND"))
    return parser


def _command(commands: Any, module: str, name: str, about: str, examples: str) -> ArgumentParser:
    parser: ArgumentParser = commands.add_parser(
        name, help=about, description=about + ".", epilog=examples
    )
    parser.set_defaults(run=(module, name), parser=parser)
    return parser


def _text_options(parser: ArgumentParser, default_words: str) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="text, Markdown or HTML (default: standard input)")
    add("--words", type=_typed(CHECKS["words"]), metavar="N", help=f"default: {default_words}")
    add("--seed", type=_typed(CHECKS["seed"]), metavar="N", help="another layout (default: 0)")
    add("--method", choices=METHODS, help="default: teaser")
    add("--threshold", type=_typed(CHECKS["threshold"]), metavar="SCORE", help="the least score")
    add("--sketch", type=Path, metavar="FILE", help="the background (default: English Wikipedia)")
    repeated: dict[str, Any] = {"action": "extend", "type": _commas, "metavar": "A,B"}
    add("--exclude-words", **repeated, help="words to leave out")
    add("--protect", **repeated, help="terms to keep whole, as they are written")
    add("--format", choices=FORMATS, help="of the input (default: by its name or its content)")
    _reading_options(parser)


def _reading_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--encoding", type=_encoding, metavar="NAME", help="such as cp1252 (default: detected)")
    add("--language", type=_typed(CHECKS["language"]), metavar="CODE", help="such as de")
    add("--pipeline", metavar="NAME", help="a spaCy pipeline's name or folder")


def _sketch_commands(commands: Any) -> None:
    build = _command(commands, "sketch", "build", "Build a sketch of a corpus", _BUILD_EXAMPLES)
    add = build.add_argument
    kinds = "folders, text, Markdown, HTML, JSON Lines or MediaWiki dumps, also as .gz, .bz2, .xz"
    add("sources", nargs="+", type=Path, metavar="SOURCE", help=kinds)
    add("--buckets", type=_buckets, default=2**22, metavar="2^N", help="default: 2^22, for 16 MiB")
    add("--field", default="text", metavar="NAME", help="of JSON records (default: text)")
    add("--jobs", type=_typed(whole(1)), metavar="N", help="processes (default: one a core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    add("-q", "--quiet", action="store_true", help="report problems only")
    _reading_options(build)

    example = "example:\n  semcloud sketch merge 2023.sketch 2024.sketch -o all.sketch"
    merge = _command(commands, "sketch", "merge", "Add up sketches of separate texts", example)
    merge.add_argument("files", nargs="+", type=Path, metavar="FILE")
    for add in (build.add_argument, merge.add_argument):
        add("-o", "--output", required=True, type=Path, metavar="FILE")
        add("--source", metavar="TEXT", help="what the sketch says that it was built from")
        add("--compact", action="store_true", help="store one byte a bucket, not four")

    example = "example:\n  semcloud sketch info my.sketch"
    info = _command(commands, "sketch", "info", "Check and describe a sketch", example)
    info.add_argument("file", nargs="?", type=Path, metavar="FILE", help="default: the shipped one")


def _typed(check: Check) -> Callable[[str], Any]:
    def convert(text: str) -> Any:
        value: Any = text
        for kind in (float, int):
            with suppress(ValueError):
                value = kind(text)
        try:
            result = check(value)
        except (ValueError, OverflowError) as error:
            raise ArgumentTypeError(f"must be {error}, not {text!r}") from None
        return text if result is None else result  # `--words auto`

    return convert


def _commas(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def _palette(text: str) -> str | list[str]:
    return _commas(text) if text.startswith("#") else text


def _encoding(name: str) -> str:
    try:
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"{name!r} is not a text encoding") from None
    return name


def _buckets(text: str) -> int:
    power = re.fullmatch(r"2(?:\^|\*\*)(\d\d?)", text)
    count = 2 ** int(power[1]) if power else int(text) if text.isdecimal() else 0
    if count not in [2**bits for bits in BUCKET_BITS]:
        limits = f"from 2^{BUCKET_BITS[0]} to 2^{BUCKET_BITS[-1]}"
        raise ArgumentTypeError(f"must be a power of two {limits}, not {text!r}")
    return count
