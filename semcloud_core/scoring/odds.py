"""How much more common words and pairs are in a text than in its background.

These are sections 3.1 and 3.2 of the paper, with its symbols. c_D is the share that a word or a
pair has of the document, c'_D its raw count, and c_C its mean share in the corpus. Σ_w and Σ_D are
the document's totals of words and pairs. The β terms damp the odds of rare words.
"""

from typing import NamedTuple

import numpy as np

from ..background.blend import Background
from ..background.counts import WEIGHTS, WINDOW, Counts
from ..base.arrays import Floats, Hashes, Ints, upper_pairs


class Evidence(NamedTuple):
    """A text's counts, and the background's c_C for the same words and pairs."""

    counts: Counts
    word_background: Floats
    pair_background: Floats

    @classmethod
    def gather(cls, counts: Counts, keys: Hashes, background: Background) -> "Evidence":
        return cls(
            counts,
            background.frequencies(keys, counts.word_shares),
            background.pair_frequencies(keys[counts.a], keys[counts.b], counts.pair_shares),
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


def cooccurrences(term: Ints, position: Ints, size: int) -> Floats:
    """Return c'_D for each two of `size` terms, given their uses in the order of the text.

    With so few terms a matrix is quicker than the sorted pairs of `background.counts`.
    """
    index = np.arange(len(term))
    followers = position.searchsorted(position + WINDOW, side="right") - index - 1
    i = index.repeat(followers)
    j = np.arange(1, len(i) + 1) + (index + followers - followers.cumsum()).repeat(followers)
    weights = WEIGHTS[position[j] - position[i]]
    pairs = np.bincount(term[i] * size + term[j], weights, size * size).astype(np.float64)
    pairs[:: size + 1] = 0
    square = pairs.reshape(size, size)
    return square + square.T


def short_text_beta_c(background: Background) -> float:
    """Return the β_C of the `teaser` method.

    For the shipped sketch it is about the paper's 1/|C|. For a site of fifty pages, 1/|C| would be
    larger than any frequency, so there it is about the frequency of one use on one page.
    """
    return max(1e-5, 1 / (200 * max(background.documents, 1)))


def short_text_pair_odds(
    pairs: Floats, total: float, keys: Hashes, background: Background
) -> Floats:
    """Return the teaser's r_ab for a matrix of `cooccurrences`, where `total` is Σ_D."""
    a, b = upper_pairs(pairs > 0.5)
    counts = pairs[a, b]
    frequency = background.pair_frequencies(keys[a], keys[b], counts / total)
    odds = np.zeros(pairs.shape)
    odds[a, b] = odds[b, a] = (counts - 0.5) / total / (frequency + short_text_beta_c(background))
    return odds
