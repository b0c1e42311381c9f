"""What a token is, and which tokens are words, in any language."""

import re
import unicodedata
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

MAX_WORD_LENGTH = 40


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


# `\w` leaves out combining marks, which would cut words at their accents and vowel signs.
MARKS = (
    "\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf-\u05c7\u0610-\u061a\u064b-\u065f\u0670"
    "\u06d6-\u06ed\u0900-\u0963\u0970-\u0dff\u0e31-\u0e3a\u0e47-\u0e4e\u0eb1-\u0ecd"
    "\u0f71-\u0fbc\u102b-\u103e\u17b4-\u17d3\u1ab0-\u1aff\u1dc0-\u1dff\u200c\u200d\u3099\u309a"
)
INVISIBLE = "\u00ad\u2060\ufeff"
LETTER = rf"[\w{MARKS}{INVISIBLE}]"

_PLAIN = str.maketrans(
    {"’": "'", "‘": "'", "ʼ": "'", "“": '"', "”": '"', "\u2010": "-", "\u2011": "-"}
    | {chr(c): unicodedata.normalize("NFKC", chr(c)) for c in range(0xFB00, 0xFB07)}  # ligatures
    | dict.fromkeys(INVISIBLE)
)
_WORD = re.compile(rf"\.?{LETTER}++(?:(?:[-.'/&·]|::){LETTER}++)*+(?:\+\+|#|\.)?")
_NUMBER = re.compile(r"(?!\d[A-Z]{1,3}$)[._]*\d.*|[vV]\d[\d.x]*|.\d{3,}|[0-9a-f]*\d[0-9a-f]{6,}")
_DOMAIN = re.compile(r"www\..*|.*\.(?:com|org|net|edu|gov)(?:/.*)?")
_SMALL_WORDS = frozenset(
    "a an and as at but by for from in into nor of on or over the to via vs. with 's".split()
)


def clean(text: str) -> str:
    """Spell a token one way, however it was typed or saved."""
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_PLAIN))


def is_wide(character: str) -> bool:
    """Say whether this is a Chinese, Japanese or Korean character."""
    return unicodedata.east_asian_width(character) in "WF"


@lru_cache(maxsize=1 << 16)
def is_word(text: str) -> bool:
    """Tell words and identifiers from numbers, addresses, initials and punctuation."""
    if len(text) > MAX_WORD_LENGTH or not _WORD.fullmatch(text):
        return False
    if _NUMBER.fullmatch(text) or _DOMAIN.fullmatch(text):
        return False
    letters = [character for character in text if character.isalpha()]
    if len(letters) == 1:
        return is_wide(letters[0]) or (text[0].isalnum() and text[-1] != "." and len(text) > 1)
    return bool(letters)


def is_title_case(words: Sequence[str]) -> bool:
    """Say whether a sentence is in Title Case or capitals, which hides the names in it."""
    return not any(word.islower() and word.isalpha() and word not in _SMALL_WORDS for word in words)


def opens_clause(words: Sequence[str], index: int) -> bool:
    """Say whether the token stands where any word may get a capital."""
    if index and words[index - 1] in (":", '"', "—", "–", "|"):
        return True
    return not any(words[before][:1].isalpha() for before in range(index - 1, -1, -1))
