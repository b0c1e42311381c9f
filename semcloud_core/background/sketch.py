"""Read, merge and save sketches: hash tables of how common words and pairs are in a corpus.

Each key has four buckets. `table.py` adds a document's largest share to each bucket, and an
estimate is the least of the four. Section 3.7 of the paper calls this "write max, read min".
"""

import os
import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, reduce
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..base.arrays import Floats, Hashes, Singles
from ..base.errors import SketchError
from ..base.files import expand_patterns, replacing
from ..language.identity import Identity
from . import header as head
from .hashing import buckets_of, pair_keys, word_keys
from .header import FREQUENCIES, LEVELS, SHIPPED, Header

# A table of bytes has this many levels for each doubling. Its values are then at most 6% too high,
# over a range of 21 doublings.
_STEPS_PER_OCTAVE = 12
_SLICE = 1 << 20  # buckets at a time, so that a large table is never copied whole
_COPIED_ON_WINDOWS = 64 * 2**20  # bytes: four times the default size


class Sketch:
    """How common words and pairs are in a background corpus. Open one with `load` or `shipped`."""

    def __init__(
        self, header: Header, table: Singles | NDArray[np.uint8], levels: Singles | None = None
    ) -> None:
        self._header, self._table, self._levels = header, table, levels

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Sketch":
        """Check a sketch file and map it into memory."""
        header, start, _ = head.read(Path(path))
        if header.encoding == "float32":
            return cls(header, _open_table(Path(path), np.dtype("<f4"), start, header.buckets))
        levels = np.fromfile(path, "<f4", LEVELS, offset=start)
        table = _open_table(Path(path), np.dtype("u1"), start + levels.nbytes, header.buckets)
        return cls(header, table, levels)

    @staticmethod
    @cache
    def shipped() -> "Sketch":
        """Return the sketch of English Wikipedia."""
        return Sketch.load(SHIPPED)

    @property
    def documents(self) -> int:
        return self._header.documents

    @property
    def source(self) -> str:
        return self._header.source

    @property
    def language(self) -> str:
        return self._header.analyser.language

    def frequency(self, lemma: str, other: str | None = None) -> float:
        """Estimate a word's, or a pair's, share of the average document. It is never too low."""
        keys = word_keys([lemma.lower()])
        if other is not None:
            return float(estimate_pairs(self, keys, word_keys([other.lower()]))[0])
        return float(estimate(self, keys)[0])

    def __repr__(self) -> str:
        return f"<Sketch of {self.source}: {self.documents:,} documents>"


def _open_table(path: Path, kind: np.dtype[Any], start: int, buckets: int) -> NDArray[Any]:
    # Windows cannot replace a mapped file, so a running `mkdocs serve` would bar a rebuild of it.
    if sys.platform == "win32" and buckets * kind.itemsize <= _COPIED_ON_WINDOWS:
        return np.fromfile(path, kind, buckets, offset=start)
    return np.asarray(np.memmap(path, kind, "r", start, buckets))


def open_for(analyser: Identity, sketch: Sketch | Path | None) -> Sketch | None:
    """Open a sketch, if there is one, and check that this analyser built it."""
    if isinstance(sketch, Path) and sketch.parent == FREQUENCIES:
        # A pipeline may read another language than the one that the settings name.
        path = head.default_sketch(analyser.language, analyser.name)
        sketch = _frequencies(path) if path else None
    elif isinstance(sketch, Path):
        sketch = Sketch.shipped() if sketch == SHIPPED else Sketch.load(sketch)
    if sketch:
        head.check_fit(sketch._header, analyser)
    return sketch


@cache
def _frequencies(path: Path) -> Sketch:
    return Sketch.load(path)


def analyser_of(sketch: Sketch) -> Identity:
    return sketch._header.analyser


def has_pairs(sketch: Sketch) -> bool:
    return sketch._header.pairs


def estimate_pairs(sketch: Sketch, a: Hashes, b: Hashes) -> Floats:
    """Estimate c_C(a, b). A sketch without pairs treats the two words as independent."""
    if has_pairs(sketch):
        return estimate(sketch, pair_keys(a, b))
    return 2 * estimate(sketch, a) * estimate(sketch, b)


def estimate(sketch: Sketch, keys: Hashes) -> Floats:
    """Estimate each key's share of the average document: c_C = min_j B[h_j] / |C|."""
    least = sketch._table.take(buckets_of(keys, len(sketch._table))).min(axis=0)
    return _decoded(sketch, least) / sketch.documents


def _decoded(sketch: Sketch, stored: NDArray[Any]) -> Floats:
    return (stored if sketch._levels is None else sketch._levels.take(stored)).astype(np.float64)


def round_up(values: Floats) -> Singles:
    singles = values.astype(np.float32)
    bits = singles.view(np.int32)
    bits += singles < values  # adding 1 to the bits gives the next larger float
    return singles


def slices(buckets: int) -> list[slice]:
    return [slice(start, start + _SLICE) for start in range(0, buckets, _SLICE)]


def compact(sketch: Sketch) -> Sketch:
    """Turn floats into one byte a bucket, on a log scale and rounded up."""
    steps = np.exp2(np.arange(1 - LEVELS, 1) / _STEPS_PER_OCTAVE)
    levels = round_up(float(sketch._table.max()) * steps)
    levels[0] = 0
    table = np.empty(len(sketch._table), np.uint8)
    for part in slices(len(table)):
        table[part] = np.searchsorted(levels, sketch._table[part])
    return Sketch(replace(sketch._header, encoding="byte"), table, levels)


def merge(paths: Sequence[Path], source: str | None = None) -> Sketch:
    """Add up sketches of different documents."""
    paths = [Path(name) for name in expand_patterns(paths)]
    parts = [Sketch.load(path) for path in paths]
    first = parts[0]._header
    for index, (path, part) in enumerate(zip(paths, parts, strict=True)):
        header = part._header
        if not header.analyser.fits(first.analyser):
            reason = f"its analyser is {header.analyser}, not {first.analyser}"
        elif not header.pairs:
            reason = "it holds word frequencies, and no counts of documents"
        elif header.buckets != first.buckets:
            reason = f"it has {header.buckets:,} buckets, not {first.buckets:,}"
        elif any(path.samefile(other) for other in paths[:index]):
            reason = "it is named twice, and its documents would count twice"
        else:
            continue
        raise SketchError(f"cannot merge {path} with {paths[0]}: {reason}")
    table = np.empty(first.buckets, np.float32)
    for span in slices(first.buckets):
        table[span] = round_up(reduce(np.add, (_decoded(p, p._table[span]) for p in parts)))
    source = source or " + ".join(dict.fromkeys(part.source for part in parts))
    documents = sum(part.documents for part in parts)
    return Sketch(Header(first.analyser, documents, source, first.buckets, "float32"), table)


def save(sketch: Sketch, path: Path, scratch: Path | None = None) -> None:
    arrays = [array for array in (sketch._levels, sketch._table) if array is not None]
    body = [array.astype(array.dtype.newbyteorder("<"), copy=False).data for array in arrays]
    with replacing(path, scratch, durable=True) as file:
        head.write(file, sketch._header, body)
