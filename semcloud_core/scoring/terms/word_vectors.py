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

from ...base.arrays import Floats, Hashes, Ints, find_sorted

SHIPPED = Path(__file__).parents[2] / "data" / "word-vectors.npz"
LARGEST = 7  # a vector's numbers go from -7 to 7, and are stored with this added, two to a byte
_UNPACKED = np.array([divmod(byte, 16) for byte in range(256)]) - LARGEST
_STEPS = 1024  # weights and cosines are rounded to this many steps


class WordVectors(NamedTuple):
    hashes: NDArray[np.uint32]  # of lemmas, ascending
    packed: NDArray[np.uint8]  # a row for each

    @staticmethod
    @cache
    def shipped() -> "WordVectors":
        with np.load(SHIPPED) as arrays:
            return WordVectors(arrays["hashes"], arrays["packed"])

    def similarities(
        self, keys: Hashes, weight: Floats, title_weight: Floats
    ) -> tuple[Floats, Floats, float]:
        """Return each word's cosine with the other words and with the title, and the first's mean.

        The first is given as a difference from that mean. A word with no vector gets two zeros.
        """
        at = find_sorted(self.hashes, keys)
        known = np.flatnonzero(at >= 0)
        to_text, to_title = np.zeros((2, len(keys)))
        if not len(known):
            return to_text, to_title, 0.0
        vectors = _UNPACKED.take(self.packed[at[known]], axis=0).reshape(len(known), -1)
        own, in_title = _rounded(weight[known]), _rounded(title_weight[known])
        squares = np.einsum("ij,ij->i", vectors, vectors)
        text, title = own @ vectors, in_title @ vectors
        dots = vectors @ text
        # Each word is taken out of the text's sum, or a frequent one would resemble itself.
        others = text @ text - 2 * own * dots + own * own * squares
        cosines = _cosines(dots - own * squares, squares, others)
        mean = (own @ cosines) / own.sum()
        to_text[known] = cosines - mean
        to_title[known] = _cosines(vectors @ title, squares, title @ title)
        return to_text, to_title, float(mean)


def _rounded(weights: Floats) -> Ints:
    return np.rint(weights * (_STEPS / (weights.max() or 1))).astype(np.int64)


def _cosines(dots: Ints, squares: Ints, other_squares: Ints) -> Ints:
    lengths = np.sqrt(squares) * np.sqrt(np.maximum(other_squares, 1))
    return np.asarray(np.rint(_STEPS * dots / lengths), np.int64)
