"""Cluster words by average linkage (section 3.5 of the paper).

`paper_cut` cuts the tree for the `paper` method, and `topics` cuts it for the `teaser` method.
"""

import math

import numpy as np

from ..base.arrays import Flags, Floats, Ints, settle

OUTLIER = -1
PAPER_CLUSTERS = 8
MOST_TOPICS = 5  # each topic has a colour, and more colours than this look random
WORDS_PER_TOPIC = 6

Merge = tuple[int, int]


def average_linkage(affinity: Floats) -> list[Merge]:
    """List the merges in order. Words are nodes 0 to n-1, and merge i makes node n+i."""
    if len(affinity) < 2:
        return []
    from scipy.cluster.hierarchy import linkage  # slow to import, and a block does without it

    distances = (affinity.max() - affinity)[~np.tri(len(affinity), dtype=bool)]
    return [(int(a), int(b)) for a, b, _, _ in linkage(distances, "average").tolist()]


def _members(merges: list[Merge]) -> list[list[int]]:
    """List the words under each node of the tree."""
    nodes = [[word] for word in range(len(merges) + 1)]
    for a, b in merges:
        nodes.append(nodes[a] + nodes[b])
    return nodes


def _labels(clusters: list[list[int]], n: int) -> Ints:
    """Return each word's cluster. Clusters are numbered in the order of their best words."""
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


def balanced(affinity: Floats) -> Floats:
    """Divide each affinity by the square root of both words' total affinity.

    A page's main word occurs near every other word, and would otherwise chain them into one
    cluster.
    """
    degree = np.sqrt(settle(affinity.sum(axis=1)) + 0.1)
    return settle(affinity / (degree[:, None] * degree))


def topic_count(words: int) -> int:
    return min(max(round(words / WORDS_PER_TOPIC), 2), MOST_TOPICS)


def topics(affinity: Floats) -> Ints:
    """Give every word one of a few topics, none of which holds more than half of the words."""
    n = len(affinity)
    even = balanced(affinity)
    merges = average_linkage(even)
    members = _members(merges)
    wanted, largest = topic_count(n), max(n // 2, 1)
    smallest = 3 if n > 12 else 2

    nodes = [len(members) - 1]
    while nodes[-1] >= n:
        big = [node for node in nodes if len(members[node]) > largest]
        if not big and sum(len(members[node]) >= smallest for node in nodes) >= wanted:
            break
        node = (big or nodes)[-1]
        split = sorted([*(other for other in nodes if other != node), *merges[node - n]])
        if not big and len(members[node]) < 2 * smallest and len(split) > 2 * wanted:
            break  # further splits would give only tiny clusters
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
        pull = even[part].sum(axis=0).tolist()
        max(open_cores, key=lambda core: math.fsum(pull[w] for w in core) / len(core)).extend(part)
    return _labels(cores, n)


def make_regions(labels: Ints, near: Flags, affinity: Floats) -> Ints:
    """Relabel words so that each topic is one connected region of the picture.

    A topic keeps its largest region. Its other words join the topic of a neighbour in `near`. If
    that has over half of the words already, they start a topic of their own.
    """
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
            for word in region:  # a breadth-first search, so the list grows during the loop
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
        if len(regions[label]) > n // 2 and len(regions) < MOST_TOPICS:
            regions[label := max(regions) + 1] = []
        colour[word] = label
        regions[label].append(word)
    for word in set(range(n)).difference(colour):
        regions[topic[word]].append(word)
    return _labels(list(regions.values()), n)
