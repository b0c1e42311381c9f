"""The affinity of the chosen terms: how closely a page uses each two of them together.

The paper's p_ab counts only shared sentences, of which a short page has too few. So shared
paragraphs and sections count too.
"""

import numpy as np

from ..background.blend import Background
from ..base.arrays import Floats, Hashes, Ints, settle
from .odds import cooccurrences, probability, short_text_pair_odds
from .terms.annotation import AnnotatedText
from .terms.candidates import Candidates

# Sharing paragraphs and sections is weaker evidence than sharing sentences, but there is more of
# it. The weights were chosen by reading the clusters of real pages.
PARAGRAPH, SECTION = 0.3, 0.15
# An edge needs a close co-occurrence, which is also a fair part of the two terms' uses.
EDGE_COUNT, EDGE_STRENGTH = 0.6, 0.05


def relate(
    text: AnnotatedText,
    candidates: Candidates,
    chosen: list[int],
    keys: Hashes,
    background: Background,
) -> tuple[Floats, Floats]:
    """Return affinity and edge support between the chosen candidates. `keys` are the words'."""
    reading, n, ids = text.reading, len(chosen), np.array(chosen, np.int64)
    if not n:
        return np.zeros((0, 0)), np.zeros((0, 0))
    term, at = _places(candidates, ids, len(text.word))
    pairs = cooccurrences(term, reading.position[at], n)
    # A phrase is looked up in the background by its last word. Only the chosen terms are counted,
    # which inflates their shares, so the odds are scaled back below.
    odds = short_text_pair_odds(pairs, pairs.sum() / 2, keys[candidates.words[-1, ids]], background)
    uses = np.bincount(term)
    strength = probability(odds * (len(at) / len(text.word))) * pairs
    strength = settle(strength / (np.sqrt(uses[:, None] * uses) + 1))
    affinity = strength + PARAGRAPH * _overlap(term, reading.block[at], n)
    if text.section[-1] > 1:
        affinity += SECTION * _overlap(term, text.section[at], n)
    return settle(affinity), strength * ((pairs >= EDGE_COUNT) & (strength >= EDGE_STRENGTH))


def _places(candidates: Candidates, ids: Ints, tokens: int) -> tuple[Ints, Ints]:
    """Return the rank and first token of the chosen terms' uses, in the text's order.

    A use inside a chosen phrase is the phrase's, unless its term has no other.
    """
    places = candidates.occurrences(ids)
    start, last = candidates.start[places], candidates.last[places]
    order = (start * tokens - last).argsort(kind="stable")
    term = np.arange(len(ids)).repeat(candidates.count[ids])[order]
    start, last = start[order], last[order]
    own = np.ones(len(term), bool)
    own[1:] = last[1:] > np.maximum.accumulate(last)[:-1]
    own |= (np.bincount(term, own) == 0)[term]
    return term[own], start[own]


def _overlap(term: Ints, place: Ints, n: int) -> Floats:
    """Return the squared cosine between the sets of places in which two terms stand."""
    column = np.concatenate(([0], (place[1:] != place[:-1]).cumsum()))
    stands = np.zeros((n, column[-1] + 1), np.float32)
    stands[term, column] = 1
    shared = (stands @ stands.T).astype(np.float64)  # whole numbers, so BLAS is exact
    own = shared.diagonal()
    overlap: Floats = shared * shared / (own[:, None] * own)
    overlap.flat[:: n + 1] = 0
    return overlap
