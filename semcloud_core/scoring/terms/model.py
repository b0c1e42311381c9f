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
        splits: dict[str, list[tuple[float, int, int]]] = {}
        leaves = np.zeros((len(trees), LEAVES), np.int32)
        for index, tree in enumerate(trees):
            leaves[index, : len(tree["leaves"])] = tree["leaves"]
            for feature, threshold, kept in tree["splits"]:
                splits.setdefault(feature, []).append((threshold, index, kept))
        self._values = leaves[:, _FIRST_BIT].ravel()
        self._offsets = np.arange(len(trees)) * _MASKS
        # For each feature, row i holds what is left of every tree beyond its first i thresholds.
        self._tables = {}
        for feature, found in splits.items():
            thresholds, owners, kept = map(np.array, zip(*sorted(found), strict=True))
            masks = np.full((len(found) + 1, len(trees)), _MASKS - 1, np.uint8)
            masks[np.arange(1, len(masks)), owners] = kept
            self._tables[feature] = thresholds, np.bitwise_and.accumulate(masks)

    @staticmethod
    @cache
    def shipped(english: bool) -> "Forest":
        return Forest(json.loads(SHIPPED[english].read_bytes()))

    def log_odds(self, features: Features) -> Floats:
        """Estimate each candidate's grade, from 0 for junk to 1 for a key term, as log odds."""
        left = np.full((len(features["size"]), len(self._offsets)), _MASKS - 1, np.uint8)
        for feature, (thresholds, masks) in self._tables.items():
            left &= masks.take(thresholds.searchsorted(features[feature]), axis=0)
        return np.asarray(self._values.take(left + self._offsets).sum(axis=1) / UNIT)


def scores_of(log_odds: Floats, weights: Weights) -> Floats:
    """Return a score for each candidate in `weights.order`, given the shortlist's log odds.

    The candidates beyond the shortlist come after all of it, in the order of their weights.
    """
    odds = exp2(log_odds * _LOG2_E)
    scores = odds / (1 + odds)
    rest = weights.term[weights.order[len(scores) :]]
    return np.concatenate([scores, scores.min() * rest / weights.term[weights.shortlist[-1]]])
