"""Texts whose terms people picked, and how a list of terms is scored against theirs.

DATA/terms holds pages with their authors' terms, and DATA/keywords plain texts with keyphrases.
"""

import json
import lzma
import re
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import snowballstemmer
from selectolax.lexbor import LexborHTMLParser

from semcloud_core.language.analysers import load_analyser
from semcloud_core.language.reading import Reading, read
from semcloud_core.prose.formats import to_prose

TOP = 20
Stems = tuple[str, ...]

_stem = cache(snowballstemmer.stemmer("porter").stemWord)
_SMALL = frozenset(map(_stem, "an and as at by for from in of on or the to with".split()))


def stems(term: str) -> Stems:
    return tuple(map(_stem, re.findall(r"[^\W_]{2,}", re.sub(r"['’]s\b", "", term.lower()))))


@dataclass(frozen=True)
class Text:
    reading: Reading
    terms: frozenset[Stems]
    plain: bool  # its keyphrases are matched word by word

    @property
    def words(self) -> set[str]:
        return {stem for term in self.terms for stem in term} - _SMALL

    def found(self, shown: list[str], top: int = TOP) -> float:
        """Return the share of the author's terms that stand whole among the first shown."""
        first = list(dict.fromkeys(filter(None, map(stems, shown))))[:top]
        return len(self.terms.intersection(first)) / min(len(self.terms), top)

    def precision(self, shown: list[str]) -> float:
        """Return the share of the first distinct stems that stand in some keyphrase."""
        first = list(dict.fromkeys(stems(" ".join(shown))))[:TOP]
        return len(self.words.intersection(first)) / TOP


def repeats(shown: list[str]) -> int:
    """Count the terms in which the most repeated word stands."""
    uses = Counter(stem for term in shown[:TOP] for stem in set(stems(term)) - _SMALL)
    return max(uses.values(), default=0)


def load(data: Path) -> dict[str, list[Text]]:
    sets = {}
    for path in [*sorted(data.glob("terms/*.jsonl.xz")), *sorted(data.glob("keywords/*.jsonl.xz"))]:
        texts = map(_text, map(json.loads, lzma.decompress(path.read_bytes()).splitlines()))
        sets[path.name.partition(".")[0]] = [t for t in texts if t.terms and t.reading.forms]
    if not sets:
        raise SystemExit(f"{data} has no terms/*.jsonl.xz or keywords/*.jsonl.xz")
    return sets


def _text(record: dict) -> Text:
    plain = "html" not in record
    terms = set(filter(None, map(stems, record["keywords"])))
    if not plain:  # only short terms that stand on the page can be found
        page = LexborHTMLParser(record["html"])
        page.strip_tags(["pre"])
        prose = f" {' '.join(stems(page.text(separator=' ')))} "
        terms = {term for term in terms if len(term) <= 3 and f" {' '.join(term)} " in prose}
    blocks, title = to_prose(*((record["text"], "text") if plain else (record["html"], "html")))
    return Text(read(blocks, load_analyser("en"), (), title), frozenset(terms), plain)
