"""A text's words, and how each is shown and searched for."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from ..base.arrays import Ints
from ..prose.spelling import clean, lower
from .english.lexicon import NOT_PLURALS, lexicon_of
from .folding import Uses, fold, spelling, tally
from .reading import Form, Reading

__all__ = ["Uses", "Vocabulary", "spelling", "tally"]

# An inflected form other than a plural is shown if it is this many times as common as its base.
_INFLECTED_MAJORITY = 3


@dataclass(frozen=True)
class Vocabulary:
    keys: list[str]  # sorted lemmas in lower case; a word's id is its index here
    word: Ints  # the word id of each kept token
    uses: list[Uses]  # each word's forms, with their counts
    language: str
    _shown: dict[int, str] = field(default_factory=dict, repr=False, compare=False)

    @classmethod
    def of(cls, reading: Reading) -> "Vocabulary":
        counts = np.bincount(reading.form, minlength=len(reading.forms)).tolist()
        counted = list(zip(reading.forms, counts, strict=True))
        folded = fold(counted, reading.language)
        by_key: dict[str, Uses] = defaultdict(list)
        for key, use in zip(folded, counted, strict=True):
            by_key[key].append(use)
        keys = sorted(by_key)
        ids = dict(zip(keys, range(len(keys)), strict=True))
        word = np.fromiter(map(ids.__getitem__, folded), np.int64, len(folded))[reading.form]
        return cls(keys, word, list(map(by_key.__getitem__, keys)), reading.language)

    def matching(self, names: Iterable[str]) -> set[int]:
        """Find the words that a user means by these, in any form or case."""
        wanted = {
            lower(clean(name), language) for name in names for language in ("", self.language)
        }
        if not wanted:
            return set()
        wanted |= {name[:-1] for name in wanted - NOT_PLURALS if name.endswith("s")}
        return {
            word
            for word, uses in enumerate(self.uses)
            if self.keys[word] in wanted or any(form.text.lower() in wanted for form, _ in uses)
        }

    def shown(self, word: int) -> str:
        """Return the form to show: the base form if the text has it, unless another dominates."""
        uses, key = self.uses[word], self.keys[word]
        if len(uses) == 1 and (uses[0][0].cased or uses[0][1] == 1):
            return uses[0][0].text
        if word not in self._shown:  # each phrase asks for its words
            self._shown[word] = self._usual(uses, key)
        return self._shown[word]

    def _usual(self, uses: Uses, key: str) -> str:
        counts = tally((form.text.lower(), count) for form, count in uses)
        best = max(counts, key=counts.__getitem__)
        # "MkDocs" is no plural.
        plural = best[-1] == "s" and any(form.text.islower() for form, _ in uses)
        if plural and counts.get(key) == 1 and not self._is_listed(key):
            plural = False  # a single "Kubernete" is a typo, and not the singular
        if key in counts and (plural or counts[key] * _INFLECTED_MAJORITY > counts[best]):
            best = key
        return self._spelled([use for use in uses if use[0].text.lower() == best], key)

    def _spelled(self, uses: Uses, key: str) -> str:
        """A word that opens several sentences, and is in no dictionary, keeps its capital."""
        text = spelling(uses)
        typed = {form.query for form, _ in uses}
        if self.language == "en" and typed == {text.title()} and sum(n for _, n in uses) > 1:
            return text if self._is_listed(key) or key != text else text.title()
        return text

    def _is_listed(self, key: str) -> bool:
        lexicon = lexicon_of(self.language)
        return lexicon is not None and lexicon.is_common(key)

    def query(self, word: int, shown: str) -> str:
        """Return what a search for this word should ask: if possible, the form that is shown."""

        def preference(use: tuple[Form, int]) -> tuple[bool, bool, bool, int]:
            query = clean(use[0].query)
            free = query.lower() == use[0].text.lower()
            return free, query == shown, query.lower() == shown.lower(), use[1]

        return max(self.uses[word], key=preference)[0].query
