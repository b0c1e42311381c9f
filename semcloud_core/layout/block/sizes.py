"""Plan a block: the number of its rows, and the font size that each word starts from."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate
from operator import mul
from typing import NamedTuple

from ...base.cloud import Keyword
from ...base.memo import memoised
from ..metrics import covers, measure, overhang


class Bounds(NamedTuple):
    """The space that a block may fill, and the limits on its words. Lengths are in pixels."""

    width: float
    height: float  # words are dropped to stay under this, unless the user has fixed their number
    smallest: float  # the smallest font size, except for a word that is too long for the width
    largest: float
    most_words: int  # applies unless the user has fixed the number of words
    gap: float = 15.0  # the least space between two words, about four spaces of small type
    leading: float = 7.0  # from the descenders of one row to the ascenders of the next


# All of these were chosen by eye, on many blocks of real sites side by side.
# A word's importance, from 0 to 1, is a weighted sum of its score, a curve that falls steeply with
# its rank, and a line that falls evenly. The score has a small weight, so that the picture does not
# depend on how a ranking spreads its scores.
SCORE, STEEP, EVEN = 0.12, 0.66, 0.22
_STEPS = 4  # the score counts in so many steps, so that a slight change to it moves nothing
HALF_WAY = 2.3  # the rank at which the steep part has fallen by half
BOLD_FROM = 0.47  # words of this importance or more are bold
LONG = 280.0  # pixels; a longer term is eye-catching as it is, and is set smaller
# Factors on the width of regular and bold words, since most fonts are a little wider than Roboto.
SET_WIDTH = {False: 1.02, True: 1.055}


class Scale(NamedTuple):
    """Maps an importance to a share of the way from the smallest font size to the largest."""

    low: float  # the share at importance 0
    high: float  # the share at importance 1
    bend: float  # raises the shares between those two, or lowers them if it is negative


# Whole rows are filled by moving the sizes from the usual scale towards one of the others.
TIGHT, USUAL, LOOSE = Scale(0.04, 0.9, -0.3), Scale(0.07, 1, 0.25), Scale(0.26, 1, 0.9)
# Rows at the loose scale are spread by up to this factor to span the width. If that is not enough,
# the block is made narrower.
SPREAD = 1.25
FEWEST_KEPT = 13  # dropping words to save a row must leave at least this many
# A row is this much taller than its largest word, since the other words add their ascenders and
# descenders.
TALLER = 1.09


class SizedWord(NamedTuple):
    """A word's font size in pixels before its row is justified, and its measures in ems."""

    size: float
    bold: bool
    length: float
    ascent: float
    descent: float
    overhang: tuple[float, float]  # the parts of the length that are kept clear, left and right


class Plan(NamedTuple):
    sized_words: list[SizedWord]  # the words that are shown, best first
    rows: int
    width: float  # less than `Bounds.width` if there are only a few words


def plan(keywords: Sequence[Keyword], bounds: Bounds, may_drop: bool) -> Plan:
    """Size the keywords so that they fill whole rows. With `may_drop`, keep only those that fit."""
    keywords = keywords[: bounds.most_words] if may_drop else keywords
    importances = _importances(keywords)
    words = [
        _measured((each.text, importance >= BOLD_FROM))
        for each, importance in zip(keywords, importances, strict=True)
    ]
    lengths = [word.length for word in words]
    tight, usual, loose = (
        _sizes(lengths, importances, each, bounds) for each in (TIGHT, USUAL, LOOSE)
    )
    tight_rows, usual_rows, loose_rows = (
        _rows_filled(lengths, sizes, bounds) for sizes in (tight, usual, loose)
    )
    kept = len(words)
    most_rows = _most_rows(words, usual, bounds) if may_drop else kept
    while may_drop and kept > 1 and tight_rows(kept) > most_rows:
        kept -= 1
    # The last words are left out if they would start a row that the block cannot fill.
    over = math.ceil(tight_rows(kept))
    if may_drop and loose_rows(kept) < over and tight_rows(min(kept, FEWEST_KEPT)) <= over - 1:
        while tight_rows(kept) > over - 1:
            kept -= 1
    words = words[:kept]
    least, middle, most = tight_rows(kept), usual_rows(kept), loose_rows(kept)
    rows = max(math.ceil(least), 1 + (len(words) > 3))
    if rows == 2 < min(middle, most_rows) and most >= 3:
        rows = 3  # two rows of small words look thin
    rows, width = min(rows, len(words)), bounds.width
    if rows < middle:
        other, part = tight, (middle - rows) / max(middle - least, 1e-6)
    elif rows <= most * SPREAD:
        other, part = loose, (rows - middle) / max(most - middle, 1e-6)
    else:
        other, part = usual, 0
        longest = max(word.length * size for word, size in zip(words, usual, strict=False))
        width = max((bounds.width + bounds.gap) * middle / rows - bounds.gap, longest)
    part = min(part, 1)
    sized_words = [
        SizedWord(a + (b - a) * part, *word[1:])
        for word, a, b in zip(words, usual, other, strict=False)
    ]
    return Plan(sized_words, rows, width)


def _importances(keywords: Sequence[Keyword]) -> list[float]:
    """Return each keyword's importance: high for the first few, and then falling gently."""
    roots = [math.sqrt(keyword.score) for keyword in keywords]
    last, spread = max(len(roots) - 1, 1), roots[0] - roots[-1]
    tail = HALF_WAY / (HALF_WAY + last)
    importances = []
    for rank, root in enumerate(roots):
        steep = (HALF_WAY / (HALF_WAY + rank) - tail) / (1 - tail)
        share = round(_STEPS * (root - roots[-1]) / spread) / _STEPS if spread else steep
        importances.append(SCORE * share + STEEP * steep + EVEN * (1 - rank / last))
    return importances


@memoised
def _measured(word: tuple[str, bool]) -> SizedWord:
    """Measure a text, which may be bold, at a font size of 1."""
    text, bold = word
    extent, (left, right) = measure(text, bold), overhang(text)
    length = extent.width * (SET_WIDTH[bold] if covers(text) else 1) + left + right
    return SizedWord(1, bold, length, *extent.body, (left, right))


def _sizes(
    lengths: Sequence[float], importances: Sequence[float], scale: Scale, bounds: Bounds
) -> list[float]:
    low, high, bend = scale
    smallest, span, sizes = bounds.smallest, bounds.largest - bounds.smallest, []
    for length, importance in zip(lengths, importances, strict=True):
        size = smallest + span * (low + (high - low) * importance * (1 + bend * (1 - importance)))
        if size * length > LONG:
            size = max(LONG / length, (size + smallest) / 2)
        fitting = bounds.width / length
        sizes.append(fitting if fitting < size else size)
    return sizes


def _rows_filled(
    lengths: Sequence[float], sizes: Sequence[float], bounds: Bounds
) -> Callable[[int], float]:
    """Return a function that says how many rows the first so many words fill."""
    widths = [width + bounds.gap for width in map(mul, lengths, sizes)]
    return lambda count: math.fsum(widths[:count]) / (bounds.width + bounds.gap)


def _most_rows(words: Sequence[SizedWord], sizes: Sequence[float], bounds: Bounds) -> int:
    """Estimate how many rows fit the height, if each row has one of the tallest words."""
    heights = [size * (w.ascent + w.descent) for w, size in zip(words, sizes, strict=True)]
    totals = accumulate(TALLER * each + bounds.leading for each in sorted(heights, reverse=True))
    return max(sum(total <= bounds.height + bounds.leading for total in totals), 1)
