"""Fold a text's forms into words, and choose how each word is shown and searched for.

The tagger sees one sentence at a time. The whole text knows better: it outvotes a wrong tag,
and shows whether "Plugins" is a name or a plural.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ..base.arrays import Ints
from ..prose.spelling import clean
from .lexicon import NOT_PLURALS
from .reading import Form, Reading
from .tokens import Kind

Uses = list[tuple[Form, int]]
T = TypeVar("T")

# An inflected form other than a plural is shown if it is this many times as common as its base.
_INFLECTED_MAJORITY = 3


@dataclass(frozen=True)
class Vocabulary:
    keys: list[str]  # sorted lemmas in lower case; a word's id is its index here
    word: Ints  # of each kept token
    uses: list[Uses]  # of each word

    @classmethod
    def of(cls, reading: Reading) -> "Vocabulary":
        counts = np.bincount(reading.form, minlength=len(reading.forms)).tolist()
        spellings: dict[str, Uses] = defaultdict(list)
        for form, count in zip(reading.forms, counts, strict=True):
            spellings[form.text.lower()].append((form, count))
        lemmas = {spelling: _lemma(uses) for spelling, uses in spellings.items()}
        for spelling, lemma in lemmas.items():
            if lemma == spelling and (singular := _singular(spelling, spellings)):
                lemmas[spelling] = lemmas[singular]
        keys = sorted(set(lemmas.values()))
        ids = {key: index for index, key in enumerate(keys)}
        uses: list[Uses] = [[] for _ in keys]
        for spelling, lemma in lemmas.items():
            uses[ids[lemma]] += spellings[spelling]
        words = np.array([ids[lemmas[form.text.lower()]] for form in reading.forms], np.int64)
        return cls(keys, words[reading.form], uses)

    def matching(self, names: Iterable[str]) -> set[int]:
        """Find the words that a user means by these, in any form or case."""
        wanted = {clean(name).lower() for name in names}
        if not wanted:
            return set()
        wanted |= {name[:-1] for name in wanted - NOT_PLURALS if name.endswith("s")}
        return {
            word
            for word, uses in enumerate(self.uses)
            if self.keys[word] in wanted or any(form.text.lower() in wanted for form, _ in uses)
        }

    def shown(self, word: int) -> str:
        """Return a form that stands in the text: the base form, unless another is the rule."""
        uses, key = self.uses[word], self.keys[word]
        counts = tally((form.text.lower(), count) for form, count in uses)
        best = max(counts, key=counts.__getitem__)
        plural = best[-1] == "s" and any(form.text.islower() for form, _ in uses)  # not MkDocs
        if key in counts and (plural or counts[key] * _INFLECTED_MAJORITY > counts[best]):
            best = key
        return spelling([use for use in uses if use[0].text.lower() == best])

    def query(self, word: int, shown: str) -> str:
        """Return what a search for this word should ask: if possible, the form that is shown."""

        def merit(use: tuple[Form, int]) -> tuple[bool, bool, bool, int]:
            query = clean(use[0].query)
            free = query.lower() == use[0].text.lower()
            return free, query == shown, query.lower() == shown.lower(), use[1]

        return max(self.uses[word], key=merit)[0].query


def tally(votes: Iterable[tuple[T, int]]) -> dict[T, int]:
    counts: dict[T, int] = {}
    for choice, count in votes:
        counts[choice] = counts.get(choice, 0) + count
    return counts


def winner(votes: Iterable[tuple[T, int]]) -> T:
    """Return the choice with the most votes; of equals, the first in the text."""
    counts = tally(votes)
    return max(counts, key=counts.__getitem__)


def spelling(uses: Uses) -> str:
    """Choose the capitals that the text gives a form where its place does not force any."""
    cased = [use for use in uses if use[0].cased]
    return winner((form.text, count) for form, count in cased or uses)


def _lemma(uses: Uses) -> str:
    if len(uses) == 1:
        return uses[0][0].lemma
    prose = [use for use in uses if use[0].kind != Kind.CODE]
    return winner((form.lemma, count) for form, count in prose or uses)


def _singular(plural: str, spellings: dict[str, Uses]) -> str | None:
    """Find the singular of a word that the analyser left whole, if the text has it too."""
    if plural[-1] != "s" or plural.endswith("ss") or plural in NOT_PLURALS:
        return None
    candidates = [plural[:-1]]
    if plural.endswith("ies"):
        candidates.append(plural[:-3] + "y")
    if plural.endswith(("ses", "xes", "ches", "shes")):
        candidates.append(plural[:-2])
    for singular in candidates:
        if singular in spellings:
            if any(
                use[0].kind == Kind.PROTECTED for use in spellings[plural] + spellings[singular]
            ):
                return None
            many, one = spelling(spellings[plural]), spelling(spellings[singular])
            named = many[0].isupper() and one.islower()  # United States, and a state
            if many[-1] == "s" and not (named and any(u[0].cased for u in spellings[plural])):
                return singular
    return None
