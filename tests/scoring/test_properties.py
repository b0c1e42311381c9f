"""What holds for any text, and the arithmetic that every machine must agree on."""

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


def test_a_shorter_list_starts_a_longer_one_far_past_the_shortlist():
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


def test_no_sum_in_the_network_is_too_large_for_single_precision():
    with np.load(model.SHIPPED) as arrays:
        layers = [np.abs(arrays[f"layer{at}"][:-1].astype(np.int64)) for at in range(3)]
        embedding, vector = (int(np.abs(arrays[name]).max()) for name in ("embeddings", "vectors"))
    # A candidate has fewer than 16 categories, whose embeddings are added.
    first = np.full(len(layers[0]), max(model.UNIT * model.DEVIATIONS, 16 * embedding, vector))
    assert (first @ layers[0]).max() < 2**24
    assert all(model.LARGEST * layer.sum(axis=0).max() < 2**24 for layer in layers[1:])


def test_a_candidates_grade_does_not_depend_on_the_others_in_its_batch():
    rng, network = np.random.default_rng(0), model.Network.shipped()
    with np.load(model.SHIPPED) as arrays:
        features = {name: rng.exponential(2, 37) for name in arrays["names"].tolist()}
        categories = rng.choice(arrays["categories"], (10, 37)).astype(np.uint64)
        words = rng.choice(arrays["words"], (2, 37)).astype(np.uint64)

    def grades(part):
        own = {name: values[part] for name, values in features.items()}
        return network.grades(own, categories[:, part], words[:, part]).tolist()

    together = grades(slice(None))
    assert len(set(together)) > 10
    assert together == [grades(slice(at, at + 1))[0] for at in range(37)]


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
