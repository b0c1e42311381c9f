"""Give each keyword a font size and a box."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..base.cloud import Keyword
from .metrics import measure

SMALLEST = 16.0  # pixels, in the cloud's own coordinates
PAPER_LARGEST = 60.0
# A phone's column of 320 px shows the smallest word at 10 px if the cloud is 32 of them wide.
PHONE_WIDTH = 32 * SMALLEST
PHONE_ASPECT = 1.8  # a flatter cloud keeps its words, and scrolls on a phone
RATIOS = (3.4, 3.1, 2.8, 2.6, 2.4)  # largest to smallest: the first that fits is taken
_BOLD_FROM = 0.4  # of the way from the smallest size to the largest
_PACKED = 0.73  # the share of the phone's frame that boxes can be trusted to fill
_GAP_X, _GAP_Y = 0.62 * SMALLEST, 0.08 * SMALLEST
_GAP_X_PER_EM = 0.16  # so that two large words never read as one phrase


class Type(NamedTuple):
    font_size: float
    bold: bool
    width: float
    height: float


def set_type(text: str, font_size: float, bold: bool) -> Type:
    font_size = round(font_size, 1)
    extent = measure(text, bold)
    width = (extent.width + _GAP_X_PER_EM) * font_size + _GAP_X
    # Even tenths, so that rounded centres and edges are exact.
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
    """Size words to fit a phone: by less contrast first, then by dropping the last words."""
    room = _PACKED * PHONE_WIDTH * PHONE_WIDTH / min(aspect, PHONE_ASPECT)

    def fits(types: list[Type]) -> bool:
        return math.fsum(t.width * t.height for t in types) <= room

    while not fits(flattest := _graded(keywords, RATIOS[-1])):
        if not may_drop or len(keywords) == 1:
            return _graded(keywords, RATIOS[1])
        keywords = keywords[:-1]
    return next(filter(fits, (_graded(keywords, ratio) for ratio in RATIOS[:-1])), flattest)


def _graded(keywords: Sequence[Keyword], ratio: float) -> list[Type]:
    """Mix score and rank: scores alone leave one giant among dwarfs, or a crowd of equals."""
    n = len(keywords)
    roots = [math.sqrt(keyword.score) for keyword in keywords]
    low, high = roots[-1], roots[0]
    types, ranks = [], {root: rank for rank, root in reversed(list(enumerate(roots)))}
    for keyword, root in zip(keywords, roots, strict=True):
        rest = 1 - ranks[root] / max(n - 1, 1)  # equal scores share a rank
        grade = 0.6 * (root - low) / (high - low) + 0.4 * rest * rest * rest if high > low else 0.3
        bold = grade >= _BOLD_FROM
        widest = 0.85 * PHONE_WIDTH / measure(keyword.text, bold).width
        size = min(SMALLEST * (1 + (ratio - 1) * grade), max(widest, SMALLEST))
        types.append(set_type(keyword.text, size, bold))
    return types
