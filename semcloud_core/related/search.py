"""Find a page's nearest pages in a time that does not grow with the site.

An inverted index proposes a shortlist, and only the pages on it are compared in full.
"""

from collections.abc import Sequence
from statistics import median

import numpy as np

from ..base.arrays import Floats, Ints
from .vectors import ONE, Vector

# With these, the recall in benchmarks/related.py is that of comparing all pairs.
_PAGES_PER_TERM = 32  # a search reads those that make the most of the term
_ENTRIES_PER_PAGE = 1500  # that one search reads, from the page's weightiest terms down
_SHORTLIST = 20

# A page that names another's title mostly depends on it, and authors link both ways.
_NAMING = 0.2  # beside the cosine; the recall is flat from 0.1 to 0.3
# A changelog touches every subject. Marking down pages of over three times the median length
# leaves it on fewer cards, and costs no recall.
_LONG = 3

# An entry of the index is one number: the term, the weight (inverted) and the page.
_PAGE_BITS, _WEIGHT_BITS = 22, 16
_PAGE_MASK, _WEIGHT_MASK = 2**_PAGE_BITS - 1, 2**_WEIGHT_BITS - 1


class Index:
    def __init__(self, vectors: Sequence[Vector], terms: int, lengths: Sequence[int]) -> None:
        self._vectors = vectors
        shortness = np.minimum(1, _LONG * median(lengths) / np.array(lengths))
        self._appeal = np.sqrt(np.sqrt(shortness))  # unlike a power, the same on every machine
        self._entries = np.empty(sum(vector.shape[1] for vector in vectors), np.int64)
        end = 0
        for page, vector in enumerate(vectors):
            start, end = end, end + vector.shape[1]
            key = vector[0].astype(np.int64) << _WEIGHT_BITS | _WEIGHT_MASK - _pull(vector)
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
        scores = self._scores(page, others) * self._appeal[others]
        best = np.lexsort((others, -scores))[:count]
        return list(zip(others[best].tolist(), scores[best].tolist(), strict=True))

    def _shortlist(self, page: int, count: int) -> Ints:
        vector = self._vectors[page]
        pull = _pull(vector)
        order = (-pull).argsort(kind="stable")
        terms = vector[0][order]
        sizes = np.minimum(self._sizes[terms], max(_PAGES_PER_TERM, count + 1))
        ends = sizes.cumsum()
        sizes[ends - sizes > max(_ENTRIES_PER_PAGE, _PAGES_PER_TERM * count)] = 0
        places = (self._starts[terms] - ends + sizes).repeat(sizes)
        steps = np.arange(len(places))
        entries = self._entries[places + steps]
        others = entries & _PAGE_MASK
        products = pull[order].repeat(sizes) * (~entries >> _PAGE_BITS & _WEIGHT_MASK)
        np.add.at(self._sums, others, products)
        self._seen[others] = steps
        self._seen[page] = -1
        others = others[self._seen[others] == steps]  # each of them once
        ranked = np.sort(-self._sums[others] << _PAGE_BITS | others)
        self._sums[others] = self._sums[page] = 0
        shortlist: Ints = ranked[: max(_SHORTLIST, 2 * count)] & _PAGE_MASK
        return shortlist

    def _scores(self, page: int, others: Ints) -> Floats:
        """Add to the cosine how clearly each page names the other's title."""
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
            covered = dot(title, title)  # half a title names little
            return covered * covered * np.sqrt(dot(text, title))

        named = naming(our_text, their_title) + naming(their_text, our_title)
        return dot(our_text, their_text) + _NAMING * named


def _pull(vector: Vector) -> Vector:
    """Weigh terms for the shortlist, where a title's extra weight stands in for naming."""
    pull: Vector = vector[1] + vector[2] // 2
    return pull
