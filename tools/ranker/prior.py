"""Compute the table of semcloud_core/scoring/terms/prior.py, with or without some of the sites."""

from collections.abc import Collection, Sequence

import numpy as np

from semcloud_core.background.document_frequency import run_hashes, word_hash
from semcloud_core.base.arrays import Floats
from semcloud_core.language.english.lexicon import english_lexicon
from semcloud_core.language.tokens import Kind
from semcloud_core.prose.blocks import Role
from semcloud_core.scoring.terms.prior import COLUMNS, Prior

from .datasets import Dataset
from .examples import TARGETS, Rows

FEWEST_SITES = 5  # a term that fewer have says nothing about sites in general
FEWEST_ARTICLES = 14
SMOOTHING = 2  # sites' worth of the average that every ratio starts with
USUAL_VERB = 0.1  # the share of its uses in which an unknown term is taken to be a verb
_SUMS = ("pages", "sites", "burst", "heading", "verb", "evidence", "grade", "graded")


def _usage(dataset: Dataset) -> tuple[np.ndarray, Floats]:
    """Return a set's terms, and for each the pages that have it, repeat it, and so on."""
    terms, flags = [], []
    for page in dataset.pages:
        hashes = run_hashes(page.reading)
        found, index, counts = np.unique(hashes, return_inverse=True, return_counts=True)
        headed = np.tile(page.reading.role >= int(Role.HEADING), len(hashes))
        terms.append(found)
        is_verb = page.reading.kind == int(Kind.VERB)
        verbs = np.concatenate([np.roll(is_verb, -row) for row in range(len(hashes))])
        headings, verbs = (np.bincount(index.ravel(), each) for each in (headed, verbs))
        flags.append([counts > 0, counts > 2, headings > 0, verbs / counts])
    found, index = np.unique(np.concatenate(terms), return_inverse=True)
    return found[1:], np.array([np.bincount(index, row)[1:] for row in np.hstack(flags)])


def _grades(rows: Rows) -> tuple[np.ndarray, Floats]:
    """Return the graded terms, and by how much each beat others of its size and rank."""
    grade = np.array(
        [
            TARGETS.get(each.page.all_grades.get(term, ""), -1) if each.setting == "site" else -1
            for each in rows.examples
            for term in each.terms
        ]
    )
    graded = grade >= 0
    rank, size = (rows.values[graded, rows.names.index(name)] for name in ("weight_rank", "size"))
    group = 2 * np.log2(1 + rank).astype(np.int64) + (size > 1)
    usual = np.bincount(group, grade[graded]) / np.maximum(np.bincount(group), 1)
    found, index = np.unique(rows.term_hashes[graded], return_inverse=True)
    return found, np.bincount(index, grade[graded] - usual[group]) / np.bincount(index)


def _name_hashes(names: Sequence[str]) -> np.ndarray:
    """Hash people's names, but not those that are mostly everyday words, such as "Baker"."""
    is_common = english_lexicon().is_common
    return np.array([word_hash(name) for name in names if not is_common(name)], np.uint64)


class Priors:
    """Keeps each site's part of the table apart, so that it can be left out."""

    def __init__(self, sets: Sequence[Rows]) -> None:
        english = [rows for rows in sets if rows.dataset.language == "en"]
        sites = [rows for rows in english if rows.dataset.kind == "site"]
        usages = [_usage(rows.dataset) for rows in sites]
        [wikipedia] = (rows.dataset for rows in english if rows.dataset.kind == "wikipedia")
        articles, (have, repeat, _, verb) = _usage(wikipedia)
        common = have >= FEWEST_ARTICLES
        terms, counts = np.unique(np.concatenate([each for each, _ in usages]), return_counts=True)
        names = [_name_hashes(each) for each in zip(*wikipedia.people, strict=True)]
        self._hashes = np.unique(
            np.concatenate([terms[counts >= FEWEST_SITES], articles[common], *names])
        )
        self._people = [
            np.bincount(self._hashes.searchsorted(each), minlength=len(self._hashes) + 1)
            for each in names
        ]
        burst = 1 + 254 * (repeat + 0.2) / (have + 2)
        self._wiki_burst = self._spread(articles[common], burst[None, common])[0]
        # Sites seldom say whether a rare word is a verb, so they start from what Wikipedia says.
        verb = (verb + USUAL_VERB) / (have + 1) - USUAL_VERB
        self._wiki_verb = USUAL_VERB + self._spread(articles[common], verb[None, common])[0]
        self._families = [rows.dataset.family for rows in sites]
        self._sums = []
        for rows, (found, (have, *counts)) in zip(sites, usages, strict=True):
            evidence = have / (have + 2)  # a site counts for less if few of its pages have the term
            share, ratios = have / len(rows.dataset.pages), np.array(counts) / have
            usage = np.array([share, have > 0, *(evidence * each for each in ratios), evidence])
            graded, residual = _grades(rows)
            grades = self._spread(graded, np.array([residual, np.ones(len(graded))]))
            self._sums.append(np.vstack([self._spread(found, usage), grades]))
        self._total = sum(self._sums)

    def _spread(self, hashes: np.ndarray, values: Floats) -> Floats:
        """Put values into the table's order. One more column stands for unknown terms."""
        at = np.minimum(self._hashes.searchsorted(hashes), len(self._hashes) - 1)
        known = self._hashes[at] == hashes
        table = np.zeros((len(values), len(self._hashes) + 1))
        table[:, at[known]] = values[:, known]
        return table

    def without(self, families: Collection[str] = ()) -> Prior:
        left_out = [s for s, f in zip(self._sums, self._families, strict=True) if f in families]
        total, sites = self._total - sum(left_out), len(self._sums) - len(left_out)
        total = total * (total[_SUMS.index("sites")] > FEWEST_SITES - 0.5)
        sums = dict(zip(_SUMS, total, strict=True))
        shares = {
            "pages": np.sqrt(sums["pages"].clip(0) / sites),
            "sites": sums["sites"] / sites,
            "burst": (sums["burst"] + 0.15 * SMOOTHING) / (sums["evidence"] + SMOOTHING),
            "heading": (sums["heading"] + 0.08 * SMOOTHING) / (sums["evidence"] + SMOOTHING),
            "verb": (sums["verb"] + self._wiki_verb * SMOOTHING) / (sums["evidence"] + SMOOTHING),
            "grade": 0.5 + sums["grade"] / (sums["graded"] + SMOOTHING),
            "wiki_burst": self._wiki_burst / 255,
            "given_name": self._people[0] / 63,
            "surname": self._people[1] / 63,
        }
        values = np.rint(63 * np.array([shares[name] for name in COLUMNS]).clip(0, 1))
        return Prior(self._hashes.astype(np.uint32), values.astype(np.uint8))
