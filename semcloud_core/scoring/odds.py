"""How much more common words and pairs are in a text than in its background (3.1 and 3.2)."""

from dataclasses import dataclass

import numpy as np

from ..background.blend import Background
from ..background.counts import Counts
from ..background.hashing import pair_keys
from ..base.arrays import Floats, Hashes


@dataclass(frozen=True)
class Evidence:
    """A text's counts, and the background's c_C for the same words and pairs."""

    counts: Counts
    word_background: Floats
    pair_background: Floats

    @classmethod
    def gather(cls, counts: Counts, keys: Hashes, background: Background) -> "Evidence":
        pairs = pair_keys(keys[counts.a], keys[counts.b])
        return cls(
            counts,
            background.frequencies(keys, counts.word_shares),
            background.frequencies(pairs, counts.pair_shares),
        )

    def word_odds(self, beta_c: float, prior: float = 1.0) -> Floats:
        """r_a = max((c_D(a) - β'_D) / (c_C(a) + β_C), 0) · prior, with β'_D = 1 / Σ_w"""
        beta_d = 1 / max(self.counts.words.sum(), 1.0)
        return _odds(self.counts.word_shares, beta_d, self.word_background, beta_c) * prior

    def pair_odds(self, beta_c: float, prior: float = 1.0) -> Floats:
        """r_ab = max((c_D(a, b) - β_D) / (c_C(a, b) + β_C), 0) · prior, with β_D = ½ / Σ_D"""
        beta_d = 0.5 / (self.counts.pairs.sum() or 1.0)
        return _odds(self.counts.pair_shares, beta_d, self.pair_background, beta_c) * prior


def _odds(c_d: Floats, beta_d: float, c_c: Floats, beta_c: float) -> Floats:
    return np.maximum((c_d - beta_d) / (c_c + beta_c), 0)


def probability(odds: Floats) -> Floats:
    """p = r / (r + 1)"""
    return odds / (odds + 1)


def best_pair(counts: Counts, values: Floats) -> Floats:
    """Return for each word the largest value among its pairs."""
    best = np.zeros(len(counts.words))
    np.maximum.at(best, counts.a, values)
    np.maximum.at(best, counts.b, values)
    return best
