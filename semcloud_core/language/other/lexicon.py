"""What the shipped taggers know about single words: their likely tags, lemmas and cases."""

from bisect import bisect_left
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

DATA = Path(__file__).parents[2] / "data" / "languages"
TAGGED = ("de", "es", "fr", "pt", "ru")
LONGEST_ENDING = 6  # an unknown word is guessed from at most this many last letters
_SHORTEST_HEAD = 4  # letters of a compound's last word; shorter ones match by chance

# A set of cases has one bit for each pair of a case and a gender. The plural counts as a gender.
CASES = ("nominative", "genitive", "dative", "accusative", "instrumental", "locative")
MASCULINE, FEMININE, NEUTER, PLURAL = GENDERS = 1, 2, 4, 8
NOMINATIVE = sum(GENDERS)
GENITIVE, INSTRUMENTAL, LOCATIVE = (
    NOMINATIVE << len(GENDERS) * CASES.index(case)
    for case in ("genitive", "instrumental", "locative")
)

NATIVE, FOREIGN, UNLISTED = "n", "f", ""


class Entry(NamedTuple):
    """All that is known of a word. Many words share one entry."""

    tags: str  # its likely tags, best first, each with its chance in quarters: "NOUN3 VERB1"
    origin: str  # NATIVE if a dictionary has it in lower case, FOREIGN if it is English
    # Edits that give its lemma under each tag. "2er" cuts off two letters and adds "er".
    noun: str
    adjective: str
    verb: str
    # The cases that it can be in. A German noun has only its gender, as a nominative.
    noun_cases: int
    adjective_cases: int

    @classmethod
    def parse(cls, line: str) -> "Entry":
        tags, origin, noun, adjective, verb, *cases = line.split("|")
        return cls(tags, origin, noun, adjective, verb, *map(int, cases))

    def __str__(self) -> str:
        return "|".join(map(str, self))


_UNKNOWN = Entry("", UNLISTED, "0", "0", "0", 0, 0)


def shared_start(a: str, b: str) -> int:
    """Count the letters with which both words start."""
    differences = (at for at, (x, y) in enumerate(zip(a, b, strict=False)) if x != y)
    return next(differences, min(len(a), len(b)))


def edited(word: str, edit: str) -> str:
    ending = edit.lstrip("0123456789")
    cut = int(edit[: len(edit) - len(ending)])
    return word[: len(word) - cut] + ending if cut <= len(word) else word


class Lexicon:
    """A sorted list of words in lower case. It also lists endings, each after a hyphen."""

    def __init__(self, language: str, arrays: Mapping[str, Any]) -> None:
        self.language = language
        self._words: list[str] = arrays["words"].tobytes().decode().split("\n")
        self._entries: list[str] = arrays["entries"].tobytes().decode().split("\n")
        self._entry = arrays["entry"]
        self.entry = lru_cache(maxsize=1 << 16)(self._look_up)

    def _listed(self, word: str) -> Entry | None:
        at = bisect_left(self._words, word)
        if self._words[at : at + 1] != [word]:
            return None
        return Entry.parse(self._entries[self._entry[at]])

    def has(self, word: str) -> bool:
        return self._listed(word) is not None

    def _look_up(self, word: str) -> Entry:
        """An unlisted word behaves like the last word of its compound, or else like its ending."""
        word = word.rpartition("-")[2] or word
        if entry := self._listed(word):
            return entry
        if self.language == "de":
            for start in range(_SHORTEST_HEAD - 1, len(word) - _SHORTEST_HEAD + 1):
                head = self._listed(word[start:])
                if head and head.tags.startswith(("NOUN", "ADJ", "VERB")):
                    return head
        for length in range(min(LONGEST_ENDING, len(word) - 2), 0, -1):
            if entry := self._listed("-" + word[-length:]):
                return entry
        return _UNKNOWN

    def lemma(self, word: str, tag: str) -> str:
        """Return the dictionary form of a word in lower case."""
        entry = self.entry(word)
        edit = {"NOUN": entry.noun, "ADJ": entry.adjective, "VERB": entry.verb}.get(tag)
        return edited(word, edit) if edit else word


@cache
def load_lexicon(language: str) -> Lexicon:
    with np.load(DATA / f"{language}.lexicon.npz") as arrays:
        return Lexicon(language, arrays)
