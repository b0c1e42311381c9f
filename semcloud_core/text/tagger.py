"""Run the shipped spaCy tagger, embedding each distinct word once.

A word's embedding does not depend on its neighbours, and is most of the tagger's work. Going
through `Doc` would repeat it for every token.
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

from .lexicon import Lexicon

BOUNDARY = "¶"  # stands between sentences, in training too, so that many fit in one array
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


class Tagger:
    def __init__(self, folder: Path, lexicon: Lexicon) -> None:
        pipe: Any = spacy.load(folder, exclude=["vocab", "tokenizer"]).get_pipe("tagger")
        tok2vec = pipe.model.get_ref("tok2vec")
        _, _, self._look_up, self._mix, _ = tok2vec.get_ref("embed").layers
        self._encode, self._score = tok2vec.get_ref("encode"), pipe.model.get_ref("softmax")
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
        (encoded,) = self._encode.predict([embedded])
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
