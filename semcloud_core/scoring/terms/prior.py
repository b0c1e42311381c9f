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
    "given_name",  # how many of Wikipedia's biographies have it as the first word of their title
    "surname",  # the same for the last word
)
# The features: each column for the term, and its least and greatest value among the term's words.
# The last two columns count only for one word. An imperative such as "Stir flour" is often tagged
# as a noun phrase, so "verb" counts for the first word too.
_OF_ONE_WORD = {"verb": 0, "given_name": 0, "surname": -1}
NAMES = [f"prior_{column}{end}" for end in ("", "_min", "_max") for column in COLUMNS[:-2]]
NAMES += [f"prior_{column}_word" for column in _OF_ONE_WORD]


class Prior(NamedTuple):
    hashes: NDArray[np.uint32]  # ascending
    values: NDArray[np.uint8]  # a row for each column; the last entry is for unknown terms

    @staticmethod
    @cache
    def shipped() -> "Prior":
        with np.load(SHIPPED) as arrays:
            return Prior(arrays["hashes"], arrays["values"])

    def describe(self, term_hashes: Hashes, word_hashes: Hashes) -> Features:
        at = find_sorted(self.hashes, np.vstack([term_hashes, word_hashes]))
        values = self.values.take(at, axis=1)
        of_words = values[:, 1:]
        rows = [*values[:-2, 0], *of_words[:-2].min(axis=1), *of_words[:-2].max(axis=1)]
        rows += [of_words[COLUMNS.index(column), word] for column, word in _OF_ONE_WORD.items()]
        return dict(zip(NAMES, rows, strict=True))
