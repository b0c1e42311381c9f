"""Turn pages into rows for the model: each candidate's features, and what it should score."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from semcloud_core.background.blend import Background
from semcloud_core.background.document_frequency import site_frequencies, term_set
from semcloud_core.background.header import default_sketch
from semcloud_core.background.sketch import open_for
from semcloud_core.background.template import block_set, template_blocks, without_template
from semcloud_core.base.arrays import Floats, Hashes, Singles
from semcloud_core.base.options import Options
from semcloud_core.language.analysers import load_analyser
from semcloud_core.language.reading import Reading
from semcloud_core.scoring.terms.annotation import AnnotatedText
from semcloud_core.scoring.terms.candidates import Candidates, find_candidates
from semcloud_core.scoring.terms.features import describe
from semcloud_core.scoring.terms.model import OK
from semcloud_core.scoring.terms.shortlist import categories_of
from semcloud_core.scoring.terms.surface_forms import surface_form
from semcloud_core.scoring.terms.weighting import Weights, weigh

from .datasets import Dataset, Page, Stems, is_within, stems

TARGETS = {"key": 1.0, "ok": OK, "junk": 0.0}
# The target and the weight of a candidate that was not graded, in English and in other languages.
# No ranking had picked it for grading, so it is probably junk.
UNGRADED = {True: (0.12, 0.25), False: (0.08, 0.5)}
FRAGMENT = 0.15  # the target of a part of an author's term that seldom stands without it
UNNAMED = 0.12, 0.04  # the target and the weight of a candidate that the author did not name
NEARLY_NAMED = 0.6  # the target of a repeated phrase that holds an author's term
NAMED_WORDS = 0.8  # the target of a candidate whose words all stand in a text's keyphrases
SMALL_SITE = 8  # pages
SHORTENED, SHORT_TOKENS = 0.6, (10, 80)  # this share of the pages is also cut to so many tokens
SUBJECT_USES = 3  # an article's title is a key term if it stands this often


class Example(NamedTuple):
    """One page in one setting, as the product would see it."""

    page: Page
    setting: str  # site, small site, alone, short, plain (no markup) or bare (no background)
    text: AnnotatedText
    candidates: Candidates
    weights: Weights
    terms: list[Stems]  # of the shortlist


@dataclass(frozen=True)
class Rows:
    """The shortlists of a set's examples, one after the other."""

    dataset: Dataset
    examples: list[Example]
    names: list[str]
    values: Singles  # a row for each candidate
    categories: np.ndarray  # the same
    outer_keys: Hashes  # the same
    term_hashes: Hashes
    word_hashes: Hashes

    def of_examples(self, values: Floats) -> list[Floats]:
        return np.split(values, np.cumsum([len(each.terms) for each in self.examples])[:-1])


def rows_of(dataset: Dataset) -> Rows:
    examples, tables, categories, pools = [], [], [], []
    for page, setting, reading, background in _settings(dataset):
        text = AnnotatedText.of(reading, Options())
        candidates = find_candidates(text)
        weights = weigh(text, candidates, background)
        pool, features = describe(text, candidates, weights, background)
        shown = (
            surface_form(text, size, candidates.starts(index).tolist())[0]
            for index, size in zip(pool.ids.tolist(), pool.size.tolist(), strict=True)
        )
        terms = [stems(term, dataset.language) for term in shown]
        examples.append(Example(page, setting, text, candidates, weights, terms))
        tables.append(np.array([features[name] for name in sorted(features)], np.float32).T)
        categories.append(categories_of(text, pool).T.astype(np.uint32))
        pools.append((pool.outer_keys, pool.term_hashes, pool.word_hashes))
    outer_keys, *hashes = map(np.hstack, zip(*pools, strict=True))
    columns = np.vstack(tables), np.vstack(categories), outer_keys.T
    return Rows(dataset, examples, sorted(features), *columns, *hashes)


