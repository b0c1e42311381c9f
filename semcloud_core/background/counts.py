"""Count words, and pairs of words weighted by their distance (section 3.1 of the paper)."""

from typing import NamedTuple

import numpy as np

from ..base.arrays import Floats, Ints

SIGMA = 4  # of the Gaussian that weighs a pair by its distance in tokens
WINDOW = 4 * SIGMA  # more distant pairs are ignored; the weight here is 0.0003
# Multiples of 2^-20 add up exactly, in any order and on any machine.
WEIGHTS = np.round(np.exp(-(np.arange(WINDOW + 1) ** 2) / (2 * SIGMA**2)) * 2**20) / 2**20


class Counts(NamedTuple):
    """A document's raw counts, the paper's c'_D. Pair i joins the words a[i] < b[i]."""

    words: Floats
    a: Ints
    b: Ints
    pairs: Floats

    @property
    def word_shares(self) -> Floats:
        """Return c_D(a), each word's share of the document."""
        return self.words / max(self.words.sum(), 1.0)

    @property
    def pair_shares(self) -> Floats:
        """Return c_D(a, b), each pair's share of the weight of all pairs."""
        return self.pairs / (self.pairs.sum() or 1.0)


def count(word: Ints, position: Ints, size: int) -> Counts:
    """Count words and pairs. `word` holds each token's word id, and there are `size` ids."""
    index = np.arange(len(word))
    followers = np.searchsorted(position, position + WINDOW, side="right") - index - 1
    i = np.repeat(index, followers)
    j = i + 1 + np.arange(len(i)) - np.repeat(np.cumsum(followers) - followers, followers)
    differ = word[i] != word[j]
    i, j = i[differ], j[differ]
    keys, pair = np.unique(
        np.minimum(word[i], word[j]) * size + np.maximum(word[i], word[j]), return_inverse=True
    )
    pairs = np.bincount(pair, WEIGHTS[position[j] - position[i]], len(keys))
    words = np.bincount(word, minlength=size)
    a, b = np.divmod(keys, max(size, 1))
    return Counts(words.astype(np.float64), a, b, pairs.astype(np.float64))
