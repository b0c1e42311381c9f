"""Set words as a block of justified rows, each near its t-SNE position and beside its relatives.

`sizes` plans the rows and the sizes, `search` puts the words into the rows, `justify` makes the
edges exact, and `topics` colours the result. None of it needs numba.
"""

import math

import numpy as np

from ...base.arrays import Floats, Ints, settle
from .justify import Place, fits, justify
from .search import Boxes, best_rows
from .sizes import Plan, Room, Wish, plan
from .topics import patches

__all__ = ["Place", "Plan", "Room", "Wish", "plan", "set_block"]

NEIGHBOURS = 3  # of a word, on average
BAND = 1.5  # times the room's words are searched at once; more go into bands, one below the other


def set_block(
    planned: Plan, affinity: Floats, points: Floats, room: Room, flip: bool
) -> tuple[list[Place], Ints]:
    """Return each word's place and topic. `points` give their order across and down.

    `flip` turns the rows upside down, which keeps every word's neighbours.
    """
    wishes, count, width = planned
    order = points[:, 0].argsort(kind="stable")
    widths = np.array([wish.size * wish.length + room.gap for wish in wishes])
    # Each band takes a whole number of rows, and the words that fill them.
    bands = min(math.ceil(len(wishes) / (BAND * room.most_words)), count)
    edges = [band * count // bands for band in range(bands + 1)]
    filled = (widths[order].cumsum() - widths[order] / 2) * (count / math.fsum(widths))
    cuts = np.searchsorted(filled, edges).tolist()
    rows: list[list[int]] = []
    for band in range(bands):
        if len(words := order[cuts[band] : cuts[band + 1]]):
            wanted = edges[band + 1] - edges[band]
            rows += _rows(words, wanted, planned, widths, affinity, points, room)
    rows = rows[::-1] if flip else rows
    places = justify(rows, wishes, width, room)
    return places, patches(rows, places, affinity, room)


def _rows(
    words: Ints,
    count: int,
    planned: Plan,
    widths: Floats,
    affinity: Floats,
    points: Floats,
    room: Room,
) -> list[list[int]]:
    """Put words, given from left to right, into `count` rows, or into more if they must."""
    wishes = [planned.wishes[word] for word in words]
    shares = widths[words] / math.fsum(widths[words])
    sizes = np.array([wish.size - room.smallest for wish in wishes]).clip(0)
    sizes /= room.largest - room.smallest
    x = shares.cumsum() - shares / 2
    y = points[words, 1].argsort(kind="stable").argsort() / max(len(words) - 1, 1)
    bonds = affinity[words][:, words]
    strongest = np.sort(bonds, axis=None)[-NEIGHBOURS * len(words) :]
    bonds = settle(2 * bonds / (math.fsum(strongest.tolist()) or 1))
    for tried in range(count, len(words)):
        boxes = Boxes(shares * tried, sizes, x, y)
        for rows in best_rows(boxes, bonds, tried):
            if all(fits([wishes[i] for i in row], room.width, room) for row in rows):
                return [words[row].tolist() for row in rows]
    return [[word] for word in words.tolist()]  # any word fits a row of its own
