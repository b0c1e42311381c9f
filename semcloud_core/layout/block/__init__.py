"""Lay words out in justified rows, each near its t-SNE position and beside related words.

`sizes` plans the number of rows and the font sizes, `search` assigns the words to rows, `justify`
makes the rows equally wide, and `topics` colours the result. None of them needs numba.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import chain, islice, pairwise
from typing import NamedTuple

import numpy as np

from ...base.arrays import Floats, Ints, settle
from .justify import Place, justify, least_width
from .search import Boxes, Task, best_rows
from .sizes import Bounds, Plan, SizedWord, plan
from .topics import patches

__all__ = ["SEEDS_PER_SEARCH", "Bounds", "Place", "Plan", "SizedWord", "plan", "set_blocks"]

NEIGHBOURS = 3  # how many words a word touches, on average
# One search handles up to this many times `Bounds.most_words`. More words are split into bands of
# rows, one below the other, and each band is a task of its own.
BAND = 1.5
CHOICES = 4  # the seed picks one of this many best results, which are about equally good
SEEDS_PER_SEARCH = 2 * CHOICES  # seeds that share one start, and so cannot pick the same result


class _Band(NamedTuple):
    """The words of a block that one search arranges, from left to right."""

    numbers: list[int]
    sized_words: list[SizedWord]
    task: Task  # with the widths as shares of all its rows together

    def in_rows(self, count: int) -> Task:
        boxes, bonds, _ = self.task
        return Task(boxes._replace(width=boxes.width * count), bonds, count)


def set_blocks(
    blocks: Sequence[tuple[Plan, Bounds]], affinity: Floats, points: Floats, seed: int
) -> list[tuple[list[Place], list[int]]]:
    """Return for each block its words' places and topics. `points` order them across and down.

    With few words, the search finds the same rows from any start. So that seeds still differ, the
    seed also chooses among the best results, and an odd seed reverses the order of the rows, which
    keeps every word's neighbours.
    """
    all_bands = [_bands(planned, affinity, points, bounds) for planned, bounds in blocks]
    searches = iter(best_rows([band.in_rows(band.task.rows) for band in chain(*all_bands)]))
    results = []
    for ((sized_words, _, width), bounds), bands in zip(blocks, all_bands, strict=True):
        rows: list[list[int]] = []
        for band in bands:
            found = _fitting_rows(band, next(searches), bounds)
            *_, chosen = islice(found, 1 + seed // 2 % CHOICES)
            rows += _upright([[band.numbers[index] for index in row] for row in chosen])
        rows = rows[::-1] if seed % 2 else rows
        places, n = justify(rows, sized_words, width, bounds), len(sized_words)
        results.append((places, patches(rows, places, affinity[:n, :n], bounds)))
    return results


def _bands(planned: Plan, affinity: Floats, points: Floats, bounds: Bounds) -> list[_Band]:
    order = points[: len(planned.sized_words), 0].argsort(kind="stable")
    widths = np.array([sized.size * sized.length + bounds.gap for sized in planned.sized_words])
    bands = []
    for words, count in _split(order, widths, planned.rows, bounds):
        numbers = words.tolist()
        own, among = (
            [planned.sized_words[i] for i in numbers],
            affinity.take(words, 0).take(words, 1),
        )
        strongest = np.sort(among, axis=None)[-NEIGHBOURS * len(own) :]
        bonds = settle(2 * among / (math.fsum(strongest.tolist()) or 1))
        boxes = _boxes(own, widths.take(words), points[:, 1].take(words), bounds)
        bands.append(_Band(numbers, own, Task(boxes, bonds, count)))
    return bands


def _split(order: Ints, widths: Floats, count: int, bounds: Bounds) -> list[tuple[Ints, int]]:
    """Split the words into bands. Each has a whole number of rows, and the words that fill them."""
    bands = min(math.ceil(len(order) / (BAND * bounds.most_words)), count)
    if bands == 1:
        return [(order, count)]
    edges = [band * count // bands for band in range(bands + 1)]
    filled = (widths[order].cumsum() - widths[order] / 2) * (count / math.fsum(widths))
    parts = np.split(order, filled.searchsorted(edges[1:-1]))
    return [
        (words, b - a) for words, (a, b) in zip(parts, pairwise(edges), strict=True) if len(words)
    ]


def _upright(rows: list[list[int]]) -> list[list[int]]:
    """Reverse the rows if that puts the best word outside the middle row in the upper half."""
    half = len(rows) // 2
    is_low = half and min(map(min, rows[:half])) > min(map(min, rows[-half:]))
    return rows[::-1] if is_low else rows


def _boxes(sized_words: list[SizedWord], widths: Floats, down: Floats, bounds: Bounds) -> Boxes:
    """Give each word a target position. The words come in left-to-right order.

    A word's target x is where it would stand if all the words were in one row.
    """
    shares = widths / math.fsum(widths.tolist())
    sizes = np.maximum([sized.size - bounds.smallest for sized in sized_words], 0)
    y = down.argsort(kind="stable").argsort() / max(len(sized_words) - 1, 1)
    return Boxes(
        shares, sizes / (bounds.largest - bounds.smallest), shares.cumsum() - shares / 2, y
    )


def _fitting_rows(
    band: _Band, search: Iterator[list[list[int]]], bounds: Bounds
) -> Iterator[list[list[int]]]:
    """Yield the results of a band's search that fit, best first. If none does, use more rows."""
    sized_words = band.sized_words
    for count in range(band.task.rows, len(sized_words)):
        if count > band.task.rows:
            [search] = best_rows([band.in_rows(count)])
        found: list[list[list[int]]] = []
        for rows in search:
            widest = max(least_width([sized_words[word] for word in row], bounds) for row in rows)
            if widest <= bounds.width + 1e-6 and rows[::-1] not in found:
                found.append(rows)
                yield rows
        if found:
            return
    yield [[word] for word in range(len(sized_words))]  # any word fits a row of its own
