"""Move words between rows until each is near the size that it wants.

A row of natural length L, in a column of width w, is scaled by s = w / L. Its words then cost
weight * (s + 1/s - 2), which is w * weight/L + weight * L/w less a constant. So a column's width
and cost follow from a few sums over its rows, and one pass of NumPy prices every exchange of two
pieces. A piece is a word, a whole row, or a blank: at a row's end, or in a column's spare row.

Matrices are multiplied only where they hold whole numbers, so that BLAS is exact.
"""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from ...base.arrays import Flags, Floats, Ints, Singles
from .first_cut import UNIT, Column, Row, Slug

# Chosen with benchmarks/layout.py, and by eye. Costs are in units of a small word's weight.
LOOSEST = 0.9  # a column may be this much narrower than fills the height, and gets more leading
AIR = 0.4  # the cost of that, for each share
WASTE = 1.7e-4  # of each square pixel of a row: a small word beside a large one leaves a hole
CROWD = 0.008  # of a row's weight, squared: large words side by side read as one phrase
STRAIN = 0.03  # of a word at the smallest size; it rises with the 16th power below that
SPRING = 0.4  # of missing the block's width, against that of missing all sizes by as much
OTHER_ROW = 6  # what a bond costs between two rows
APART = (0, 2, 8, 12)  # and on top of that, across 0, 1, 2 and more columns
BOND = 1e-4  # one unit of that
LEAST_GAIN, WORTH_A_PASS = 0.01, 0.1  # of an exchange: to be made, and to go on after it
MOST_PASSES = 12

_PIXEL = 2.0**-7  # keeps sixteenth powers within single precision
_SCALES = np.array([_PIXEL, _PIXEL, 1 / UNIT, 1 / UNIT], np.float32)
_TINY = 1e-6  # the length of an empty row


def improve(
    columns: list[Column], slugs: Sequence[Slug], bonds: Floats, width: float, height: float
) -> tuple[list[Column], list[float]]:
    """Return better columns, and their widths, each with one gap.

    `bonds` says how much two words want to be near, or apart if it is negative.
    """
    table = (np.array(slugs, np.float32) * _SCALES).T
    width, height = width * _PIXEL, height * _PIXEL
    spring = SPRING * float(table[2].sum()) / (width * width)
    steps = np.arange(len(columns))
    apart = np.take(np.array(APART, float), np.abs(steps[:, None] - steps), mode="clip")
    for _ in range(MOST_PASSES):
        pieces = _Pieces(columns, len(slugs))
        misfit, after = _size_changes(pieces, table, height)
        widths = after.diagonal()[pieces.first_blank :][pieces.starts].tolist()
        wider = after - after.diagonal()[:, None]
        wider = (wider + wider.T) * pieces.share
        changes = BOND * _bond_changes(pieces, bonds, apart) + misfit * pieces.share
        changes += changes.T + spring * wider * (wider + 2 * (math.fsum(widths) - width))
        made = pieces.exchange(changes)
        columns = pieces.columns()
        for a, b in made:
            widths[pieces.column[a]], widths[pieces.column[b]] = after.item(a, b), after.item(b, a)
        if all(changes[pair] > -WORTH_A_PASS for pair in made):
            break
    return columns, [each / _PIXEL for each in widths]


