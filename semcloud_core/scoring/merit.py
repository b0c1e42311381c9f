"""What the paper's odds say of each word, and a first estimate of its worth that builds on them.

The estimate picks the candidates that the trees look at, and is the feature that they use most.
"""

from dataclasses import dataclass

import numpy as np

from ..background.blend import Background
from ..background.hashing import pair_keys, word_keys
from ..base.arrays import Flags, Floats, Hashes, Ints
from .candidates import Candidates
from .exact import log2
from .meetings import meetings
from .usage import Usage

# Round numbers that benchmarks/keywords.py supported before there were trees.
ROLES = np.array([1, 1.5, 1.5, 3])  # a use in the body, in emphasis, in a heading, in the title
ALONE = 0.4  # a use outside any heading or noun phrase
VERB = 0.5
EMPTY = 0.05
OPENING = 15  # a word that first stands after three times this many counts half
LETTERS = (3, 12)  # longer words are more specific, within these bounds
# A main word has this share of the best merit. One of the title, or a rare one, needs less.
MAIN, SPECIAL = 0.5, 0.1
TAKEN = 0.85  # with this share of its uses in one phrase, that phrase is the main term
RARE = 2.5e-5  # in the background: "asynchronous" is, and "significant" is not
# Only the pairs of the most promising words are looked up. The others' hardly change the order.
PAIRED_WORDS = 56
PAIRS_PER_TOKEN = 1.5  # about Σ_D / Σ_w, which saves counting the other pairs


@dataclass(frozen=True)
class Merit:
    compared: bool  # there is a background

    # Of each word:
    keys: Hashes
    frequency: Floats  # c_C + β_C
    surprise: Floats  # log(1 + odds)
    first: Ints  # its earliest offset on a page
    word: Floats
    main: Flags  # the page is about it, so it may stand alone beside its phrases

    term: Floats  # of each candidate: the mean merit of its tokens


def smoothing(background: Background) -> float:
    """Return the teaser's β_C.

    It is the paper's 1/|C| for the shipped sketch. For a site of fifty pages that would drown
    every frequency, so there it is about one use on one page.
    """
    return max(1e-5, 1 / (200 * max(background.documents, 1)))


def weigh(usage: Usage, candidates: Candidates, background: Background) -> Merit:
    """Multiply weighted uses by surprise, and favour early and long words."""
    word, role, headed = usage.word, usage.reading.role, usage.headed
    keys = word_keys(usage.vocabulary.keys)
    # Without the paper's β_D, which gives zero to every word that a short page uses once.
    shares = usage.uses / len(word)
    frequency = background.frequencies(keys, shares) + smoothing(background)
    surprise = log2(1 + shares / frequency)

    first = np.full(len(keys), len(word))
    np.minimum.at(first, word, usage.offset)
    lateness = first.copy()
    lateness[word[headed]] //= 2
    each = np.sqrt(usage.letters.clip(*LETTERS) / (1 + lateness / OPENING))
    each[usage.empty] *= EMPTY
    paired = (-each * surprise * usage.uses).argsort(kind="stable")[:PAIRED_WORDS]
    each *= surprise + _best_pairs(usage, paired, keys, background) / usage.uses
    token = each[word] * ROLES[role]
    token[~(candidates.compound | headed)] *= ALONE
    token[usage.verb] *= VERB
    if usage.reading.pages > 1:  # a long page must not speak for the others
        token /= np.sqrt(
            np.bincount(usage.section)[usage.section] * usage.reading.pages / len(word)
        )
    running = np.concatenate(([0], token.cumsum()))
    term = candidates.total(running[candidates.last + 1] - running[candidates.start])
    term = np.maximum(term / candidates.size, 1e-9)
    own = term[: len(keys)]
    main = _main_words(usage, candidates, own / own.max(), frequency < RARE)
    return Merit(background.documents > 0, keys, frequency, surprise, first, own, main, term)


def _main_words(usage: Usage, c: Candidates, share: Floats, rare: Flags) -> Flags:
    word, size = usage.word, len(usage.uses)
    hosted, free = c.hosted[:size], c.free[:size]
    in_name = (hosted > 0.5) & c.name[c.host[:size]]  # the "Analytics" of "Google Analytics"
    main: Flags = share >= np.where(usage.titled | rare, SPECIAL, MAIN)
    main &= (hosted < TAKEN) & (2 * np.bincount(word, usage.adjective) < usage.uses)
    main &= ((free > 0) & ~in_name) | (share == 1)
    return main


def pair_odds(pairs: Floats, total: float, keys: Hashes, background: Background) -> Floats:
    """r_ab = max((c_D(a, b) - β_D) / (c_C(a, b) + β_C), 0) for a matrix of counts, out of Σ_D"""
    a, b = (pairs > 0.5).nonzero()
    a, b = a[a < b], b[a < b]
    met = pairs[a, b]
    frequency = background.frequencies(pair_keys(keys[a], keys[b]), met / total)
    odds = np.zeros(pairs.shape)
    odds[a, b] = odds[b, a] = (met - 0.5) / total / (frequency + smoothing(background))
    return odds


def _best_pairs(usage: Usage, paired: Ints, keys: Hashes, background: Background) -> Floats:
    """Return for each word the most that meetings times surprise come to among its pairs."""
    rank = np.full(len(keys), -1)
    rank[paired] = np.arange(len(paired))
    term = rank[usage.word]
    pairs = meetings(term[term >= 0], usage.reading.position[term >= 0], len(paired))
    odds = pair_odds(pairs, PAIRS_PER_TOKEN * len(term), keys[paired], background)
    best = np.zeros(len(keys))
    best[paired] = (pairs * log2(1 + odds)).max(axis=1)
    return best
