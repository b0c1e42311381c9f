"""The paper's pair counts (section 3.1) between a few terms, as a matrix."""

import numpy as np

from ..background.counts import WEIGHTS, WINDOW
from ..base.arrays import Floats, Ints


def meetings(term: Ints, position: Ints, size: int) -> Floats:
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