class _Pieces:
    """All that can trade places: first the words, then the rows of several, then the blanks."""

    def __init__(self, columns: list[Column], count: int) -> None:
        self.rows: list[Row] = []
        self.starts: list[int] = []  # of the columns, among the rows
        column_of: list[int] = []
        for index, column in enumerate(columns):
            self.starts.append(len(self.rows))
            self.rows += [*column, []]
            column_of += [index] * (len(column) + 1)
        home = {word: index for index, row in enumerate(self.rows) for word in row}
        shared = [index for index, row in enumerate(self.rows) if len(row) > 1]
        self.words = [*([word] for word in range(count)), *(self.rows[i] for i in shared)]
        self.first_blank = len(self.words)
        self.words += [[]] * len(self.rows)
        homes = [*(home[word] for word in range(count)), *shared, *range(len(self.rows))]
        self.row: Ints = np.array(homes)
        self.column: Ints = np.array(column_of)[self.row]
        self.same_row: Flags = self.row[:, None] == self.row
        self.same_column: Flags = self.column[:, None] == self.column
        # Of a change that a's and b's columns both report.
        self.share: Singles = np.where(self.same_column, np.float32(0.5), np.float32(1))
        self.holds: Flags = self.same_row[:, :count].copy()
        self.holds[:count] = np.eye(count, dtype=bool)
        self.holds[self.first_blank :] = False

    def exchange(self, changes: Floats) -> list[tuple[int, int]]:
        """Make the best exchanges that share no column, and return them."""
        changes = np.where(self.same_row, np.inf, changes)[: self.first_blank]
        best = zip(changes.min(axis=1).tolist(), itertools.count(), changes.argmin(axis=1).tolist())
        row, column, made = self.row.tolist(), self.column.tolist(), []
        busy: set[int] = set()
        for _, a, b in sorted(found for found in best if found[0] < -LEAST_GAIN):
            if busy.isdisjoint((column[a], column[b])):
                busy.update((column[a], column[b]))
                made.append((a, b))
                for out, into in ((a, b), (b, a)):
                    kept = [word for word in self.rows[row[out]] if word not in self.words[out]]
                    self.rows[row[out]] = kept + self.words[into]
        return made

    def columns(self) -> list[Column]:
        ends = [*self.starts[1:], len(self.rows)]
        return [list(filter(None, self.rows[a:b])) for a, b in zip(self.starts, ends, strict=True)]


def _size_changes(pieces: _Pieces, table: Singles, height: float) -> tuple[Singles, Singles]:
    """If a and b trade places, return the change in cost and the new width of a's column."""
    count, column, holds = len(pieces.row), pieces.column, pieces.holds
    members = np.concatenate([holds, pieces.same_row[:, : holds.shape[1]] ^ holds]).T
    totals = table @ members
    totals[1] = (members * table[1, :, None]).max(axis=0)
    comes, stays = totals[:, :count], totals[:, count:, None]
    stays[0] += _TINY
    after = stays + comes[:, None]
    np.maximum(stays[1], comes[1], out=after[1])
    sums = _row_terms(*after)
    now = sums.diagonal(axis1=1, axis2=2).copy()  # a piece that trades with itself changes nothing
    sums -= now[:, :, None]
    sums += sums.transpose(0, 2, 1) * pieces.same_column
    sums += np.add.reduceat(now[:, pieces.first_blank :], pieces.starts, axis=1)[:, column, None]
    empty = sums[0] < 1e-3
    costs, widths = _price(np.maximum(sums, 1e-12, out=sums), height)
    changes = costs - costs.diagonal()[:, None]
    changes[empty] = np.inf
    return changes, widths


def _row_terms(length: Singles, tall: Singles, weight: Singles, strain: Singles) -> Singles:
    """Return what rows add to their column's five sums."""
    terms = np.empty((5, *length.shape), np.float32)
    np.divide(tall, length, out=terms[0])
    np.divide(weight, length, out=terms[1])
    np.multiply(weight, length, out=terms[2])
    np.multiply(strain, _sixteenth(length), out=terms[3])
    np.add(WASTE / (_PIXEL * _PIXEL) * tall * length, CROWD * weight * weight, out=terms[4])
    return terms


def _price(sums: Singles, height: float) -> tuple[Singles, Singles]:
    """Return the costs and widths of columns."""
    slope, over, under, strain, untidy = sums
    full = height / slope
    width = np.minimum(np.maximum(np.sqrt(under / over), LOOSEST * full), full)
    cost = over * width + under / width + STRAIN * strain * _sixteenth(1 / width)
    return cost + untidy - AIR * width / full, width


def _sixteenth(values: Singles) -> Singles:
    """Keep clear of overflow, and of the tiny numbers on which processors are slow."""
    power: Singles = np.minimum(np.maximum(values, 2.0**-5), 2.0**4)
    for _ in range(4):
        power *= power
    return power


def _bond_changes(pieces: _Pieces, bonds: Floats, apart: Floats) -> Floats:
    """Return a's share of the change in the bonds' cost, if a and b trade places."""
    holds = pieces.holds.astype(np.float64)
    distance, pull = (
        apart[pieces.column][:, pieces.column] + OTHER_ROW * ~pieces.same_row,
        holds @ bonds,
    )
    field, between = pull @ distance[: len(bonds)], pull @ holds.T
    moved: Floats = field + (between - between.diagonal()[:, None]) * distance
    return moved - field.diagonal()[:, None]
