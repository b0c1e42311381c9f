"""Give the words of rows their final sizes and places."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .sizes import Room, Wish

# Chosen by eye.
GAP = 0.73  # ems of the smaller of two large words; any closer, and they read as one phrase
GROWTH = 1.16  # the most by which words grow to fill their row; the gaps take the rest
STRETCH = 0.03  # by which glyphs may be wider, which no eye sees
WIDEST_GAP = 4.0  # times the usual one; a row that would need more stays short


class Place(NamedTuple):
    left: float
    baseline: float
    length: float
    size: float


def least_width(row: Sequence[Wish], room: Room) -> float:
    """Return the width below which a word of the row would be under the smallest size."""
    least = [min(wish.size, room.smallest) * wish.length for wish in row]
    return math.fsum(least) + room.gap * (len(row) - 1)


def justify(
    rows: Sequence[Sequence[int]], wishes: Sequence[Wish], width: float, room: Room
) -> list[Place]:
    """Return each word's place. The top of the first row is at 0."""
    width = max(width, *(least_width([wishes[word] for word in row], room) for row in rows))
    places, top = {}, 0.0
    for words in rows:
        row = [wishes[word] for word in words]
        gaps = [room.gap] * (len(row) - 1)
        sizes = _fill(row, width - math.fsum(gaps), room)
        if (wider := _gaps(sizes, room)) != gaps:
            gaps, sizes = wider, _fill(row, width - math.fsum(wider), room)
        lengths = [size * wish.length for wish, size in zip(row, sizes, strict=True)]
        stretch = min((width - math.fsum(gaps)) / math.fsum(lengths), 1 + STRETCH)
        lengths = [stretch * length for length in lengths]
        spread = (width - math.fsum(lengths)) / (math.fsum(gaps) or 1)
        baseline = top + max([size * wish.ascent for wish, size in zip(row, sizes, strict=True)])
        left = 0.0
        for word, length, size, gap in zip(words, lengths, sizes, [*gaps, 0], strict=True):
            places[word] = Place(left, baseline, length, size)
            left += length + gap * min(spread, WIDEST_GAP)
        descent = max([size * wish.descent for wish, size in zip(row, sizes, strict=True)])
        top = baseline + descent + room.leading
    return [places[word] for word in range(len(wishes))]


def _fill(row: Sequence[Wish], width: float, room: Room) -> list[float]:
    """Return the font sizes at which the words come nearest to filling `width`, without gaps."""
    low = [min(wish.size, room.smallest) for wish in row]
    high = [min(GROWTH * wish.size, room.largest) for wish in row]
    sizes, free = [wish.size for wish in row], list(range(len(row)))
    while free:  # those that reach a limit stay there, and the others make up for them
        lengths = [size * wish.length for wish, size in zip(row, sizes, strict=True)]
        scale = 1 + (width - math.fsum(lengths)) / math.fsum([lengths[i] for i in free])
        within = [i for i in free if low[i] < scale * sizes[i] < high[i]]
        for i in free:
            sizes[i] = min(max(scale * sizes[i], low[i]), high[i])
        free = within if within != free else []
    return sizes


def _gaps(sizes: Sequence[float], room: Room) -> list[float]:
    return [max(room.gap, GAP * min(pair)) for pair in pairwise(sizes)]
