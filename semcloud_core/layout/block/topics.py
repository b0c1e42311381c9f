"""Group a finished block's words into topics, which decide their colours.

This is average linkage in which only clusters that touch may merge.
"""

import heapq
import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...base.arrays import Floats, Ints, settle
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
) -> Ints:
    """Return each word's topic. Topics are connected, and numbered in order of their best words."""
    n, even = len(places), balanced(affinity)
    sums = settle(even * (n * n / (math.fsum(even.sum(axis=0).tolist()) or 1))).tolist()
    sizes = [1] * n
    too_large = [TOO_LARGE * max(size - (n + 1) // 2, 0) for size in range(n + 1)]
    middles = [complex(p.left + p.length / 2, p.baseline) / bounds.width for p in places]

    beside: list[dict[int, float]] = [{} for _ in places]  # the looseness of each contact
    merges: list[tuple[float, int, int, int, int]] = []  # a heap: cost, clusters, and their sizes

    def offer(a: int, b: int, looseness: float) -> None:
        beside[a][b] = beside[b][a] = looseness
        ours, theirs = sizes[a], sizes[b]
        apart, together = middles[a] - middles[b], ours + theirs
        cost = looseness + DISTANCE_COST * (abs(apart.real) + abs(apart.imag))
        cost -= sums[a][b] / (ours * theirs)
        cost += too_large[together] - SMALL_FIRST / (ours if ours < theirs else theirs)
        heapq.heappush(merges, (cost, a, b, ours, theirs) if a < b else (cost, b, a, theirs, ours))

    for contact in _contacts(rows, places, bounds):
        offer(*contact)
    clusters, wanted = {word: [word] for word in range(n)}, topic_count(n)
    while len(clusters) > wanted:
        _, kept, gone, ours, theirs = heapq.heappop(merges)
        if sizes[kept] != ours or sizes[gone] != theirs:
            continue  # one of the two has merged since
        clusters[kept] += clusters.pop(gone)
        middles[kept] = (ours * middles[kept] + theirs * middles[gone]) / (ours + theirs)
        sizes[kept], sizes[gone] = ours + theirs, 0
        merged, added = sums[kept], sums[gone]
        for other in clusters:
            merged[other] = sums[other][kept] = merged[other] + added[other]
        for other, looseness in (beside[kept] | beside[gone]).items():
            if sizes[other] and other != kept:
                offer(kept, other, looseness and beside[kept].get(other, LOOSE))  # the tighter one
    labels = {word: topic for topic, words in enumerate(clusters.values()) for word in words}
    return np.array([labels[word] for word in range(n)])


def _contacts(
    rows: Sequence[Sequence[int]], places: Sequence[Place], bounds: Bounds
) -> list[tuple[int, int, float]]:
    """List the pairs of neighbouring words, each with the cost LOOSE if their gap is wide, or 0."""
    found = []
    for row in rows:
        for a, b in pairwise(row):
            gap = places[b].left - places[a].left - places[a].length
            found.append((a, b, LOOSE * (gap > max(places[a].size, places[b].size) + BRIDGED)))
    for upper, lower in pairwise(rows):
        for a in upper:
            left, baseline, length, size = places[a]
            for b in lower:
                below = places[b]
                if left < below.left + below.length and below.left < left + length:
                    overlap = min(left + length, below.left + below.length) - max(left, below.left)
                    gap = below.baseline - 0.75 * below.size - baseline - 0.2 * size
                    is_loose = gap > NEAR or overlap < bounds.gap / 2
                    found.append((a, b, LOOSE * is_loose))
    return found
