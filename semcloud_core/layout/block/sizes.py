"""The room that a block has, and the size at which each word would like to stand in it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ...base.cloud import Keyword
from ..metrics import covers, measure, overhang


class Room(NamedTuple):
    """All in pixels."""

    width: float
    height: float  # words are left out to stay under this, where that is allowed
    shortest: float  # a few words grow, by up to `growth`, to come near this
    smallest: float  # no font is smaller
    ratio: float  # of the largest font to the usual small one
    most_words: int  # where words may be left out
    growth: float = 1.08
    gap: float = 15.0  # between words and between columns: four spaces of small type
    leading: float = 7.0  # from the descenders of one row to the ascenders of the next


# These were chosen by eye, on contact sheets of real sites.
FULL = 0.86  # of the room, which leaves enough for waste
SMALL = 1.09  # the last word's size over the smallest, which leaves it room to shrink
SCORE, STEEP, EVEN = 0.12, 0.7, 0.18  # the parts of a word's grade
HALF_WAY = 2.3  # the rank at which the steep part has fallen by half
FLATTEST = 0.3  # the share of the room's contrast that the fewest words keep
BOLD_FROM = 0.39  # grade
WIDEST, BANNER = 300.0, 0.8  # a word's pixels, and the share of the width that earns a whole row
# Most text fonts are a little wider than Roboto, above all in bold.
SET_WIDTH = {False: 1.02, True: 1.055}


class Wish(NamedTuple):
    """How a word would like to be set. Its measures are in ems."""

    size: float
    bold: bool
    length: float
    ascent: float
    descent: float
    overhang: tuple[float, float]  # the parts of the length that are kept clear, left and right

    def width(self, room: Room) -> float:
        return self.size * self.length + room.gap

    def height(self, room: Room) -> float:
        return self.size * (self.ascent + self.descent) + room.leading


def wishes(keywords: Sequence[Keyword], room: Room, may_drop: bool) -> list[Wish]:
    """Size the keywords, or as many of the first as there is room for."""
    keywords = keywords[: room.most_words] if may_drop else keywords
    wanted = _graded(keywords, room)
    areas = [wish.width(room) * wish.height(room) for wish in wanted]
    most = FULL * room.height * (room.width + room.gap)
    while may_drop and len(wanted) > 1 and math.fsum(areas[: len(wanted)]) > most:
        wanted.pop()
    if len(wanted) < len(keywords):
        wanted = _graded(keywords[: len(wanted)], room)
    most_growth = room.growth * math.sqrt(room.ratio / _ratio(len(wanted), room))
    growth = min(math.sqrt(room.shortest / height_of(wanted, room)), most_growth)
    if growth <= 1:
        return wanted
    return [w._replace(size=min(w.size * growth, room.width / w.length)) for w in wanted]


def height_of(wanted: Sequence[Wish], room: Room) -> float:
    """Return the height of a block with no waste."""
    area = math.fsum(wish.width(room) * wish.height(room) for wish in wanted)
    return area / (room.width + room.gap)


def is_banner(wish: Wish, room: Room) -> bool:
    return wish.size * wish.length >= BANNER * room.width


def _ratio(count: int, room: Room) -> float:
    """A few words are closer in size, or the largest would be as tall as the block."""
    return 1 + (room.ratio - 1) * min(
        1, FLATTEST + (1 - FLATTEST) * count / (0.8 * room.most_words)
    )


def _graded(keywords: Sequence[Keyword], room: Room) -> list[Wish]:
    """A few words are large, and the rest fall off gently, so that their order still shows."""
    roots = [math.sqrt(keyword.score) for keyword in keywords]
    last, spread = max(len(roots) - 1, 1), roots[0] - roots[-1]
    tail = HALF_WAY / (HALF_WAY + last)
    small, ratio = SMALL * room.smallest, _ratio(len(roots), room)
    wanted = []
    for rank, (keyword, root) in enumerate(zip(keywords, roots, strict=True)):
        steep = (HALF_WAY / (HALF_WAY + rank) - tail) / (1 - tail)
        share = (root - roots[-1]) / spread if spread else steep
        grade = SCORE * share + STEEP * steep + EVEN * (1 - rank / last)
        bold = grade >= BOLD_FROM
        extent = measure(keyword.text, bold)
        length = extent.width * (SET_WIDTH[bold] if covers(keyword.text) else 1)
        left, right = overhang(keyword.text)
        length += left + right
        wish = Wish(small * (1 + (ratio - 1) * grade), bold, length, *extent.body, (left, right))
        # A long word is eye-catching as it is, and must leave room for a column beside it.
        widest = (
            room.width if not rank and is_banner(wish, room) else min(WIDEST, 0.64 * room.width)
        )
        size = min(wish.size, max(widest / length, small), room.width / length)
        wanted.append(wish._replace(size=size))
    return wanted
