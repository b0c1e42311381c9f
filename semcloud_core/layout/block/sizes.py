"""The room that a block has, the number of its rows, and the size that each word aims for."""

import math
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from ...base.cloud import Keyword
from ..metrics import covers, measure, overhang


class Room(NamedTuple):
    """All in pixels."""

    width: float
    height: float  # words are left out to stay under this, where that is allowed
    smallest: float  # font size, unless a word is too long for the width
    largest: float
    most_words: int  # where words may be left out
    gap: float = 15.0  # the least between two words: four spaces of small type
    leading: float = 7.0  # from the descenders of one row to the ascenders of the next


# All of these were chosen by eye, on contact sheets of real sites.
# A word's grade, from 0 to 1, mixes its score with a steep and an even fall by rank. The score has
# a small share, so that the picture does not depend on how a ranking spreads its scores.
SCORE, STEEP, EVEN = 0.12, 0.66, 0.22
HALF_WAY = 2.3  # the rank at which the steep part has fallen by half
BOLD_FROM = 0.47  # grade
LONG = 280.0  # pixels; a longer term is eye-catching as it is, and is set smaller
# Most text fonts are a little wider than Roboto, above all in bold.
SET_WIDTH = {False: 1.02, True: 1.055}


class Scale(NamedTuple):
    """Turns a grade into a share of the way from the room's smallest size to its largest."""

    low: float  # for grade 0
    high: float  # for grade 1
    bend: float  # raises the grades between them, or lowers them if it is negative

    def share(self, grade: float) -> float:
        return self.low + (self.high - self.low) * grade * (1 + self.bend * (1 - grade))


# Whole rows are filled by moving the sizes from the usual scale towards one of the others.
TIGHT, USUAL, LOOSE = Scale(0.04, 0.9, -0.3), Scale(0.07, 1, 0.25), Scale(0.26, 1, 0.9)
SPREAD = 1.25  # loose rows are spread by up to this factor to span the width, or else stay narrower
FEWEST_KEPT = 13  # words, when the last ones are left out to save a row
TALLER = 1.09  # a row against its largest word, since others add their ascenders and descenders


class Wish(NamedTuple):
    """How a word would like to be set. Its measures are in ems."""

    size: float
    bold: bool
    length: float
    ascent: float
    descent: float
    overhang: tuple[float, float]  # the parts of the length that are kept clear, left and right


class Plan(NamedTuple):
    wishes: list[Wish]  # of the words that are shown, best first
    rows: int
    width: float  # less than the room's for a handful of words


def plan(keywords: Sequence[Keyword], room: Room, may_drop: bool) -> Plan:
    """Size the keywords, or as many of the first as there is room for, to fill whole rows."""
    keywords = keywords[: room.most_words] if may_drop else keywords
    grades = _grades(keywords)
    words = [_measured(each.text, grade) for each, grade in zip(keywords, grades, strict=True)]
    tight, usual, loose = (_sizes(words, grades, each, room) for each in (TIGHT, USUAL, LOOSE))

    def rows_filled(sizes: list[float]) -> float:
        widths = [word.length * size + room.gap for word, size in zip(words, sizes, strict=False)]
        return math.fsum(widths) / (room.width + room.gap)

    most_rows = _most_rows(words, usual, room) if may_drop else len(words)
    while may_drop and len(words) > 1 and rows_filled(tight) > most_rows:
        words.pop()
    # The last words are left out if they would start a row that the block cannot fill.
    over = math.ceil(rows_filled(tight))
    if may_drop and rows_filled(loose) < over and rows_filled(tight[:FEWEST_KEPT]) <= over - 1:
        while rows_filled(tight) > over - 1:
            words.pop()
    least, middle, most = map(rows_filled, (tight, usual, loose))
    rows = max(math.ceil(least), 1 + (len(words) > 3))
    if rows == 2 < min(middle, most_rows) and most >= 3:
        rows = 3  # two rows of small words look thin
    rows, width = min(rows, len(words)), room.width
    if rows < middle:
        other, part = tight, (middle - rows) / max(middle - least, 1e-6)
    elif rows <= most * SPREAD:
        other, part = loose, (rows - middle) / max(most - middle, 1e-6)
    else:
        other, part = usual, 0
        longest = max(word.length * size for word, size in zip(words, usual, strict=False))
        width = max((room.width + room.gap) * middle / rows - room.gap, longest)
    sizes = [a + (b - a) * min(part, 1) for a, b in zip(usual, other, strict=True)]
    return Plan([Wish(size, *w[1:]) for w, size in zip(words, sizes, strict=False)], rows, width)


def _grades(keywords: Sequence[Keyword]) -> list[float]:
    """A few words are large, and the rest fall off gently, so that their order still shows."""
    roots = [math.sqrt(keyword.score) for keyword in keywords]
    last, spread = max(len(roots) - 1, 1), roots[0] - roots[-1]
    tail = HALF_WAY / (HALF_WAY + last)
    grades = []
    for rank, root in enumerate(roots):
        steep = (HALF_WAY / (HALF_WAY + rank) - tail) / (1 - tail)
        share = (root - roots[-1]) / spread if spread else steep
        grades.append(SCORE * share + STEEP * steep + EVEN * (1 - rank / last))
    return grades


def _measured(text: str, grade: float) -> Wish:
    """Return a word at a size of 1."""
    bold = grade >= BOLD_FROM
    extent, (left, right) = measure(text, bold), overhang(text)
    length = extent.width * (SET_WIDTH[bold] if covers(text) else 1) + left + right
    return Wish(1, bold, length, *extent.body, (left, right))


def _sizes(words: Sequence[Wish], grades: Sequence[float], scale: Scale, room: Room) -> list[float]:
    span, sizes = room.largest - room.smallest, []
    for word, grade in zip(words, grades, strict=True):
        size = room.smallest + span * scale.share(grade)
        if size * word.length > LONG:
            size = max(LONG / word.length, (size + room.smallest) / 2)
        sizes.append(min(size, room.width / word.length))
    return sizes


def _most_rows(words: Sequence[Wish], sizes: Sequence[float], room: Room) -> int:
    """The large words spread over the rows, so that each makes one row as tall as itself."""
    heights = [size * (w.ascent + w.descent) for w, size in zip(words, sizes, strict=True)]
    totals = accumulate(TALLER * each + room.leading for each in sorted(heights, reverse=True))
    return max(sum(total <= room.height + room.leading for total in totals), 1)
