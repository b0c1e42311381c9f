"""Split English into sentences and tokens, keeping names such as `C++` and `.gitignore` whole.

spaCy's tokeniser is not used, because it splits at hyphens and slashes and is slower.
"""

import re
from typing import NamedTuple

import numpy as np

from ...base.arrays import GrowingArray, Ints
from ...base.numbering import Numbering
from ...prose.spelling import LETTER
from ..tokens import MAX_SENTENCE

_ABBREVIATIONS = (
    "Mr|Mrs|Ms|Dr|Prof|St|Jr|Sr|Gen|Sen|Rep|Gov|Rev|Lt|Col|Sgt|Capt|Mt|Inc|Corp|Co|Ltd|"
    "Jan|Feb|Aug|Sept|Oct|Nov|Dec|Fig|Eq|Vol|vol|pp|vs|cf|ca|al|approx|etc"
)
# "J. Smith" has an initial, and "written in R. The" has none.
_INITIAL = r"[A-Z]\.(?= (?!(?:The|This|These|That|It|In|If|We|You|For|To|But|When|Most)\b)[A-Z])"
# A full stop after four small letters, which end no abbreviation but "approx".
_FULL_STOP = r"(?<=[a-z]{4})(?<!approx)\.\s"
_CLITIC = r"['’](?:[sSdDmMtT]|re|ve|ll|RE|VE|LL)(?![\w\u0300-\u036f])"
_JOINT = (
    rf"(?:[-\u2010\u2011]|\.(?!_(?!\w))|::|(?!{_CLITIC})['’]"
    r"|(?<=[A-Z])[/&](?=[A-Z\d])|(?<=\d),(?=\d))"
)
_TOKEN = re.compile(
    rf"""
    \ *+ (?:
      [A-Za-z0-9]++(?<![Cc]annot)(?=[ \n;)]|,\s|{_FULL_STOP})  # most words, quickly
    | [,;:()\[\]"/\n\ufffc] | \.(?=\s)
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
    """Distinct spellings, and arrays that have one entry per token."""

    spellings: list[str]
    spelling: Ints  # an index into `spellings`
    start: Ints
    end: Ints
    sentence: Ints


class Tokeniser:
    """Numbers the spellings of all the texts that it splits, so that each is examined only once."""

    def __init__(self) -> None:
        self.spellings = Numbering[str]()
        # A piece is a token with the spaces before it, so that the lengths add up to positions.
        self._pieces = Numbering[str]()
        self._facts = GrowingArray(np.int64, 4)  # see `_examine`

    def split(self, text: str) -> Split:
        """Split a text whose lines are blocks. No Python code runs for a word that is known."""
        known = len(self._pieces)
        piece = self._pieces.numbers(_TOKEN.findall(text + "\n"))
        self._examine(self._pieces.listed[known:])
        spelling, spaced_length, length, mark = self._facts.take(piece).T
        end = spaced_length.cumsum()
        start = end - length
        real, sentence = _sentences(mark, start, end)
        return Split(self.spellings.listed, spelling[real], start[real], end[real], sentence)

    def _examine(self, pieces: list[str]) -> None:
        """Note each piece's spelling, its length with and without the spaces, and its mark."""
        spellings = [piece.lstrip(" ") for piece in pieces]
        marks = [_MARKS.get(spelling, _OTHER) for spelling in spellings]
        lengths = [*map(len, pieces)], [*map(len, spellings)]
        facts = self.spellings.numbers(spellings), *lengths, marks
        self._facts.extend(np.array(facts, np.int64).T)


def tokenise(text: str) -> Split:
    """Split one text. The spellings are only its own."""
    return Tokeniser().split(text)


def _sentences(mark: Ints, start: Ints, end: Ints) -> tuple[Ints, Ints]:
    """Return the indices of the tokens that are not blank, and the sentence of each."""
    ends = mark == _STOP
    # Quotation marks and brackets that touch a full stop still belong to its sentence.
    closers = (mark[1:] == _CLOSER).nonzero()[0] + 1
    for at in closers[start[closers] == end[closers - 1]].tolist():
        if ends[at - 1]:
            ends[at - 1], ends[at] = False, True
    real = (mark < _LINE_END).nonzero()[0]
    ends |= mark == _LINE_END
    stops = (ends.cumsum() - ends)[real]
    opens = np.ones(len(real), bool)
    opens[1:] = stops[1:] != stops[:-1]
    if (stops[MAX_SENTENCE:] == stops[:-MAX_SENTENCE]).any():  # a sentence is too long
        opens = (np.arange(len(real)) - stops.searchsorted(stops)) % MAX_SENTENCE == 0
    return real, opens.cumsum() - 1
