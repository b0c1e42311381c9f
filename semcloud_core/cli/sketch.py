"""`semcloud sketch build`, `merge` and `info`."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from tqdm import tqdm

from ..background import builder, header
from ..background import sketch as sketches
from ..background.checkpoint import Progress
from ..cores import usable_cores


def build(args: Namespace) -> int:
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


def merge(args: Namespace) -> int:
    sketch = sketches.merge(args.files, args.source)
    sketches.save(sketches.compact(sketch) if args.compact else sketch, args.output)
    print(f"wrote {args.output}: {sketch.documents:,} documents", file=sys.stderr)
    return 0


def info(args: Namespace) -> int:
    path = args.file or header.SHIPPED
    head, _, _ = header.read(path)
    print(f"file:      {path} ({path.stat().st_size / 2**20:.1f} MiB)")
    print(f"format:    {header.FORMAT}")
    print(f"source:    {head.source}")
    print(f"documents: {head.documents:,}")
    print(f"analyser:  {head.analyser}, revision {head.analyser.revision}")
    print(f"buckets:   2^{head.buckets.bit_length() - 1}, one {head.encoding} each")
    return 0
