"""The word vectors that tools/build_word_vectors.py computes. The ranker keeps a projection."""

from functools import cache
from pathlib import Path

import numpy as np

from semcloud_core.base.arrays import Singles

STORED = Path(__file__).with_name("word-vectors.npz")
LARGEST = 7  # a vector's numbers go from -7 to 7, and are stored with this added, two to a byte
SPREAD = 2.8  # the standard deviation of the numbers; few are then cut off at LARGEST


@cache
def word_vectors() -> tuple[np.ndarray, Singles]:
    """Return the words' hashes, ascending, and their unit vectors with a last row of zeros."""
    with np.load(STORED) as arrays:
        hashes, packed = arrays["hashes"], arrays["packed"]
    numbers = np.stack(np.divmod(packed, 16), axis=-1).reshape(len(packed), -1) - float(LARGEST)
    vectors = numbers / (SPREAD * np.sqrt(numbers.shape[1]))
    return hashes, np.vstack([vectors, 0 * vectors[0]]).astype(np.float32)
