"""What `draw` and `keywords` share: their options, and the way from files to words."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..base.errors import AnalyserError, SemcloudError, SketchError
from ..base.options import CHECKS, FORMATS, METHODS, Options
from . import streams
from .arguments import add_reading_options, commas, css, typed
from .messages import complain

if TYPE_CHECKING:
    from ..scoring.selection import Selection


def add_text_options(parser: ArgumentParser, default_words: str) -> None:
    add = parser.add_argument
    add("files", nargs="*", metavar="FILE", help="text, Markdown or HTML (default: standard input)")
    add("--words", type=typed(CHECKS["words"]), metavar="N", help=f"default: {default_words}")
    add("--seed", type=typed(CHECKS["seed"]), metavar="N", help="another layout (default: 0)")
    add("--method", choices=list(METHODS), help="default: teaser")
    add("--threshold", type=typed(CHECKS["threshold"]), metavar="SCORE", help="the least score")
    add("--sketch", type=Path, metavar="FILE", help="the background (default: by language)")
    repeated: dict[str, Any] = {"action": "extend", "type": commas, "metavar": "A,B"}
    add("--exclude-words", **repeated, help="words to leave out")
    add("--protect", **repeated, help="terms to keep whole, as they are written")
    add("--ignore", action="append", type=css, metavar="SELECTOR", help="parts that are not read")
    add("--format", choices=FORMATS, help="of the input (default: by its name or its content)")
    add_reading_options(parser)


def options_of(args: Namespace) -> Options:
    return Options(**{k: v for k, v in vars(args).items() if k in CHECKS and v is not None})


def selections(
    names: list[str], args: Namespace, options: Options
) -> Iterator[tuple[str, "Selection"]]:
    """Yield each file's words. A file that fails is reported, and the others go on."""
    sketch = None
    for name in names:
        try:
            text, format = streams.read_text(name, args)
            # Imported late, so that a bad file is refused quickly.
            from ..api import select_from_text
            from ..background.sketch import Sketch

            sketch = sketch or (Sketch.load(args.sketch) if args.sketch else None)
            selection = select_from_text(text, format, sketch, options)
            if not selection.keywords:
                limited = options.threshold or options.exclude_words
                raise SemcloudError(
                    "no word passes --threshold and --exclude-words"
                    if limited
                    else "it has no words to show (code, numbers and function words do not count)"
                )
        except (AnalyserError, SketchError):
            raise  # every other file would fail in the same way
        except (SemcloudError, OSError) as error:
            complain(error, streams.shown(name))
        else:
            yield name, selection
