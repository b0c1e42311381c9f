"""Sentences and tokens of languages that put spaces between words.

The English tokeniser already keeps technical names whole. It is given a copy of the text, of the
same length, in which the places where another language differs are masked.
"""

import re

import numpy as np

from ...base.arrays import Flags, Ints
from ...prose.spelling import SEAM, clean
from ..english.tokeniser import Split, tokenise
from ..tokens import case_flags, positional_capitals

# An English possessive or contraction opens a name: "Let's Encrypt", "Moore's Law".
_NAME = re.compile(r"\b([A-Z][a-z]+)['’]s (?=[A-Z])")
_ELISIONS = {
    "ca": "[dlmnst]",
    "fr": "[cdjlmnst]|(?:jus|lors|puis|quoi)?qu",
    "it": "[cdlmnstv]|(?:a|da|de|ne|que|su|co)ll|un|quest|nessun|ciascun|tutt|qualcos|cos|com|dov",
}
# Pronouns that a hyphen attaches to a verb: "ouvrez-le", "trata-se".
_CLITICS = {
    "ca": "l[aoi]|l[eo]s|se|ho|hi|ne",
    "fr": "t|ce|ci|là|je|tu|ils?|elles?|on|[nv]ous|les?|la|lui|leur|[mt]oi|en|y",
    "pt": "[mst]e|[ln]?[oa]s?|lhes?",
}
# Turkish sets a name's case ending off with an apostrophe: "Python'da".
_ENDING = re.compile(r"(?<=\w)['’]\w+")
_FULL_STOPS = re.compile("[।؟։۔](?= )")  # of Hindi, Arabic, Armenian and Urdu
_SHORT_WORD = 3  # letters; a heading in Title Case leaves words up to this length in lower case


def split(text: str, language: str) -> Split:
    masked = _NAME.sub(r"\1_s_", text)
    masked = _FULL_STOPS.sub(".", masked)
    if language in _ELISIONS:
        elision = rf"(?<![\w{SEAM}])({_ELISIONS[language]})['’]"
        masked = re.sub(elision + r"(?=\w)", r"\1 ", masked, flags=re.IGNORECASE)
    if language in _CLITICS:
        masked = re.sub(rf"-(?=(?:t-)?(?:{_CLITICS[language]})(?![\w-]))", " ", masked)
    if language in ("tr", "az"):
        masked = _ENDING.sub(lambda match: " " * len(match[0]), masked)
    tokens = tokenise(masked)
    ends = tokens.end.tolist()
    if language in _ELISIONS:  # an elided word keeps its apostrophe
        ends = [end + (text[end : end + 1] in ("'", "’") and masked[end] == " ") for end in ends]
    ids: dict[str, int] = {}
    spans = zip(tokens.start.tolist(), ends, strict=True)
    spelling = np.array([ids.setdefault(text[a:b], len(ids)) for a, b in spans], np.int64)
    spellings = [clean(typed) or "_" for typed in ids]
    return Split(spellings, spelling, tokens.start, np.array(ends, np.int64), tokens.sentence)


def explained_capitals(spellings: list[str], spelling: Ints, sentence: Ints) -> Flags:
    """Find the tokens whose capital may be due to their place: an opening word, or Title Case."""
    flags = [
        case_flags("of" if len(text) <= _SHORT_WORD and text.islower() else text)
        for text in spellings
    ]
    titled, opening = positional_capitals(np.array(flags, np.int64)[spelling], sentence)
    capital = np.array([text[0].isupper() for text in spellings], bool)[spelling]
    return np.asarray(capital & (titled | opening))


def distinct(word: Ints, detail: Ints | Flags) -> tuple[list[tuple[int, int]], Ints]:
    """Return the distinct pairs of a word and a small number, and the index of each token's."""
    base = int(detail.max(initial=0)) + 1
    keys, index = np.unique(word * base + detail, return_inverse=True)
    return [divmod(key, base) for key in keys.tolist()], index


def written_as_names(spellings: list[str], spelling: Ints, explained: Flags) -> set[str]:
    """Find the words that mostly have a capital where their place gives no reason for one."""
    counts = np.bincount(spelling[~explained], minlength=len(spellings)).tolist()
    uses = dict(zip(spellings, counts, strict=True))
    return {text for text, count in uses.items() if count > uses.get(text.lower(), 0)}
