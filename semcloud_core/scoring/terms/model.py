"""The ranking model: gradient-boosted trees of eight leaves, evaluated with bit masks.

Each leaf of a tree is a bit. A split that a candidate fails rules out the leaves on its left, and
the candidate's leaf is the first that remains: QuickScorer (Lucchese et al. 2015). The leaves hold
whole numbers, so their sum is exact.
"""

import json
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ...base.arrays import Floats, Ints
from ...language.reading import NEW_SENTENCE
from ..exact import exp2
from .annotation import AnnotatedText
from .candidates import Candidates
from .features import Features
from .weighting import Weights

# English has its own trees, because only English has a prior and word vectors. Both sets of trees
# are fitted in the same way.
SHIPPED = {
    True: Path(__file__).parents[2] / "data" / "ranker.json",
    False: Path(__file__).parents[2] / "data" / "ranker-other.json",
}
LEAVES = 8
UNIT = 1024  # a leaf holds its log odds times this

# A dominant term stands in this share of the sentences and at least three, and on under a tenth of
# the site's other pages. It gets the score of a likely key term.
_DOMINANT_SHARE, _DOMINANT_USES, _DOMINANT_LEVEL, _DOMINANT_SCORE = 2 / 3, 3, 2, 0.85

_LOG2_E = 1.4426950408889634
_MASKS = 1 << LEAVES
_FIRST_BIT = [0] + [(mask & -mask).bit_length() - 1 for mask in range(1, _MASKS)]


class Forest:
    def __init__(self, trees: list[dict[str, Any]]) -> None:
        """A tree has `leaves`, and `splits` of a feature, a threshold and the leaves it keeps."""
        # Short trees are filled up with splits that keep every leaf.
        idle = [[trees[0]["splits"][0][0], 0, _MASKS - 1]] * (LEAVES - 1)
        splits = [(tree["splits"] + idle)[at] for at in range(LEAVES - 1) for tree in trees]
        # Many splits make the same test, which is then made only once.
        tests: dict[tuple[str, float], int] = {}
        self._tests = np.array([tests.setdefault((a, b), len(tests)) for a, b, _ in splits])
        names, thresholds = zip(*tests, strict=True)
        rows = {name: row for row, name in enumerate(dict.fromkeys(names))}
        self._names, self._rows = list(rows), np.array([rows[name] for name in names])
        self._thresholds = np.array(thresholds, np.float32)[:, None]
        self._ruled_out = ~np.array([kept for _, _, kept in splits], np.uint8)[:, None]
        leaves = np.array([(tree["leaves"] + [0] * LEAVES)[:LEAVES] for tree in trees], np.int16)
        self._values = leaves[:, _FIRST_BIT[::-1]].ravel()  # by tree, and by the leaves ruled out
        self._offsets = np.arange(len(trees))[:, None] * _MASKS

    @staticmethod
    @cache
    def shipped(english: bool) -> "Forest":
        return Forest(json.loads(SHIPPED[english].read_bytes()))

    def log_odds(self, features: Features) -> Floats:
        """Estimate each candidate's grade, from 0 for junk to 1 for a key term, as log odds."""
        values = np.array([features[name] for name in self._names], np.float32)
        failed = values.take(self._rows, axis=0) > self._thresholds
        masks = failed.view(np.uint8).take(self._tests, axis=0)
        masks *= self._ruled_out
        ruled_out = np.bitwise_or.reduce(masks.reshape(LEAVES - 1, len(self._offsets), -1))
        return np.asarray(
            self._values.take(ruled_out + self._offsets).sum(axis=0, dtype=np.int32) / UNIT
        )


def scores_of(log_odds: Floats, weights: Weights) -> Floats:
    """Return a score for each candidate in `weights.order`, given the shortlist's log odds.

    The candidates beyond the shortlist come after all of it, in the order of their weights.
    """
    odds = exp2(log_odds * _LOG2_E)
    scores = odds / (1 + odds)
    rest = weights.term[weights.order[len(scores) :]]
    return np.concatenate([scores, scores.min() * rest / weights.term[weights.shortlist[-1]]])


def with_dominant_terms(
    scores: Floats, text: AnnotatedText, candidates: Candidates, ids: Ints, features: Features
) -> Floats:
    """Raise the score of a text's plain subject, of which the graded pages have too few to learn.

    That is a noun in most of its sentences, even one as ordinary as "time", unless the site shares
    it. Or it is the whole title and recurs, as a product's name does on its own page. `ids` are the
    shortlist's candidates.
    """
    sentence = np.append(0, text.reading.steps > NEW_SENTENCE).cumsum()
    least = max(_DOMINANT_SHARE * (sentence[-1] + 1), _DOMINANT_USES)
    is_noun = np.maximum(features["last_noun"], features["last_capital"]) > 0.5
    stands_alone = features["outer_count"] < _DOMINANT_SHARE
    is_own = features["site"] <= _DOMINANT_LEVEL
    is_title = (features["title_share"] >= 1) & (features["title_words"] == 2)  # all, and no more
    raised = scores.copy()
    named = np.flatnonzero(
        is_title & (features["count"] >= _DOMINANT_USES) & is_noun & stands_alone
    )
    raised[named] = np.maximum(scores[named], _DOMINANT_SCORE)
    for at in np.flatnonzero((features["count"] >= least) & is_noun & stands_alone & is_own):
        if len(set(sentence[candidates.starts(ids[at])].tolist())) >= least:
            raised[at] = max(scores[at], _DOMINANT_SCORE)
    return raised
