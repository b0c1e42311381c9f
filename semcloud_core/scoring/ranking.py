"""The teaser's choice of terms."""

import numpy as np

from ..background.blend import Background
from ..background.hashing import word_keys
from ..base.options import Options
from ..language.reading import Reading
from ..language.vocabulary import Vocabulary
from . import phrases, terms
from .merit import Weights, merit_of_tokens
from .relations import relate
from .selection import Selection

WEIGHTS = Weights()


def select(
    reading: Reading, background: Background, options: Options, weights: Weights = WEIGHTS
) -> Selection:
    """Score words, join phrases, take the best, and relate them."""
    vocabulary = Vocabulary.of(reading)
    size = len(vocabulary.keys)
    filler = terms.is_filler(reading, vocabulary, options.protect)
    excluded = np.zeros(size, bool)
    excluded[list(vocabulary.matching(options.exclude_words))] = True
    merit = merit_of_tokens(reading, vocabulary, filler, background, weights)

    found = phrases.find(reading, vocabulary, filler, excluded)
    term, leads = terms.number_terms(vocabulary, found)
    scores = terms.term_scores(merit, term, vocabulary, found)

    chosen = terms.choose(scores, found, excluded, reading, vocabulary, options)
    heads = [index if index < size else found[index - size].words[-1] for index in chosen]
    rank = np.full(len(scores), -1)
    rank[list(chosen)] = np.arange(len(chosen))
    keys = word_keys(vocabulary.keys[head] for head in heads)
    affinity, support = relate(reading, np.where(leads, rank[term], -1), keys, background)
    return Selection(list(chosen.values()), affinity, support)
