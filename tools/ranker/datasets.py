"""Load the texts that the ranking is fitted to, with their grades and their authors' terms."""

import itertools
import json
import lzma
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

import snowballstemmer
from selectolax.lexbor import LexborHTMLParser

from semcloud_core.language.analysers import load_analyser
from semcloud_core.language.reading import Reading, read
from semcloud_core.prose.html import from_html
from semcloud_core.prose.text import from_text

Stems = tuple[str, ...]

# Sets that share a book or an author are left out of a fit together.
FAMILIES = {
    "anatomy": "openstax",
    "us-history": "openstax",
    "rust-releases": "rust-book",
    "owasp-wstg": "owasp-cheatsheets",
    "adobe-control-panel": "adobe-deliverability",
}
SUPPLEMENT = Path(__file__).parents[1] / "grades" / "supplement"
ARTICLES, ARTICLE_WORDS = 6000, 900  # of Wikipedia, from its first files
SUBJECTS = 400  # articles of its last file, to test on
_STEMMERS = {
    "en": "porter",
    "de": "german",
    "es": "spanish",
    "fr": "french",
    "it": "italian",
    "pt": "portuguese",
    "ru": "russian",
}
_WIDE = "\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7a3"
_WORD = re.compile(rf"[{_WIDE}]|[^\W_{_WIDE}]+")

# A biography has two or three names as its title, and opens with the dates of a life.
_PERSON = re.compile(r"([^\W\d]{2,}) (?:\S+ )?([^\W\d]+)(?: \(.*)?")
_LIFE = re.compile(r"\(.*?\bborn\b|\d{4}\s*[–-]\s*.{0,20}\d{4}\)")


@cache
def stems(term: str, language: str = "en") -> Stems:
    """Reduce a term to what its forms share. A Chinese, Japanese or Korean letter is a word."""
    words = _WORD.findall(re.sub(r"['’]s\b", "", term.lower()))
    return tuple(_stem(word, language) for word in words)


@cache
def _stem(word: str, language: str) -> str:
    name = _STEMMERS.get(language)
    return snowballstemmer.stemmer(name).stemWord(word) if name else word


def is_within(part: Stems, whole: Stems) -> bool:
    return any(whole[at : at + len(part)] == part for at in range(len(whole) - len(part) + 1))


@dataclass(frozen=True)
class Page:
    id: str
    reading: Reading
    grades: dict[Stems, str]  # key, ok or junk; empty if the page was not graded
    authors: frozenset[Stems]  # the author's own terms that stand on the page
    supplement: dict[Stems, str] = field(default_factory=dict)  # more grades, only to fit to

    @cached_property
    def all_grades(self) -> dict[Stems, str]:
        return self.supplement | self.grades


@dataclass(frozen=True)
class Dataset:
    name: str
    kind: str  # "site", "keyphrases" (plain texts), "wikipedia" or "subjects" (to test on)
    pages: list[Page]
    people: tuple[tuple[str, str], ...] = ()  # the first and last names of Wikipedia's biographies

    @property
    def language(self) -> str:
        return self.pages[0].reading.language

    @property
    def family(self) -> str:
        untranslated = self.name if self.language == "en" else self.name.partition("-")[2]
        return FAMILIES.get(untranslated, untranslated)


def paths(data: Path, graded: Path) -> list[Path]:
    """List the files of all sets. `graded` is where tools/grades/build_sets.py wrote its own."""
    folders = [data / "grades/english", graded, data / "grades/languages", data / "keywords"]
    if empty := [folder for folder in folders if not any(folder.glob("*.jsonl.xz"))]:
        raise SystemExit(f"{empty[0]} has no *.jsonl.xz")
    found = [path for folder in folders for path in sorted(folder.glob("*.jsonl.xz"))]
    return [*found, data / "wikipedia/en", max(data.glob("wikipedia/en/*.jsonl.xz"))]


