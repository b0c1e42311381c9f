"""Give the words of rows their final sizes and places."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from .sizes import Bounds, SizedWord

# Chosen by eye.
# The least gap between two words, in ems of the smaller. Any closer, and they read as one phrase.
GAP = 0.73
GROWTH = 1.16  # the most by which words grow to fill their row; the gaps take the rest
STRETCH = 0.03  # glyphs may be widened by this share, which is too little to notice
WIDEST_GAP = 4.0  # times the usual gap; a row that would need wider gaps stays short


class Place(NamedTuple):
    left: float
    baseline: float
    length: float
    size: float


def least_width(row: Sequence[SizedWord], bounds: Bounds) -> float:
    """Return the width below which a word of the row would be under the smallest size."""
    least = [min(sized.size, bounds.smallest) * sized.length for sized in row]
    return math.fsum(least) + bounds.gap * (len(row) - 1)


def justify(
    rows: Sequence[Sequence[int]], sized_words: Sequence[SizedWord], width: float, bounds: Bounds
) -> list[Place]:
    """Return each word's place. The top of the first row is at 0."""
    width = max(width, *(least_width([sized_words[word] for word in row], bounds) for row in rows))
    places, top = {}, 0.0
    for words in rows:
        row = [sized_words[word] for word in words]
        gaps = [bounds.gap] * (len(row) - 1)
        sizes = _fill(row, width - math.fsum(gaps), bounds)
        if (wider := _gaps(sizes, bounds)) != gaps:
            gaps, sizes = wider, _fill(row, width - math.fsum(wider), bounds)
        lengths = [size * sized.length for sized, size in zip(row, sizes, strict=True)]
        stretch = min((width - math.fsum(gaps)) / math.fsum(lengths), 1 + STRETCH)
        lengths = [stretch * length for length in lengths]
        spread = (width - math.fsum(lengths)) / (math.fsum(gaps) or 1)
        baseline = top + max([size * sized.ascent for sized, size in zip(row, sizes, strict=True)])
        left = 0.0
        for word, length, size, gap in zip(words, lengths, sizes, [*gaps, 0], strict=True):
            places[word] = Place(left, baseline, length, size)
            left += length + gap * min(spread, WIDEST_GAP)
        descent = max([size * sized.descent for sized, size in zip(row, sizes, strict=True)])
        top = baseline + descent + bounds.leading
    return [places[word] for word in range(len(sized_words))]


def _fill(row: Sequence[SizedWord], width: float, bounds: Bounds) -> list[float]:
    """Return the font sizes at which the words come nearest to filling `width`, without gaps."""
    low = [min(sized.size, bounds.smallest) for sized in row]
    high = [min(GROWTH * sized.size, bounds.largest) for sized in row]
    sizes, free = [sized.size for sized in row], list(range(len(row)))
    while free:  # a word that reaches a size limit stays there, and the others are rescaled
        lengths = [size * sized.length for sized, size in zip(row, sizes, strict=True)]
        scale = 1 + (width - math.fsum(lengths)) / math.fsum([lengths[i] for i in free])
        within = [i for i in free if low[i] < scale * sizes[i] < high[i]]
        for i in free:
            sizes[i] = min(max(scale * sizes[i], low[i]), high[i])
        free = within if within != free else []
    return sizes


def _gaps(sizes: Sequence[float], bounds: Bounds) -> list[float]:
    return [max(bounds.gap, GAP * min(pair)) for pair in pairwise(sizes)]
