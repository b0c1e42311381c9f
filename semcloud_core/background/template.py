"""Find the paragraphs that a theme or a macro repeats on many pages of a site."""

from collections.abc import Sequence

import numpy as np

from ..base.arrays import Ints
from ..language.reading import Reading
from ..prose.blocks import Role
from .document_frequency import run_hashes

# A block belongs to the template if it is on this share of the pages, but at least FEWEST_PAGES. On
# a large site, MANY_PAGES are enough.
SHARE, FEWEST_PAGES, MANY_PAGES = 0.3, 3, 25
# If less than this share of a page would be left, it is a copy of other pages, and is read whole.
LEAST_OWN = 0.25


def block_set(reading: Reading) -> bytes:
    """Return the distinct hashes of a page's blocks, in ascending order."""
    return np.array(sorted(set(_block_hashes(reading)) - {0}), "<u4").tobytes()


def template_blocks(block_sets: Sequence[bytes]) -> list[bytes]:
    """Given each page's `block_set`, return the part of it that is template."""
    least = min(max(SHARE * len(block_sets), FEWEST_PAGES), MANY_PAGES)
    return [
        np.frombuffer(blocks, "<u4")[counts >= least].tobytes()
        for blocks, counts in zip(block_sets, _page_counts(block_sets), strict=True)
    ]


def without_template(reading: Reading, template: bytes) -> Reading:
    if not template:
        return reading
    repeated = set(np.frombuffer(template, "<u4").tolist())
    own = np.array([block not in repeated for block in _block_hashes(reading)], bool)
    own = own[reading.opens_block.cumsum() - 1]
    if np.count_nonzero(own) < LEAST_OWN * len(own):
        return reading
    return reading.take(np.flatnonzero(own | (reading.role == int(Role.TITLE))))


def _page_counts(sets: Sequence[bytes]) -> list[Ints]:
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


def _block_hashes(reading: Reading) -> list[int]:
    """Return the hash of each block that has tokens. Numbers are ignored, so dates may differ."""
    if not len(reading.block):
        return []
    words, pairs, _ = run_hashes(reading)
    parts = words + pairs + reading.role.astype(np.uint64)
    sums = np.add.reduceat(parts, reading.opens_block.nonzero()[0])
    return list(sums.astype(np.uint32).tolist())
