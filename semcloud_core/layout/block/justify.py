"""Give the words of columns their final sizes and places."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .first_cut import Column
from .sizes import Room, Wish

GAP = 0.66  # ems between large words in a row
STRETCH = 0.03  # by which glyphs may be wider, to keep a word nearer its size; no eye sees it
OVERSIZE = 1.22  # of the largest wish; a row that would need more stays short
TIGHTEST = 0.65  # of the leading, for the fullest column
LOOSEST = 3.0  # of the leading; a column that would need more starts lower


class Place(NamedTuple):
    left: float
    baseline: float
    length: float
    size: float


def share_out(total: float, wanted: Sequence[float], least: Sequence[float]) -> list[float]:
    """Scale the wanted amounts so that they add up to the total, with none under its least."""
    if len(wanted) == 1:
        return [max(total, least[0])]
    free = list(range(len(wanted)))
    while free:
        fixed = math.fsum(least) - math.fsum([least[i] for i in free])
        scale = (total - fixed) / math.fsum([wanted[i] for i in free])
        enough = [i for i in free if scale * wanted[i] >= least[i]]
        if enough == free:
            return [max(scale * want, low) for want, low in zip(wanted, least, strict=True)]
        free = enough
    return list(least)


def least_width(column: Column, wanted: Sequence[Wish], room: Room) -> float:
    """Return the width, with one gap, below which a word would be too small."""
    rows = ([wanted[word] for word in row] for row in column)
    return max(math.fsum([*_least(row, room), *_gaps(row, room)]) for row in rows)


def _least(row: list[Wish], room: Room) -> list[float]:
    return [min(wish.size, room.smallest) * wish.length for wish in row]


def _gaps(row: list[Wish], room: Room) -> list[float]:
    """Return the gap after each word."""
    return [*(max(room.gap, GAP * (a.size + b.size) / 2) for a, b in pairwise(row)), room.gap]


def justify(
    columns: Sequence[Column], widths: Sequence[float], wanted: Sequence[Wish], room: Room
) -> dict[int, Place]:
    """Return the words' places. All columns share their last baseline, and their top edge at 0."""
    largest = OVERSIZE * max(wish.size for wish in wanted)
    solid = [_solid(c, w, wanted, room, largest) for c, w in zip(columns, widths, strict=True)]
    depths = [(rows[-1][0].baseline, len(rows) - 1) for rows in solid]
    usual = math.fsum(depth + room.leading * gaps for depth, gaps in depths) / len(depths)
    height = max(usual, *(depth + TIGHTEST * room.leading * gaps for depth, gaps in depths))
    places, left = {}, 0.0
    for column, width, rows, (depth, gaps) in zip(columns, widths, solid, depths, strict=True):
        leading = min((height - depth) / max(gaps, 1), LOOSEST * room.leading)
        top = height - depth - gaps * leading
        top /= 2 if top > height / 2 else 1
        for words, row in zip(column, rows, strict=True):
            for word, (x, baseline, length, size) in zip(words, row, strict=True):
                places[word] = Place(left + x, top + baseline, length, size)
            top += leading
        left += width
    return places


def _solid(
    column: Column, width: float, wanted: Sequence[Wish], room: Room, largest: float
) -> list[list[Place]]:
    """Set a column at the origin, with no leading."""
    rows, y = [], 0.0
    for words in column:
        row = [wanted[word] for word in words]
        gaps, natural = _gaps(row, room), [wish.size * wish.length for wish in row]
        lengths = share_out(width - math.fsum(gaps), natural, _least(row, room))
        found, x, ascent, descent = [], 0.0, 0.0, 0.0
        for wish, length, gap in zip(row, lengths, gaps, strict=True):
            size = length / wish.length
            size = min(size, max(size / (1 + STRETCH), wish.size), largest)
            length = min(length, size * wish.length * (1 + STRETCH))
            found.append((x, length, size))
            x += length + gap
            ascent, descent = max(ascent, size * wish.ascent), max(descent, size * wish.descent)
        rows.append([Place(x, y + ascent, length, size) for x, length, size in found])
        y += ascent + descent
    return rows
