"""Hash words and pairs to the buckets of a sketch. Any change here breaks stored sketches."""

from collections.abc import Iterable
from hashlib import blake2b

import numpy as np

from ..base.arrays import Hashes, Ints
from ..base.memo import memoised

HASHES = 4
_GOLDEN = 0x9E3779B97F4A7C15
_OFFSETS = np.array([j * _GOLDEN % 2**64 for j in range(1, HASHES + 1)], np.uint64)[:, None]
# The constants of SplitMix64. NumPy takes an array with no axes more quickly than a number.
_SHIFTS = [np.array(bits, np.uint64) for bits in (30, 27, 31)]
_FACTORS = [np.array(each, np.uint64) for each in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB)]


@memoised
def _digest(word: str) -> bytes:
    return blake2b(word.encode("utf-8", "replace"), digest_size=8).digest()


def word_keys(words: Iterable[str]) -> Hashes:
    return np.frombuffer(b"".join(map(_digest, words)), "<u8").astype(np.uint64)


def pair_keys(a: Hashes, b: Hashes) -> Hashes:
    """Combine two words' keys, whichever comes first."""
    return _mix(np.minimum(a, b)) + np.maximum(a, b)


def buckets_of(keys: Hashes, buckets: int) -> Ints:
    """Return each key's four buckets, with a row for each hash function."""
    return (_mix(keys + _OFFSETS) & np.uint64(buckets - 1)).view(np.int64)


def _mix(x: Hashes) -> Hashes:
    """The finaliser of SplitMix64."""
    x = (x ^ (x >> _SHIFTS[0])) * _FACTORS[0]
    x = (x ^ (x >> _SHIFTS[1])) * _FACTORS[1]
    return x ^ (x >> _SHIFTS[2])
