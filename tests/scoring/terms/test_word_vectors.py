import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from semcloud_core.background.hashing import word_keys
from semcloud_core.scoring.terms.word_vectors import WordVectors

WORDS = ["dough", "flour", "yeast", "oven", "bread", "tenant", "zzxqy", "qqzzv"]


def similarities(words, weights, title=()):
    in_title = np.array([float(word in title) for word in words])
    vectors = WordVectors.shipped()
    return vectors.similarities(vectors.find(word_keys(words)), np.array(weights, float), in_title)


def test_a_stranger_is_furthest_from_the_text_however_frequent_it_is():
    to_text, to_title = similarities(WORDS, [1, 1, 1, 1, 1, 3, 1, 1], title=["bread"])
    assert WORDS[to_text.argmin()] == "tenant"
    assert to_title[WORDS.index("flour")] > to_title[WORDS.index("tenant")]


def test_unknown_words_say_nothing():
    assert not similarities(WORDS[-2:], [1, 2], title=WORDS).any()
    assert not WordVectors.shipped().rows(np.array([-1])).any()


@given(st.permutations(range(len(WORDS))), st.lists(st.floats(1e-9, 1e9), min_size=8, max_size=8))
def test_the_order_of_the_words_does_not_change_one_bit(order, weights):
    plain = similarities(WORDS, weights, title=["oven"])
    moved = similarities([WORDS[i] for i in order], [weights[i] for i in order], title=["oven"])
    assert np.array_equal(plain[:, order], moved)
