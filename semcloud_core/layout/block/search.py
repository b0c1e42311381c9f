"""A beam search for the rows of a block.

The rows grow from the left: each step adds a word to the shortest row. That word then touches the
last word of its own row and of the rows above and below, and no other word that is placed, so the
affinity that a block holds can be added up step by step.

All costs are whole numbers, and ties are broken by position, so every machine finds the same rows.
"""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ...base.arrays import Floats, Ints

# These were chosen with benchmarks/layout.py. A cost of 1 equals the most affinity that the
# touching words of a block could have.
BEAM = 32  # how many partial blocks are kept at each step
DRIFT = 0.75  # weighs the mean squared distance of words from their target x, in row widths
REACH = 0.25  # beyond this share of the width, the cost of drift grows with the fourth power
OVERFLOW = 9.0  # weighs the square of the share by which a row is too long
SHORTFALL = 9.0  # weighs the square of the share by which a row is too short
CROWDING = 0.13  # the cost of two of the largest words side by side, which read as one phrase
VERTICAL_DRIFT = 0.15  # weighs the mean distance of words from their target y, in block heights
EXPECTED_GAIN = 0.42  # the share of a word's affinity that it usually gains from its neighbours

_TICKS = 128  # lengths are rounded to this many steps a row, so that costs can be looked up
_UNIT = 1 << 20  # the integer that stands for a cost of 1
# A sort key is a cost times this, plus the number of its candidate. It is above BEAM * MAX_WORDS.
_CANDIDATES = 1 << 16
_CANDIDATE_BITS = np.array(_CANDIDATES - 1)
# Costs are counted from here, so that a key of 0, which a placed word gets, sorts last.
_BELOW_ZERO = -(1 << 62)


class Boxes(NamedTuple):
    """The words to place. Lengths are shares of a row's length."""

    width: Floats
    size: Floats  # from 0 for the smallest word to 1 for the largest
    x: Floats  # the target position of the word's middle
    y: Floats  # from 0 for the top row to 1 for the bottom row


def best_rows(boxes: Boxes, affinity: Floats, count: int) -> Iterator[list[list[int]]]:
    """Yield ways to put the words into `count` rows, best first.

    The affinities of as many pairs as can touch add up to 1, unless all are 0.
    """
    n = len(boxes.width)
    widths = np.maximum(np.rint(boxes.width * _TICKS), 1).astype(np.int64)
    # The arrays are so small that the number of NumPy calls decides the time. So all costs are in
    # one table, and a partial block is one row of `blocks`. That row holds where each of its rows
    # ends, each one's last word (with a blank row above and below), and each one's number.
    table, part_starts = _cost_table(boxes, affinity, count)
    part_starts = part_starts.repeat(BEAM, axis=1)  # which is quicker than broadcasting it
    blocks = np.array([[0] * count + [n] * (count + 2) + [*range(count)]])
    # By the flat index of a row's end, that of the entry that looks up each part of a cost.
    last, number = count + 1, 2 * count + 2
    cells = (
        np.arange(BEAM * blocks.size) + np.array([0, last - 1, last, last + 1, number, 0])[:, None]
    )
    first_ends = np.arange(BEAM) * blocks.size
    # A candidate is a block and a word to add to it. Its number is block * n + word.
    first_candidates, (parents, words) = np.arange(BEAM) * n, np.divmod(np.arange(BEAM * n), n)

    cost_so_far = np.array([_BELOW_ZERO])
    waiting = np.ones((1, n), np.int64)  # 1 for the words that are not placed yet
    steps, kept = [], 1
    for left in range(n, 0, -1):
        row = blocks[:, :count].argmin(1)
        entries = blocks.take(cells.take(first_ends[:kept] + row, 1))
        parts = table.take(entries + part_starts[:, :kept], 0)
        keys, overdue = np.add.reduce(parts[:-1]), parts[-1]
        # A waiting word whose target x has been passed will cost at least as much later, so count
        # that cost now.
        all_overdue = np.vecdot(overdue, waiting)
        keys += (cost_so_far + all_overdue + first_candidates[:kept])[:, None]
        keys *= waiting
        keys, kept = keys.ravel(), min(kept * left, BEAM)
        keys.partition(kept - 1)
        keys = keys[:kept]
        keys.sort()
        best = keys & _CANDIDATE_BITS
        parent, word = parents[best], words[best]
        cost_so_far = keys - best - all_overdue[parent] + overdue.ravel()[best]
        blocks, waiting, row = blocks.take(parent, 0), waiting.take(parent, 0), row[parent]
        waiting.ravel()[first_candidates[:kept] + word] = 0
        flat, end = blocks.ravel(), first_ends[:kept] + row
        flat[end] += widths[word]
        flat[last:][end] = word
        steps.append((parent, row, word))
    # Only a finished block shows which rows stay short.
    short = np.maximum(_TICKS - blocks[:, :count], 0) / _TICKS
    totals = cost_so_far // _CANDIDATES + _whole(SHORTFALL * short * short).sum(axis=1)
    return (_traced(steps, index, count) for index in totals.argsort(kind="stable").tolist())


