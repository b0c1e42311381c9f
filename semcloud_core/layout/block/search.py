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

# Chosen with benchmarks/layout.py. Costs are in shares of the affinity that a block could hold.
BEAM = 32  # partial blocks that are kept at each step
DRIFT = 0.75  # times the mean squared distance of the words from their targets, in widths
REACH = 0.25  # of the width; further than this, the cost of drift grows with the fourth power
OVERFLOW = 9.0  # of a row that is a whole width too long; it grows with the square
SHORTFALL = 9.0  # the same for a row that is too short
CROWD = 0.13  # of two of the largest words side by side, which read as one phrase
LEVEL = 0.15  # if every word stood a whole height from its target
FORESIGHT = 0.42  # the share of a word's affinity that the search expects it to get

_TICKS = 128  # in a row; lengths are rounded to them, so that costs can be looked up
_UNIT = 1 << 20  # of a cost
_TAKEN = 1 << 36  # the cost of using a word twice


class Boxes(NamedTuple):
    """The words to place. Lengths are shares of a row's length."""

    width: Floats
    size: Floats  # from 0 for the smallest word to 1 for the largest
    x: Floats  # the target of its middle
    y: Floats  # from 0 for the top row to 1 for the bottom row


def best_rows(boxes: Boxes, affinity: Floats, count: int) -> Iterator[list[list[int]]]:
    """Yield ways to put the words into `count` rows, best first.

    The affinities of as many pairs as can touch add up to 1, unless all are 0.
    """
    n = len(boxes.width)
    along, overdue = _costs_along(boxes)
    # What a word gains from one in the row above or below, and from one before it in its own row.
    bonds = np.zeros((2, n + 1, n), np.int64)  # the last row of each is for where there is no word
    large = boxes.size * boxes.size
    bonds[:, :n] = _whole(affinity), _whole(affinity - CROWD * large * large[:, None])
    in_row = _costs_by_row(boxes, count)
    # A word's expected gain is the same wherever it goes. Without taking it off, the search would
    # spend the well-connected words first.
    in_row += (bonds[0].sum(axis=0) * (FORESIGHT / 2)).astype(np.int64)
    widths = np.maximum(np.rint(boxes.width * _TICKS), 1).astype(np.int64)

    # Each of these has one entry for each partial block.
    paid: Ints = np.zeros((1, n), np.int64)  # its cost so far, by next word; a placed word is dear
    waiting: Ints = np.ones((1, n), np.int64)  # 1 for each word that is not placed yet
    ends: Ints = np.zeros((1, count), np.int64)  # where its rows end
    last: Ints = np.full((1, count + 2), n)  # their last words, with a blank row above and below
    steps, numbers = [], np.arange(BEAM * n)
    # The row above, the row itself and the row below, and where each one's bonds start.
    around, table = np.array([[0], [1], [2]]), np.array([[0], [n + 1], [0]])
    all_bonds = bonds.reshape(-1, n)
    for step in range(n):
        each, row = numbers[: len(paid)], ends.argmin(axis=1)
        at = ends[each, row]
        added = along.take(at, 0) + in_row.take(row, 0)
        added -= all_bonds.take(last[each, row + around] + table, 0).sum(axis=0)
        # A word that is overdue will cost at least as much later on.
        debts = overdue.take(at, 0) * waiting
        keys = (paid + added + (debts.sum(axis=1)[:, None] - debts)).ravel()
        keys = keys * keys.size + numbers[: keys.size]  # the remainder is the candidate
        keys.sort()
        best = keys[: min(BEAM, len(paid) * (n - step))] % keys.size
        parent, word = best // n, best % n
        each, row = numbers[: len(best)], row[parent]
        paid = paid.take(parent, 0)
        paid += added.ravel()[best][:, None]
        ends, last, waiting = ends.take(parent, 0), last.take(parent, 0), waiting.take(parent, 0)
        paid[each, word] += _TAKEN
        waiting[each, word] = 0
        ends[each, row] += widths[word]
        last[each, row + 1] = word
        steps.append((parent, row, word))
    # Only a finished block shows which rows stay short. By now every word counts as taken.
    short = np.maximum(_TICKS - ends, 0) / _TICKS
    totals = paid[:, 0] + _whole(SHORTFALL * short * short).sum(axis=1)
    return (_traced(steps, index, count) for index in totals.argsort(kind="stable").tolist())


def _whole(costs: Floats) -> Ints:
    return (costs * _UNIT).astype(np.int64)


def _costs_along(boxes: Boxes) -> tuple[Ints, Ints]:
    """Price each word at each start in a row. The second table has only the late starts."""
    n = len(boxes.width)
    at = np.arange(_TICKS + n + 1)[:, None] / _TICKS  # the shortest row is never longer
    late, over = at - (boxes.x - boxes.width / 2), np.maximum(at + (boxes.width - 1), 0)
    far = late / REACH
    costs = _whole(DRIFT / n * late * late * (1 + far * far) + OVERFLOW * over * over)
    return costs, costs * (late > 0)


def _costs_by_row(boxes: Boxes, count: int) -> Ints:
    costs = np.abs(np.arange(count)[:, None] / max(count - 1, 1) - boxes.y) * (LEVEL / len(boxes.y))
    return _whole(costs)


def _traced(steps: list[tuple[Ints, Ints, Ints]], index: int, count: int) -> list[list[int]]:
    rows: list[list[int]] = [[] for _ in range(count)]
    for parent, row, word in reversed(steps):
        rows[row[index]].insert(0, int(word[index]))
        index = parent[index]
    return rows
