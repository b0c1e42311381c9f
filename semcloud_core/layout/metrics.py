"""How much room a word takes. Measured in Roboto; the SVG pins any other font to that width."""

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
_LOW_LETTERS = frozenset("acegmnopqrsuvwxyz -._:+")
_DESCENDING = frozenset("gjpqyQ_/")
_UNKNOWN_WIDTH = {"ARABIC": 0.47, "HEBREW": 0.56}
_AVERAGE_WIDTH = 0.66


class Extent(NamedTuple):
    width: float
    line: float
    ascent: float  # of the ink
    descent: float


@cache
def _widths() -> dict[str, list[int]]:
    path = Path(__file__).parents[1] / "data" / "font-widths.json"
    return dict(json.loads(path.read_text("utf-8")))


def covers(text: str) -> bool:
    """Say whether Roboto has every character."""
    return _widths().keys() >= set(text)


@lru_cache(maxsize=4096)
def measure(text: str, bold: bool) -> Extent:
    widths = _widths()
    width = sum(widths[c][bold] if c in widths else round(1000 * _guess(c)) for c in text) / 1000
    width = max(width, _AVERAGE_WIDTH)
    if not covers(text):
        return Extent(width, TALL_LINE, 1.0, 0.4)
    if not text.isascii():
        return Extent(width, LINE, 0.9, _DESCENT)
    ascent = _X_HEIGHT if _LOW_LETTERS.issuperset(text) else _CAPITAL
    return Extent(width, LINE, ascent, 0.02 if _DESCENDING.isdisjoint(text) else _DESCENT)


def _guess(character: str) -> float:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    if is_wide(character):
        return 1
    return _UNKNOWN_WIDTH.get(unicodedata.name(character, "").partition(" ")[0], _AVERAGE_WIDTH)
