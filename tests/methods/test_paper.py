"""The paper's equations, against cases that are small enough to work out here."""

from math import exp, sqrt

import numpy as np
import pytest
from pytest import approx
from support import SKETCH, reading_of, texts

from semcloud_core import Keyword, Sketch, extract_keywords, make_cloud
from semcloud_core.background.counts import WEIGHTS, count
from semcloud_core.language.vocabulary import Vocabulary
from semcloud_core.layout.typography import PAPER_LARGEST, paper_sizes
from semcloud_core.scoring.odds import Evidence, best_pair, probability


def w(distance):
    return exp(-(distance**2) / 32)


def pairs_of(text):
    reading = reading_of(text)
    vocabulary = Vocabulary.of(reading)
    counts, keys = count(vocabulary.word, reading.position, len(vocabulary.keys)), vocabulary.keys
    return {(keys[a], keys[b]): c for a, b, c in zip(counts.a, counts.b, counts.pairs, strict=True)}


def test_the_weights_are_those_that_the_paper_prints():
    assert WEIGHTS[1:9].round(2).tolist() == [0.97, 0.88, 0.75, 0.61, 0.46, 0.32, 0.22, 0.14]


def test_distances_count_dropped_tokens_and_pairs_stay_within_sentences():
    assert pairs_of("The cat and the dog. A dog, a cat. A bird.") == approx(
        {("cat", "dog"): 2 * w(3)}, abs=1e-5
    )


@pytest.fixture
def evidence():
    """The sentence 0 1 0 2, in which the pairs are 01, 02 and 12."""
    counts = count(np.array([0, 1, 0, 2]), np.arange(4), 3)
    return Evidence(counts, np.array([0.1, 0.2, 0.0]), np.array([0.01, 0.0, 0.3]))


def test_word_odds(evidence):
    r_0 = (2 / 4 - 1 / 4) / (0.1 + 0.05) * 2 / 3
    assert evidence.word_odds(0.05, 2 / 3) == approx([r_0, 0, 0])


def test_pair_odds(evidence):
    c = np.array([2 * w(1), w(1) + w(3), w(2)])
    expected = (c / c.sum() - 0.5 / c.sum()) / (np.array([0.01, 0, 0.3]) + 0.05) * 2 / 3
    assert evidence.pair_odds(0.05, 2 / 3) == approx(expected, rel=1e-5)


def test_a_pair_weaker_than_beta_has_no_odds():
    counts = count(np.array([0, 1]), np.array([0, 6]), 2)
    assert Evidence(counts, np.zeros(2), np.zeros(1)).pair_odds(0.05).tolist() == [0]


def test_probability_and_best_pair(evidence):
    assert probability(np.array([0, 1, 3.0])).tolist() == [0, 0.5, 0.75]
    assert best_pair(evidence.counts, np.array([5.0, 2, 3])).tolist() == [5, 5, 3]


def test_a_score_is_the_larger_of_word_and_pair_odds_against_the_shipped_sketch():
    sketch = Sketch.shipped()
    beta_c, prior = 1 / sketch.documents, 2 / 3
    text = "The cat and the dog. The cat and the dog. A xylophone. A xylophone. A xylophone."
    pair = (1 - 0.5 / (2 * w(3))) / (sketch.frequency("cat", "dog") + beta_c) * prior
    cat = (2 / 7 - 1 / 7) / (sketch.frequency("cat") + beta_c) * prior
    found = extract_keywords(text, 2, "paper")
    assert texts(found) == ["cat", "dog"]
    assert found[0].score == approx(max(pair, cat), rel=1e-4)


def test_selection_by_threshold_and_by_both():
    ranked = extract_keywords(SKETCH, 500, "paper", threshold=0)
    threshold = ranked[9].score
    above = [keyword for keyword in ranked if keyword.score >= threshold]
    assert extract_keywords(SKETCH, 500, "paper", threshold=threshold) == above
    assert len(extract_keywords(SKETCH, 4, "paper", threshold=1e-9)) == 4


def test_font_sizes_follow_the_square_root():
    sizes = [t.font_size for t in paper_sizes([Keyword("a", score, "a") for score in (11, 3, 1)])]
    assert sizes == approx(PAPER_LARGEST * np.array([1, sqrt(0.2) * 0.8 + 0.2, 0.2]), abs=0.05)


def test_edges_are_straight_and_more_likely_than_not():
    cloud = make_cloud(SKETCH, method="paper")
    assert cloud.edges
    for edge in cloud.edges:
        a, b = cloud.words[edge.source], cloud.words[edge.target]
        assert edge.weight >= 0.5
        assert edge.path == ((a.x, a.y), (b.x, b.y))
