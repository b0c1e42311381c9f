"""The paper's odds for each word, and a first weight for each candidate that builds on them.

A word's "surprise" is the logarithm of one plus its odds against the background. The weight picks
the shortlist of candidates that the model scores, and is one of its features.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...background.blend import Background
from ...background.hashing import word_keys
from ...base.arrays import Floats, Hashes, Ints
from ..exact import log2
from ..odds import cooccurrences, short_text_beta_c, short_text_pair_odds
from .annotation import AnnotatedText, Trait
from .candidates import Candidates

# The shortlist has one in this many of the candidates, within these bounds. On an ordinary page,
# 160 in place of 100 would show under 0.003 more of the key terms.
SHORTLISTED, FEWEST_SHORTLISTED, MOST_SHORTLISTED = 16, 100, 240
# What a use counts for in the body, in emphasis, in a heading and in the title. These three round
# numbers were chosen for the share of key terms that reach the shortlist.
ROLES = np.array([1, 2, 2, 4])
NOT_NOMINAL = 0.4  # the weight of a use that is not a whole noun phrase
OPENING = 80  # tokens; a word whose first use comes after three times this many counts half
PAIRED_WORDS = 48  # only the best words' pairs are looked up, which saves most of the time
PAIRS_PER_TOKEN = 1.5  # about Σ_D / Σ_w, which saves counting the other pairs


@dataclass(frozen=True)
class Weights:
    # One entry for each word:
    keys: Hashes
    frequency: Floats  # c_C + β_C
    surprise: Floats  # log(1 + r_a)
    pair_surprise: Floats  # the most that c'_D · log(1 + r_ab) comes to among its pairs

    term: Floats  # for each candidate
    order: Ints  # the candidates, from the highest weight down

    @property
    def shortlist(self) -> Ints:
        size = max(len(self.order) // SHORTLISTED, FEWEST_SHORTLISTED)
        return self.order[: min(size, MOST_SHORTLISTED)]


def weigh(text: AnnotatedText, candidates: Candidates, background: Background) -> Weights:
    """Multiply a candidate's uses by its words' surprise, favouring early and prominent uses."""
    word, reading = text.word, text.reading
    keys = word_keys(text.vocabulary.keys)
    # The paper's β_D is left out, since it gives zero to every word that a short page uses once.
    shares = text.count / len(word)
    frequency = background.frequencies(keys, shares) + short_text_beta_c(background)
    surprise = log2(1 + shares / frequency)
    first = np.full(len(keys), len(word))
    np.minimum.at(first, word, text.offset)
    earliness = 1 / np.sqrt(1 + first / OPENING)
    pair_surprise = _best_pairs(text, earliness * surprise * text.count, keys, background)

    token = (earliness * (surprise + pair_surprise / text.count))[word] * ROLES[reading.role]
    token[text.traits[Trait.PROTECTED] | text.traits[Trait.CAPITAL]] *= ROLES[1]
    if reading.pages > 1:  # in an overview, a long page must not outweigh the others
        token /= np.sqrt(np.bincount(reading.page)[reading.page] * reading.pages / len(word))
    running = np.concatenate(([0], token.cumsum()))
    start, end = candidates.start, candidates.last + 1
    is_whole = ~(candidates.compound[start] | candidates.compound[end])
    uses = (running[end] - running[start]) * np.where(candidates.nominal, 1, NOT_NOMINAL)
    uses[text.only_in_phrase[start] & (start == candidates.last)] = 0
    term = candidates.total(uses * np.where(is_whole, 1, NOT_NOMINAL))
    term = np.maximum(term / np.sqrt(candidates.size), 1e-9)
    order = (-term).argsort(kind="stable")
    return Weights(keys, frequency, surprise, pair_surprise, term, order)


def _best_pairs(
    text: AnnotatedText, word_weight: Floats, keys: Hashes, background: Background
) -> Floats:
    paired = (-word_weight).argsort(kind="stable")[:PAIRED_WORDS]
    rank = np.full(len(keys), -1)
    rank[paired] = np.arange(len(paired))
    term = rank[text.word]
    pairs = cooccurrences(term[term >= 0], text.reading.position[term >= 0], len(paired))
    odds = short_text_pair_odds(pairs, PAIRS_PER_TOKEN * len(term), keys[paired], background)
    best = np.zeros(len(keys))
    best[paired] = (pairs * log2(1 + odds)).max(axis=1)
    return best


def blend_factors(
    text: AnnotatedText, candidates: Candidates, weights: Weights, background: Background
) -> Floats:
    """Return for each candidate the share of its surprise that blending in the site leaves.

    The model was fitted without blending, and by itself would take little notice of it.
    """
    unblended = replace(background, site=None)
    shares = text.count / len(text.word)
    frequency = unblended.frequencies(weights.keys, shares) + short_text_beta_c(unblended)
    left = np.minimum(weights.surprise / log2(1 + shares / frequency), 1)
    return np.asarray(left[candidates.words].max(axis=0))
