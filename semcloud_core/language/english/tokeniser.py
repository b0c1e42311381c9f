"""Split English into sentences and tokens, keeping names such as `C++` and `.gitignore` whole.

spaCy's tokeniser is not used, because it splits at hyphens and slashes and is slower.
"""

import re
from collections import defaultdict
from itertools import count, repeat
from typing import NamedTuple

import numpy as np

from ...base.arrays import Ints
from ...prose.spelling import LETTER
from ..tokens import MAX_SENTENCE

_ABBREVIATIONS = (
    "Mr|Mrs|Ms|Dr|Prof|St|Jr|Sr|Gen|Sen|Rep|Gov|Rev|Lt|Col|Sgt|Capt|Mt|Inc|Corp|Co|Ltd|"
    "Jan|Feb|Aug|Sept|Oct|Nov|Dec|Fig|Eq|Vol|vol|pp|vs|cf|ca|al|approx|etc"
)
# "J. Smith" has an initial, and "written in R. The" has none.
_INITIAL = r"[A-Z]\.(?= (?!(?:The|This|These|That|It|In|If|We|You|For|To|But|When|Most)\b)[A-Z])"
_CLITIC = r"['’](?:[sSdDmMtT]|re|ve|ll|RE|VE|LL)(?![\w\u0300-\u036f])"
_JOINT = (
    rf"(?:[-\u2010\u2011]|\.(?!_(?!\w))|::|(?!{_CLITIC})['’]"
    r"|(?<=[A-Z])[/&](?=[A-Z\d])|(?<=\d),(?=\d))"
)
_TOKEN = re.compile(
    rf"""
    \ *+ (?:
      (?!cannot|Cannot)[A-Za-z][a-z]++(?=[ ,\n])                # most words, quickly
    | [,;()\n\ufffc] | \.(?=\s)
    | [Cc]an(?=not\b)
    | (?:[A-Za-z][\w+]{{1,15}}://|www\.|mailto:)(?:\S*[\w/])?   # addresses
    | [\w.+-]{{1,64}}+@\w[\w.-]*\w
    | (?=\w{{1,6}}\.)(?:(?:[A-Za-z]\.){{2,8}}|{_INITIAL}|(?:{_ABBREVIATIONS})\.)(?!\w)
    | [A-Za-z]{{2,8}}(?=[nN]['’][tT]\b) | [nN]['’][tT]\b
    | (?<![^\s(\[])_(?=[A-Za-z][^_\n]{{0,200}}_(?!\w))          # _emphasis_ in plain text
    | [A-Za-z]++(?=_(?!\w))
    | (?<=[\w\u0300-\u036f]){_CLITIC}
    | (?:(?<![^\s("])\.(?=[A-Za-z]))?                           # .gitignore, .NET
      {LETTER}++(?:{_JOINT}{LETTER}++)*+
      (?:(?:\+\+\d*|(?<=\b[A-Z])\#)(?!\w))?                     # C++, C#
    | \.{{2,}} | -{{2,}} | [!?]+
    | .
    )
    """,
    re.VERBOSE,
)
_OTHER, _STOP, _CLOSER, _LINE_END, _BLANK = range(5)
_MARKS = {
    **dict.fromkeys(map(chr, [*range(0x21), 0x7F, 0xA0, 0x200B, 0x200E, 0x200F]), _BLANK),
    **dict.fromkeys((".", "!", "?", "。", "!!", "??", "?!", "!?", "!!!", "???"), _STOP),
    **dict.fromkeys("\"'”’)]»", _CLOSER),
    "\n": _LINE_END,
}


class Split(NamedTuple):
    """A text's distinct spellings, and arrays that have one entry per token."""

    spellings: list[str]
    spelling: Ints  # an index into `spellings`
    start: Ints
    end: Ints
    sentence: Ints


def tokenise(text: str) -> Split:
    """Split a text whose lines are blocks. Only the regular expression visits every token."""
    # Each piece includes the spaces before it, so that the lengths add up to positions.
    pieces = _TOKEN.findall(text + "\n")
    ids: dict[str, int] = defaultdict(count().__next__)  # a new piece gets the next number
    spelling = np.fromiter(map(ids.__getitem__, pieces), np.int64, len(pieces))
    spellings = [piece.lstrip(" ") for piece in ids]
    end = np.cumsum(np.fromiter(map(len, ids), np.int64)[spelling])
    start = end - np.fromiter(map(len, spellings), np.int64)[spelling]
    mark = np.fromiter(map(_MARKS.get, spellings, repeat(_OTHER)), np.int64)[spelling]

    # Quotation marks and brackets that touch a full stop still belong to its sentence.
    trails = mark == _CLOSER
    trails[1:] &= start[1:] == end[:-1]
    leader = np.maximum.accumulate(np.where(trails, 0, np.arange(len(mark))))
    ends = (mark[leader] == _STOP) | (mark == _LINE_END)
    ends[:-1] &= ~trails[1:] | (mark[:-1] == _LINE_END)
    real = np.flatnonzero(mark < _LINE_END)
    stops = (np.cumsum(ends) - ends)[real]
    opens = (np.arange(len(real)) - np.searchsorted(stops, stops)) % MAX_SENTENCE == 0
    return Split(spellings, spelling[real], start[real], end[real], np.cumsum(opens) - 1)
