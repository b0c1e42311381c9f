"""What a token is, and where capitals mean nothing, in any language."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple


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


class Token(NamedTuple):
    start: int
    end: int
    text: str  # without the capitals that seem due to its place alone
    lemma: str  # in lower case
    kind: Kind
    cased: bool  # its place gives no reason for capitals, so they are evidence


_SMALL_WORDS = frozenset(
    "a an and as at but by for from in into nor of on or over the to via vs. with 's".split()
)


def is_title_case(words: Sequence[str]) -> bool:
    """Say whether a sentence is in Title Case or capitals, which hides the names in it."""
    return not any(word.islower() and word.isalpha() and word not in _SMALL_WORDS for word in words)


def opens_clause(words: Sequence[str], index: int) -> bool:
    """Say whether the token stands where any word may get a capital."""
    if index and words[index - 1] in (":", '"', "—", "–", "|"):
        return True
    return not any(words[before][:1].isalpha() for before in range(index - 1, -1, -1))