def load(path: Path) -> Dataset:
    if path.is_dir():
        pages = [*itertools.islice(_articles(path), ARTICLES), *_whole_articles(path)]
        return Dataset("wikipedia", "wikipedia", pages, tuple(_people(path)))
    if path.parent.parent.name == "wikipedia":
        return Dataset("subjects", "subjects", [*itertools.islice(_subjects(path), SUBJECTS)])
    records = list(_records(path))
    pages = [page for page in map(_page, records) if page.reading.forms]
    add_supplement(name := path.name.partition(".")[0], pages)
    kind = "site" if "html" in records[0] else "keyphrases"
    return Dataset(name, kind, pages)


def add_supplement(name: str, pages: list[Page]) -> None:
    """Add the project's own grades for the pages of a set in DATA."""
    path, by_id = SUPPLEMENT / f"{name}.jsonl", {page.id: page for page in pages}
    for line in path.read_text("utf-8").splitlines() if path.exists() else ():
        if page := by_id.get((record := json.loads(line))["id"]):
            page.supplement.update(_grades(record, page.reading.language))


def _grades(record: dict, language: str) -> dict[Stems, str]:
    grades = "junk", "ok", "key"
    return {stems(term, language): grade for grade in grades for term in record.get(grade, ())}


def _records(path: Path) -> Iterator[dict]:
    with lzma.open(path, "rt", encoding="utf-8") as lines:
        yield from map(json.loads, lines)


def _read(text: str) -> Reading:
    return read(from_text(text), load_analyser("en"))


def _page(record: dict) -> Page:
    language, html = record.get("language", "en"), record.get("html")
    terms = {stems(term, language) for term in record.get("keywords", ())}
    if html and terms:  # only short terms that stand in the prose can be found
        tree = LexborHTMLParser(html)
        tree.strip_tags(["pre"])
        prose = f" {' '.join(stems.__wrapped__(tree.text(separator=' '), language))} "
        short = {stems(term, language) for term in record["keywords"] if len(term.split()) <= 3}
        terms = {term for term in short if f" {' '.join(term)} " in prose}
    if html:  # as `semcloud site` hands a page to the engine
        reading = read(from_html(html, whole_page=False), load_analyser(language))
    else:
        reading = _read(record["text"])
    return Page(record["id"], reading, _grades(record, language), frozenset(filter(None, terms)))


def _openings(path: Path) -> Iterator[tuple[str, str]]:
    for article in _records(path):
        words = article["text"].split(" ")[:ARTICLE_WORDS]
        if len(words) >= ARTICLE_WORDS // 3:
            yield re.sub(r"^The | \(.*", "", article["title"]), " ".join(words)


def _articles(folder: Path) -> Iterator[Page]:
    """An article's title is its key term. Only every third article is read with its title."""
    for path in sorted(folder.glob("*.jsonl.xz"))[:-1]:
        for index, (title, text) in enumerate(_openings(path)):
            reading = _read(text if index % 3 else f"{title}\n\n{text}")
            yield Page(title, reading, {}, frozenset([stems(title.partition(",")[0])]))


def _whole_articles(folder: Path) -> Iterator[Page]:
    """Yield the articles that were graded at full length, since few pages of sites are as long."""
    lines = (SUPPLEMENT / "wikipedia-whole.jsonl").read_text("utf-8").splitlines()
    wanted = {record["id"]: record for record in map(json.loads, lines)}
    for path in sorted(folder.glob("*.jsonl.xz"))[:-1]:
        for article in _records(path) if wanted else ():
            if record := wanted.pop(article["title"], None):
                yield Page(record["id"], _read(article["text"]), _grades(record, "en"), frozenset())


def _people(folder: Path) -> Iterator[tuple[str, str]]:
    for path in sorted(folder.glob("*.jsonl.xz"))[:-1]:
        for article in _records(path):
            name = _PERSON.fullmatch(article["title"])
            if name and _LIFE.search(article["text"][:200]):
                yield name[1].lower(), name[2].lower()


def _subjects(path: Path) -> Iterator[Page]:
    """Yield the articles whose title has up to three plain words, and stands six times."""
    for title, text in _openings(path):
        is_plain = re.fullmatch(r"[A-Za-z]+( [A-Za-z]+){0,2}", title)
        if is_plain and len(re.findall(rf"(?i)\b{title}\b", text)) >= 6:
            yield Page(title, _read(text), {}, frozenset([stems(title)]))
