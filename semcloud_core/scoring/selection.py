"""What both methods hand to the layout, and how many terms they take."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..background.counts import Counts
from ..base.arrays import Floats, Ints
from ..base.cloud import Keyword
from ..base.limits import MAX_WORDS
from ..base.options import Options

# The usual number of terms is this times the square root of the text's length. That gives 14 for a
# page of 100 words, and the most for one of 550. More would not fit a phone.
WORDS_PER_ROOT = 1.35
FEWEST_WORDS, MOST_WORDS = 10, 32


@dataclass(frozen=True)
class Selection:
    keywords: list[Keyword]  # best first
    affinity: Floats  # between every two of them
    support: Floats  # above zero for the pairs that deserve an edge
    occurrences: Sequence[Ints] = ()  # for each term, the tokens of the reading at which it starts
    tokens: int = 0  # how many tokens the reading has

    @classmethod
    def empty(cls) -> "Selection":
        return cls([], np.zeros((0, 0)), np.zeros((0, 0)))

    def first(self, count: int) -> "Selection":
        square = np.s_[:count, :count]
        matrices = self.affinity[square], self.support[square]
        return Selection(self.keywords[:count], *matrices, self.occurrences[:count], self.tokens)


def usual_count(length: int) -> int:
    return min(max(round(WORDS_PER_ROOT * math.sqrt(length)), FEWEST_WORDS), MOST_WORDS)


def limit(options: Options, length: int) -> int:
    """Return the most terms to take. With only a threshold, all that pass it are taken."""
    return options.words or (usual_count(length) if options.threshold is None else MAX_WORDS)


def matrix(counts: Counts, values: Floats, chosen: Ints) -> Floats:
    """Spread the values of pairs over a symmetric matrix of the chosen words."""
    index = np.full(len(counts.words), -1)
    index[chosen] = np.arange(len(chosen))
    a, b = index[counts.a], index[counts.b]
    both = (a >= 0) & (b >= 0)
    result = np.zeros((len(chosen), len(chosen)))
    result[a[both], b[both]] = result[b[both], a[both]] = values[both]
    return result
