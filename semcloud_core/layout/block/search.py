"""A beam search for the rows of a block.

The rows grow from the left: each step adds a word to the shortest row. That word then touches the
last word of its own row and of the rows above and below, and no other word that is placed, so the
affinity that a block holds can be added up step by step.

All costs are whole numbers, and ties are broken by position, so every machine finds the same rows.
"""

from collections.abc import Iterator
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
    along, overdue = _costs_along(boxes)
    # `bonds[0]` is what a word gains from a neighbour in the row above or below, and `bonds[1]`
    # what it gains from the word before it in its own row.
    bonds = np.zeros((2, n + 1, n), np.int64)  # the extra row of zeros stands for "no neighbour"
    large = boxes.size * boxes.size
    bonds[:, :n] = _whole(affinity), _whole(affinity - CROWDING * large * large[:, None])
    in_row = _costs_by_row(boxes, count)
    # Each word is charged its expected gain, which is the same wherever it goes. Otherwise the
    # search would use up the words with the most affinity first.
    in_row += (bonds[0].sum(axis=0) * (EXPECTED_GAIN / 2)).astype(np.int64)
    widths = np.maximum(np.rint(boxes.width * _TICKS), 1).astype(np.int64)

    # Each of these has one entry for each partial block.
    cost_so_far: Ints = np.zeros(1, np.int64)
    waiting = np.ones((1, n), bool)  # the words that are not placed yet
    ends: Ints = np.zeros((1, count), np.int64)  # where the block's rows end
    last: Ints = np.full((1, count + 2), n)  # their last words, with a blank row above and below
    steps, numbers = [], np.arange(BEAM)
    # Offsets for the row above, the row itself and the row below: into `last`, and into
    # `all_bonds`.
    around, table = np.array([[0], [1], [2]]), np.array([[0], [n + 1], [0]])
    all_bonds = bonds.reshape(-1, n)
    for _ in range(n):
        each, row = numbers[: len(cost_so_far)], ends.argmin(axis=1)
        at = ends[each, row]
        above, before, below = all_bonds.take(last[each, row + around] + table, 0)
        costs = along.take(at, 0) + in_row.take(row, 0) - above - before - below
        costs += cost_so_far[:, None]
        # A waiting word whose target x has been passed will cost at least as much later, so count
        # that cost now.
        future_costs = overdue.take(at, 0)
        keys = costs - future_costs + (future_costs * waiting).sum(axis=1)[:, None]
        possible = waiting.ravel().nonzero()[0]
        keys = keys.take(possible) * costs.size + possible  # a key also encodes its candidate
        keys.sort()
        best: Ints = keys[:BEAM] % costs.size
        parent, word = np.divmod(best, n)
        each, row, cost_so_far = numbers[: len(best)], row.take(parent), costs.take(best)
        ends, last, waiting = ends.take(parent, 0), last.take(parent, 0), waiting.take(parent, 0)
        waiting[each, word] = False
        ends[each, row] = at.take(parent) + widths.take(word)
        last[each, row + 1] = word
        steps.append((parent, row, word))
    # Only a finished block shows which rows stay short.
    short = np.maximum(_TICKS - ends, 0) / _TICKS
    totals = cost_so_far + _whole(SHORTFALL * short * short).sum(axis=1)
    return (_traced(steps, index, count) for index in totals.argsort(kind="stable").tolist())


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
