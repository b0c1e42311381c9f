from collections import Counter
from itertools import combinations

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from semcloud_core.layout.clustering import (
    OUTLIER,
    average_linkage,
    make_regions,
    paper_cut,
    topics,
)


def random_affinity(n, seed, density=1.0):
    random = np.random.default_rng(seed)
    upper = np.triu(random.random((n, n)) * (random.random((n, n)) < density), 1)
    return upper + upper.T


def groups(labels):
    return {frozenset(np.flatnonzero(labels == label)) for label in set(labels) - {OUTLIER}}


def brute_force(affinity, most):
    """Merge by the paper's s(A, B), and look at every level of the tree."""
    level = [frozenset([word]) for word in range(len(affinity))]
    levels = [set()]
    while len(level) > 1:
        a, b = max(combinations(level, 2), key=lambda p: affinity[np.ix_([*p[0]], [*p[1]])].mean())
        level = [cluster for cluster in level if cluster not in (a, b)] + [a | b]
        levels.append({cluster for cluster in level if len(cluster) > 1})
    # Undo merges, last first, until there are K clusters; failing that K - 1, and so on.
    return next(c for k in range(most, -1, -1) for c in reversed(levels) if len(c) == k)


@given(n=st.integers(1, 26), seed=st.integers(0, 999), most=st.sampled_from([1, 3, 8]))
def test_the_papers_cut_matches_brute_force(n, seed, most):
    affinity = random_affinity(n, seed)
    assert groups(paper_cut(average_linkage(affinity), most)) == brute_force(affinity, most)


def test_a_word_without_relatives_is_an_outlier():
    affinity = np.zeros((5, 5))
    affinity[[0, 1, 2, 3], [1, 0, 3, 2]] = 1
    assert paper_cut(average_linkage(affinity)).tolist() == [0, 0, 1, 1, OUTLIER]


def test_topics_are_found_despite_a_word_that_meets_all_others():
    planted = np.arange(18) % 3
    affinity = 0.3 * (planted[:, None] == planted) + 0.05 * random_affinity(18, 0)
    affinity[0] = affinity[:, 0] = affinity[0] + 0.6
    np.fill_diagonal(affinity, 0)
    assert topics(affinity).tolist() == planted.tolist()


@given(n=st.integers(1, 40), seed=st.integers(0, 999), density=st.sampled_from([0, 0.1, 1]))
def test_every_word_has_a_topic_and_none_takes_much_over_half(n, seed, density):
    sizes = Counter(topics(random_affinity(n, seed, density)).tolist())
    assert OUTLIER not in sizes
    assert len(sizes) <= 5
    assert max(sizes.values()) <= n // 2 + 1


def test_a_stray_word_takes_the_colour_around_it():
    in_a_row = np.abs(np.arange(6)[:, None] - np.arange(6)) == 1
    labels = make_regions(np.array([0, 0, 1, 1, 1, 0]), in_a_row, np.zeros((6, 6)))
    assert labels.tolist() == [0, 0, 1, 1, 1, 1]
