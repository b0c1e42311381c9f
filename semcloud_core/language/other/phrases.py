"""Which runs of kept tokens are phrases outside English, and how a term is written alone."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ...base.arrays import Ints
from ...prose.spelling import is_wide
from ..reading import Reading
from ..tokens import Kind
from ..vocabulary import Vocabulary

LONGEST_PHRASE = 5  # kept tokens
_LINKS = {"fr": ("de", "d'", "à", "par"), "es": ("de",), "pt": ("de",), "it": ("di",)}


def noun_phrases(reading: Reading) -> tuple[Ints, Ints]:
    """Return the first kept token and the number of kept tokens of every noun phrase."""
    links = _LINKS.get(reading.language, ())
    distance = np.diff(reading.position)
    linked = np.array([token in links for token in reading.before[1:]], bool)
    nominal = np.isin(reading.kind, (Kind.NOUN, Kind.NAME, Kind.ADJECTIVE))
    joined = nominal[:-1] & nominal[1:] & ((distance == 1) | ((distance == 2) & linked))
    two, three = np.flatnonzero(joined), np.flatnonzero(joined[:-1] & joined[1:])
    return np.concatenate([two, three]), np.repeat([2, 3], [len(two), len(three)])


def citation_form(
    reading: Reading, vocabulary: Vocabulary, size: int, starts: Sequence[int] | Ints
) -> tuple[str, str]:
    """Return the text and the query of the term of `size` kept tokens at each of `starts`."""
    if size == 1:
        word = int(vocabulary.word[starts[0]])
        text = vocabulary.shown(word)
        return text, vocabulary.query(word, text)
    uses = Counter(tuple(reading.form[start : start + size].tolist()) for start in starts)
    start = max(starts, key=lambda at: uses[tuple(reading.form[at : at + size].tolist())])
    forms = [reading.forms[index] for index in reading.form[start : start + size]]
    text = forms[0].text
    for form, link in zip(forms[1:], reading.before[start + 1 :], strict=False):
        unspaced = is_wide(text[-1]) and is_wide(form.text[0]) and reading.language != "ko"
        text += ("" if unspaced else f" {link} " if link else " ").replace("' ", "'") + form.text
    return text, " ".join(dict.fromkeys(form.query for form in forms))
