"""Give every candidate its log odds of being a term that the author would pick."""

import numpy as np

from ..base.arrays import Floats, Ints
from .candidates import Candidates
from .doubts import LAST
from .exact import log2
from .features import describe
from .forest import Forest
from .merit import Merit
from .usage import Usage

POOL = 96  # candidates that the trees look at; twice as many find no more of the authors' terms
# Merit's share of the estimate. It steadies the trees on kinds of text that they have not seen,
# and parts the candidates that they cannot. Chosen with benchmarks/keywords.py.
MERIT = 0.35
# A piece has this share of its uses in one phrase. Half as much will do if it is seldom free.
PIECE, BOUND = 0.66, 0.15
PIECE_COST = 0.8  # enough to keep it behind its phrase, whose repeats may cost that a little


def shortlist(candidates: Candidates, merit: Merit, doubts: Floats) -> tuple[Ints, Floats]:
    """Return the most promising candidates, best first, and every candidate's promise."""
    promise = log2(merit.term) + (candidates.size > 1) - doubts
    return (-promise).argsort(kind="stable")[:POOL], promise


def estimate(
    usage: Usage, candidates: Candidates, merit: Merit, doubts: Floats, forest: Forest
) -> Floats:
    pool, promise = shortlist(candidates, merit, doubts)
    fitted = forest.log_odds(describe(usage, candidates, merit, pool))
    judged = (1 - MERIT) * fitted + MERIT * log2(merit.term[pool])
    # The rest follow in the order of their promise.
    odds: Floats = judged.min() + np.minimum(promise - promise[pool[-1]], -doubts)
    odds[pool] = judged - doubts[pool]
    return _yield_to_phrases(odds, usage, candidates, merit, doubts)


def _yield_to_phrases(
    odds: Floats, usage: Usage, c: Candidates, merit: Merit, doubts: Floats
) -> Floats:
    """Let "Armor Class" take the place of "Class", which then has little to add."""
    bound = (c.free <= BOUND * c.count) & usage.tagged
    bound |= (c.hosted > 0.5) & c.name[c.host]
    piece = (c.hosted >= np.where(bound, PIECE / 2, PIECE)) & (doubts[c.host] < LAST)
    piece[: len(usage.uses)] &= ~merit.main
    pieces = piece.nonzero()[0]
    for _ in range(2):  # a word of a pair within a triple
        np.maximum.at(odds, c.host[pieces], odds[pieces])
    odds[pieces] -= PIECE_COST
    return odds
