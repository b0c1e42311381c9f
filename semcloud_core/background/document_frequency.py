"""For each word and short phrase of a page, find how many of the site's other pages have it."""

import zlib
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base.arrays import Flags, Hashes, Ints, find_sorted
from ..base.memo import memoised
from ..language.reading import Form, Reading
from ..prose.blocks import Role

LONGEST_RUN = 3  # words; a longer phrase is looked up by its last three
FEWEST_PAGES = 5  # on a smaller site, sharing a word is mostly chance
# A term's level is how many of these shares of the other pages it reaches. The steps are coarse so
# that an edit to one page seldom moves a term across one, and so leaves other clouds alone.
LEVELS = np.array([0.015, 0.04, 0.1, 0.22, 0.42, 0.7])
_JITTER = 0.25  # the most by which a page's own steps differ from those, as a share
_SIZES = (FEWEST_PAGES, 16, 48)  # pages from which a site is small, medium or large
# This is added to the number of other pages, so that 4 pages of 4 are weaker evidence than 40 of
# 40.
_UNSEEN_PAGES = 2
# Two words of a phrase may be this many positions apart, which allows two function words between
# them.
_FURTHEST = 3
# The two lowest bits of an entry in a `term_set` say that the page has the term this often, and
# that it has it in its title. The other 30 are the term's hash.
_REPEATED_USES, _FLAG_BITS = 3, 2
# One byte holds a term's three levels. For that, the second and the third end one level early.
_LEVEL_SHAPE = len(LEVELS) + 1, len(LEVELS), len(LEVELS)
_UNPACKED = np.array(np.unravel_index(np.arange(256) % np.prod(_LEVEL_SHAPE), _LEVEL_SHAPE))
_MIX, _MASK = np.uint64(0x9E3779B1), np.uint64(2**32 - 1)


class SiteFrequencies(NamedTuple):
    """What a site says about the terms of one of its pages."""

    terms: bytes  # `term_set` of the page
    levels: bytes  # a byte for each of them
    size: int  # 1 to 3 for a small to large site, whose levels are more reliable

    def lookup(self, hashes: Hashes) -> Ints:
        """Return three rows of levels: for a term anywhere, repeated, and in a title."""
        own = np.frombuffer(self.terms, "<u4") >> _FLAG_BITS
        at = find_sorted(own, hashes >> np.uint64(_FLAG_BITS))
        return _UNPACKED.take(np.frombuffer(self.levels, np.uint8)[at] * (at >= 0), axis=1)


@lru_cache(maxsize=1)  # a page's terms and its blocks are hashed one after the other
def run_hashes(reading: Reading) -> Hashes:
    """Hash the one, two and three words from each token on. Zero marks a run that is no phrase."""
    words = reading.by_form(_lemma_hash).view(np.uint64)
    close = reading.steps <= _FURTHEST
    hashes = np.zeros((LONGEST_RUN, len(words)), np.uint64)
    hashes[0] = words
    for row in range(1, LONGEST_RUN):
        rest = hashes[row - 1, 1:]
        hashes[row, :-1] = (words[:-1] + rest * _MIX & _MASK) * (close & (rest > 0))
    return hashes


@memoised
def word_hash(lemma: str) -> int:
    # Strip a plural -s, since the lemmas of names and code still have it.
    singular = lemma[:-1] if len(lemma) > 3 and lemma[-1] == "s" and lemma[-2] != "s" else lemma
    return zlib.crc32(singular.encode("utf-8", "replace"))


def _lemma_hash(form: Form) -> int:
    return word_hash(form.lemma)


def term_set(reading: Reading) -> bytes:
    """Return an entry for each of a page's distinct words and short runs, in ascending order."""
    runs = run_hashes(reading)
    name_parts = np.array([word_hash(text.lower()) for _, text in reading.dropped], np.uint64)
    hashes = np.append(runs, name_parts).astype("<u4") >> _FLAG_BITS
    hashes, uses = np.unique(hashes[hashes > 0], return_counts=True)
    entries = hashes << _FLAG_BITS | (uses >= _REPEATED_USES)
    titled = runs[:, reading.role == int(Role.TITLE)] >> _FLAG_BITS
    entries[hashes.searchsorted(titled[titled > 0].astype("<u4"))] |= 2
    return bytes(entries.astype("<u4"))


def site_frequencies(term_sets: Sequence[bytes]) -> list[SiteFrequencies | None]:
    """Compare each page of a site, given as its `term_set`, with the others."""
    pages = sum(map(bool, term_sets))
    if pages < FEWEST_PAGES:
        return [None] * len(term_sets)
    size = sum(pages >= least for least in _SIZES)
    shared, counts = _shared_terms(term_sets)
    found: list[SiteFrequencies | None] = []
    for terms in term_sets:
        entries = np.frombuffer(terms, "<u4")
        at = find_sorted(shared, entries >> _FLAG_BITS)
        levels, is_shared = np.zeros(len(entries), np.uint8), at >= 0
        others = counts.take(at[is_shared], axis=1) - _flags(entries[is_shared])
        least = LEVELS * (pages - 1 + _UNSEEN_PAGES) * _jitter(terms)
        rows = least.searchsorted(others, side="right")
        levels[is_shared] = np.ravel_multi_index(rows, _LEVEL_SHAPE, mode="clip")
        found.append(SiteFrequencies(terms, levels.tobytes(), size) if terms else None)
    return found


def _jitter(terms: bytes) -> float:
    """Return a page's own factor for `LEVELS`, so that a term does not cross one on all at once.

    It is drawn from the page's smallest hash, which few edits change.
    """
    smallest = int.from_bytes(terms[:4], "little") >> _FLAG_BITS
    return 1 + _JITTER * (smallest % 65 / 32 - 1)


def _shared_terms(term_sets: Sequence[bytes]) -> tuple[NDArray[np.uint32], Ints]:
    """Return the hashes that several pages have, and for each the sums of its entries' `_flags`."""
    entries = np.sort(np.frombuffer(b"".join([*term_sets, bytes(8)]), "<u4"))  # never empty
    same = entries[1:] ^ entries[:-1] < 1 << _FLAG_BITS
    entries = entries[np.append(same, False) | np.append(False, same)]
    hashes = entries >> _FLAG_BITS
    first = np.flatnonzero(np.append(True, hashes[1:] != hashes[:-1]))
    return hashes[first], np.add.reduceat(_flags(entries), first, axis=1, dtype=np.int64)


def _flags(entries: NDArray[np.uint32]) -> Flags:
    """Return a row each for having a term, repeating it, and having it in the title."""
    return np.array([np.ones(len(entries), bool), entries & 1 > 0, entries & 2 > 0])
