"""Weigh each page's terms by their rarity within the site (TF-IDF).

Weights are whole numbers, so that their sums are exact on every machine.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from .profiles import Profile, hashes, weights

ONE = 2**14  # the integer that stands for 1; every vector is scaled to this length

# Three rows: the terms that the page shares with any other, their weights in the page, and their
# weights in its title alone.
Vector = NDArray[np.int32]

# Rarity is computed as if the site had this many more pages. Otherwise, on a site of two pages, no
# shared word would count. With 30, everyday words begin to match unrelated pages.
_UNSEEN_PAGES = 5


def vectorise(pages: Sequence[Profile]) -> tuple[list[Vector], int]:
    """Return the pages' vectors, and how many terms there are."""
    known, spread = _shared_terms(pages)
    total = len(pages) + _UNSEEN_PAGES
    rarity = np.array([round(256 * math.log(total / n)) + 1 for n in range(1, len(pages) + 1)])
    vectors = []
    for page in pages:
        terms = hashes(page.terms)
        ids = known[:-1].searchsorted(terms)
        pages_with = np.where(known[ids] == terms, spread[ids], 1)
        rare = rarity[pages_with - 1]
        title = np.zeros_like(rare)
        at = terms.searchsorted(hashes(page.title))
        title[at] = rare[at]
        # Terms that no other page has still count for the length: they set the page apart.
        rows = np.array([ids, _unit(rare * weights(page)), _unit(title)], np.int32)
        vectors.append(rows.compress(pages_with > 1, axis=1))
    return vectors, len(known)


def _shared_terms(pages: Sequence[Profile]) -> tuple[NDArray[np.uint32], NDArray[np.int64]]:
    """Return the terms that several pages have, and the number of pages for each.

    Both arrays end with a sentinel, which stands for any term that only one page has.
    """
    terms = np.sort(hashes(b"".join(page.terms for page in pages)))
    known, repeats = np.unique(terms[1:][terms[1:] == terms[:-1]], return_counts=True)
    return np.append(known, np.uint32(0)), np.append(repeats + 1, 1)


def _unit(values: NDArray[np.int64]) -> NDArray[np.int64]:
    return values * ONE // (math.isqrt(int(values @ values)) or 1)
