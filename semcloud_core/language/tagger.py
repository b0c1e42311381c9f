"""Run the shipped spaCy tagger faster than `Language` does, with the same tags.

A word's embedding does not depend on its neighbours, so each distinct word is embedded once. The
three small convolutions after that are quicker in NumPy than through Thinc's general layers.
"""

import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import spacy
from spacy import attrs
from spacy.lang import lex_attrs
from spacy.strings import get_string_id
from thinc.types import Ragged

from ..base.arrays import Singles
from .lexicon import Lexicon

BOUNDARY = "¶"  # stands between sentences, in training too, so that many fit in one array
_CHUNK = 32  # tokens; for products this small, BLAS starts no threads
_REMEMBERED = 100_000  # words, after which we start afresh


def features(lexicon: Lexicon) -> dict[int, Callable[[str], str]]:
    """Return how each of the model's inputs is computed from a word, in the model's order."""
    return {
        attrs.LOWER: lexicon.identity_feature,
        attrs.NORM: lexicon.class_feature,
        attrs.PREFIX: lex_attrs.prefix,
        attrs.SUFFIX: lex_attrs.suffix,
        attrs.SHAPE: lex_attrs.word_shape,
    }


class _Convolution:
    """A layer of spaCy's MaxoutWindowEncoder, for one token a column."""

    def __init__(self, residual: Any) -> None:
        parts = {node.name: node for node in residual.walk()}
        weights, bias = (parts["maxout"].get_param(name).swapaxes(0, 1) for name in "Wb")
        self._weights = weights.reshape(-1, weights.shape[2]).copy()
        self._bias = bias[..., None]
        self._gain, self._shift = (parts["layernorm"].get_param(name)[:, None] for name in "Gb")

    def __call__(self, x: Singles) -> Singles:
        windows = np.vstack([np.roll(x, 1, axis=1), x, np.roll(x, -1, axis=1)])
        chunks = self._weights @ windows.reshape(len(windows), -1, _CHUNK).swapaxes(0, 1)
        y: Singles = (chunks.swapaxes(0, 1).reshape(-1, *x.shape) + self._bias).max(axis=0)
        y -= y.mean(axis=0)
        y /= np.sqrt(np.square(y).mean(axis=0) + np.float32(1e-8))
        y *= self._gain
        y += self._shift
        return y


class Tagger:
    def __init__(self, folder: Path, lexicon: Lexicon) -> None:
        pipe: Any = spacy.load(folder, exclude=["vocab", "tokenizer"]).get_pipe("tagger")
        tok2vec = pipe.model.get_ref("tok2vec")
        _, _, self._look_up, self._mix, _ = tok2vec.get_ref("embed").layers
        residuals = tok2vec.get_ref("encode").layers[0].layers
        self._layers = [_Convolution(residual) for residual in residuals]
        self._score = pipe.model.get_ref("softmax")
        self._labels: Sequence[str] = pipe.labels
        self._features = list(features(lexicon).values())
        self._lock = threading.Lock()  # a program may draw clouds on several threads
        self._rows: dict[str, int] = {}
        self._vectors = np.empty((_REMEMBERED, self._score.get_dim("nI")), np.float32)

    def tag(self, batch: Sequence[Sequence[str]]) -> list[list[str]]:
        """Give each sentence's words their Universal Dependencies tags."""
        words, bounds = [BOUNDARY], []
        for sentence in batch:
            bounds.append((len(words), len(words) + len(sentence)))
            words += sentence
            words.append(BOUNDARY)
        with self._lock:
            embedded = self._embed(words)
        margin = len(self._layers)  # of zeros on both sides, as in spaCy
        width = len(words) + 2 * margin
        columns = np.zeros((embedded.shape[1], width + -width % _CHUNK), np.float32)
        columns[:, margin : margin + len(words)] = embedded.T
        for layer in self._layers:
            columns += layer(columns)
        encoded = np.ascontiguousarray(columns[:, margin : margin + len(words)].T)
        tags = [self._labels[i] for i in self._score.predict(encoded).argmax(axis=1).tolist()]
        return [tags[start:end] for start, end in bounds]

    def _embed(self, words: list[str]) -> Any:
        rows, distinct = self._rows, dict.fromkeys(words)
        if len(rows) + len(distinct) > len(self._vectors):
            rows.clear()
        if new := [word for word in distinct if word not in rows]:
            ids = [[get_string_id(feature(word)) for word in new] for feature in self._features]
            inputs: Any = np.array(ids, np.uint64).T.copy(), np.array([len(new)], np.int32)
            vectors = self._mix.predict(self._look_up.predict(Ragged(*inputs))).data
            self._vectors[len(rows) : len(rows) + len(new)] = vectors
            rows.update(zip(new, range(len(rows), len(rows) + len(new)), strict=True))
        return self._vectors[list(map(rows.__getitem__, words))]
