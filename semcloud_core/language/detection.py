"""Notice text that is about to be read as English and is not."""

import re
from collections import Counter

_ENGLISH = frozenset("the of and to is that for with are you this it be or on by as from".split())
# Function words of the larger languages in Latin letters, which English does not use.
_OTHER = frozenset(
    """le la les des une est et du que pour dans sur der die das und ist nicht mit ein eine von
    den zu el los las una por para con il di che della não uma het een van och att är på się nie
    jest je na ve bir için yang dan""".split()
)
_SAMPLE = 20_000  # characters
_EVIDENCE = 8  # words


def seems_foreign(text: str) -> bool:
    words = Counter(re.findall(r"[^\W\d_]+", text[:_SAMPLE].lower()))
    english = sum(count for word, count in words.items() if word in _ENGLISH)
    other = sum(count for word, count in words.items() if word in _OTHER or min(word) > "\u036f")
    return other >= max(_EVIDENCE, 2 * english)
