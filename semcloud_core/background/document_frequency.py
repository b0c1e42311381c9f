"""For each word and short phrase of a page, find how many of the site's other pages have it."""

import zlib
from collections.abc import Sequence
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ..base.arrays import Hashes, Ints, find_sorted
from ..base.memo import memoised
from ..language.reading import Reading

LONGEST_RUN = 3  # words; a longer phrase is looked up by its last three
FEWEST_PAGES = 5  # on a smaller site, sharing a word is mostly chance
# A term's level is how many of these shares of the other pages it reaches. The steps are coarse so
# that an edit to one page seldom moves a term across one, and so leaves other clouds alone.
LEVELS = np.array([0.015, 0.04, 0.1, 0.22, 0.42, 0.7])
_SIZES = (FEWEST_PAGES, 16, 48)  # pages from which a site is small, medium or large
# This is added to the number of other pages, so that 4 pages of 4 are weaker evidence than 40 of
# 40.
_UNSEEN_PAGES = 2
# Two words of a phrase may be this many positions apart, which allows two function words between
# them.
_FURTHEST = 3
_LEMMA = attrgetter("lemma")
_MIX, _MASK = np.uint64(0x9E3779B1), np.uint64(2**32 - 1)


class SiteFrequencies(NamedTuple):
    """What a site says about the terms of one of its pages."""

    terms: bytes  # `term_set` of the page
    levels: bytes  # one for each of them
    size: int  # 1 to 3 for a small to large site, whose levels are more reliable

    def lookup(self, hashes: Hashes) -> Ints:
        at = find_sorted(np.frombuffer(self.terms, "<u4"), hashes)
        levels = np.frombuffer(self.levels, np.uint8)[at].astype(np.int64)
        return np.where(at >= 0, levels, 0)


@lru_cache(maxsize=1)  # a page's terms and its blocks are hashed one after the other
def run_hashes(reading: Reading) -> Hashes:
    """Hash the one, two and three words from each token on. Zero marks a run that is no phrase."""
    words = np.fromiter(map(_hash, map(_LEMMA, reading.forms)), np.uint64)[reading.form]
    close = reading.steps <= _FURTHEST
    hashes = np.zeros((LONGEST_RUN, len(words)), np.uint64)
    hashes[0] = words
    for row in range(1, LONGEST_RUN):
        rest = hashes[row - 1, 1:]
        hashes[row, :-1] = (words[:-1] + rest * _MIX & _MASK) * (close & (rest > 0))
    return hashes


@memoised
def _hash(lemma: str) -> int:
    # Strip a plural -s, since the lemmas of names and code still have it.
    singular = lemma[:-1] if len(lemma) > 3 and lemma[-1] == "s" and lemma[-2] != "s" else lemma
    return zlib.crc32(singular.encode("utf-8", "replace"))


def term_set(reading: Reading) -> bytes:
    """Return the distinct hashes of a page's words and short runs, in ascending order."""
    name_parts = np.array([_hash(text.lower()) for _, text in reading.dropped], np.uint64)
    return distinct(np.append(run_hashes(reading), name_parts))


def distinct(hashes: Hashes) -> bytes:
    """Return the hashes other than zero as an ascending set, with 32 bits for each."""
    ordered = np.sort(hashes.astype("<u4"), axis=None)
    is_new = ordered > 0
    is_new[1:] = ordered[1:] != ordered[:-1]
    return ordered[is_new].tobytes()


def page_counts(sets: Sequence[bytes]) -> list[Ints]:
    """Given each page's set of hashes, count for each of its members the pages that have it."""
    ordered = np.sort(np.frombuffer(b"".join(sets), "<u4"))
    repeated, more = np.unique(ordered[1:][ordered[1:] == ordered[:-1]], return_counts=True)
    repeated, more = np.append(repeated, np.uint32(0)), np.append(more, 0)
    counts = []
    for each in sets:
        hashes = np.frombuffer(each, "<u4")
        at = repeated[:-1].searchsorted(hashes)
        counts.append(1 + more[at] * (repeated[at] == hashes))
    return counts


def site_frequencies(term_sets: Sequence[bytes]) -> list[SiteFrequencies | None]:
    """Compare each page of a site, given as its `term_set`, with the others."""
    pages = sum(map(bool, term_sets))
    if pages < FEWEST_PAGES:
        return [None] * len(term_sets)
    size = sum(pages >= least for least in _SIZES)
    shares = (np.arange(pages + 1) - 1) / (pages - 1 + _UNSEEN_PAGES)
    level = LEVELS.searchsorted(shares, side="right").astype(np.uint8)
    return [
        SiteFrequencies(terms, level[counts].tobytes(), size) if terms else None
        for terms, counts in zip(term_sets, page_counts(term_sets), strict=True)
    ]
