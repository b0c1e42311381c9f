"""A linear part-of-speech tagger over a window of five tokens.

Most of its knowledge is the lexicon's, which lists each word's likely tags. The weights are whole
numbers, so every machine gives the same tags. tools/train_languages.py fits them.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ...base.arrays import Ints
from .lexicon import Lexicon

OFFSETS = (-2, -1, 0, 1, 2)  # the neighbours whose features decide a token's tag
# The pairs of neighbours whose classes, as `word_class` gives them, form a joint feature.
PAIRS = ((-2, -1), (-1, 0), (-1, 1), (0, 1), (1, 2))
BOUNDARY = "¶"  # stands twice between sentences

Spelling = tuple[str, bool]  # a token's text, and whether its place explains its capital


def _shape(text: str, explained: bool) -> str:
    if not text[0].isalpha():
        return "digit" if text[0].isdigit() else "mark"
    if text.islower():
        return "lower"
    return "upper" if not text[1:].islower() else "opening" if explained else "title"


def features(lexicon: Lexicon, text: str, explained: bool) -> list[str]:
    """Describe a token apart from its neighbours."""
    word, shape = text.lower(), _shape(text, explained)
    entry = lexicon.entry(word)
    tags = entry.tags.split()
    return [
        f"word {word}",
        f"shape {shape} {entry.origin} {word.isascii()}",
        f"shape {shape} {entry.tags[:3]}",
        *(f"ending {word[-length:]}" for length in (1, 2, 3) if len(word) > length),
        *(f"tag {tag[:-1]}{level}" for tag in tags for level in range(int(tag[-1]) + 1)),
    ]


def word_class(lexicon: Lexicon, text: str, explained: bool) -> str:
    """Name a token's two likeliest tags."""
    if _shape(text, explained) in ("title", "upper"):
        return "capital"
    tags = lexicon.entry(text.lower()).tags.split()[:2] if text != BOUNDARY else [BOUNDARY * 2]
    return " ".join(tag[:-1] for tag in tags if tag[-1] != "0")


def windows(word: Ints, sentence: Ints, boundary: int) -> dict[int, Ints]:
    """Return for each offset the word that stands there, as seen from each token."""
    places = np.arange(len(word)) + 2 * (sentence + 1)
    sequence = np.full(places.max(initial=0) + 3, boundary)
    sequence[places] = word
    return {offset: sequence[places + offset] for offset in OFFSETS}


class Tagger:
    def __init__(self, lexicon: Lexicon, arrays: Mapping[str, Any]) -> None:
        self.labels: list[str] = arrays["labels"].tolist()
        self._lexicon = lexicon
        names = arrays["features"].tobytes().decode().split("\n")
        self._rows = {name: row for row, name in enumerate(names)}
        self._classes = {name: row for row, name in enumerate(arrays["classes"].tolist())}
        self._weights = arrays["weights"]  # by feature, offset and tag
        self._pair_weights = arrays["pair_weights"]  # by pair, its two classes, and tag
        self._describe = lru_cache(maxsize=1 << 16)(self._weigh)

    def _weigh(self, text: str, explained: bool) -> tuple[Ints, int]:
        """Return a word's weights for each offset and tag, and its class, which is 0 if rare."""
        names = features(self._lexicon, text, explained)
        rows = [self._rows[name] for name in names if name in self._rows]
        kind = self._classes.get(word_class(self._lexicon, text, explained), 0)
        return self._weights[rows].sum(axis=0, dtype=np.int16), kind

    def predict(self, words: Sequence[Spelling], word: Ints, sentence: Ints) -> Ints:
        """Return an index into `labels` for each token, given as an index into `words`."""
        described = [self._describe(*each) for each in (*words, (BOUNDARY, False))]
        votes, classes = (np.array(column) for column in zip(*described, strict=True))
        around = windows(word, sentence, len(words))
        scores = np.zeros((len(word), len(self.labels)), np.int16)
        for index, offset in enumerate(OFFSETS):
            scores += votes[around[offset], index]
        for weights, (left, right) in zip(self._pair_weights, PAIRS, strict=True):
            scores += weights[classes[around[left]], classes[around[right]]]
        return np.asarray(scores.argmax(axis=1))
