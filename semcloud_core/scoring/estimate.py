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

POOL = 128  # candidates that the trees look at; twice as many find no more of the authors' terms
# Merit's share of the estimate. It steadies the trees on kinds of text that they have not seen,
# and parts the candidates that they cannot. Chosen with benchmarks/keywords.py.
MERIT = 0.3
PIECE = 0.66  # with this share of its uses in one phrase, a candidate is a piece of that phrase
_JUST_BELOW = 1 / 64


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

    # "Armor Class" speaks for "Class": it takes the piece's place, and the piece then adds nothing.
    host = candidates.host
    piece = (candidates.hosted >= PIECE) & (doubts[host] < LAST)
    piece[: len(usage.uses)] &= ~merit.main
    for _ in range(2):  # a word of a pair within a triple
        np.maximum.at(odds, host[piece], odds[piece])
    odds[piece] = np.minimum(odds[host[piece]], odds[piece]) - _JUST_BELOW
    return odds
