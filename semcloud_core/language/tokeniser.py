"""English sentences and tokens, with the names of technical prose left whole.

spaCy's own rules split at hyphens and slashes and take several regular expressions a token.
"""

import re
from collections.abc import Iterator

from ..prose.blocks import Span
from ..prose.spelling import LETTER

# Bounds the work per sentence on text that has no full stops.
MAX_SENTENCE = 400

_ABBREVIATIONS = (
    "Mr|Mrs|Ms|Dr|Prof|St|Jr|Sr|Gen|Sen|Rep|Gov|Rev|Lt|Col|Sgt|Capt|Mt|Inc|Corp|Co|Ltd|"
    "Jan|Feb|Aug|Sept|Oct|Nov|Dec|Fig|Eq|Vol|vol|pp|vs|cf|ca|al|approx|etc"
)
_CLITIC = rf"(?i:['’](?:s|re|ve|ll|d|m|t))(?!{LETTER})"
_JOINT = (
    rf"(?:[-\u2010\u2011]|\.(?!_(?!\w))|::|(?!{_CLITIC})['’]"
    r"|(?<=[A-Z])[/&](?=[A-Z\d])|(?<=\d),(?=\d))"
)
_TOKEN = re.compile(
    rf"""
    (?=[^ ]) (?:
      [,;()]
    | [Cc]an(?=not\b)
    | [A-Za-z][a-z]++(?=[ ,])                                   # most words, quickly
    | (?:[A-Za-z][\w+]{{1,15}}://|www\.|mailto:)(?:\S*[\w/])?   # addresses
    | [\w.+-]{{1,64}}+@\w[\w.-]*\w
    | [\w.-]{{1,64}}\.(?:com|org|net|edu|gov|io|dev)/(?:\S*[\w/])?
    | (?:(?:[A-Za-z]\.){{2,8}}|[A-Z]\.(?=\s[A-Z])|(?:{_ABBREVIATIONS})\.)(?!{LETTER})
    | [A-Za-z]{{2,8}}(?=(?i:n['’]t)\b) | (?i:n['’]t)\b
    | (?<![^\s(\[])_(?=[A-Za-z][^_\n]{{0,200}}_(?!\w))             # _emphasis_ in plain text
    | [A-Za-z]++(?=_(?!\w))
    | (?<={LETTER}){_CLITIC}
    | (?:(?<![^\s("])\.(?=[A-Za-z]))?                           # .gitignore, .NET
      {LETTER}++(?:{_JOINT}{LETTER}++)*+
      (?:(?:\+\+\d*|(?<=\b[A-Z])\#)(?!{LETTER}))?               # C++, C#
    | \.{{2,}} | -{{2,}} | [!?]+
    | [^\s\x00-\x1f\x7f\u200b\u200e\u200f]
    )
    """,
    re.VERBOSE,
)
_CLOSERS = frozenset("\"'”’)]»")


def sentences(text: str) -> Iterator[list[Span]]:
    """Yield the spans of each sentence's tokens."""
    sentence: list[Span] = []
    ended = False
    for match in _TOKEN.finditer(text):
        span = match.span()
        first = text[span[0]]
        if ended and first in _CLOSERS and span[0] == sentence[-1][1]:
            sentence.append(span)
            continue
        if ended or len(sentence) >= MAX_SENTENCE:
            yield sentence
            sentence = []
        sentence.append(span)
        ended = first in "!?。" or (first == "." and span[1] - span[0] == 1)
    if sentence:
        yield sentence