def _cost_table(boxes: Boxes, affinity: Floats, count: int) -> tuple[Ints, Ints]:
    """Return a table with a column for each word, and the rows at which its six parts start.

    A word's cost has a part for each of: the place where it starts, the word above it, the word
    before it, the word below it, and its row. The sixth part is what it costs by starting too far
    to the right, which the first leaves out.
    """
    n, large = len(boxes.width), boxes.size * boxes.size
    along, overdue = _costs_along(boxes)
    gains = np.zeros((2, n + 1, n), np.int64)  # the extra row of zeros stands for "no neighbour"
    gains[:, :n] = _whole(affinity), _whole(affinity - CROWDING * large * large[:, None])
    # Each word is charged its expected gain, which is the same wherever it goes. Otherwise the
    # search would use up the words with the most affinity first.
    expected = (gains[0].sum(axis=0) * (EXPECTED_GAIN / 2)).astype(np.int64)
    between_rows, within_row = -gains
    in_row = _costs_by_row(boxes, count) + expected
    parts = along - overdue, between_rows, within_row, between_rows, in_row, overdue
    table = np.concatenate(parts) * _CANDIDATES
    table[: len(along)] += np.arange(n)  # the word's share of a candidate's number
    return table, np.array([0, *accumulate(map(len, parts[:-1]))])[:, None]


def _whole(costs: Floats) -> Ints:
    return (costs * _UNIT).astype(np.int64)


def _costs_along(boxes: Boxes) -> tuple[Ints, Ints]:
    """Return the cost of each word at each starting position in a row.

    The second table keeps only the costs of positions to the right of the word's target.
    """
    n = len(boxes.width)
    at = np.arange(_TICKS + n + 1)[:, None] / _TICKS  # the shortest row is never longer
    late, over = at - (boxes.x - boxes.width / 2), np.maximum(at + (boxes.width - 1), 0)
    far = late / REACH
    costs = _whole(DRIFT / n * late * late * (1 + far * far) + OVERFLOW * over * over)
    return costs, costs * (late > 0)


def _costs_by_row(boxes: Boxes, count: int) -> Ints:
    costs = np.abs(np.arange(count)[:, None] / max(count - 1, 1) - boxes.y) * (
        VERTICAL_DRIFT / len(boxes.y)
    )
    return _whole(costs)


def _traced(steps: list[tuple[Ints, Ints, Ints]], index: int, count: int) -> list[list[int]]:
    """Rebuild the rows of the finished block `index` by following its steps backwards."""
    rows: list[list[int]] = [[] for _ in range(count)]
    for parent, row, word in reversed(steps):
        rows[row[index]].insert(0, int(word[index]))
        index = parent[index]
    return rows
