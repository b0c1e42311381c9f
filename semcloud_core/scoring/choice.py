"""Take terms best first, and hold back those that repeat what the list already says."""

import heapq
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..base.arrays import Flags, Floats
from ..base.cloud import Keyword
from ..base.options import Options
from ..prose.spelling import clean
from . import wording
from .candidates import Candidates
from .doubts import LAST
from .exact import exp2
from .selection import limit
from .stems import signature
from .usage import Usage

# The costs are in log odds. They were set by reading real pages, and kept small, since
# each loses a little in benchmarks/keywords.py.
MOST_REPEATS = 3  # terms that may share a word
REPEAT = 0.2  # for each term that already has one of its words
NESTED = 0.6  # for two neighbouring words that a term already has
PADDED = 1.2  # for known words and a vague one: "timeout value" after "timeout"
RECOMBINED = 0.6  # over its uses, for a phrase of words that the list already has
SAID = 1.0  # times the share of its uses that are inside the chosen phrases
MOST_SAID = 0.8  # with a larger share, only a main word is shown
NAME_SHARE = 0.25  # the same for a word inside the chosen names
SECTION, PAGE = 0.3, 2.0  # when a section, or an overview's page, already has its due of terms
TYPICAL = 20  # terms, due to sections by their length, and to pages in equal parts
ENOUGH = 12  # terms, past which a list of no fixed length would rather end than scrape the bottom
FALL = 0.85  # halvings of the score for one of log odds: the 20th term has about a tenth
_LEAST_SCORE = 1e-6


class _Term:
    """A candidate, in the plain lists that Python is quick with."""

    __slots__ = ("home", "identities", "index", "starts", "stems", "words")

    def __init__(self, index: int, words: list[int], starts: list[int]) -> None:
        self.index, self.words, self.starts = index, words, starts
        self.stems: tuple[str, ...] = ()
        self.identities: tuple[str, ...] = ()
        self.home: int | None = None  # the section that has half of its uses


class _List:
    """The terms so far, and what one more would add to them."""

    def __init__(self, usage: Usage, c: Candidates, main: Flags) -> None:
        self._usage, self._main = usage, set(main.nonzero()[0].tolist())
        self._word, self._section = usage.word.tolist(), usage.section.tolist()
        self._size, self._edges, self._start = c.size.tolist(), c.edges.tolist(), c.start.tolist()
        self._nouns = 2 * np.bincount(usage.word, usage.noun | usage.named) >= usage.uses
        lengths, pages = np.bincount(usage.section), usage.reading.pages
        if pages > 1:
            self._rent = [PAGE / (TYPICAL / pages + 1)] * len(lengths)
        else:
            self._rent = (SECTION / (TYPICAL * lengths / len(usage.word) + 1)).tolist()
        self._residents = [0] * len(lengths)
        self._identities: set[str] = set()
        self._neighbours: set[tuple[str, str]] = set()
        self._repeats: dict[str, int] = {}
        self._covered = bytearray(len(usage.word))
        self._in_names: set[int] = set()  # tokens

    def term(self, index: int) -> _Term:
        starts = self._start[self._edges[index] : self._edges[index + 1]]
        first, keys, section = starts[0], self._usage.vocabulary.keys, self._section
        term = _Term(index, self._word[first : first + self._size[index]], starts)
        if self._usage.protected[first]:  # the user has said that it is a term of its own
            term.stems = term.identities = (f"={keys[index]}",)
        else:
            term.stems, term.identities = signature(" ".join([keys[w] for w in term.words]))
        home = section[starts[len(starts) // 2]]
        if section[-1] and (home == section[first] or home == section[starts[-1]]):
            term.home = home
        return term

    def cost(self, term: _Term) -> float | None:
        """Return what adding a term would cost now, or None if it adds nothing."""
        if not self._identities.isdisjoint(term.identities):
            return None
        cost = 0.0 if term.home is None else self._rent[term.home] * self._residents[term.home]
        if self._repeats.keys().isdisjoint(term.stems):
            return cost
        repeats = [self._repeats.get(stem, 0) for stem in term.stems]
        if max(repeats) >= MOST_REPEATS:
            return None
        last, uses = len(term.words) - 1, len(term.starts)
        if all(repeats):
            said = sum([self._covered[at] & self._covered[at + last] for at in term.starts]) / uses
            if said and term.index not in self._main and self._is_piece(term, said):
                return None
            cost += SAID * said + (RECOMBINED / uses if last else 0)
        if last and all(repeats[:-1]) and self._usage.vague[term.words[-1]]:
            cost += PADDED
        nested = not self._neighbours.isdisjoint(pairwise(term.stems))
        return cost + REPEAT * max(repeats) + NESTED * nested

    def _is_piece(self, term: _Term, said: float) -> bool:
        """Tell "armor" after "Armor Class", or "unwelcome" after "unwelcome attention"."""
        if said > MOST_SAID or len(term.words) > 1:
            return said > MOST_SAID
        in_names = len(self._in_names.intersection(term.starts))
        return not self._nouns[term.index] or in_names >= NAME_SHARE * len(term.starts)

    def add(self, term: _Term) -> None:
        self._identities.update(term.identities)
        for stem in set(term.stems):
            self._repeats[stem] = self._repeats.get(stem, 0) + 1
        if term.home is not None:
            self._residents[term.home] += 1
        if (size := len(term.words)) > 1:
            self._neighbours.update(pairwise(term.stems))
            for start in term.starts:
                self._covered[start : start + size] = b"\1" * size
                if self._usage.named[start + size - 1]:
                    self._in_names.update(range(start, start + size))


def choose(
    usage: Usage,
    candidates: Candidates,
    odds: Floats,
    doubts: Floats,
    main: Flags,
    options: Options,
) -> dict[int, Keyword]:
    """Return the chosen candidates in order. A shorter list is the start of a longer one."""
    wanted = limit(options, usage.reading.length)
    automatic = options.words is None and options.threshold is None
    unwanted = {_plain(name) for name in options.exclude_words}
    chosen = _List(usage, candidates, main)
    keywords: dict[int, Keyword] = {}
    best = None
    for term, value in _best_first(odds, chosen):
        if automatic and len(keywords) >= ENOUGH and doubts[term.index] >= LAST:
            break
        text, query = wording.of(usage, term.words, term.starts)
        if unwanted and (
            _plain(text) in unwanted if len(term.words) > 1 else usage.excluded[term.index]
        ):
            continue
        best = value if best is None else best
        score = max(round(exp2(FALL * (value - best)), 6), _LEAST_SCORE)
        if score < (options.threshold or 0):
            break
        keywords[term.index] = Keyword(text, score, query)
        if len(keywords) == wanted:
            break
        chosen.add(term)
    return keywords


def _best_first(odds: Floats, chosen: _List) -> Iterator[tuple[_Term, float]]:
    """Costs only grow with the list, so a candidate needs a new look only when it comes up."""
    order = (-odds).argsort(kind="stable")
    heap = list(zip((-odds[order]).tolist(), order.tolist(), strict=True))
    waiting: dict[int, _Term] = {}
    while heap:
        index = heapq.heappop(heap)[1]
        term = waiting.get(index) or chosen.term(index)
        if (cost := chosen.cost(term)) is not None:
            entry = cost - odds.item(index), index
            if heap and entry > heap[0]:
                waiting[index] = term
                heapq.heappush(heap, entry)
            else:
                yield term, -entry[0]


def _plain(text: str) -> str:
    return " ".join(clean(text).lower().split()).removesuffix("s")
