"""How words are spelled, and which strings are words, in any language."""

import re
import unicodedata
from functools import lru_cache

MAX_WORD_LENGTH = 40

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
