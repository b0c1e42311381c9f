"""Group words by average linkage (section 3.5), and cut the tree as either method does."""

import numpy as np

from ..base.arrays import Flags, Floats, Ints, settle

OUTLIER = -1
PAPER_CLUSTERS = 8
MOST_TOPICS = 5  # more colours than this read as confetti
WORDS_PER_TOPIC = 6

Merge = tuple[int, int]


def average_linkage(affinity: Floats) -> list[Merge]:
    """List the merges in order. Words are nodes 0 to n-1, and merge i makes node n+i."""
    from scipy.cluster.hierarchy import linkage  # slow to import

    if len(affinity) < 2:
        return []
    distance = (affinity.max() - affinity)[np.triu_indices(len(affinity), 1)]
    return [(int(a), int(b)) for a, b, _, _ in linkage(distance, "average")]


def _members(merges: list[Merge]) -> list[list[int]]:
    nodes = [[word] for word in range(len(merges) + 1)]
    for a, b in merges:
        nodes.append(nodes[a] + nodes[b])
    return nodes


def _labels(clusters: list[list[int]], n: int) -> Ints:
    """Number clusters by their best word."""
    labels = np.full(n, OUTLIER)
    for label, words in enumerate(sorted(clusters, key=min)):
        labels[words] = label
    return labels


def paper_cut(merges: list[Merge], most: int = PAPER_CLUSTERS) -> Ints:
    """Undo the fewest merges that leave as many clusters of two or more words as `most` allows."""
    n = len(merges) + 1
    clusters: set[int] = set()
    best: set[int] = set()
    for node, merge in enumerate(merges, n):
        clusters = clusters.difference(merge) | {node}
        if len(best) <= len(clusters) <= most:
            best = clusters
    members = _members(merges)
    return _labels([members[node] for node in best], n)


def topics(affinity: Floats) -> Ints:
    """Give every word one of a few topics, none of which holds more than half of the words."""
    n = len(affinity)
    # A page's main word meets everything, and would chain the page into one cluster.
    degree = np.sqrt(settle(affinity.sum(axis=1)) + 0.1)
    balanced = settle(affinity / np.outer(degree, degree))
    merges = average_linkage(balanced)
    members = _members(merges)
    wanted, largest = min(max(round(n / WORDS_PER_TOPIC), 2), MOST_TOPICS), max(n // 2, 1)
    smallest = 3 if n > 12 else 2

    nodes = [len(members) - 1]
    while nodes[-1] >= n:
        big = [node for node in nodes if len(members[node]) > largest]
        if not big and sum(len(members[node]) >= smallest for node in nodes) >= wanted:
            break
        node = (big or nodes)[-1]
        split = sorted([*(other for other in nodes if other != node), *merges[node - n]])
        if not big and len(members[node]) < 2 * smallest and len(split) > 2 * wanted:
            break  # what is left would only crumble
        nodes = split
    parts = sorted(
        (list(members[node]) for node in nodes), key=lambda part: (-len(part), min(part))
    )
    cores = [part for part in parts[:wanted] if len(part) >= smallest]
    cores = cores if len(cores) > 1 else parts[:2]
    for part in parts[len(cores) :]:
        open_cores = [core for core in cores if len(core) + len(part) <= largest]
        if not open_cores and len(cores) < MOST_TOPICS:
            cores.append(part)
            continue
        open_cores = open_cores or [min(cores, key=len)]
        pulls = [balanced[np.ix_(part, core)].mean() for core in open_cores]
        open_cores[int(np.argmax(settle(np.array(pulls))))] += part
    return _labels(cores, n)


def make_regions(labels: Ints, near: Flags, affinity: Floats) -> Ints:
    """Give the words that the layout parted from their topic a neighbour's colour."""
    n = len(labels)
    result = np.full(n, OUTLIER)
    for label in set(labels.tolist()):
        left, regions = set(np.flatnonzero(labels == label).tolist()), []
        while left:
            region = [min(left)]
            left.remove(region[0])
            for word in region:  # grows as it is read
                reached = sorted(left.intersection(np.flatnonzero(near[word]).tolist()))
                left.difference_update(reached)
                region += reached
            regions.append(region)
        result[max(regions, key=len)] = label
    while choices := [
        (
            (result == label).sum() < n // 2,
            float(affinity[word, result == label].max()),
            word,
            label,
        )
        for word in np.flatnonzero(result == OUTLIER).tolist()
        for label in set(result[near[word]].tolist()) - {OUTLIER}
    ]:
        _, _, word, label = max(choices)
        result[word] = label
    result = np.where(result == OUTLIER, labels, result)
    return _labels([np.flatnonzero(result == label).tolist() for label in set(result.tolist())], n)
