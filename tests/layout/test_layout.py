from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import overlaps

from semcloud_core import SemcloudError, arrange
from semcloud_core.layout import gravity, tsne


def case(n, seed=0):
    """Boxes shaped like words, and affinities that are strong within five groups."""
    random = np.random.default_rng(seed)
    heights = 16 + 40 * random.random(n) ** 4
    sizes = np.c_[heights * random.uniform(2, 6, n), heights]
    groups = np.arange(n) % 5
    affinity = random.random((n, n)) ** 3 * np.where(groups[:, None] == groups, 1, 0.05)
    return sizes, np.triu(affinity, 1) + np.triu(affinity, 1).T


def extent(centres, sizes):
    return (centres + sizes / 2).max(axis=0) - (centres - sizes / 2).min(axis=0)


def fill(centres, sizes):
    return sizes.prod(axis=1).sum() / extent(centres, sizes).prod()


def touching_share(centres, sizes, affinity):
    gaps = np.abs(centres[:, None] - centres) - (sizes[:, None] + sizes) / 2
    return affinity[gaps.max(axis=2) < 0.1].sum() / affinity.sum()


def divergence(p, y):
    q = 1 / (1 + np.square(y[:, None] - y).sum(axis=2))
    pairs = ~np.eye(len(y), dtype=bool)
    return (p[pairs] * np.log(p[pairs] / (q[pairs] / q[pairs].sum()))).sum()


def test_the_gradient_matches_finite_differences():
    _, p = case(7)
    p /= p.sum()
    y = np.random.default_rng(1).normal(size=(7, 2))
    moved = y.copy()
    tsne.descend(p, moved.T, np.zeros((2, 7)), np.zeros((5, 7)), 1.0, 0.0, 1)
    steps = 1e-6 * np.eye(14).reshape(14, 7, 2)
    numeric = [(divergence(p, y + step) - divergence(p, y - step)) / 2e-6 for step in steps]
    assert (y - moved).ravel() == pytest.approx(numeric, abs=1e-7)


def test_tsne_halves_the_divergence_of_a_shuffled_layout():
    _, p = case(40)
    y = tsne.embed(p, Random(0))
    assert divergence(p / p.sum(), y) < divergence(p / p.sum(), np.roll(y, 1, axis=0)) / 2


def test_gravity_takes_white_space_out():
    sizes, affinity = case(40)
    points = tsne.embed(affinity, Random(0))
    loose = fill(gravity.spread(points, sizes), sizes)
    assert fill(gravity.compress(points, sizes), sizes) > max(3 * loose, 0.3)


@pytest.mark.parametrize("seed", range(4))
def test_every_seed_is_compact_and_keeps_related_boxes_together(seed):
    sizes, affinity = case(50)
    centres = arrange(sizes, affinity, seed)
    blind = arrange(sizes, np.zeros((50, 50)), seed)
    assert min(fill(centres, sizes), fill(blind, sizes)) > 0.74
    assert touching_share(centres, sizes, affinity) > 3 * touching_share(blind, sizes, affinity)


def test_the_seed_decides_the_layout():
    layouts = [arrange(*case(20), seed).tobytes() for seed in (0, 0, 1, -1)]
    assert layouts[0] == layouts[1]
    assert len(set(layouts)) == 3


@pytest.mark.parametrize(("n", "aspect"), [(50, 0.5), (50, 1), (50, 3), (200, 1.618)])
def test_the_aspect_is_the_one_asked_for(n, aspect):
    sizes, affinity = case(n)
    centres = arrange(sizes, affinity, aspect=aspect)
    width, height = extent(centres, sizes)
    assert width / height == pytest.approx(aspect, rel=0.1)
    assert fill(centres, sizes) > 0.7


@pytest.mark.parametrize("method", ["teaser", "paper"])
@given(
    sizes=st.lists(st.tuples(st.floats(0.01, 1000), st.floats(0.01, 1000)), max_size=25),
    density=st.sampled_from([0, 0.1, 1]),
    seed=st.integers(0, 99),
)
def test_boxes_never_overlap(method, sizes, density, seed):
    n = len(sizes)
    affinity = np.random.default_rng(seed).random((n, n)) < density
    centres = arrange(sizes, affinity, seed, method)
    assert centres.shape == (n, 2)
    assert np.isfinite(centres).all()
    assert not overlaps(np.c_[centres, np.reshape(sizes, (n, 2))].tolist(), 1e-6)


@pytest.mark.parametrize(
    ("sizes", "affinity", "message"),
    [
        ([(1, 1)], np.zeros((2, 2)), "shape"),
        ([(1, 0)], [[0]], "positive"),
        ([(1, 1), (1, 1)], [[0, -1], [-1, 0]], "not negative"),
        ([(1, 1), (1, 1)], [[0, np.nan], [0, 0]], "finite"),
        ("ab", [[0]], "numbers"),
        (np.ones((501, 2)), np.ones((501, 501)), "limit is 500"),
    ],
)
def test_bad_input_is_named(sizes, affinity, message):
    with pytest.raises(SemcloudError, match=message):
        arrange(sizes, affinity)
