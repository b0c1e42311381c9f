"""Group a finished block's words into topics, which decide their colours.

This is average linkage in which only clusters that touch may merge.
"""

import math
from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import pairwise

from ...base.arrays import Floats, settle
from ..clustering import balanced, topic_count
from .justify import Place
from .sizes import Bounds

# These were chosen by eye. A merge gains the mean affinity between its two clusters, scaled so that
# an average pair of words has 1. The following costs are set against that gain.
DISTANCE_COST = 8.0  # for two clusters whose middles are a whole width apart
TOO_LARGE = 3.0  # for each word by which a topic would hold more than half of them
# For neighbours with a wide gap between them. It is finite because every word needs a topic.
LOOSE = 20.0
SMALL_FIRST = 8.0  # a gain, divided by the smaller cluster's size: a lone word is a poor topic
# Two words look adjacent if the vertical gap is at most NEAR pixels, or the horizontal gap is at
# most one em plus BRIDGED pixels.
NEAR, BRIDGED = 10.5, 3.0


def patches(
    rows: Sequence[Sequence[int]], places: Sequence[Place], affinity: Floats, bounds: Bounds
) -> list[int]:
    """Return each word's topic. Topics are connected, and numbered in order of their best words."""
    n, even = len(places), balanced(affinity)
    sums = settle(even * (n * n / (math.fsum(even.sum(axis=0).tolist()) or 1))).tolist()
    sizes = [1] * n
    too_large = [TOO_LARGE * max(size - (n + 1) // 2, 0) for size in range(n + 1)]
    xs = [(left + length / 2) / bounds.width for left, _, length, _ in places]  # of the middles
    ys = [place.baseline / bounds.width for place in places]
    beside: list[dict[int, float]] = [{} for _ in places]  # the looseness of each contact
    merges: list[tuple[float, int, int, int, int]] = []  # a heap: cost, clusters, and their sizes

    def offer(a: int, contacts: dict[int, float]) -> None:
        """Record a cluster's contacts, and queue its merge with each."""
        ours, x, y, gains = sizes[a], xs[a], ys[a], sums[a]
        for b, looseness in contacts.items():
            beside[a][b] = beside[b][a] = looseness
            theirs = sizes[b]
            cost = looseness + DISTANCE_COST * (abs(x - xs[b]) + abs(y - ys[b]))
            cost -= gains[b] / (ours * theirs)
            cost += too_large[ours + theirs] - SMALL_FIRST / (ours if ours < theirs else theirs)
            heappush(merges, (cost, a, b, ours, theirs) if a < b else (cost, b, a, theirs, ours))

    for word, contacts in enumerate(_contacts(rows, places, bounds)):
        offer(word, contacts)
    clusters, wanted = {word: [word] for word in range(n)}, topic_count(n)
    while len(clusters) > wanted:
        _, kept, gone, ours, theirs = heappop(merges)
        if sizes[kept] != ours or sizes[gone] != theirs:
            continue  # one of the two has merged since
        clusters[kept] += clusters.pop(gone)
        xs[kept] = (ours * xs[kept] + theirs * xs[gone]) / (ours + theirs)
        ys[kept] = (ours * ys[kept] + theirs * ys[gone]) / (ours + theirs)
        sizes[kept], sizes[gone] = ours + theirs, 0
        merged, added = sums[kept], sums[gone]
        for other in clusters:
            merged[other] = sums[other][kept] = merged[other] + added[other]
        contacts = beside[kept]
        for other, looseness in beside[gone].items():
            del beside[other][gone]
            if other != kept:
                contacts[other] = looseness and contacts.get(other, LOOSE)  # the tighter one
        offer(kept, contacts)
    labels = {word: topic for topic, words in enumerate(clusters.values()) for word in words}
    return [labels[word] for word in range(n)]


def _contacts(
    rows: Sequence[Sequence[int]], places: Sequence[Place], bounds: Bounds
) -> list[dict[int, float]]:
    """List each word's neighbours to its right and below, with LOOSE for a wide gap, or else 0."""
    found: list[dict[int, float]] = [{} for _ in places]
    for row in rows:
        for a, b in pairwise(row):
            gap = places[b].left - places[a].left - places[a].length
            found[a][b] = LOOSE * (gap > max(places[a].size, places[b].size) + BRIDGED)
    for upper, lower in pairwise(rows):
        for a in upper:
            left, baseline, length, size = places[a]
            right = left + length
            for b in lower:
                below = places[b]
                start, end = below.left, below.left + below.length
                if start >= right:
                    break
                if end > left:
                    overlap = min(right, end) - max(left, start)
                    gap = below.baseline - 0.75 * below.size - baseline - 0.2 * size
                    found[a][b] = LOOSE * (gap > NEAR or overlap < bounds.gap / 2)
    return found
