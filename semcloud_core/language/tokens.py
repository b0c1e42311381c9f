"""The tokens that every analyser returns, and helpers that find where capitals mean nothing.

A token is "kept" if it may become a term of a cloud, and "dropped" otherwise.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..base.arrays import Flags, Ints

# Bounds the work per sentence on text that has no full stops.
MAX_SENTENCE = 400


class Kind(IntEnum):
    """A token's part of speech. As in section 3.1 of the paper, function words are dropped."""

    DROPPED = 0
    NOUN = 1
    NAME = 2
    VERB = 3
    ADJECTIVE = 4
    CODE = 5
    PROTECTED = 6


KEPT_TAGS = {"NOUN": Kind.NOUN, "PROPN": Kind.NAME, "VERB": Kind.VERB, "ADJ": Kind.ADJECTIVE}


class Word(NamedTuple):
    """What an analyser makes of a token."""

    text: str  # without capitals that seem due only to its position
    lemma: str  # in lower case
    kind: Kind
    cased: bool  # true where no capital is forced, so that its case shows how the word is written


class Tokens(NamedTuple):
    """All the tokens of a text, in order. The arrays have one entry per token."""

    words: list[Word]
    word: Ints  # an index into `words`
    start: Ints
    end: Ints
    sentence: Ints  # counted from zero


_SMALL_WORDS = frozenset(
    "a an and as at but by for from in into nor of on or over the to via vs. with 's".split()
)
_PLAIN, _LETTERED, _OPENER = 1, 2, 4
CASE_FLAG_BITS = 3


def case_flags(spelling: str) -> int:
    """Return the flags of a token that `positional_capitals` needs."""
    plain = spelling.islower() and spelling.isalpha() and spelling not in _SMALL_WORDS
    opener = spelling in (":", '"', "—", "–", "|")
    return plain * _PLAIN | spelling[0].isalpha() * _LETTERED | opener * _OPENER


def positional_capitals(flags: Ints, sentence: Ints) -> tuple[Flags, Flags]:
    """Find the positions at which any word would have a capital.

    Return two masks: the tokens of sentences in Title Case, and the tokens that open a clause.
    """
    titled = (np.bincount(sentence, flags & _PLAIN) == 0)[sentence]
    lettered = np.flatnonzero(flags & _LETTERED)
    opening = np.zeros(len(flags), bool)
    opening[1:] = flags[:-1] & _OPENER
    opening[lettered[:1]] = True
    opening[lettered[1:][sentence[lettered[1:]] != sentence[lettered[:-1]]]] = True
    return titled, opening
