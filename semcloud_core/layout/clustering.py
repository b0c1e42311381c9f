"""Group words by average linkage (section 3.5), and cut the tree as either method does."""

import math

import numpy as np

from ..base.arrays import Flags, Floats, Ints, settle

OUTLIER = -1
PAPER_CLUSTERS = 8
MOST_TOPICS = 5  # more colours than this read as confetti
WORDS_PER_TOPIC = 6

Merge = tuple[int, int]


def average_linkage(affinity: Floats) -> list[Merge]:
    """List the merges in order. Words are nodes 0 to n-1, and merge i makes node n+i.

    This follows chains of nearest neighbours, and gives SciPy's merges without its slow import.
    """
    n = len(affinity)
    distance = affinity.max(initial=0) - affinity
    np.fill_diagonal(distance, math.inf)
    sizes = [1.0] * n  # NumPy is slower with a Python int
    found: list[tuple[float, int, int]] = []
    chain: list[int] = []
    while len(found) < n - 1:
        chain = chain or [next(word for word in range(n) if sizes[word])]
        row = distance[chain[-1]]
        nearest = int(row.argmin())
        if len(chain) < 2 or row[nearest] < row[chain[-2]]:
            chain.append(nearest)
            continue
        a, b = sorted((chain.pop(), chain.pop()))
        found.append((float(distance[a, b]), a, b))
        mean = (sizes[a] * distance[a] + sizes[b] * distance[b]) / (sizes[a] + sizes[b])
        distance[b] = distance[:, b] = mean
        distance[:, a] = math.inf
        sizes[a], sizes[b] = 0, sizes[a] + sizes[b]
    parent, merges = list(range(2 * n)), []
    for node, (_, a, b) in enumerate(sorted(found, key=lambda merge: merge[0]), n):
        while parent[a] != a or parent[b] != b:
            a, b = parent[a], parent[b]
        parent[a] = parent[b] = node
        merges.append((min(a, b), max(a, b)))
    return merges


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
        pull = balanced[part].sum(axis=0).tolist()
        max(open_cores, key=lambda core: math.fsum(pull[w] for w in core) / len(core)).extend(part)
    return _labels(cores, n)


def make_regions(labels: Ints, near: Flags, affinity: Floats) -> Ints:
    """Give the words that the layout parted from their topic a neighbour's colour."""
    n, topic = len(labels), labels.tolist()
    beside: list[list[int]] = [[] for _ in topic]
    for word, other in np.argwhere(near).tolist():
        beside[word].append(other)
    regions: dict[int, list[int]] = {}
    seen: set[int] = set()
    for first in range(n):
        if first not in seen:
            region = [first]
            seen.add(first)
            for word in region:  # grows as it is read
                reached = [w for w in beside[word] if topic[w] == topic[first] and w not in seen]
                seen.update(reached)
                region += reached
            regions[topic[first]] = max(regions.get(topic[first], []), region, key=len)
    colour = {word: label for label, region in regions.items() for word in region}
    while choices := [
        (len(regions[label]) < n // 2, float(affinity[word, regions[label]].max()), word, label)
        for word in range(n)
        if word not in colour
        for label in {colour[other] for other in beside[word] if other in colour}
    ]:
        _, _, word, label = max(choices)
        colour[word] = label
        regions[label].append(word)
    for word in set(range(n)).difference(colour):
        regions[topic[word]].append(word)
    return _labels(list(regions.values()), n)
