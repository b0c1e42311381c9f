"""Add documents to a sketch's table (section 3.7 of the paper). `sketch.py` reads the result."""

from typing import NamedTuple

import numpy as np

from ..base.arrays import Hashes
from ..language.identity import Identity
from ..language.reading import Reading
from ..language.vocabulary import Vocabulary
from .counts import count
from .hashing import buckets_of, pair_keys, word_keys
from .header import Header
from .sketch import Sketch, round_up, slices

# Shares are whole multiples of 2^-32, rounded up, so that sums do not depend on their order.
_ONE = 2**32
_SHARE_BITS = np.uint64(33)
_SHARE_MASK = np.uint64(2**33 - 1)


class Document(NamedTuple):
    """The keys of a document's words and pairs, and their shares c_A."""

    keys: Hashes
    shares: Hashes

    @classmethod
    def of(cls, reading: Reading) -> "Document":
        vocabulary = Vocabulary.of(reading)
        counts = count(vocabulary.word, reading.position, len(vocabulary.keys))
        words = word_keys(vocabulary.keys)
        keys = np.concatenate([words, pair_keys(words[counts.a], words[counts.b])])
        shares = np.concatenate([counts.word_shares, counts.pair_shares])
        return cls(keys, np.ceil(shares * _ONE).astype(np.uint64))


class Table:
    def __init__(self, buckets: int) -> None:
        self.sums = np.zeros(buckets, np.uint64)
        self.documents = 0

    def add(self, document: Document) -> None:
        """B[i] += the largest share among the document's keys that hash to i."""
        buckets = buckets_of(document.keys, len(self.sums)).astype(np.uint64)
        entries = np.sort((buckets << _SHARE_BITS | document.shares).ravel())
        bucket = (entries >> _SHARE_BITS).astype(np.int64)
        largest = np.diff(bucket, append=-1) != 0
        self.sums[bucket[largest]] += entries[largest] & _SHARE_MASK
        self.documents += 1

    def to_sketch(self, analyser: Identity, source: str) -> Sketch:
        values = np.empty(len(self.sums), np.float32)
        for part in slices(len(values)):
            values[part] = round_up(self.sums[part] / _ONE)
        return Sketch(Header(analyser, self.documents, source, len(values), "float32"), values)
