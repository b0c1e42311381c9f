"""Find the pages that are near copies or versions of each other, without comparing all pairs."""

import zlib
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from .profiles import Profile, hashes

# Two pages are versions if they have this share of their terms in common (Jaccard's index). On real
# sites, a rewritten lesson and its original had 0.69, and different pages that fill in one template
# mostly stay under 0.85.
_VERSION_OVERLAP = 0.45  # under one title
_COPY_OVERLAP = 0.85  # under different titles

_MIN_HASHES = 24
_SORTED_BY = 3  # how many of those hashes each round sorts by
_SLACK = 0.3  # three standard errors of the overlap that the min-hashes estimate
_PAGES_AT_ONCE = 128  # the terms of so many pages fit the processor's cache


def group_versions(pages: Sequence[Profile]) -> list[list[int]]:
    """Sort pages, none of them empty, into groups. Groups and members keep the pages' order."""
    leader = list(range(len(pages)))

    def find(page: int) -> int:
        while leader[page] != page:
            leader[page] = leader[leader[page]]
            page = leader[page]
        return page

    for a, b, least in _candidate_pairs(pages):
        if find(a) != find(b) and _overlap(pages[a], pages[b]) >= least:
            leader[find(b)] = find(a)
    groups: dict[int, list[int]] = {}
    for page in range(len(pages)):
        groups.setdefault(find(page), []).append(page)
    return list(groups.values())


def _overlap(a: Profile, b: Profile) -> float:
    both = np.sort(hashes(a.terms + b.terms))
    shared = int(np.count_nonzero(both[1:] == both[:-1]))
    return shared / (len(both) - shared)


def _candidate_pairs(pages: Sequence[Profile]) -> Iterator[tuple[int, int, float]]:
    """Yield pairs that are worth a look, each with the overlap that it needs.

    Similar pages agree on most min-hashes (Broder 1997), so sorting by a few of those brings
    them side by side. Each round sorts by others, with and without the title.
    """
    starts = range(0, len(pages), _PAGES_AT_ONCE)
    signatures = np.hstack([_min_hashes(pages[at : at + _PAGES_AT_ONCE]) for at in starts])
    title = np.array([zlib.crc32(page.title) for page in pages])
    pairs = []
    for start in range(_MIN_HASHES):
        order = np.lexsort(np.roll(signatures, start, axis=0)[:_SORTED_BY])
        for row in (order, order[np.argsort(title[order], kind="stable")]):
            pairs.append(np.minimum(row[:-1], row[1:]) * len(pages) + np.maximum(row[:-1], row[1:]))
    keys = np.sort(np.concatenate(pairs))  # far quicker than np.unique
    a, b = np.divmod(keys[np.diff(keys, prepend=-1) > 0], len(pages))
    least = np.where(title[a] == title[b], _VERSION_OVERLAP, _COPY_OVERLAP)
    estimate = sum(row[a] == row[b] for row in signatures) / _MIN_HASHES
    near = estimate >= least - _SLACK
    return zip(a[near].tolist(), b[near].tolist(), least[near].tolist(), strict=True)


def _min_hashes(pages: Sequence[Profile]) -> NDArray[np.uint32]:
    terms = hashes(b"".join(page.terms for page in pages))
    starts = np.cumsum([0, *(len(hashes(page.terms)) for page in pages[:-1])])
    factors = [np.uint32(zlib.crc32(bytes([row])) | 1) for row in range(_MIN_HASHES)]
    return np.array([np.minimum.reduceat(terms * factor, starts) for factor in factors])
