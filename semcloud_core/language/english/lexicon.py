"""What the English analyser knows about single words: their lemmas and likely classes."""

import gzip
import json
import re
from dataclasses import dataclass
from functools import cache
from itertools import repeat
from pathlib import Path

DATA = Path(__file__).parents[2] / "data"

# Dictionaries give these a singular, but technical prose does not use them as plurals.
NOT_PLURALS = frozenset(
    """news media data metadata multimedia series species https ios macos aws dns tls cors
    kubernetes jenkins postgres redis pandas keras sass analytics graphics physics mathematics
    statistics ethics economics politics semantics people""".split()
)

_IRREGULAR_ENDING = re.compile(r"(?:ss|us|is|ics|'s|\.\w*s)$")
_NEEDS_E = re.compile(r"(?:[cvzu]|[^s]s|[^aeo]at|[bcdfgkpt]l|[^aeiou][aiou][dkmr]|[dr]g)$")
_DOUBLED = re.compile(r"([bgmnprt])\1$")


def guess_lemma(word: str, tag: str) -> str:
    """Undo regular inflection, for words that no dictionary has: timeouts, minified."""
    if tag not in ("NOUN", "VERB") or len(word) < 4:
        return word
    if word.endswith("s"):
        if _IRREGULAR_ENDING.search(word):
            return word
        if word.endswith("ies") and len(word) > 4:
            return word[:-3] + "y"
        return word[:-2] if word.endswith(("sses", "xes", "ches", "shes")) else word[:-1]
    if tag == "VERB" and len(word) > 5 and word.endswith(("ed", "ing")):
        if word.endswith("ied"):
            return word[:-3] + "y"
        stem = word[:-2] if word.endswith("ed") else word[:-3]
        if _DOUBLED.search(stem):
            return stem[:-1]
        return stem + "e" if _NEEDS_E.search(stem) else stem
    return word


@dataclass(frozen=True)
class Lexicon:
    """Tables that tools/build_lexicon.py computes. All words are in lower case."""

    lemmas: dict[str, dict[str, str]]  # by tag and word; only where `guess_lemma` is wrong
    # A code for each word. Its first letter says how often the word is in lower case: "l" commonly,
    # "m" sometimes, "u" hardly ever. Then follow n, v, a and r if it can be a noun, verb, adjective
    # or adverb, and N, V, A and R if it can be an inflection of one.
    classes: dict[str, str]
    known: frozenset[str]  # words that the tagger saw often enough to learn

    @classmethod
    def load(cls, path: Path) -> "Lexicon":
        tables = json.loads(gzip.decompress(path.read_bytes()))
        classes: dict[str, str] = {}
        for code, words in tables["classes"].items():
            classes.update(zip(words, repeat(code)))
        return cls(tables["lemmas"], classes, frozenset(tables["known"]))

    def lemma(self, word: str, tag: str) -> str:
        lower = word.lower()
        if lower in NOT_PLURALS or tag not in self.lemmas:
            return lower
        if word[-1] == "s" and len(word) > 2 and word[:-1].isupper():
            return lower[:-1]  # APIs
        if word[-1] == "S" and not self.is_common(lower):
            return lower  # HTTPS
        if "-" in lower and tag != "NOUN":
            return lower  # built-in, open-ended
        return self.lemmas[tag].get(lower) or guess_lemma(lower, tag)

    def is_common(self, lower: str) -> bool:
        """Say whether running text mostly writes this word without a capital."""
        return self.classes.get(lower, "").startswith("l")

    def has(self, lower: str) -> bool:
        """Say whether WordNet or the tagger knows this word.

        Wikipedia alone also has many non-words.
        """
        return len(self.classes.get(lower, "")) > 1 or lower in self.known

    def is_plural(self, lower: str) -> bool:
        return "N" in self.classes.get(lower, "") and lower not in NOT_PLURALS

    def is_singular(self, lower: str) -> bool:
        """Say whether this is a noun that only looks like a plural: canvas, lens."""
        classes = self.classes.get(lower, "")
        return "n" in classes and "N" not in classes

    def is_only_adjective(self, lower: str) -> bool:
        """Say whether this can be an adjective, and cannot be a noun."""
        classes = self.classes.get(lower, "")[1:].lower()
        return "a" in classes and "n" not in classes

    def identity_feature(self, word: str) -> str:
        """Return a known word itself, and of a rare word its ending, for which a vector was
        trained.
        """
        lower = word.lower()
        return lower if lower in self.known else "-" + lower[-2:]

    def class_feature(self, word: str) -> str:
        """Return the word's code in `classes`, or that of a compound's last part."""
        lower = word.lower()
        if "-" in lower[1:-1]:
            return "-" + self.classes.get(lower.rpartition("-")[2], "")[1:]
        return self.classes.get(lower, "?")


@cache
def english_lexicon() -> Lexicon:
    return Lexicon.load(DATA / "lexicon.json.gz")


def lexicon_of(language: str) -> Lexicon | None:
    return english_lexicon() if language == "en" else None
