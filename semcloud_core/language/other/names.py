"""Names and English terms inside a text of another language."""

import re

from ...prose.spelling import is_ambiguous, is_word
from ..tokens import Kind, Word
from .function_words import ENGLISH_FUNCTION_WORDS

# English function words that are content words of another language.
_HOMOGRAPHS = {"de": "Not", "fr": "an but But or Or", "vi": "an can in may no so than to"}
_LATIN_END = re.compile(r"(?:^|-)[\x00-\u024f]+$")
# A digit, a mark other than a hyphen, or a capital after the first letter of a word.
_TECHNICAL = re.compile(r"[\d_.:/&+# ]|[^-][A-ZА-Я]")


def is_latin(text: str) -> bool:
    """Say whether a word, or the last part of a compound, is written in Latin letters."""
    return bool(_LATIN_END.search(text))


def is_technical(text: str) -> bool:
    """Say whether a word's spelling shows that it is a name: GitHub, utf-8, C++, R."""
    return bool(_TECHNICAL.search(text)) or is_ambiguous(text)


def can_be_kept(text: str) -> bool:
    """Tell words from numbers, marks and abbreviations. A token may be a name with a space."""
    return is_word(text.replace(" ", "_")) and text[-1] != "."


def is_english_function_word(text: str, language: str = "") -> bool:
    """Recognise English function words, but not acronyms like "IT" or native words like "but"."""
    small = text.lower()
    if small not in ENGLISH_FUNCTION_WORDS or (text.isupper() and len(text) > 1):
        return False
    return text not in _HOMOGRAPHS.get(language, "").split()


def foreign_word(text: str, cased: bool = True) -> Word:
    """Describe a word in Latin letters that stands in a text of another script."""
    small = text.lower()
    if not can_be_kept(text) or is_english_function_word(text):
        return Word(text, "", Kind.DROPPED, cased)
    named = not text.islower() or is_ambiguous(text)
    return Word(text, small, Kind.NAME if named else Kind.NOUN, cased)
