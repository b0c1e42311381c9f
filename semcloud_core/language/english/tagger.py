"""Run the part-of-speech tagger that spaCy trained, in NumPy alone and with the same results.

A word's embedding does not depend on its neighbours, so each distinct word is embedded once. Three
small convolutions and a linear layer follow. Arrays of activations have a column for each token.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import iadd
from pathlib import Path
from typing import Any

import numpy as np

from ...base.arrays import GrowingArray, Ints, Singles, multiply
from ...base.memo import memoised
from .lexicon import Lexicon
from .tagger_inputs import features, string_id, table_rows

BOUNDARY = "¶"  # stands between sentences, in training too, so that many fit in one array
DEPTH = 3  # convolutions, and so the tokens on each side that a tag depends on
# Tokens at a time. More fall out of the processor's cache, and with their neighbours these fill a
# whole number of the steps of `multiply`.
_BATCH = 1040 - 2 * DEPTH
_EMBEDDED = 10_000  # words at a time, which bounds the memory that a long text needs
# The rows that come before the words in a table of embeddings.
_PADDING_ROW, _BOUNDARY_ROW, _FIRST_WORD_ROW = range(3)


class _Maxout:
    """Thinc's Maxout, followed by its LayerNorm."""

    def __init__(self, arrays: Mapping[str, Any], name: str) -> None:
        weights, bias = (arrays[f"{name}.{part}"].swapaxes(0, 1) for part in ("W", "b"))
        self._weights = np.hstack([weights.reshape(bias.size, -1), bias.reshape(-1, 1)])
        self._gain, self._shift = (arrays[f"{name}.norm.{part}"][:, None] for part in ("G", "b"))

    def __call__(self, x: Singles) -> Singles:
        """Apply the layer. The last row of `x` must be ones, which add the bias."""
        pieces = multiply(self._weights, x).reshape(-1, len(self._gain), x.shape[1])
        y: Singles = pieces[0]
        for index in range(1, len(pieces)):
            np.maximum(y, pieces[index], out=y)
        width = np.float32(len(y))
        y -= y.sum(axis=0) / width
        y /= np.sqrt(np.einsum("ij,ij->j", y, y) / width + np.float32(1e-8))
        y *= self._gain
        y += self._shift
        return y


class Tagger:
    """The tagger whose weights tools/train_tagger.py writes."""

    def __init__(self, path: Path, lexicon: Lexicon) -> None:
        with np.load(path) as arrays:
            self.labels: list[str] = arrays["labels"].tolist()
            self._table: Singles = arrays["table"]  # The embedding tables of all features, stacked.
            self._seeds, self._sizes = arrays["seeds"], arrays["sizes"]
            # spaCy numbers a few strings, such as "X" and "root", instead of hashing them.
            names, numbers = arrays["symbols"].tolist(), arrays["symbol_ids"].tolist()
            self._symbols: dict[str, int] = dict(zip(names, numbers, strict=True))
            self._mix = _Maxout(arrays, "mix")
            self._layers = [_Maxout(arrays, f"window{index}") for index in range(DEPTH)]
            self._weights, self._bias = arrays["output.W"], arrays["output.b"][:, None]
        self._offsets = (np.cumsum(self._sizes) - self._sizes).astype(np.int64)
        self._features = list(features(lexicon).values())
        self._id = memoised(self._id_of)

    def embeddings(self) -> GrowingArray:
        """Return a table of embeddings that has no words yet."""
        table = GrowingArray(np.float32, width := self._table.shape[1])
        table.extend(np.zeros(width))
        self.embed([BOUNDARY], table)
        return table

    def embed(self, words: Sequence[str], embeddings: GrowingArray) -> None:
        """Append the words to a table of embeddings."""
        for at in range(0, len(words), _EMBEDDED):
            some = words[at : at + _EMBEDDED]
            ids = [list(map(self._id, map(feature, some))) for feature in self._features]
            places = table_rows(np.array(ids, np.uint64).T, self._seeds, self._sizes)
            vectors = reduce(iadd, (self._table.take(at, axis=0) for at in places + self._offsets))
            inputs = np.ones((vectors[0].size + 1, len(some)), np.float32)
            inputs[:-1] = vectors.reshape(len(some), -1).T
            embeddings.extend(self._mix(inputs).T)

    def tag(self, batch: Sequence[Sequence[str]]) -> list[list[str]]:
        """Give each sentence's words their Universal Dependencies tags."""
        words = [word for sentence in batch for word in sentence]
        sentence = np.repeat(np.arange(len(batch)), [len(words) for words in batch])
        self.embed(words, embeddings := self.embeddings())
        tags = iter(self.predict(embeddings, np.arange(len(words)), sentence).tolist())
        return [[self.labels[next(tags)] for _ in sentence] for sentence in batch]

    def predict(self, embeddings: GrowingArray, word: Ints, sentence: Ints) -> Ints:
        """Return an index into `labels` for each token. `word` counts the words as embedded."""
        if not len(word):
            return word
        places = np.arange(len(word)) + sentence + 1
        size = places[-1] + 2
        rows = np.full(size + 2 * DEPTH, _BOUNDARY_ROW)
        rows[:DEPTH] = rows[-DEPTH:] = _PADDING_ROW  # zeros on both sides, as in spaCy
        rows[places + DEPTH] = word + _FIRST_WORD_ROW
        batches = (rows[at : at + _BATCH + 2 * DEPTH] for at in range(0, size, _BATCH))
        return np.concatenate([self._encode(embeddings.take(batch)) for batch in batches])[places]

    def _encode(self, embedded: Singles) -> Ints:
        """Return the tags, except for the DEPTH tokens at each end, which lack neighbours."""
        size, width = embedded.shape
        # A column of the window has the token before, the token itself, the token after, and a one.
        window = np.ones((3 * width + 1, size), np.float32)
        before, own, after = window[:-1].reshape(3, -1)
        x = own.reshape(width, size)
        x[:] = embedded.T
        for layer in self._layers:
            before[1:], after[:-1] = own[:-1], own[1:]
            x += layer(window)
        return np.asarray((multiply(self._weights, x) + self._bias).argmax(axis=0)[DEPTH:-DEPTH])

    def _id_of(self, text: str) -> int:
        return self._symbols.get(text) or string_id(text)
