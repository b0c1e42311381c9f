"""How close in meaning each word of an English text is to the rest of it, and to its title.

This tells the "dough" of a page on baking from a metaphor or an example that is as frequent.
tools/build_word_vectors.py computes the table. Its numbers are whole, so that sums of their
products are the same on every machine.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...base.arrays import Floats, Hashes, Ints, Singles, find_sorted

SHIPPED = Path(__file__).parents[2] / "data" / "word-vectors.npz"
LARGEST = 7  # a vector's numbers go from -7 to 7, and are stored with this added, two to a byte
_UNPACKED = np.array([divmod(byte, 16) for byte in range(256)], np.float32) - LARGEST
_ZEROS = 17 * LARGEST  # the byte that holds two zeros
_STEPS = 256  # weights and cosines are rounded to this many steps


class WordVectors(NamedTuple):
    hashes: NDArray[np.uint32]  # of lemmas, ascending
    packed: NDArray[np.uint8]  # a row for each

    @staticmethod
    @cache
    def shipped() -> "WordVectors":
        with np.load(SHIPPED) as arrays:
            return WordVectors(arrays["hashes"], arrays["packed"])

    def find(self, keys: Hashes) -> Ints:
        """Return each word's row, or -1 if it has none."""
        return find_sorted(self.hashes, keys)

    def rows(self, at: Ints) -> Singles:
        """Unpack these rows. That of a word with no vector is all zeros."""
        packed = self.packed.take(at, axis=0)
        packed[at < 0] = _ZEROS
        return _UNPACKED.take(packed, axis=0).reshape(*at.shape, -1)

    def similarities(self, at: Ints, weight: Floats, title_weight: Floats) -> Ints:
        """Return a row of the words' cosines with the other words, and one of those with the title.

        The first is given as a difference from its mean. A word with no vector gets two zeros.
        """
        known, found = np.flatnonzero(at >= 0), np.zeros((2, len(at)), np.int64)
        if not len(known):
            return found
        vectors = self.rows(at[known]).astype(np.float64)
        own, in_title = _rounded(weight[known]), _rounded(title_weight[known])
        squares = np.einsum("ij,ij->i", vectors, vectors)
        text, title = own @ vectors, in_title @ vectors
        dots = vectors @ text
        # Each word is taken out of the text's sum, or a frequent one would resemble itself.
        others = text @ text - 2 * own * dots + own * own * squares
        cosines = _cosines(dots - own * squares, squares, others)
        found[0, known] = cosines - (own @ cosines) // own.sum()
        found[1, known] = _cosines(vectors @ title, squares, title @ title)
        return found


def _rounded(weights: Floats) -> Floats:
    return np.rint(weights * (_STEPS / (weights.max() or 1)))


def _cosines(dots: Floats, squares: Floats, other_squares: Floats) -> Floats:
    lengths = np.sqrt(squares) * np.sqrt(np.maximum(other_squares, 1))
    return np.asarray(np.rint(_STEPS * dots / lengths))
