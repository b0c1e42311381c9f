"""Take the best-scoring candidates in turn, and hold back those that repeat a chosen term."""

import heapq
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Floats, Ints
from ...base.cloud import Keyword
from ...base.options import Options
from ...language.reading import Reading
from ...prose.blocks import Role
from ...prose.spelling import clean
from ..selection import limit
from .annotation import AnnotatedText, Trait
from .candidates import Candidates
from .model import DOMINANT_SCORE
from .stems import signature
from .surface_forms import surface_form

# Factors that lower the score of a candidate that repeats a chosen term. They were chosen with
# benchmarks/keywords.py.
INSIDE = 0.5  # the candidate is a part of some chosen term, and not the page's subject
AROUND = 0.59  # for each chosen term that is a part of the candidate
AROUND_OTHER = 0.5  # the same outside English, where more phrases are built around one word
SAME_PAGE = 0.6  # in an overview of many pages, for each chosen term from the same page
# A page's subject has this share of the most frequent word's uses, and at least this score,
# which is lower for a term of its title. A term of the title that reaches DOMINANT_SCORE is a
# subject however rare it is.
SUBJECT, SURE, SURE_IN_TITLE = 0.6, 0.7, 0.5
MOST_SHARING = 5  # at most this many chosen terms may share a word, the page's subject included

JUNK = 0.19  # a list of no fixed length ends at the first score under this
FEWEST = 4  # but it takes at least this many terms
_LEAST_SCORE = 1e-6


@dataclass(slots=True, eq=False)
class _Term:
    stems: dict[str, None]  # a set that keeps its order
    identities: tuple[str, ...]  # two terms that share one of these keys are forms of one term
    starts: list[int]  # the first token of each occurrence
    size: int
    page: int  # the page of its middle occurrence
    in_title: bool = False  # it stands there whole
    is_subject: bool = False


def select_terms(
    text: AnnotatedText, candidates: Candidates, order: Ints, scores: Floats, options: Options
) -> dict[int, Keyword]:
    """Choose among the candidates in `order`. A shorter list is the start of a longer one."""
    wanted = limit(options, text.reading.length)
    automatic = options.words is None and options.threshold is None
    unwanted = {_plain(name) for name in options.exclude_words}
    keywords: dict[int, Keyword] = {}
    chosen = _Chosen(text.reading)
    # A subject is counted from the start, so that its phrases leave a place for it.
    subjects = _subjects(text, candidates, order, scores)
    sharing = Counter(stem for index in subjects for stem in _term(text, candidates, index).stems)
    best = 0.0
    for index, term, score in _best_first(text, candidates, order, scores, subjects, chosen):
        if automatic and len(keywords) >= FEWEST and score < JUNK:
            break
        if term.size == 1 and all(map(text.only_in_phrase.item, term.starts)):
            continue
        if not term.is_subject and any(sharing[stem] >= MOST_SHARING for stem in term.stems):
            continue
        shown, query = surface_form(text, term.size, term.starts)
        if term.size == 1 and text.excluded[index]:
            continue
        if unwanted and (term.size > 1 or shown[0] == "-") and _plain(shown) in unwanted:
            continue
        best = best or score
        share = max(round(score / best, 6), _LEAST_SCORE)
        if share < (options.threshold or 0):
            break
        keywords[index] = Keyword(shown, share, query)
        if len(keywords) == wanted:
            break
        chosen.add(term)
        for stem in term.stems:
            sharing[stem] += not term.is_subject
    return keywords


def _subjects(text: AnnotatedText, candidates: Candidates, order: Ints, scores: Floats) -> set[int]:
    ids, scores = order[scores >= SURE_IN_TITLE], scores[scores >= SURE_IN_TITLE]
    is_frequent = candidates.count[ids] >= SUBJECT * text.count.max()
    in_title = text.in_title[candidates.words[:, ids]].all(axis=0)
    is_subject = np.where(
        in_title, is_frequent | (scores >= DOMINANT_SCORE), is_frequent & (scores >= SURE)
    )
    return set(ids[is_subject].tolist())