def _settings(dataset: Dataset) -> Iterator[tuple[Page, str, Reading, Background]]:
    language = dataset.language
    sketch = open_for(load_analyser(language).identity, default_sketch(language, None))
    if dataset.kind != "site":
        for page in dataset.pages:
            if dataset.kind != "wikipedia" or page.all_grades or _has_subject(page):
                yield page, "plain", page.reading, Background(sketch)
        return
    terms = [term_set(page.reading) for page in dataset.pages]
    templates = template_blocks([block_set(page.reading) for page in dataset.pages])
    rng = random.Random(dataset.name)
    for index, site in enumerate(site_frequencies(terms)):
        page = dataset.pages[index]
        if not (page.all_grades or page.authors):
            continue
        reading = without_template(page.reading, templates[index])
        yield page, "site", reading, Background(sketch, site_frequencies=site)
        if not page.all_grades:
            continue
        setting = rng.choices(["alone", "small site", "plain", "bare"], [4, 2, 3, 1])[0]
        if rng.random() < SHORTENED:
            tokens = np.arange(len(reading.form))[: rng.randint(*SHORT_TOKENS)]
            yield page, "short", reading.take(tokens), Background(sketch)
        if setting == "alone":
            yield page, setting, page.reading, Background(sketch)
        elif setting == "small site":
            others = rng.sample(terms[:index] + terms[index + 1 :], SMALL_SITE - 1)
            site = site_frequencies([terms[index], *others])[0]
            yield page, setting, page.reading, Background(sketch, site_frequencies=site)
        elif setting == "plain":
            zeros = np.zeros_like(reading.role)
            plain = replace(reading, role=zeros, container=zeros, linked=zeros > 0, incidental=())
            yield page, setting, plain, Background(sketch)
        else:
            yield page, setting, page.reading, Background()


def _has_subject(page: Page) -> bool:
    [title] = page.authors
    forms = page.reading.forms
    words = " ".join(" ".join(stems(forms[form].text)) for form in page.reading.form.tolist())
    kept = " ".join(word for word in title if f" {word} " in f" {words} ")
    return bool(kept) and f" {words} ".count(f" {kept} ") >= SUBJECT_USES


def targets(
    example: Example, kind: str, outer_count: Floats, english: bool
) -> tuple[Floats, Floats]:
    """Return what each candidate should score, and how sure that is, from 0 to 1.

    An author names only a few terms, so on a page without grades little is known of the others.
    """
    page, found = example.page, []
    named = {word for term in page.authors for word in term}
    counts = example.candidates.count[example.weights.shortlist].tolist()
    for term, count, nested in zip(example.terms, counts, outer_count.tolist(), strict=True):
        if term in page.all_grades:
            target = TARGETS[page.all_grades[term]]
            found.append(((1 + target) / 2 if term in page.authors else target, 1.0))
        elif term in page.authors:
            found.append((1.0, 1.0))
        elif kind == "site" and count > 1 and any(is_within(each, term) for each in page.authors):
            found.append((NEARLY_NAMED, 0.5))
        elif page.all_grades:
            found.append(UNGRADED[english])
        elif nested > 0.5 and any(is_within(term, each) for each in page.authors):
            found.append((FRAGMENT, 0.5))
        elif kind == "keyphrases":  # several people labelled each, so what none named is junk
            found.append((NAMED_WORDS * named.issuperset(term), 0.5))
        else:
            found.append(UNNAMED)
    target, certainty = np.array(found).T
    # A page's most frequent word, if it is also in the title, is its subject. Graders often chose
    # a phrase of it instead, but a reader misses it.
    ids, text = example.weights.shortlist, example.text
    is_subject = np.isin(ids, np.flatnonzero(text.in_title & (text.count == text.count.max())))
    is_subject &= (outer_count < 0.5) & (target > 0)
    target[is_subject], certainty[is_subject] = 1, 1
    return target, certainty
