"""The English tagger's input features, and the rows that they select in its embedding tables.

spaCy hashes a string with MurmurHash64A, and Thinc, its neural network library, hashes that number
to four rows with MurmurHash3. The trained weights need exactly the same hashes here.
"""

import re
from collections.abc import Callable
from operator import itemgetter

import numpy as np

from ...base.arrays import Hashes, Ints
from .lexicon import Lexicon

_MASK = 2**64 - 1
_M = 0xC6A4A7935BD1E995
_LONG_RUN = re.compile(r"(.)(?=\1{4})", re.DOTALL)  # a character that four more of itself follow


def features(lexicon: Lexicon) -> dict[str, Callable[[str], str]]:
    """Return how each input is computed from a word, by the spaCy attribute that carries it."""
    return {
        "LOWER": lexicon.identity_feature,
        "NORM": lexicon.class_feature,
        "PREFIX": itemgetter(0),
        "SUFFIX": itemgetter(slice(-3, None)),
        "SHAPE": shape,
    }


def shape(word: str) -> str:
    """Write "MkDocs-1" as "XxXxxx-d", with at most four of a kind in a row."""
    if len(word) >= 100:
        return "LONG"
    if word.isascii() and word.isalpha() and word[1:].islower():
        return "x" * min(len(word), 4) if word[0].islower() else "X" + "x" * min(len(word) - 1, 4)
    kinds = [
        ("X" if c.isupper() else "x") if c.isalpha() else "d" if c.isdigit() else c for c in word
    ]
    return _LONG_RUN.sub("", "".join(kinds))


def string_id(text: str) -> int:
    """MurmurHash64A with the seed 1."""
    data = text.encode("utf-8", "replace")
    whole = len(data) - len(data) % 8
    h = (1 ^ len(data) * _M) & _MASK
    for at in range(0, whole, 8):
        k = int.from_bytes(data[at : at + 8], "little") * _M & _MASK
        h = (h ^ (k ^ k >> 47) * _M) * _M & _MASK
    if whole < len(data):
        h = (h ^ int.from_bytes(data[whole:], "little")) * _M & _MASK
    h = (h ^ h >> 47) * _M & _MASK
    return h ^ h >> 47


def table_rows(ids: Hashes, seeds: Hashes, sizes: Hashes) -> Ints:
    """Return four rows for each id, in a new first axis. Each column has its seed and size."""
    k = ids * np.uint64(0x87C37B91114253D5)
    k = (k << np.uint64(31) | k >> np.uint64(33)) * np.uint64(0x4CF5AD432745937F)
    start = seeds ^ np.uint64(8)  # the length of an id in bytes
    first = (k ^ start) + start
    halves = np.array([first, first + start])
    for factor in (0xFF51AFD7ED558CCD, 0xC4CEB9FE1A85EC53):
        halves = (halves ^ halves >> np.uint64(33)) * np.uint64(factor)
    halves ^= halves >> np.uint64(33)
    halves[0] += halves[1]
    halves[1] += halves[0]
    quarters = np.concatenate([halves & np.uint64(0xFFFFFFFF), halves >> np.uint64(32)])
    return np.asarray(quarters[[0, 2, 1, 3]] % sizes, np.int64)
