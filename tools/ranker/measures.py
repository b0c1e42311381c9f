"""Compare the terms that a page shows with its grades and with its author's terms."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from statistics import mean

import numpy as np

from semcloud_core.base.options import Options
from semcloud_core.scoring.terms.model import Network, scores_of
from semcloud_core.scoring.terms.prior import NAMES, Prior
from semcloud_core.scoring.terms.selection import select_terms

from .datasets import Page, is_within, stems
from .examples import Example, Rows
from .training import table

LETTERS = 190  # about what the block on a phone holds
_SMALL = frozenset(stems("a an and as at by for from in of on or the to with"))

Figures = dict[str, float]


def rank(rows: Rows, network: Network, prior: Prior) -> Iterator[tuple[Example, list[str]]]:
    """Yield each example with the terms that the product would show, had it this model."""
    options = Options(words={"keyphrases": 40, "subjects": 5}.get(rows.dataset.kind))
    parts = map(rows.of_examples, (table(rows, prior), rows.categories, rows.outer_keys))
    for each, values, categories, keys in zip(rows.examples, *parts, strict=True):
        columns = zip([*rows.names, *NAMES], values.T, strict=True)
        features = {name: column for name, column in columns if not np.isnan(column[0])}
        grades = network.grades(features, categories.T, keys.T)
        scores = scores_of(grades, each.text, each.candidates, each.weights, features)
        chosen = select_terms(each.text, each.candidates, each.weights.order, scores, options)
        yield each, [keyword.text for keyword in chosen.values()]


def fitting(terms: Iterable[str]) -> Iterator[str]:
    room = LETTERS
    for term in terms:
        room -= 2 + sum(1 + (unicodedata.east_asian_width(letter) == "W") for letter in term)
        if room < 0:
            return
        yield term


def figures(kind: str, page: Page, terms: list[str]) -> Figures:
    """docs/method.md defines each figure."""
    if kind == "keyphrases":
        words = [word for word in stems(" ".join(terms)) if len(word) > 1]
        wanted = {word for term in page.authors for word in term} - _SMALL
        return {"precision": len(wanted.intersection(list(dict.fromkeys(words))[:20])) / 20}
    if kind == "subjects":
        shown = [stems(term.lower().removeprefix("the ")) for term in terms]
        return {"subject": float(not page.authors.isdisjoint(shown))}
    shown = list(filter(None, (stems(term, page.reading.language) for term in fitting(terms))))
    found: Figures = {}
    if page.authors:
        found["authors"] = mean(any(is_within(a, b) for b in shown) for a in page.authors)
    if page.grades and shown:
        key = {term for term, grade in page.grades.items() if grade == "key"}
        grades = [page.grades.get(term) for term in shown]
        found |= {"key": len(key.intersection(shown)) / len(key), "terms": len(shown)}
        for name, part in (("junk", grades), ("top junk", grades[:5])):
            if any(part):
                found[name] = part.count("junk") / len(list(filter(None, part)))
        found["echo"] = mean(sum(is_within(a, b) for b in shown) > 1 for a in shown)
        found["ungraded"] = grades.count(None) / len(shown)
    return found


def means(results: Iterable[Figures]) -> Figures:
    values = defaultdict(list)
    for result in results:
        for name, value in result.items():
            values[name].append(value)
    return {name: sum(each) / len(each) for name, each in values.items()}
