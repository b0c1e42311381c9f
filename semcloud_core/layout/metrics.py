"""How much room a word takes. Measured in Roboto and Noto Sans; an SVG pins any font to that."""

import json
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from ..prose.spelling import is_wide

# All in ems. A line holds the ascent and descent of Noto Sans, the tallest common stand-in.
LINE = 1.36
TALL_LINE = 1.6  # for scripts that Roboto lacks, whose marks reach further
BASELINE = 0.375  # below the middle of the line
_CAPITAL, _X_HEIGHT, _DESCENT = 0.76, 0.55, 0.22
_SQUARE, _TALL = (0.9, 0.22), (1.0, 0.4)  # the ink of Chinese, Japanese and Korean, and of the rest
_LEFT_OVERHANG, _RIGHT_OVERHANG, _SWASH = {"J": 0.1, "j": 0.07}, {"f": 0.08, "_": 0.03}, 0.04
_LOW_LETTERS = frozenset("acegmnopqrsuvwxyz -._:+")
_DESCENDING = frozenset("gjpqyJQ_/,;@()[]{}|")
# A virama joins its consonants into one sign. These shares of the first are left, by script.
_VIRAMA = 9  # its combining class
_CONJUNCT = {"DEVANAGARI": 0.3, "GUJARATI": 0.4, "BENGALI": 0.2, "GURMUKHI": 0.0}
_CONJUNCT |= {"KANNADA": 0.25, "TELUGU": 0.3, "MALAYALAM": 0.45}
_AVERAGE_WIDTH = 0.66


class Extent(NamedTuple):
    width: float
    line: float
    ascent: float  # of the ink
    descent: float

    @property
    def body(self) -> tuple[float, float]:
        """Return the room that a row gives it: half of what its ink leaves free is taken back."""
        ascent, descent = max(self.ascent, _CAPITAL), max(self.descent, _DESCENT)
        return (ascent + self.ascent) / 2, (descent + self.descent) / 2


@cache
def _widths() -> tuple[frozenset[str], dict[str, list[int]]]:
    """Return Roboto's characters, and all known widths in thousandths of an em."""
    path = Path(__file__).parents[1] / "data" / "font-widths.json"
    fonts = json.loads(path.read_text("utf-8"))
    return frozenset(fonts["roboto"]), fonts["noto"] | fonts["roboto"]


def covers(text: str) -> bool:
    """Say whether Roboto has every character."""
    return _widths()[0].issuperset(text)


@lru_cache(maxsize=4096)
def measure(text: str, bold: bool) -> Extent:
    if not covers(text):
        width = max(_shaped_width(text, bold) / 1000, _AVERAGE_WIDTH)
        square = all(is_wide(character) or covers(character) for character in text)
        return Extent(width, TALL_LINE, *(_SQUARE if square else _TALL))
    widths = _widths()[1]
    width = max(sum([widths[c][bold] for c in text]) / 1000, _AVERAGE_WIDTH)
    if not text.isascii():
        # Accents on capitals, and Vietnamese's stacked ones, rise above the ascenders.
        high = any(c > "\x7f" and (c.isupper() or c >= "\u1e00") for c in text)
        return Extent(width, LINE, 0.9 if high else _CAPITAL, _DESCENT)
    ascent = _X_HEIGHT if _LOW_LETTERS.issuperset(text) else _CAPITAL
    return Extent(width, LINE, ascent, 0.02 if _DESCENDING.isdisjoint(text) else _DESCENT)


def overhang(text: str) -> tuple[float, float]:
    """Return how far the ink may reach past the word's left and right end, in common fonts."""
    if not covers(text):
        return (0, 0) if is_wide(text[0]) else (_SWASH, _SWASH)
    return _LEFT_OVERHANG.get(text[:1], 0), _RIGHT_OVERHANG.get(text[-1:], 0)


def _shaped_width(text: str, bold: bool) -> int:
    widths = _widths()[1]
    total = last = 0
    for character in text:
        script = unicodedata.name(character, "").partition(" ")[0]
        if unicodedata.combining(character) == _VIRAMA:
            total -= round(last * (1 - _CONJUNCT.get(script, 1)))
            continue
        last = widths[character][bold] if character in widths else round(1000 * _guess(character))
        total += last
    return total


def _guess(character: str) -> float:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 1 if is_wide(character) else _AVERAGE_WIDTH
