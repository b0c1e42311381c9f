"""Fit a tagger's weights by logistic regression."""

from collections import Counter

import numpy as np
from scipy import sparse
from sklearn.linear_model import LogisticRegression

from semcloud_core.language.other import tagger
from semcloud_core.language.other.european import spellings_for_tagger
from semcloud_core.language.other.lexicon import Lexicon
from semcloud_core.language.other.tagger import BOUNDARY, OFFSETS, PAIRS, Spelling

from .treebank import Gold

FEWEST_USES = 3  # a feature is dropped if fewer tokens have it
CLASSES = 40  # this many of the commonest word classes are told apart, and the rest count as one
SCALE = 24  # each weight is multiplied by this, and rounded to fit one byte


def encode(
    lexicon: Lexicon, sentences: list[list[Gold]]
) -> tuple[list[Spelling], np.ndarray, np.ndarray]:
    """Return the tagger's input: the distinct spellings, and each token's spelling and sentence."""
    ids: dict[str, int] = {}
    word = np.array([ids.setdefault(t.text, len(ids)) for tokens in sentences for t in tokens])
    sentence = np.repeat(np.arange(len(sentences)), list(map(len, sentences)))
    return *spellings_for_tagger(lexicon, list(ids), word, sentence), sentence


def fit(lexicon: Lexicon, sentences: list[list[Gold]]) -> dict[str, np.ndarray]:
    """Return the arrays of a tagger file."""
    words, word, sentence = encode(lexicon, sentences)
    around = tagger.windows(word, sentence, len(words))
    words.append((BOUNDARY, False))
    described = [tagger.features(lexicon, *each) for each in words]
    kinds = [tagger.word_class(lexicon, *each) for each in words]
    uses = Counter(name for index in around[1].tolist() for name in described[index])
    names = sorted(name for name, count in uses.items() if count >= FEWEST_USES)
    rows = {name: row for row, name in enumerate(names)}
    common = Counter(kinds[index] for index in around[1].tolist()).most_common(CLASSES)
    classes = ["the rest", *(name for name, _ in common)]
    kind = np.array([classes.index(name) if name in classes else 0 for name in kinds])

    cells = [(at, rows[name]) for at, some in enumerate(described) for name in some if name in rows]
    table = sparse.csr_matrix((np.ones(len(cells)), np.array(cells).T), (len(words), len(names)))
    combinations = sparse.identity(len(classes) ** 2, format="csr")
    # Scaling a neighbour's features down regularises them more than the token's own.
    scales = np.array([0.6 ** abs(offset) for offset in OFFSETS])
    x = sparse.hstack(
        [table[around[offset]] * scale for offset, scale in zip(OFFSETS, scales, strict=True)]
        + [combinations[kind[around[a]] * len(classes) + kind[around[b]]] for a, b in PAIRS],
        format="csr",
    )
    model = LogisticRegression(C=0.5, max_iter=80, fit_intercept=False)
    model.fit(x, [token.tag for tokens in sentences for token in tokens])
    own, pairs = np.split(model.coef_.T, [len(OFFSETS) * len(names)])
    own = own.reshape(len(OFFSETS), len(names), -1) * scales[:, None, None]

    def rounded(weights: np.ndarray) -> np.ndarray:
        return np.round(weights * SCALE).clip(-127, 127).astype(np.int8)

    return {
        "labels": model.classes_,
        "features": np.frombuffer("\n".join(names).encode(), np.uint8),
        "classes": np.array(classes),
        "weights": rounded(own.swapaxes(0, 1)),
        "pair_weights": rounded(pairs.reshape(len(PAIRS), len(classes), len(classes), -1)),
    }
