"""Set words as a block of justified rows, each near its t-SNE position and beside its relatives.

`sizes` plans the rows and the sizes, `search` puts the words into the rows, `justify` makes the
edges exact, and `topics` colours the result. None of it needs numba.
"""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from ...base.arrays import Floats, Ints, settle
from .justify import Place, justify, least_width
from .search import Boxes, best_rows
from .sizes import Plan, Room, Wish, plan
from .topics import patches

__all__ = ["Place", "Plan", "Room", "Wish", "plan", "set_block"]

NEIGHBOURS = 3  # of a word, on average
BAND = 1.5  # times the room's words are searched at once; more go into bands, one below the other
CHOICES = 4  # so many of the search's best results are about equally good


def set_block(
    planned: Plan, affinity: Floats, points: Floats, room: Room, seed: int
) -> tuple[list[Place], Ints]:
    """Return each word's place and topic. `points` give their order across and down.

    For a few words the search ends in the same rows from any start. So the seed also chooses among
    its best results, and an odd one turns them upside down, which keeps every word's neighbours.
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
            own, bonds = [wishes[word] for word in words], affinity[words][:, words]
            boxes = _boxes(own, widths[words], points[words, 1], room)
            found = _fitting_rows(own, boxes, bonds, edges[band + 1] - edges[band], room)
            *_, chosen = islice(found, 1 + seed // 2 % CHOICES)
            rows += _upright([words[row].tolist() for row in chosen])
    rows = rows[::-1] if seed % 2 else rows
    places = justify(rows, wishes, width, room)
    return places, patches(rows, places, affinity, room)


def _upright(rows: list[list[int]]) -> list[list[int]]:
    """Rows are as good upside down. Turn them so that the best word off the middle is high."""
    half = len(rows) // 2
    is_low = half and min(map(min, rows[:half])) > min(map(min, rows[-half:]))
    return rows[::-1] if is_low else rows


def _boxes(wishes: list[Wish], widths: Floats, down: Floats, room: Room) -> Boxes:
    """Give words, which come from left to right, their targets as if they made one row."""
    shares = widths / math.fsum(widths)
    sizes = np.array([wish.size - room.smallest for wish in wishes]).clip(0)
    y = down.argsort(kind="stable").argsort() / max(len(wishes) - 1, 1)
    return Boxes(shares, sizes / (room.largest - room.smallest), shares.cumsum() - shares / 2, y)


def _fitting_rows(
    wishes: list[Wish], boxes: Boxes, affinity: Floats, count: int, room: Room
) -> Iterator[list[list[int]]]:
    """Yield ways to put the words into `count` rows, best first, or into more if they must."""
    strongest = np.sort(affinity, axis=None)[-NEIGHBOURS * len(wishes) :]
    bonds = settle(2 * affinity / (math.fsum(strongest.tolist()) or 1))
    for tried in range(count, len(wishes)):
        found: list[list[list[int]]] = []
        for rows in best_rows(boxes._replace(width=boxes.width * tried), bonds, tried):
            widest = max(least_width([wishes[word] for word in row], room) for row in rows)
            if widest <= room.width + 1e-6 and rows[::-1] not in found:
                found.append(rows)
                yield rows
        if found:
            return
    yield [[word] for word in range(len(wishes))]  # any word fits a row of its own
