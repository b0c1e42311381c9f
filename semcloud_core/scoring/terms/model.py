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

from ...base.arrays import Floats
from ..exact import exp2
from .features import Features
from .weighting import Weights

# English has trees of its own, because only it has a prior. They are fitted in the same way.
SHIPPED = {
    True: Path(__file__).parents[2] / "data" / "ranker.json",
    False: Path(__file__).parents[2] / "data" / "ranker-other.json",
}
LEAVES = 8
UNIT = 1024  # leaves count log odds in parts of this

_LOG2_E = 1.4426950408889634
_MASKS = 1 << LEAVES
_FIRST_BIT = [0] + [(mask & -mask).bit_length() - 1 for mask in range(1, _MASKS)]


class Forest:
    def __init__(self, trees: list[dict[str, Any]]) -> None:
        """A tree has `leaves`, and `splits` of a feature, a threshold and the leaves it keeps."""
        # Short trees are filled up with splits that keep every leaf.
        idle = [[trees[0]["splits"][0][0], 0, _MASKS - 1]] * (LEAVES - 1)
        splits = [split for tree in trees for split in (tree["splits"] + idle)[: LEAVES - 1]]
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
        ruled_out = np.bitwise_or.reduce(masks.reshape(len(self._offsets), LEAVES - 1, -1), axis=1)
        return np.asarray(self._values.take(ruled_out + self._offsets).sum(axis=0) / UNIT)


def scores_of(log_odds: Floats, weights: Weights) -> Floats:
    """Return a score for each candidate in `weights.order`, given the shortlist's log odds.

    The candidates beyond the shortlist come after all of it, in the order of their weights.
    """
    odds = exp2(log_odds * _LOG2_E)
    scores = odds / (1 + odds)
    rest = weights.term[weights.order[len(scores) :]]
    return np.concatenate([scores, scores.min() * rest / weights.term[weights.shortlist[-1]]])
