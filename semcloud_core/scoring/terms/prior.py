"""What other sites and Wikipedia say about a word or phrase, whatever page it stands on.

This table is how the model knows that "file" and "option" say little, with no written list.
tools/ranker/prior.py computes it. It holds hashes of English terms, and a byte for each column.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...base.arrays import Hashes, find_sorted
from .shortlist import Features

SHIPPED = Path(__file__).parents[2] / "data" / "prior.npz"
COLUMNS = (
    "pages",  # the share of a site's pages that have it, averaged over sites
    "sites",  # the share of sites that have it at all
    "burst",  # how often a page that has it repeats it: topics repeat, and filler does not
    "heading",  # how often a page that has it puts it in the title or a heading
    "verb",  # how often it is a verb, or ends in one
    "grade",  # how much better or worse than similar candidates it was graded
    "wiki_burst",  # as "burst", in Wikipedia
)
# The features: each column for the term, and its least and greatest value among the term's words.
NAMES = [f"prior_{c}{end}" for end in ("", "_min", "_max") for c in COLUMNS] + ["prior_verb_first"]


class Prior(NamedTuple):
    hashes: NDArray[np.uint32]  # ascending
    values: NDArray[np.uint8]  # a row for each column; the last entry is for unknown terms

    @staticmethod
    @cache
    def shipped() -> "Prior":
        with np.load(SHIPPED) as arrays:
            return Prior(arrays["hashes"], arrays["values"])

    def describe(self, term_hashes: Hashes, word_hashes: Hashes) -> Features:
        values = self.values.take(
            find_sorted(self.hashes, np.vstack([term_hashes, word_hashes])), 1
        )
        rows = [*values[:, 0], *values[:, 1:].min(axis=1), *values[:, 1:].max(axis=1)]
        # An imperative such as "Stir flour" is often tagged as a noun phrase.
        return dict(zip(NAMES, [*rows, values[COLUMNS.index("verb"), 1]], strict=True))
