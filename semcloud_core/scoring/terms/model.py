"""The ranking model: a small neural network that estimates how an editor would grade a candidate.

It computes in fixed point: activations and stored weights are whole numbers, and no sum of their
products reaches 2^24. So its matrix products are exact in single precision, on any processor.
"""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np

from ...base.arrays import Floats, Hashes, Ints, Singles, find_sorted, multiply
from ...language.reading import NEW_SENTENCE
from ..exact import exp2, log2
from .annotation import AnnotatedText
from .candidates import Candidates
from .shortlist import Features
from .weighting import Weights

SHIPPED = Path(__file__).parents[2] / "data" / "ranker.npz"
UNIT, WEIGHT_UNIT = 64, 512  # the whole numbers that stand for an activation, and a weight, of 1
LARGEST = 1023  # activation
DEVIATIONS = 4  # a feature is cut off this far from its mean
OK = 0.45  # the score of a term that is acceptable, where junk has 0 and a key term 1

# A dominant term stands in this share of the sentences and at least three, and on under a tenth of
# the site's other pages. It gets the score of a likely key term.
_DOMINANT_SHARE, _DOMINANT_USES, _DOMINANT_LEVEL, DOMINANT_SCORE = 2 / 3, 3, 2, 0.95
# This lowers a word that recurs only inside longer names. Of 44 that would be shown, none was key.
_PIECE = 0.5
# A phrase that has this share of the title's words, and this score, comes before its own parts. At
# a score of 0.5, fewer lists opened with a key term.
_TITLE_SHARE, _TITLE_SCORE = 0.5, 0.7

_LOG2_E = 1.4426950408889634


def compressed(values: Floats, typical: Floats) -> Floats:
    """Take a logarithm that keeps zero and the sign, since most features have a long tail."""
    ratios = np.abs(values) / typical
    ratios += 1
    return np.copysign(log2(ratios), values, out=ratios)


class Network:
    """Three dense layers, over the features, the embedded categories and two word vectors.

    Both tables are found by ascending hashes, and have a last row for what they lack.
    """

    def __init__(self, arrays: Mapping[str, np.ndarray]) -> None:
        self._names, self._scales = arrays["names"].tolist(), arrays["scales"][:, :, None]
        self._categories, self._embeddings = arrays["categories"], arrays["embeddings"]
        self._words, self._vectors = arrays["words"], arrays["vectors"]
        self.layers: list[tuple[Singles, Singles]] = []
        for at in range(3):  # the last row of a stored layer is its bias
            layer = arrays[f"layer{at}"].T.astype(np.float32, order="C")
            self.layers.append((layer[:, :-1] / np.float32(WEIGHT_UNIT), layer[:, -1:].copy()))

    @staticmethod
    @cache
    def shipped() -> "Network":
        with np.load(SHIPPED) as arrays:
            return Network(arrays)

    def grades(self, features: Features, categories: Hashes, words: Hashes) -> Floats:
        """Return each candidate's expected grade. A feature that is left out counts as average."""
        typical, mean, deviation = self._scales
        given = np.fromiter(map(features.__contains__, self._names), bool)[:, None]
        rows = [features.get(name, words[0]) for name in self._names]
        values = compressed(np.array(rows, np.float64), typical)
        values -= mean
        values *= UNIT * given / deviation
        inputs = [
            np.rint(values, out=values).clip(-UNIT * DEVIATIONS, UNIT * DEVIATIONS, out=values),
            self._embeddings.take(find_sorted(self._categories, categories), axis=0).sum(axis=0).T,
            *self._vectors.take(find_sorted(self._words, words), axis=0).swapaxes(1, 2),
        ]
        active = np.concatenate(inputs, dtype=np.float32)
        for weights, bias in self.layers:
            sums = np.rint(multiply(weights, active)) + bias
            active = sums.clip(0, LARGEST)
        odds = exp2(sums.astype(np.float64) * (_LOG2_E / UNIT))
        is_key, is_no_junk = odds / (1 + odds)
        return np.asarray((1 - OK) * is_key + OK * is_no_junk)


def scores_of(
    grades: Floats, text: AnnotatedText, candidates: Candidates, weights: Weights, given: Features
) -> Floats:
    """Return a score for each candidate in `weights.order`, given the shortlist's grades.

    The candidates beyond the shortlist come after all of it, in the order of their weights.
    """
    is_piece = (given["size"] == 1) & (given["in_name"] == 1) & (given["count"] > 1)
    grades = np.where(is_piece, _PIECE * grades, grades)
    is_dominant = _dominant(text, candidates, weights.shortlist, given)
    scores = np.maximum(grades, is_dominant * DOMINANT_SCORE)
    _put_title_before_its_parts(scores, candidates, weights.shortlist, given)
    rest = weights.term[weights.order[len(grades) :]] / weights.term[weights.shortlist[-1]]
    return np.concatenate([scores, grades.min() * rest])


def _put_title_before_its_parts(
    scores: Floats, candidates: Candidates, ids: Ints, features: Features
) -> None:
    """Raise "automatic retry" just above "retry", or it would count as a repeat of that word."""
    words, size = candidates.words[:, ids], features["size"]
    is_title = (size > 1) & (features["title"] > 0) & (features["title_share"] >= _TITLE_SHARE)
    for at in np.flatnonzero(is_title & (scores >= _TITLE_SCORE)):
        is_part = (words[:, :, None] == words[:, at]).any(axis=2).all(axis=0) & (size < size[at])
        scores[at] = max(scores[at], scores[is_part].max(initial=0) + 1e-6)


def _dominant(text: AnnotatedText, candidates: Candidates, ids: Ints, features: Features) -> Floats:
    """Mark a text's plain subject, of which the graded pages have too few to learn.

    That is a noun that the site does not share, even one as ordinary as "time", if it stands in
    most sentences, or is in the title and the most frequent word. Or it is the whole title and
    recurs, as a product's name does on its own page.
    """
    sentence = np.append(0, text.reading.steps > NEW_SENTENCE).cumsum()
    least = max(_DOMINANT_SHARE * (sentence[-1] + 1), _DOMINANT_USES)
    possible = np.maximum(features["last_noun"], features["last_capital"]) > 0.5
    possible &= (features["outer_count"] < _DOMINANT_SHARE) & (features["count"] >= _DOMINANT_USES)
    is_title = (features["title_share"] >= 1) & (features["title_words"] == 2)  # all, and no more
    found = possible & is_title & (features["site_title"] <= _DOMINANT_LEVEL)
    possible &= features["site"] <= _DOMINANT_LEVEL
    found |= possible & (features["count"] == text.count.max()) & (features["title_words"] == 2)
    for at in np.flatnonzero(possible & (features["count"] >= least)):
        found[at] |= len(set(sentence[candidates.starts(ids[at])].tolist())) >= least
    return np.asarray(found)
