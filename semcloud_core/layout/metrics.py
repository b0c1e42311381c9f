"""The width and height of words, from the metrics of Roboto and Noto Sans.

The SVG gives each word a `textLength`, so the browser fits any other font to these widths.
"""

import json
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from ..prose.spelling import is_wide

# All lengths are in ems. A line holds the ascent and descent of Noto Sans, which is the tallest
# common fallback font.
LINE = 1.36
TALL_LINE = 1.6  # for scripts that Roboto lacks, whose marks reach further
BASELINE = 0.375  # the distance from the middle of the line down to the baseline
_CAPITAL, _X_HEIGHT, _DESCENT = 0.76, 0.55, 0.22
# The ascent and descent of Chinese, Japanese and Korean glyphs, and of other scripts that Roboto
# lacks.
_SQUARE, _TALL = (0.9, 0.22), (1.0, 0.4)
_LEFT_OVERHANG, _RIGHT_OVERHANG, _SWASH = {"J": 0.1, "j": 0.07}, {"f": 0.08, "_": 0.03}, 0.04
_LOW_LETTERS = frozenset("acegmnopqrsuvwxyz -._:+")
_DESCENDING = frozenset("gjpqyJQ_/,;@()[]{}|")
# In Indic scripts, a virama joins two consonants into one sign. `_CONJUNCT` gives the share of the
# first consonant's width that remains.
_VIRAMA = 9  # the Unicode combining class of a virama
_CONJUNCT = {"DEVANAGARI": 0.3, "GUJARATI": 0.4, "BENGALI": 0.2, "GURMUKHI": 0.0}
_CONJUNCT |= {"KANNADA": 0.25, "TELUGU": 0.3, "MALAYALAM": 0.45}
_AVERAGE_WIDTH = 0.66


class Extent(NamedTuple):
    width: float
    line: float
    ascent: float  # how far the glyphs reach above the baseline
    descent: float

    @property
    def body(self) -> tuple[float, float]:
        """Return the ascent and descent to reserve in a row of a block.

        Each is halfway between the word's own and that of a word with capitals and descenders.
        """
        ascent, descent = max(self.ascent, _CAPITAL), max(self.descent, _DESCENT)
        return (ascent + self.ascent) / 2, (descent + self.descent) / 2


@cache
def _fonts() -> tuple[frozenset[str], list[dict[str, int]]]:
    """Return Roboto's characters, and the regular and bold widths in thousandths of an em."""
    path = Path(__file__).parents[1] / "data" / "font-widths.json"
    fonts = json.loads(path.read_text("utf-8"))
    noto, roboto = fonts["noto"], fonts["roboto"]
    characters = [*noto["characters"], *roboto["characters"]]  # Roboto's widths replace Noto's
    widths = [
        dict(zip(characters, noto[weight] + roboto[weight], strict=True))
        for weight in ("regular", "bold")
    ]
    return frozenset(roboto["characters"]), widths


def covers(text: str) -> bool:
    """Say whether Roboto has every character."""
    return _fonts()[0].issuperset(text)


@lru_cache(maxsize=4096)
def measure(text: str, bold: bool) -> Extent:
    if not covers(text):
        width = max(_shaped_width(text, bold) / 1000, _AVERAGE_WIDTH)
        square = all(is_wide(character) or covers(character) for character in text)
        return Extent(width, TALL_LINE, *(_SQUARE if square else _TALL))
    widths = _fonts()[1][bold]
    width = max(sum(map(widths.__getitem__, text)) / 1000, _AVERAGE_WIDTH)
    if not text.isascii():
        # Accents on capitals, and Vietnamese's stacked ones, rise above the ascenders.
        high = any(c > "\x7f" and (c.isupper() or c >= "\u1e00") for c in text)
        return Extent(width, LINE, 0.9 if high else _CAPITAL, _DESCENT)
    ascent = _X_HEIGHT if _LOW_LETTERS.issuperset(text) else _CAPITAL
    return Extent(width, LINE, ascent, 0.02 if _DESCENDING.isdisjoint(text) else _DESCENT)


def overhang(text: str) -> tuple[float, float]:
    """Return how far glyphs may reach past the word's left and right end, in common fonts."""
    if not covers(text):
        return (0, 0) if is_wide(text[0]) else (_SWASH, _SWASH)
    return _LEFT_OVERHANG.get(text[:1], 0), _RIGHT_OVERHANG.get(text[-1:], 0)


def _shaped_width(text: str, bold: bool) -> int:
    widths = _fonts()[1][bold]
    total = last = 0
    for character in text:
        script = unicodedata.name(character, "").partition(" ")[0]
        if unicodedata.combining(character) == _VIRAMA:
            total -= round(last * (1 - _CONJUNCT.get(script, 1)))
            continue
        last = widths[character] if character in widths else round(1000 * _guess(character))
        total += last
    return total


def _guess(character: str) -> float:
    """Estimate the width in ems of a character that neither font has."""
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 1 if is_wide(character) else _AVERAGE_WIDTH