class _Chosen:
    """The terms that have been taken, indexed by what a candidate can repeat of them."""

    def __init__(self, reading: Reading) -> None:
        self._around = AROUND if reading.language == "en" else AROUND_OTHER
        self._same_page = SAME_PAGE + (1 - SAME_PAGE) / reading.pages
        self._identities: set[str] = set()
        self._by_stem: dict[str, list[_Term]] = defaultdict(list)
        self._by_page = [1.0] * reading.pages

    def add(self, term: _Term) -> None:
        self._identities.update(term.identities)
        self._by_page[term.page] *= self._same_page
        for stem in term.stems:
            self._by_stem[stem].append(term)

    def discount(self, term: _Term) -> float:
        """The rule against repeats: return the factor by which these terms lower a score."""
        if not self._identities.isdisjoint(term.identities):
            return 0.0
        factor, is_inside, stems = self._by_page[term.page], False, term.stems.keys()
        for other in {other: 0 for stem in stems for other in self._by_stem[stem]}:
            if stems > other.stems.keys():
                factor *= self._around
            elif not stems <= other.stems.keys():
                factor *= _apart(term, other)
            elif (apart := _apart(term, other)) < 0.5 or other.in_title or not term.is_subject:
                factor, is_inside = factor * apart, True
        return factor * INSIDE if is_inside else factor


def _apart(term: _Term, other: _Term) -> float:
    """Return the share of a term's occurrences that do not overlap one of the other's."""
    theirs, before, after = other.starts, other.size, term.size
    overlaps = [
        bisect_right(theirs, start - before) < bisect_left(theirs, start + after)
        for start in term.starts
    ]
    return 1 - sum(overlaps) / len(overlaps)


def _best_first(
    text: AnnotatedText,
    candidates: Candidates,
    order: Ints,
    scores: Floats,
    subjects: set[int],
    chosen: _Chosen,
) -> Iterator[tuple[int, _Term, float]]:
    """Yield candidates by their discounted score, as the caller adds to `chosen`.

    Scores only fall as `chosen` grows, so a score is updated only when it reaches the top of the
    heap.
    """
    ranks = np.argsort(-scores, kind="stable").tolist()
    heap: list[tuple[float, int, _Term]] = []
    for rank in [*ranks, None]:
        unseen = (0.0,) if rank is None else (-scores.item(rank), rank)  # the best not in the heap
        while heap and heap[0] < unseen:
            bound, at, term = heapq.heappop(heap)
            if (score := scores.item(at) * chosen.discount(term)) >= -bound:
                yield order.item(at), term, score
            elif score:
                heapq.heappush(heap, (-score, at, term))
        if rank is not None:
            term = _term(text, candidates, order.item(rank))
            term.is_subject = order.item(rank) in subjects
            heapq.heappush(heap, (-scores.item(rank), rank, term))


def _term(text: AnnotatedText, candidates: Candidates, index: int) -> _Term:
    starts, keys = candidates.starts(index).tolist(), text.vocabulary.keys
    size, page = candidates.size.item(index), text.reading.page.item(starts[len(starts) // 2])
    # A protected term is never a form of another, and nor is the name "Windows" of "window".
    beside_singular = index < len(keys) and keys[index][-1] == "s" and keys[index][:-1] in keys
    is_name = beside_singular and text.traits[Trait.CAPITAL, starts].any()
    if is_name:  # "Orbs" is only a plural, if the text has an "Orb" too
        is_name = not text.traits[Trait.CAPITAL, text.word == keys.index(keys[index][:-1])].any()
    if is_name or text.traits[Trait.PROTECTED, starts[0]]:
        return _Term({(own := f"={keys[index]}"): None}, (own,), starts, size, page)
    words = candidates.words[:size, index].tolist()
    stems, identities = signature(" ".join([keys[word] for word in words]))
    role = text.reading.role.item
    in_title = size > 1 and role(starts[0]) == role(starts[0] + size - 1) == Role.TITLE
    return _Term(dict.fromkeys(stems), identities, starts, size, page, in_title)


def _plain(text: str) -> str:
    return " ".join(clean(text).lower().split()).removesuffix("s")
