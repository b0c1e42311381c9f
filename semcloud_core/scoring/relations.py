"""How strongly the chosen terms belong together, on pages too short for the paper's p_ab."""

import numpy as np

from ..background.blend import Background
from ..background.counts import count
from ..base.arrays import Floats, Hashes, Ints, settle
from ..language.reading import Reading
from ..prose.blocks import Role
from .merit import smoothing
from .odds import Evidence, probability
from .selection import matrix

# Sharing paragraphs and sections is weaker evidence than sharing sentences, but there is more of
# it. The weights were chosen by reading the clusters of real pages.
PARAGRAPH, SECTION = 0.3, 0.15
# An edge needs two close meetings, which also make up a fair part of the two terms' uses.
EDGE_COUNT, EDGE_STRENGTH = 1.4, 0.1


def relate(
    reading: Reading, term: Ints, keys: Hashes, background: Background
) -> tuple[Floats, Floats]:
    """Return affinity and edge support. `term` holds each token's rank, or -1."""
    n, at = len(keys), np.flatnonzero(term >= 0)
    counts = count(term[at], reading.position[at], n)
    # With only the chosen terms counted, shares are inflated: scale them back by the prior.
    prior = len(at) / len(term)
    odds = Evidence.gather(counts, keys, background).pair_odds(smoothing(background), prior)
    uses = np.sqrt(counts.words[counts.a] * counts.words[counts.b])
    strength = probability(odds) * counts.pairs / (uses + 1)
    supported = (counts.pairs >= EDGE_COUNT) & (strength >= EDGE_STRENGTH)

    opens = (reading.role >= Role.HEADING) & (np.diff(reading.block, prepend=-1) != 0)
    affinity = (
        matrix(counts, strength, np.arange(n))
        + PARAGRAPH * _overlap(term[at], reading.block[at], n)
        + SECTION * _overlap(term[at], np.cumsum(opens)[at], n) * (opens.sum() > 2)
    )
    return settle(affinity), settle(matrix(counts, strength * supported, np.arange(n)))


def _overlap(term: Ints, place: Ints, n: int) -> Floats:
    """Return the squared cosine between the sets of places in which two terms stand."""
    places, column = np.unique(place, return_inverse=True)
    stands = np.zeros((n, len(places)), np.float32)
    stands[term, column] = 1
    shared = (stands @ stands.T).astype(np.float64)  # whole numbers, so BLAS is exact
    overlap = np.square(shared) / np.outer(shared.diagonal(), shared.diagonal())
    np.fill_diagonal(overlap, 0)
    return np.asarray(overlap)
