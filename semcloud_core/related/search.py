"""Find a page's nearest pages in a time that does not grow with the site.

An inverted index proposes a shortlist, and only the pages on it are compared in full.
"""

from collections.abc import Sequence
from statistics import median

import numpy as np

from ..base.arrays import Floats, Ints
from .vectors import ONE, Vector

# With these limits, the recall in benchmarks/related.py equals that of comparing all pairs.
_PAGES_PER_TERM = 32  # for each term, a search reads only the pages where it weighs most
_ENTRIES_PER_PAGE = 1500  # a search reads this many index entries, for its heaviest terms first
_SHORTLIST = 20

# A page that mentions another's title usually builds on it, and authors link both ways.
_NAMING = 0.2  # the weight of that bonus; the recall is flat from 0.1 to 0.3
# A changelog touches every subject. Marking down pages of over three times the median length
# leaves it on fewer cards, and costs no recall.
_LONG = 3

# An index entry packs a term, its weight and a page into one integer. The weight is inverted, so
# that the heaviest entry of a term sorts first.
_PAGE_BITS, _WEIGHT_BITS = 22, 16
_PAGE_MASK, _WEIGHT_MASK = 2**_PAGE_BITS - 1, 2**_WEIGHT_BITS - 1


class Index:
    def __init__(self, vectors: Sequence[Vector], terms: int, lengths: Sequence[int]) -> None:
        self._vectors = vectors
        shortness = np.minimum(1, _LONG * median(lengths) / np.array(lengths))
        self._length_factor = np.sqrt(np.sqrt(shortness))  # `** 0.25` may differ between machines
        self._entries = np.empty(sum(vector.shape[1] for vector in vectors), np.int64)
        end = 0
        for page, vector in enumerate(vectors):
            start, end = end, end + vector.shape[1]
            key = vector[0].astype(np.int64) << _WEIGHT_BITS | _WEIGHT_MASK - _shortlist_weights(
                vector
            )
            self._entries[start:end] = key << _PAGE_BITS | page
        self._entries.sort()  # by term, and then weightiest first
        bounds = np.searchsorted(self._entries, np.arange(terms + 1) << _WEIGHT_BITS + _PAGE_BITS)
        self._starts, self._sizes = bounds[:-1], np.diff(bounds)
        # Scratch space, which each search leaves as it found it.
        self._sums = np.zeros(len(vectors), np.int64)
        self._seen = np.zeros(len(vectors), np.int64)
        self._text, self._title = np.zeros((2, terms), np.int16)

    def nearest(self, page: int, count: int) -> list[tuple[int, float]]:
        """Return pages and their scores, best first. Of equals, the earlier page comes first."""
        others = self._shortlist(page, count)
        if not len(others):
            return []
        scores = self._scores(page, others) * self._length_factor[others]
        best = np.lexsort((others, -scores))[:count]
        return list(zip(others[best].tolist(), scores[best].tolist(), strict=True))

    def _shortlist(self, page: int, count: int) -> Ints:
        vector = self._vectors[page]
        weights = _shortlist_weights(vector)
        order = (-weights).argsort(kind="stable")
        terms = vector[0][order]
        sizes = np.minimum(self._sizes[terms], max(_PAGES_PER_TERM, count + 1))
        ends = sizes.cumsum()
        sizes[ends - sizes > max(_ENTRIES_PER_PAGE, _PAGES_PER_TERM * count)] = 0
        places = (self._starts[terms] - ends + sizes).repeat(sizes)
        steps = np.arange(len(places))
        entries = self._entries[places + steps]
        others = entries & _PAGE_MASK
        products = weights[order].repeat(sizes) * (~entries >> _PAGE_BITS & _WEIGHT_MASK)
        np.add.at(self._sums, others, products)
        self._seen[others] = steps
        self._seen[page] = -1
        others = others[self._seen[others] == steps]  # drop repeats, and the page itself
        ranked = np.sort(-self._sums[others] << _PAGE_BITS | others)
        self._sums[others] = self._sums[page] = 0
        shortlist: Ints = ranked[: max(_SHORTLIST, 2 * count)] & _PAGE_MASK
        return shortlist

    def _scores(self, page: int, others: Ints) -> Floats:
        """Return the cosine with each other page, plus a bonus if either mentions the other's
        title.
        """
        terms, text, title = self._vectors[page]
        self._text[terms], self._title[terms] = text, title
        vectors = [self._vectors[other] for other in others.tolist()]
        rows = np.concatenate(vectors, axis=1)
        found = self._text.take(rows[0])
        shared = np.flatnonzero(found != 0)
        owner = np.arange(len(others)).repeat([vector.shape[1] for vector in vectors])[shared]
        ids, their_text, their_title = (row.take(shared) for row in rows)
        our_text, our_title = (
            row.astype(np.int32) for row in (found[shared], self._title.take(ids))
        )
        self._text[terms] = self._title[terms] = 0

        def dot(a: Vector, b: Vector) -> Floats:
            return np.asarray(np.bincount(owner, a * b, len(others)) / ONE**2)

        def naming(text: Vector, title: Vector) -> Floats:
            covered = dot(title, title)  # mentioning only part of a title earns little
            return covered * covered * np.sqrt(dot(text, title))

        named = naming(our_text, their_title) + naming(their_text, our_title)
        return dot(our_text, their_text) + _NAMING * named


def _shortlist_weights(vector: Vector) -> Vector:
    """Weigh terms for the shortlist. Extra weight on title terms approximates the title bonus."""
    weights: Vector = vector[1] + vector[2] // 2
    return weights
