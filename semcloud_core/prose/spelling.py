"""How words are spelled, and which strings are words, in any language."""

import re
import unicodedata

from ..base.memo import memoised

MAX_WORD_LENGTH = 40

# `\w` leaves out combining marks, which would cut words at their accents and vowel signs.
MARKS = (
    "\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u05bf-\u05c7\u0610-\u061a\u064b-\u065f\u0670"
    "\u06d6-\u06ed\u0900-\u0963\u0970-\u0dff\u0e31-\u0e3a\u0e47-\u0e4e\u0eb1-\u0ecd"
    "\u0f71-\u0fbc\u102b-\u103e\u17b4-\u17d3\u1ab0-\u1aff\u1dc0-\u1dff\u200c\u200d\u3099\u309a"
)
INVISIBLE = "\u00ad\u2060\ufeff"
LETTER = rf"[\w{MARKS}{INVISIBLE}]"
# Marks a joint inside a word that the page, and so its search index, has in two pieces.
SEAM = "\u2060"
# A hyphen that ended a line. Only a dictionary can tell "light-house" from "long-term".
BROKEN = f"-{SEAM}"

_PLAIN = str.maketrans(
    {"’": "'", "‘": "'", "ʼ": "'", "“": '"', "”": '"', "\u2010": "-", "\u2011": "-"}
    | {chr(c): unicodedata.normalize("NFKC", chr(c)) for c in range(0xFB00, 0xFB07)}  # ligatures
    | dict.fromkeys(INVISIBLE)
)
_WORD = re.compile(rf"\.?{LETTER}++(?:(?:[-.'/&·]|::){LETTER}++)*+(?:\+\+\d*|#|\.)?")
_UNITS = """st nd rd th s x k m b d h g v w am pm ms ns us µs sec secs min mins hr hrs px pt em rem
    vh vw dpi mm cm km ft in mi mph kg mg lb lbs oz ml kb mb gb tb kib mib gib tib kbps mbps gbps hz
    khz mhz ghz fps kw ma mah bn xx second minute hour day week month year century foot feet inch
    mile yard metre meter pound ton byte page point percent fold e er re ère ème º ª
    й я е х м го му ой ый ая ое ых ом"""
_QUANTITY = re.compile(
    rf"(?!\d(?:d|(?-i:[GK]))\b)\d+(?:-?(?:{'|'.join(_UNITS.split())})(?:-.*)?|[dex]\d.*)|0x.*",
    re.IGNORECASE,
)
_DIGITS_FIRST = re.compile(r"\d{1,3}-?[^\W\d_][^\W_]*(?:-[^\W_]+)*|\d{4}p")  # 7-Zip, 2FA, 1080p
_VERSION = re.compile(r"v\d+(?:[._x].*|(?i:-?(?:a|b|rc|alpha|beta|dev|pre)\d*))?|V\d+\..*")
_SECTION = re.compile(r"[A-Za-z](?:\.\d\d?)+")  # B.3.2, but not H.264
# Commits, digests and UUIDs. The signature scheme ed25519 only looks like hexadecimal.
_HASH = re.compile(r"(?!ed25519)(?=.*\d)[\da-f]{7,}(?:-[\da-f]{4,})*", re.IGNORECASE)
# Endings such as .py, .md, .rs and .sh name files far more often than countries.
_DOMAIN = re.compile(
    r"www\..*|.*\.(?:com|org|net|edu|gov)(?:/.*)?"
    r"|[a-z\d.-]{3,}\.(?:de|fr|uk|nl|eu|ch|ru|cn|jp|kr|br|au|ca|nz|cz|fi|dk)"
    r"|[a-z\d-]+\.[a-z\d.-]+\.(?:io|dev|ai|co|es|it|se)"
)
_AMBIGUOUS = re.compile(r"[A-Z]|(?!\d[A-Z]{1,3}$)\d.*|.\d{3,}|V\d+")


def clean(text: str) -> str:
    """Spell a token one way, however it was typed or saved."""
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_PLAIN))


def is_wide(character: str) -> bool:
    """Say whether this is a Chinese, Japanese or Korean character."""
    return unicodedata.east_asian_width(character) in "WF"


def lower(text: str, language: str) -> str:
    """Lower capitals by the language's rules: the Turkish I and İ are ı and i."""
    if language in ("tr", "az"):
        text = text.replace("I", "ı")
    return text.replace("İ", "i").lower()


@memoised
def is_word(text: str) -> bool:
    """Tell words and identifiers from numbers, versions, hashes, addresses and punctuation."""
    if len(text) > MAX_WORD_LENGTH:
        return False
    if text.isalpha():
        return len(text) > 1 or is_wide(text) or ("B" <= text <= "Z" and text != "I")
    if not _WORD.fullmatch(text) or _VERSION.fullmatch(text) or _HASH.fullmatch(text):
        return False
    if text.lstrip("._")[:1].isdigit():
        return bool(_DIGITS_FIRST.fullmatch(text)) and not _QUANTITY.fullmatch(text)
    if "." in text and (_DOMAIN.fullmatch(text) or _SECTION.fullmatch(text)):
        return False
    letters = [character for character in text if character.isalpha()]
    if len(letters) == 1:
        return is_wide(letters[0]) or (text[0].isalnum() and text[-1] != ".")
    return bool(letters)


def is_ambiguous(word: str) -> bool:
    """Say whether a word could as well be a variable, a quantity or a serial number: R, x264."""
    return bool(_AMBIGUOUS.fullmatch(word))
