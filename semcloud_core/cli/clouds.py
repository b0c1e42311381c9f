"""`semcloud draw` and `semcloud keywords`."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..cloud import Cloud, Keyword
from ..errors import AnalyserError, OptionError, SemcloudError, SketchError
from ..options import CHECKS, Options
from ..text.tokens import is_wide
from . import FAILURE, complain, streams

if TYPE_CHECKING:
    from ..scoring.selection import Selection

_KINDS = (".svg", ".png", ".json")
_PNG_WIDTH = 1600
_BAR = 20  # characters


def _options(args: Namespace) -> Options:
    return Options(**{k: v for k, v in vars(args).items() if k in CHECKS and v is not None})


def _selections(
    names: list[str], args: Namespace, options: Options
) -> Iterator[tuple[str, "Selection"]]:
    """Yield each file's words. A file that fails is reported, and the others go on."""
    sketch = None
    for name in names:
        try:
            text, format = streams.read_text(name, args)
            from .. import Sketch, pipeline  # slow, so a bad file is refused first

            sketch = sketch or (Sketch.load(args.sketch) if args.sketch else None)
            selection = pipeline.select_from_text(text, format, sketch, options)
            if not selection.keywords:
                limited = options.threshold or options.exclude_words
                raise SemcloudError(
                    "no word passes --threshold and --exclude-words"
                    if limited
                    else "it has no words to show (code, numbers and function words do not count)"
                )
        except (AnalyserError, SketchError):
            raise  # no other file would fare better
        except (SemcloudError, OSError) as error:
            complain(error, streams.shown(name))
        else:
            yield name, selection


def draw(args: Namespace) -> int:
    names, options = streams.inputs(args), _options(args)
    kind, targets = _targets(names, args)
    if args.link and "{query}" not in args.link:
        raise OptionError("--link needs {query} where the word goes")
    if args.seeds and kind == "json":
        raise OptionError("--seeds draws a picture, so it needs SVG or PNG output")
    done = 0
    for name, selection in _selections(names, args, options):
        from .. import drawing

        seeds = range(options.seed, options.seed + (args.seeds or 1))
        clouds = {seed: drawing.draw(selection, replace(options, seed=seed)) for seed in seeds}
        streams.write(_encode(clouds, kind, args), targets[name], names)
        done += 1
    return FAILURE if done < len(names) else 0


def _targets(names: list[str], args: Namespace) -> tuple[str, dict[str, str | None]]:
    """Decide the output's kind, and where each input's goes, before any work is done."""
    output = None if args.output == streams.STANDARD else args.output
    suffix = Path(output or "").suffix.lower()
    folder = output and (Path(output).is_dir() or output.endswith(("/", os.sep)))
    if not folder and (len(names) == 1 or not output or suffix in _KINDS):
        if len(names) > 1:
            raise OptionError("several files need a folder for their clouds: -o FOLDER/")
        if suffix not in (*_KINDS, "") and not args.to:
            raise OptionError(f"cannot tell what to write to {output}; use .svg, .png or .json")
        kind = args.to or suffix[1:] or "svg"
        if kind == "png" and not output and sys.stdout.isatty():
            raise OptionError("a PNG needs -o FILE, or a pipe")
        return kind, {names[0]: output}
    kind = args.to or "svg"
    paths = {name: Path("stdin" if name == streams.STANDARD else name).resolve() for name in names}
    base = os.path.commonpath([path.parent for path in paths.values()])
    stems = [path.with_suffix("") for path in set(paths.values()) if path.name]
    targets: dict[str, str | None] = {}
    for name, path in paths.items():
        # a.md and a.txt keep their suffixes, so that neither overwrites the other.
        stem = path.with_suffix("") if path.name and stems.count(path.with_suffix("")) < 2 else path
        targets[name] = f"{Path(args.output, stem.relative_to(base))}.{kind}"
    return kind, targets


def _encode(clouds: dict[int, Cloud], kind: str, args: Namespace) -> bytes:
    from ..render.png import rasterise
    from ..render.sheets import side_by_side

    cloud = next(iter(clouds.values()))
    if kind == "json":
        return f"{cloud.to_json()}\n".encode()
    if args.seeds:
        svg = side_by_side([(f"--seed {seed}", each) for seed, each in clouds.items()])
    else:
        svg = cloud.to_svg(link=args.link)
    if kind == "png":
        return rasterise(svg, "".join(word.text for word in cloud.words), _PNG_WIDTH)
    return f"{svg}\n".encode()


def keywords(args: Namespace) -> int:
    names, options = streams.inputs(args), _options(args)
    if args.words is None and args.threshold is None:
        options = replace(options, words=20)
    found = [(name, selection.keywords) for name, selection in _selections(names, args, options)]
    failed = len(found) < len(names)
    if not found or (failed and args.output):  # a partial list must not replace a whole one
        return FAILURE
    if args.json or (args.output or "").lower().endswith(".json"):
        lists = {name: [asdict(keyword) for keyword in terms] for name, terms in found}
        text = json.dumps(
            lists if len(names) > 1 else lists[names[0]], ensure_ascii=False, indent=2
        )
    else:
        tables = [(f"{name}\n" if len(names) > 1 else "") + _table(terms) for name, terms in found]
        text = "\n\n".join(tables)
    streams.write(f"{text}\n".encode(errors="replace"), args.output, names)
    return FAILURE if failed else 0


def _table(terms: list[Keyword]) -> str:
    widths = [len(term.text) + sum(map(is_wide, term.text)) for term in terms]
    column = max(*widths, len("term"))
    rows = [f"rank  {'term':<{column}}  {'score':>8}"]
    for rank, (term, width) in enumerate(zip(terms, widths, strict=True), 1):
        bar = "#" * round(_BAR * term.score / (terms[0].score or 1))
        rows.append(f"{rank:>4}  {term.text}{' ' * (column - width)}  {term.score:>8.3f}  {bar}")
    return "\n".join(row.rstrip() for row in rows)
