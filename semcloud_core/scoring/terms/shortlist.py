"""The candidates that the model scores: where they occur, and which words are around them."""

from collections.abc import Mapping

import numpy as np

from ...background.document_frequency import run_hashes
from ...base.arrays import Flags, Floats, Hashes, Ints
from ...language.reading import NEW_SENTENCE
from .annotation import AnnotatedText
from .candidates import LONGEST, Candidates
from .weighting import Weights

Features = dict[str, Floats | Ints]

_NEARBY = 12  # kept tokens on either side of an occurrence, which is about a sentence
_SAMPLED = np.arange(4)[:, None]  # so many occurrences tell which tokens stand beside a term
_ROWS = np.arange(LONGEST)[:, None]
_ROLE = 1 << 24  # a multiple of this is added to a category's hash, to tell its roles apart


class Shortlist:
    def __init__(self, text: AnnotatedText, candidates: Candidates, weights: Weights) -> None:
        self.ids = ids = weights.shortlist
        self.words, self.count = candidates.words[:, ids], candidates.count[ids]
        self.size, self.edges = candidates.size[ids], self.count.cumsum() - self.count
        self.has_word = self.size > _ROWS  # false where `words` only repeats the last
        self.occurrences = candidates.occurrences(ids)
        self.start = candidates.start[self.occurrences]
        self.last = candidates.last[self.occurrences]
        # The hashes of its words (one row each) and of the whole term, for looking up in tables.
        first, self.runs = self.start[self.edges], run_hashes(text.reading)
        self.word_hashes: Hashes = self.runs[0, first + np.minimum(_ROWS, self.size - 1)]
        length = np.minimum(self.size, len(self.runs))
        self.term_hashes: Hashes = self.runs[length - 1, first + self.size - length]
        # The keys by which the vectors of its first and last word are found. Only English has any.
        self.outer_keys: Hashes = weights.keys[self.words[[0, -1]]] * (
            text.reading.language == "en"
        )

    def totals(self, values: Mapping[str, Flags | Ints]) -> dict[str, Ints]:
        """Add up, for each candidate, whole numbers or flags of its occurrences."""
        return dict(zip(values, self._sums(values), strict=True))

    def means(self, values: Mapping[str, Flags | Ints]) -> Features:
        return dict(zip(values, self._sums(values) / self.count, strict=True))

    def nearby(self, values: Mapping[str, Flags | Ints]) -> Features:
        """Average whole numbers or flags of the tokens around each candidate, in hundredths."""
        running = np.zeros((len(values), self.runs.shape[1] + 1), np.int64)
        np.cumsum(list(values.values()), axis=1, out=running[:, 1:])
        low = np.maximum(self.start - _NEARBY, 0)
        high = np.minimum(self.start + _NEARBY + 1, self.runs.shape[1])
        means = 100 * (running.take(high, axis=1) - running.take(low, axis=1)) // (high - low)
        sums = np.add.reduceat(means, self.edges, axis=1)
        return dict(zip([f"near_{name}" for name in values], sums / self.count, strict=True))

    def _sums(self, values: Mapping[str, Flags | Ints]) -> Ints:
        return np.add.reduceat(np.array(list(values.values())), self.edges, axis=1, dtype=np.int64)


def categories_of(text: AnnotatedText, shortlist: Shortlist) -> Hashes:
    """Return hashes that name a term's first and last word, and the tokens beside it.

    The model has an embedding for each common one. So it learns that "called" introduces a term,
    and that a phrase which starts with "different" says little.
    """
    steps, kind = text.reading.steps, text.reading.kind.astype(np.uint64)
    # Where no dropped token is known to stand beside it, a token has the neighbour's kind, or zero.
    before, after = text.before.copy(), np.zeros(len(kind), np.uint64)
    before[1:] += kind[:-1] * (steps == 1)
    after[:-1] = text.before[1:] * (steps == 2) + kind[1:] * (steps == 1) + (steps < NEW_SENTENCE)
    sampled = shortlist.edges + shortlist.count * _SAMPLED // len(_SAMPLED)
    start, last = shortlist.start[sampled], shortlist.last[sampled]
    outer = shortlist.word_hashes[[0, -1]]
    # A lone word has other roles than the first and the last word of a phrase.
    roles = _ROLE * (2 + _ROWS[: len(outer)] + len(outer) * (shortlist.size > 1))
    return np.vstack([before[start], after[last] + _ROLE, outer + roles.astype(np.uint64)])
