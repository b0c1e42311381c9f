"""Match each page of a site with the pages that a reader may want next."""

from bisect import bisect_left
from collections.abc import Sequence
from os.path import commonprefix
from typing import NamedTuple

from .profiles import Profile
from .search import Index
from .vectors import vectorise
from .versions import group_versions

# A match is good from this score. Nine in ten pages that are put into an unrelated site score less
# with all its pages, and nine in ten of the matches that authors list score more
# (benchmarks/related.py).
_GOOD_SCORE = 0.09
# A good match also needs this share of the page's best score, since a distant match looks wrong
# beside a close one.
_GOOD_SHARE = 0.25


class Match(NamedTuple):
    index: int  # type: ignore[assignment]  # hides tuple.index
    score: float  # 0 for nothing in common, and about 1 for the same text
    good: bool  # false for a weak match, which a site would not show


def related(
    profiles: Sequence[Profile], count: int, paths: Sequence[str] | None = None
) -> list[list[Match]]:
    """List up to `count` matches for each page, best first, and the good ones before the others.

    A page's own versions are never offered, and only one version of any other page. With the
    pages' `paths`, that is the one whose path is most like the page's own.
    """
    names = paths or [""] * len(profiles)
    # Pages are sorted by content, so that ties do not depend on the order of the input. The version
    # of a page with the most terms comes first, and represents its other versions.
    order = sorted(
        (page for page, found in enumerate(profiles) if found.terms),
        key=lambda page: (-len(profiles[page].terms), profiles[page], names[page]),
    )
    matches: list[list[Match]] = [[] for _ in profiles]
    if len(order) < 2:
        return matches
    groups = [[order[i] for i in group] for group in group_versions([profiles[p] for p in order])]
    pages = [profiles[group[0]] for group in groups]
    index = Index(*vectorise(pages), [page.length for page in pages])
    for group in groups:
        group.sort(key=names.__getitem__)
    for number, group in enumerate(groups):
        found = index.nearest(number, count)
        least = max(_GOOD_SCORE, _GOOD_SHARE * found[0][1]) if found else 0
        for page in group:
            matches[page] = [
                Match(_closest(groups[other], names[page], names), score, score >= least)
                for other, score in found
                if score
            ]
    return matches


def _closest(versions: list[int], name: str, names: Sequence[str]) -> int:
    """Return the version whose path shares the longest prefix with `name`. They come sorted."""
    if len(versions) == 1:
        return versions[0]
    at = bisect_left(versions, name, key=names.__getitem__)
    beside = versions[max(at - 1, 0) : at + 1]
    return max(beside, key=lambda page: len(commonprefix([name, names[page]])))  # noqa: RUF071
