"""Give each keyword a font size and a box, for the `cloud` shape."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..base.cloud import Keyword
from .metrics import measure

SMALLEST = 16.0  # pixels, in the cloud's own coordinates
PAPER_LARGEST = 60.0
# The widest cloud whose smallest words still get 10 px in a phone's column of 320 px.
PHONE_WIDTH = 32 * SMALLEST
PHONE_ASPECT = 1.8  # a flatter cloud keeps its words, and scrolls on a phone
# Ratios of the largest font size to the smallest. The first at which the words fit is taken.
RATIOS = (3.4, 3.1, 2.8, 2.6, 2.4)
_BOLD_FROM = 0.4  # words are bold from this share of the way to the largest size
_PACKED = 0.73  # the share of the phone's frame that boxes can be trusted to fill
_GAP_X, _GAP_Y = 0.62 * SMALLEST, 0.08 * SMALLEST
_GAP_X_PER_EM = 0.16  # so that two large words never read as one phrase


class Type(NamedTuple):
    """How a word is typeset: its font, and the size of its box with the gaps around it."""

    font_size: float
    bold: bool
    width: float
    height: float


def set_type(text: str, font_size: float, bold: bool) -> Type:
    font_size = round(font_size, 1)
    extent = measure(text, bold)
    width = (extent.width + _GAP_X_PER_EM) * font_size + _GAP_X
    # Sizes are multiples of 0.2, so that centres and edges are exact at one decimal place.
    return Type(font_size, bold, _even(width), _even(extent.line * font_size + _GAP_Y))


def _even(length: float) -> float:
    return math.ceil(length * 5) / 5


def paper_sizes(keywords: Sequence[Keyword]) -> list[Type]:
    """font-size = sqrt((r - min r) / (max r - min r)) · 80% + 20% (section 3.6)"""
    low, high = keywords[-1].score, keywords[0].score
    shares = [math.sqrt((k.score - low) / (high - low)) if high > low else 1 for k in keywords]
    return [
        set_type(keyword.text, PAPER_LARGEST * (0.8 * share + 0.2), False)
        for keyword, share in zip(keywords, shares, strict=True)
    ]


def teaser_sizes(keywords: Sequence[Keyword], aspect: float, may_drop: bool) -> list[Type]:
    """Size words to fit a phone: first by shrinking the largest, then by dropping the last ones."""
    area = _PACKED * PHONE_WIDTH * PHONE_WIDTH / min(aspect, PHONE_ASPECT)

    def fits(types: list[Type]) -> bool:
        return math.fsum(t.width * t.height for t in types) <= area

    while not fits(flattest := _sized_by_importance(keywords, RATIOS[-1])):
        if not may_drop or len(keywords) == 1:
            return _sized_by_importance(keywords, RATIOS[1])
        keywords = keywords[:-1]
    return next(
        filter(fits, (_sized_by_importance(keywords, ratio) for ratio in RATIOS[:-1])), flattest
    )


def _sized_by_importance(keywords: Sequence[Keyword], ratio: float) -> list[Type]:
    """Size words by a mix of score and rank.

    Scores alone would often give one huge word among tiny ones, or many words of one size.
    """
    n = len(keywords)
    roots = [math.sqrt(keyword.score) for keyword in keywords]
    low, high = roots[-1], roots[0]
    types, ranks = [], {root: rank for rank, root in reversed(list(enumerate(roots)))}
    for keyword, root in zip(keywords, roots, strict=True):
        rest = 1 - ranks[root] / max(n - 1, 1)  # equal scores share a rank
        importance = (
            0.6 * (root - low) / (high - low) + 0.4 * rest * rest * rest if high > low else 0.3
        )
        bold = importance >= _BOLD_FROM
        widest = 0.85 * PHONE_WIDTH / measure(keyword.text, bold).width
        size = min(SMALLEST * (1 + (ratio - 1) * importance), max(widest, SMALLEST))
        types.append(set_type(keyword.text, size, bold))
    return types
