"""Build a sketch from a corpus of any size."""

import hashlib
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ... import __version__
from ...base.errors import MissingExtraError, SemcloudError, SketchError
from ...language.analysers import load_analyser
from ...language.identity import Identity
from ...language.reading import read
from ..sketch import Sketch, compact, save
from ..table import Document, Table
from . import corpus
from .checkpoint import Checkpoint, Progress
from .corpus import Record
from .executors import run_in_order

_BATCH_BYTES = 100_000  # a quarter of a second of work
_BATCH_RECORDS = 1000
_PROBLEMS_KEPT = 10
_CHECKPOINT_SECONDS = 2.0  # the least time between two checkpoints
_CHECKPOINT_SHARE = 0.02  # the largest share of the time that checkpoints may take
_ANALYSER_LOCK = threading.Lock()  # Dask workers have threads, and spaCy's vocabulary is shared


@dataclass(frozen=True)
class Recipe:
    """The settings that decide the table."""

    buckets: int = 2**22
    language: str = "en"
    pipeline: str | None = None
    field: str = "text"
    encoding: str | None = None


class Batch(NamedTuple):
    records: list[Record]
    bytes_read: int


class Counted(NamedTuple):
    analyser: Identity
    documents: list[Document]
    words: int
    empty: int
    problems: list[str]
    guesses: list[str]
    bytes_read: int


def build(
    sources: Sequence[Path],
    output: Path,
    recipe: Recipe,
    *,
    source: str,
    as_bytes: bool = False,
    jobs: int = 1,
    scheduler: str | None = None,
    report: Callable[[int, int, Progress], None] = lambda done, total, progress: None,
) -> tuple[Sketch, Progress]:
    """Write a sketch. `report` is called with the bytes read, the total bytes, and the progress."""
    paths = corpus.list_files(sources)
    if output.is_dir() or (output.exists() and any(map(output.samefile, paths))):
        raise SemcloudError(f"cannot write {output}: it is a folder or one of the sources")
    stats = [(str(path.resolve()), path.stat().st_size, path.stat().st_mtime_ns) for path in paths]
    job = hashlib.sha256(ascii((__version__, recipe, stats)).encode()).hexdigest()
    checkpoint = Checkpoint(output, job)
    # An unwritable folder fails now, not after hours.
    checkpoint.folder.mkdir(parents=True, exist_ok=True)
    table = Table(recipe.buckets)
    progress = checkpoint.restore(table)
    total = sum(size for _, size, _ in stats)
    report(0, total, progress)

    tasks = batches(islice(corpus.records(paths, recipe.encoding), progress.records, None))
    due = time.monotonic() + _CHECKPOINT_SECONDS
    try:
        for counted in run_in_order(partial(count_batch, recipe), tasks, jobs, scheduler):
            _add(counted, table, progress)
            report(counted.bytes_read, total, progress)
            if (start := time.monotonic()) > due:
                checkpoint.save(table, progress)
                took = time.monotonic() - start
                due = start + max(_CHECKPOINT_SECONDS, took / _CHECKPOINT_SHARE)
        if not table.documents:
            reason = f" ({progress.problems[0]})" if progress.problems else ""
            raise SemcloudError(f"the sources hold no readable document with words{reason}")
    finally:
        if not table.documents:
            checkpoint.remove()
    sketch = table.to_sketch(Identity(*progress.analyser), source)
    sketch = compact(sketch) if as_bytes else sketch
    save(sketch, output, None if output.is_symlink() else checkpoint.folder)
    checkpoint.remove()
    return sketch, progress


def batches(records: Iterator[tuple[Record, int]]) -> Iterator[Batch]:
    batch: list[Record] = []
    size = bytes_read = 0
    for record, bytes_read in records:
        batch.append(record)
        size += len(record.data)
        if size >= _BATCH_BYTES or len(batch) >= _BATCH_RECORDS:
            yield Batch(batch, bytes_read)
            batch, size = [], 0
    if batch:
        yield Batch(batch, bytes_read)


def count_batch(recipe: Recipe, batch: Batch) -> Counted:
    documents, problems, guesses = [], [], []
    words = empty = 0
    with _ANALYSER_LOCK:
        analyser = load_analyser(recipe.language, recipe.pipeline)
        for record in batch.records:
            try:
                blocks, guess = corpus.prose_of(
                    record, recipe.field, recipe.encoding, recipe.language
                )
            except MissingExtraError:
                raise
            except SemcloudError as error:
                problems.append(f"{record.where}: {error}")
                continue
            if guess:
                guesses.append(f"{record.where}, read as {guess}")
            reading = read(blocks, analyser)
            words += reading.length
            if reading.forms:
                documents.append(Document.of(reading))
            else:
                empty += 1
    return Counted(analyser.identity, documents, words, empty, problems, guesses, batch.bytes_read)


def _add(counted: Counted, table: Table, progress: Progress) -> None:
    progress.analyser = progress.analyser or list(counted.analyser)
    if not counted.analyser.fits(Identity(*progress.analyser)):
        raise SketchError(
            f"a worker reads with {counted.analyser}, and another with "
            f"{Identity(*progress.analyser)}; install the same packages everywhere"
        )
    for document in counted.documents:
        table.add(document)
    progress.records += len(counted.documents) + counted.empty + len(counted.problems)
    progress.words += counted.words
    progress.empty += counted.empty
    progress.unreadable += len(counted.problems)
    progress.guessed += len(counted.guesses)
    progress.first_guess = progress.first_guess or "".join(counted.guesses[:1])
    progress.problems = (progress.problems + counted.problems)[:_PROBLEMS_KEPT]
