"""What a token is, and where capitals mean nothing, in any language."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..base.arrays import Flags, Ints

# Bounds the work per sentence on text that has no full stops.
MAX_SENTENCE = 400


class Kind(IntEnum):
    """What is left of the part of speech after the paper's filter (section 3.1)."""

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

    text: str  # without the capitals that seem due to its place alone
    lemma: str  # in lower case
    kind: Kind
    cased: bool  # its place gives no reason for capitals, so they are evidence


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
CLUE_BITS = 3


def case_clues(spelling: str) -> int:
    """Return the bits that `free_capitals` needs to know of a token."""
    plain = spelling.islower() and spelling.isalpha() and spelling not in _SMALL_WORDS
    opener = spelling in (":", '"', "—", "–", "|")
    return plain * _PLAIN | spelling[0].isalpha() * _LETTERED | opener * _OPENER


def free_capitals(clues: Ints, sentence: Ints) -> tuple[Flags, Flags]:
    """Find where any word may get a capital: in a sentence in Title Case, and opening a clause."""
    titled = (np.bincount(sentence, clues & _PLAIN) == 0)[sentence]
    lettered = np.flatnonzero(clues & _LETTERED)
    opening = np.zeros(len(clues), bool)
    opening[1:] = clues[:-1] & _OPENER
    opening[lettered[:1]] = True
    opening[lettered[1:][sentence[lettered[1:]] != sentence[lettered[:-1]]]] = True
    return titled, opening
