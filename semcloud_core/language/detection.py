"""Notice text that is about to be read as English and is not, or the other way round."""

import re
from collections import Counter
from itertools import filterfalse

from ..prose.spelling import is_wide

_ENGLISH = frozenset("the of and to is that for with are you this it be or on by as from".split())
# Dutch and the Scandinavian and Slavic languages also have the words that are taken out here.
_ONLY_ENGLISH = _ENGLISH - set("of to is for are be on by as".split())
_ENGLISH_SHARE = 0.06  # of a text's words; English prose has about twice as many
# Function words of the larger languages in Latin letters, which English does not use.
_OTHER = frozenset(
    """le la les des une est et du que pour dans sur der die das und ist nicht mit ein eine von
    den zu el los las una por para con il di che della não uma het een van och att är på się nie
    jest je na ve bir için yang dan""".split()
)
_SAMPLE = 20_000  # characters
_EVIDENCE = 8  # the fewest words that count as evidence of another language
# Scripts with no spaces have long runs of letters. About this many make a word.
_WIDE_LETTERS, _OTHER_LETTERS = 2, 6
_RUN = re.compile(r"[a-z\u00df-\u024f]+|[^\s!-\u036f]+")
_AFTER_LATIN = "\u0250"  # the first character after the Latin letters


def seems_english(text: str) -> bool:
    """Say whether a text that is declared to be in another language is English after all."""
    sample = text[:_SAMPLE].lower()
    words = Counter(sample.split())
    english = sum(words[word] for word in _ONLY_ENGLISH)
    wide = 0 if sample.isascii() else sum(map(is_wide, sample)) / _WIDE_LETTERS
    is_dense = english >= max(_EVIDENCE / 2, _ENGLISH_SHARE * (words.total() + wide))
    return is_dense and not seems_foreign(text)


def seems_foreign(text: str) -> bool:
    """Say whether a text has far more words of another language than English function words."""
    sample = text[:_SAMPLE].lower()
    words = sample.split()
    other, scripted = sum(map(_OTHER.__contains__, words)), 0.0
    for run in _RUN.findall(" ".join(filterfalse(str.isascii, words))):
        if run[0] < _AFTER_LATIN:
            # An accented word counts unless it was capitalised, since it may then be a name.
            other += not run.isascii() and run in text
        # A single letter of another script is usually a symbol in a formula.
        elif (letters := sum(map(str.isalpha, run))) > 1:
            per_word = _WIDE_LETTERS if is_wide(run[-1]) else _OTHER_LETTERS
            scripted += max(1, letters / per_word)
    evidence = other + scripted
    if evidence >= _EVIDENCE and evidence >= 2 * sum(map(_ENGLISH.__contains__, words)):
        return True
    return scripted > 1 and scripted > sum(run[0] < _AFTER_LATIN for run in _RUN.findall(sample))
