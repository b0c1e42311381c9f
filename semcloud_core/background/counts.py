"""Count words, and pairs of words weighted by their distance (section 3.1)."""

from dataclasses import dataclass

import numpy as np

from ..base.arrays import Floats, Ints

SIGMA = 4
WINDOW = 4 * SIGMA  # the weight there is 0.0003
# Multiples of 2^-20 add up exactly, in any order and on any machine.
WEIGHTS = np.round(np.exp(-(np.arange(WINDOW + 1) ** 2) / (2 * SIGMA**2)) * 2**20) / 2**20


@dataclass(frozen=True)
class Counts:
    """The paper's c'_D. Pair i joins the words a[i] < b[i]."""

    words: Floats
    a: Ints
    b: Ints
    pairs: Floats

    @property
    def word_shares(self) -> Floats:
        """c_D(a)"""
        return self.words / max(self.words.sum(), 1.0)

    @property
    def pair_shares(self) -> Floats:
        """c_D(a, b)"""
        return self.pairs / (self.pairs.sum() or 1.0)


def count(word: Ints, position: Ints, size: int) -> Counts:
    """Count tokens, given each one's word, out of `size`, and its position in the text."""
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
