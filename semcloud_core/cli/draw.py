"""`semcloud draw`."""

import os
import sys
from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from ..base.cloud import Drawing
from ..base.errors import OptionError
from ..base.options import CHECKS, PALETTES, SHAPES, whole
from . import streams
from .arguments import palette, typed
from .messages import FAILURE
from .texts import add_text_options, options_of, selections

ABOUT = "Draw a text's cloud"
EXAMPLES = """examples:
  semcloud draw README.md > cloud.svg
  semcloud draw page.html --words 50 -o cloud.png
  semcloud draw docs/*.md -o clouds/               one SVG for each file
  semcloud draw essay.txt --seeds 4 -o seeds.svg   compare, then pick one with --seed"""
MAX_SEEDS = 24
_KINDS = (".svg", ".png", ".json")
_PNG_WIDTH = 1600


def add_arguments(parser: ArgumentParser) -> None:
    add_text_options(parser, "by the text's length")
    add = parser.add_argument
    add("-o", "--output", metavar="PATH", help="a .svg, .png or .json file, or a folder")
    add("--to", choices=("svg", "png", "json"), help="default: by the output's name, or svg")
    add("--seeds", type=typed(whole(1, MAX_SEEDS)), metavar="N", help="draw N seeds side by side")
    add("--shape", choices=SHAPES, help="default: cloud")
    add("--aspect", type=typed(CHECKS["aspect"]), help="width over height (default: 1.618)")
    add("--palette", type=palette, help=f"{', '.join(PALETTES)}, or colours: '#036,#c30'")
    add("--link", metavar="URL", help="link each word to this URL, with {query} replaced")


def run(args: Namespace) -> int:
    names, options = streams.inputs(args), options_of(args)
    kind, targets = _targets(names, args)
    if args.link and "{query}" not in args.link:
        raise OptionError("--link needs {query} where the word goes")
    if args.seeds and kind == "json":
        raise OptionError("--seeds draws a picture, so it needs SVG or PNG output")
    done = 0
    for name, selection in selections(names, args, options):
        from ..methods import draw

        seeds = range(options.seed, options.seed + (args.seeds or 1))
        clouds = {seed: draw(selection, replace(options, seed=seed)) for seed in seeds}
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


def _encode(clouds: dict[int, Drawing], kind: str, args: Namespace) -> bytes:
    from ..render.png import rasterise
    from ..render.sheets import side_by_side
    from ..render.svg import to_svg

    cloud = next(iter(clouds.values()))
    if kind == "json":
        return f"{cloud.to_json()}\n".encode()
    if args.seeds:
        svg = side_by_side([(f"--seed {seed}", each) for seed, each in clouds.items()])
    else:
        svg = to_svg(cloud, args.link)
    if kind == "png":
        return rasterise(svg, "".join(word.text for word in cloud.words), _PNG_WIDTH)
    return f"{svg}\n".encode()
