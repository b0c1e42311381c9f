"""A beam search for the rows of a block.

The rows grow from the left: each step adds a word to the shortest row. That word then touches the
last word of its own row and of the rows above and below, and no other word that is placed, so the
affinity that a block holds can be added up step by step.

All costs are whole numbers, and ties are broken by position, so every machine finds the same rows.
"""

from collections.abc import Iterator, Sequence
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
# A sort key is a cost times this, plus the number of its candidate, which is smaller even for
# MAX_WORDS.
_CANDIDATES = 1 << 20
_CANDIDATE_BITS = np.array(_CANDIDATES - 1)
# Costs are counted from here, so that a key of 0, which a placed word gets, sorts last. While a
# task has fewer than BEAM real blocks, the others have costs near 0, and are ignored.
_BELOW_ZERO = -(1 << 62)
_ENDLESS = 1 << 32  # the end of a row that only another task has, so that no word is added to it


class Boxes(NamedTuple):
    """The words to place. Lengths are shares of a row's length."""

    width: Floats
    size: Floats  # from 0 for the smallest word to 1 for the largest
    x: Floats  # the target position of the word's middle
    y: Floats  # from 0 for the top row to 1 for the bottom row


class Task(NamedTuple):
    """Words to put into rows."""

    boxes: Boxes
    affinity: Floats  # that of as many pairs as can touch adds up to 1, unless all are 0
    rows: int


class _Step(NamedTuple):
    """The partial blocks after a word was added to each, with an entry for each block."""

    parent: Ints
    row: Ints
    word: Ints
    blocks: Ints
    cost: Ints


def best_rows(tasks: Sequence[Task]) -> list[Iterator[list[list[int]]]]:
    """Return for each task the ways to put its words into its rows, best first."""
    # The arrays are so small that the number of NumPy calls decides the time. So the tasks are
    # searched together, each with BEAM partial blocks. All costs are in one table, and a partial
    # block is one row of `blocks`. That row holds where each of its rows ends, each one's last word
    # (with a blank row above and below), and each one's number.
    sizes = [len(task.affinity) for task in tasks]
    n, count = max(sizes), max(task.rows for task in tasks)
    table, part_starts, widths = _tables(tasks, n)
    empty = [
        [0] * task.rows + [_ENDLESS] * (count - task.rows) + [size] * (count + 2) + [*range(count)]
        for task, size in zip(tasks, sizes, strict=True)
    ]
    blocks = np.array(empty).repeat(BEAM, axis=0)
    # By the flat index of a row's end, that of the entry that looks up each part of a cost.
    last, number = count + 1, 2 * count + 2
    cells = np.arange(blocks.size) + np.array([0, last - 1, last, last + 1, number, 0])[:, None]
    slots = np.arange(len(blocks))
    first_ends, first_candidates = slots * blocks.shape[1], slots * n
    # A candidate is a block and a word to add to it. Its number is block * n + word.
    parents, words = np.divmod(np.arange(len(blocks) * n), n)

    cost_so_far = (slots % BEAM == 0) * _BELOW_ZERO  # each task starts with one real block
    waiting = (np.arange(n) < np.repeat(sizes, BEAM)[:, None]).astype(np.int64)  # 1 if not placed
    steps = []
    for _ in range(n):
        row = blocks[:, :count].argmin(1)
        entries = blocks.take(cells.take(first_ends + row, 1))
        parts = table.take(entries + part_starts, 0, mode="clip")
        keys, overdue = np.add.reduce(parts[:-1]), parts[-1]
        # A waiting word whose target x has been passed will cost at least as much later, so count
        # that cost now.
        all_overdue = np.vecdot(overdue, waiting)
        keys += (cost_so_far + all_overdue + first_candidates)[:, None]
        keys *= waiting
        keys = keys.reshape(len(tasks), -1)
        keys.partition(BEAM - 1)
        keys = np.sort(keys[:, :BEAM]).ravel()
        best = keys & _CANDIDATE_BITS
        parent, word = parents[best], words[best]
        cost_so_far = keys - best - all_overdue[parent] + overdue.ravel()[best]
        blocks, waiting, row = blocks.take(parent, 0), waiting.take(parent, 0), row[parent]
        placed, flat, end = first_candidates + word, blocks.ravel(), first_ends + row
        waiting.ravel()[placed] = 0
        flat[end] += widths[placed]
        flat[last:][end] = word
        steps.append(_Step(parent, row, word, blocks, cost_so_far))
    return [_results(steps[: sizes[at]], at * BEAM, task.rows) for at, task in enumerate(tasks)]


def _tables(tasks: Sequence[Task], n: int) -> tuple[Ints, Ints, Ints]:
    """Stack the tasks' cost tables, padded to `n` words.

    Also return the rows at which each block's parts start, and the width of each candidate's word.
    """
    tables, starts = zip(*[_cost_table(*task) for task in tasks], strict=True)
    edges = [0, *accumulate(map(len, tables))]
    table, widths = np.zeros((edges[-1], n), np.int64), np.ones((len(tasks), n), np.int64)
    for at, (task, own) in enumerate(zip(tasks, tables, strict=True)):
        table[edges[at] : edges[at + 1], : own.shape[1]] = own
        widths[at, : own.shape[1]] = np.maximum(np.rint(task.boxes.width * _TICKS), 1)
    part_starts = np.array(starts).T + edges[:-1]
    return table, part_starts.repeat(BEAM, axis=1), widths.repeat(BEAM, axis=0).ravel()


def _cost_table(boxes: Boxes, affinity: Floats, count: int) -> tuple[Ints, list[int]]:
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
    return table, [0, *accumulate(map(len, parts[:-1]))]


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


def _results(steps: list[_Step], first: int, count: int) -> Iterator[list[list[int]]]:
    """Yield the rows of a task's finished blocks, which start at `first`, from the best down."""
    ends, costs = steps[-1].blocks[first : first + BEAM, :count], steps[-1].cost[first:][:BEAM]
    short = np.maximum(_TICKS - ends, 0) / _TICKS  # only a finished block shows its short rows
    totals = costs // _CANDIDATES + _whole(SHORTFALL * short * short).sum(axis=1)
    for best in totals[costs < _BELOW_ZERO // 2].argsort(kind="stable").tolist():
        rows: list[list[int]] = [[] for _ in range(count)]
        at = first + best
        for step in reversed(steps):
            rows[step.row.item(at)].insert(0, step.word.item(at))
            at = step.parent.item(at)
        yield rows
