"""What holds for any text, and the arithmetic that every machine must agree on."""

import json
import math
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import SKETCH, SOURDOUGH, TIDES, reading_of

from semcloud_core import Sketch, extract_keywords
from semcloud_core.background.blend import Background
from semcloud_core.background.counts import count
from semcloud_core.base.options import Options
from semcloud_core.methods import select
from semcloud_core.scoring import exact
from semcloud_core.scoring.odds import cooccurrences
from semcloud_core.scoring.terms import model

PIECES = [
    *"valve valves gate open source rule law saving throw likely page the a of for de la".split(),
    *"Royal Albert Hall New York APIs `x_y` **bold** [link](u) x264 数据 - . , :".split(),
    *["\n\n", "\n\n# ", "\n\n## ", "\n\n- "],
]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=60), st.sampled_from(["en", "fr", "de"]))
def test_any_text_gets_a_sound_selection(pieces, language):
    reading = reading_of(" ".join(pieces), "markdown", language)
    background = Background(Sketch.shipped() if language == "en" else None)
    chosen = select(reading, background, Options(words=30))
    scores, n = [keyword.score for keyword in chosen.keywords], len(chosen.keywords)
    assert bool(n) == bool(reading.forms)
    assert scores[:1] in ([], [1])
    assert scores == sorted(scores, reverse=True)
    assert all(scores)
    assert len({keyword.text.lower() for keyword in chosen.keywords}) == n
    for matrix in (chosen.affinity, chosen.support):
        assert matrix.shape == (n, n)
        assert (matrix >= 0).all()
        assert (matrix == matrix.T).all()
        assert not matrix.diagonal().any()
    assert select(reading, background, Options(words=3)).keywords == chosen.keywords[:3]


def test_a_shorter_list_starts_a_longer_one_far_past_the_pool_of_the_trees():
    text = TIDES + SOURDOUGH + SKETCH
    longest = extract_keywords(text, 200)
    assert len(longest) == 200
    for words in (None, 1, 20, 120):
        shorter = extract_keywords(text, words)
        assert shorter == longest[: len(shorter)]


def test_a_text_with_enough_words_gets_the_most_that_can_be_asked_for():
    rng = random.Random(0)
    names = ["".join(rng.choices("bcdfgklmpt", k=6)) + "o" for _ in range(600)]
    assert len(extract_keywords(" ".join(f"We saw a {name}." for name in names), 500)) == 500


def test_excluding_every_word_leaves_nothing():
    assert extract_keywords("A kiln and a glaze.", exclude_words=["kiln", "glaze"]) == []


def leaf_of(tree, row):
    """Apply one split at a time. A split's `kept` has zeros for the leaves on its left."""
    leaves = set(range(len(tree["leaves"])))
    for feature, threshold, kept in reversed(tree["splits"]):
        if row[feature] > np.float32(threshold):
            leaves = {leaf for leaf in leaves if kept >> leaf & 1}
    return tree["leaves"][min(leaves)]


def test_the_tables_of_the_forest_agree_with_its_splits_even_at_a_threshold():
    trees, rng = json.loads(model.SHIPPED[True].read_bytes()), random.Random(0)
    values = {"size": [1]}
    for feature, threshold, _ in (split for tree in trees for split in tree["splits"]):
        single = np.float32(threshold)  # the model compares in single precision
        values.setdefault(feature, []).extend([single, np.nextafter(single, np.float32(math.inf))])
    rows = [{feature: rng.choice(near) for feature, near in values.items()} for _ in range(40)]
    features = {feature: np.array([row[feature] for row in rows]) for feature in values}
    expected = [sum(leaf_of(tree, row) for tree in trees) / model.UNIT for row in rows]
    assert model.Forest(trees).log_odds(features).tolist() == expected


def test_the_exact_logarithm_rises_and_is_close_to_the_real_one():
    values = np.geomspace(1e-9, 1e9, 5001)
    logs = exact.log2(values)
    assert (np.diff(logs) > 0).all()
    assert logs == pytest.approx(np.log2(values), abs=0.01)
    assert exact.exp2(np.log2(values)) == pytest.approx(values, rel=0.01)


def test_cooccurrences_are_the_pair_counts_of_the_paper():
    rng = np.random.default_rng(0)
    term, position = rng.integers(0, 9, 200), rng.integers(1, 9, 200).cumsum()
    counts, matrix = count(term, position, 9), cooccurrences(term, position, 9)
    assert matrix[counts.a, counts.b].tolist() == counts.pairs.tolist()
    assert matrix.sum() == 2 * counts.pairs.sum()
