"""`semcloud sketch build`, `merge` and `info`."""

import os
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from pathlib import Path

from ..background import header
from ..background.header import BUCKET_BITS
from ..base.cores import usable_cores
from ..base.options import whole
from .arguments import add_reading_options, typed

ABOUT = "Build, merge or inspect background sketches"
EXAMPLES = None
_BUILD_EXAMPLES = """examples:
  semcloud sketch build docs/ articles.jsonl.gz -o my.sketch
  semcloud sketch build dewiki-latest-pages-articles.xml.bz2 --language de -o de.sketch

If a build is interrupted, the same command resumes it."""


def add_arguments(parser: ArgumentParser) -> None:
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    def command(
        name: str, action: Callable[[Namespace], int], about: str, examples: str
    ) -> ArgumentParser:
        added = commands.add_parser(name, help=about, description=about + ".", epilog=examples)
        added.set_defaults(action=action, parser=added)
        return added

    build = command("build", _build, "Build a sketch of a corpus", _BUILD_EXAMPLES)
    add = build.add_argument
    kinds = "folders, text, Markdown, HTML, JSON Lines or MediaWiki dumps, also as .gz, .bz2, .xz"
    add("sources", nargs="+", type=Path, metavar="SOURCE", help=kinds)
    add("--buckets", type=_buckets, default=2**22, metavar="2^N", help="default: 2^22, for 16 MiB")
    add("--field", default="text", metavar="NAME", help="of JSON records (default: text)")
    add("--jobs", type=typed(whole(1)), metavar="N", help="processes (default: one a core)")
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster")
    add("-q", "--quiet", action="store_true", help="report problems only")
    add_reading_options(build)

    example = "example:\n  semcloud sketch merge 2023.sketch 2024.sketch -o all.sketch"
    merge = command("merge", _merge, "Add up sketches of separate texts", example)
    merge.add_argument("files", nargs="+", type=Path, metavar="FILE")
    for add in (build.add_argument, merge.add_argument):
        add("-o", "--output", required=True, type=Path, metavar="FILE")
        add("--source", metavar="TEXT", help="what the sketch says that it was built from")
        add("--compact", action="store_true", help="store one byte a bucket, not four")

    example = "example:\n  semcloud sketch info my.sketch"
    info = command("info", _info, "Check and describe a sketch", example)
    info.add_argument("file", nargs="?", type=Path, metavar="FILE", help="default: the shipped one")


def run(args: Namespace) -> int:
    return int(args.action(args))


def _buckets(text: str) -> int:
    power = re.fullmatch(r"2(?:\^|\*\*)(\d\d?)", text)
    count = 2 ** int(power[1]) if power else int(text) if text.isdecimal() else 0
    if count not in [2**bits for bits in BUCKET_BITS]:
        limits = f"from 2^{BUCKET_BITS[0]} to 2^{BUCKET_BITS[-1]}"
        raise ArgumentTypeError(f"must be a power of two {limits}, not {text!r}")
    return count


def _build(args: Namespace) -> int:
    from tqdm import tqdm

    from ..background.build import builder
    from ..background.build.checkpoint import Progress

    language = args.language or "en"
    recipe = builder.Recipe(args.buckets, language, args.pipeline, args.field, args.encoding)
    names = ", ".join(Path(os.path.abspath(path)).name for path in args.sources)  # noqa: PTH100
    # A log gets a line now and then, and a terminal a moving bar.
    pause = 0.2 if sys.stderr.isatty() else 10
    with tqdm(unit="B", unit_scale=True, mininterval=pause, disable=args.quiet) as bar:

        def report(done: int, total: int, progress: Progress) -> None:
            if not done and progress.records and not args.quiet:
                bar.write(f"resuming after {progress.records:,} records", sys.stderr)
            bar.total = total
            bar.set_postfix_str(f"{progress.records:,} records", refresh=False)
            bar.update(done - bar.n)

        sketch, progress = builder.build(
            args.sources,
            args.output,
            recipe,
            source=args.source or names,
            as_bytes=args.compact,
            jobs=args.jobs or usable_cores(),
            scheduler=args.scheduler,
            report=report,
        )
        bar.update((bar.total or 0) - bar.n)
    lines = [f"skipped {problem}" for problem in progress.problems]
    if progress.guessed:
        lines.append(
            f"the encoding of {progress.guessed:,} records is ambiguous, such as "
            f"{progress.first_guess}; --encoding names another"
        )
    if progress.unreadable or not args.quiet:
        lines.append(
            f"wrote {args.output}: {sketch.documents:,} documents, {progress.words:,} words; "
            f"{progress.unreadable:,} unreadable records, {progress.empty:,} without words"
        )
    sys.stderr.writelines(line + "\n" for line in lines)
    return 0


def _merge(args: Namespace) -> int:
    from ..background import sketch as sketches

    sketch = sketches.merge(args.files, args.source)
    sketches.save(sketches.compact(sketch) if args.compact else sketch, args.output)
    print(f"wrote {args.output}: {sketch.documents:,} documents", file=sys.stderr)
    return 0


def _info(args: Namespace) -> int:
    path = args.file or header.SHIPPED
    head, _, _ = header.read(path)
    print(f"file:      {path} ({path.stat().st_size / 2**20:.1f} MiB)")
    print(f"format:    {header.FORMAT}")
    print(f"source:    {head.source}")
    print(f"documents: {head.documents:,}")
    print(f"analyser:  {head.analyser}, revision {head.analyser.revision}")
    print(f"buckets:   2^{head.buckets.bit_length() - 1}, one {head.encoding} each")
    return 0
