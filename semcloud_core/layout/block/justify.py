"""Give the words of rows their final sizes and places."""

import math
from collections.abc import Sequence
from itertools import pairwise
from operator import mul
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
    smallest = bounds.smallest
    least = [(w.size if w.size < smallest else smallest) * w.length for w in row]
    return math.fsum(least) + bounds.gap * (len(row) - 1)


def justify(
    rows: Sequence[Sequence[int]], sized_words: Sequence[SizedWord], width: float, bounds: Bounds
) -> list[Place]:
    """Return each word's place. The top of the first row is at 0."""
    width = max(width, *(least_width([sized_words[word] for word in row], bounds) for row in rows))
    places, top = {}, 0.0
    for words in rows:
        planned, _, ems, ascents, descents, _ = zip(*[sized_words[i] for i in words], strict=True)
        gaps = [bounds.gap] * (len(words) - 1)
        sizes = _fill(planned, ems, width - math.fsum(gaps), bounds)
        if (wider := _gaps(sizes, bounds)) != gaps:
            gaps, sizes = wider, _fill(planned, ems, width - math.fsum(wider), bounds)
        lengths = list(map(mul, sizes, ems))
        stretch = min((width - math.fsum(gaps)) / math.fsum(lengths), 1 + STRETCH)
        lengths = [stretch * length for length in lengths]
        spread = min((width - math.fsum(lengths)) / (math.fsum(gaps) or 1), WIDEST_GAP)
        left, baseline = 0.0, top + max(map(mul, sizes, ascents))
        for word, length, size, gap in zip(words, lengths, sizes, [*gaps, 0], strict=True):
            places[word] = Place(left, baseline, length, size)
            left += length + gap * spread
        top = baseline + max(map(mul, sizes, descents)) + bounds.leading
    return [places[word] for word in range(len(sized_words))]


def _fill(
    planned: Sequence[float], ems: Sequence[float], width: float, bounds: Bounds
) -> list[float]:
    """Return the font sizes at which the words come nearest to filling `width`, without gaps.

    `planned` has the sizes that they start from, and `ems` their lengths.
    """
    smallest, largest = bounds.smallest, bounds.largest
    sizes, free = list(planned), list(range(len(planned)))
    while free:  # a word that reaches a size limit stays there, and the others are rescaled
        lengths = list(map(mul, sizes, ems))
        scale = 1 + (width - math.fsum(lengths)) / math.fsum([lengths[i] for i in free])
        within = []
        for i in free:
            size, low, high = scale * sizes[i], planned[i], GROWTH * planned[i]
            low, high = smallest if smallest < low else low, largest if largest < high else high
            if low < size < high:
                sizes[i] = size
                within.append(i)
            else:
                sizes[i] = min(max(size, low), high)
        free = within if within != free else []
    return sizes


def _gaps(sizes: Sequence[float], bounds: Bounds) -> list[float]:
    return [max(bounds.gap, GAP * min(pair)) for pair in pairwise(sizes)]
