"""Take the best-scoring candidates in turn, and hold back those that repeat a chosen term."""

import heapq
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...base.arrays import Floats, Ints
from ...base.cloud import Keyword
from ...base.options import Options
from ...language.reading import Reading
from ...prose.spelling import clean
from ..selection import limit
from .annotation import AnnotatedText, Trait
from .candidates import Candidates
from .stems import signature
from .surface_forms import surface_form

# Factors that lower the score of a candidate that repeats a chosen term. They were chosen with
# benchmarks/keywords.py.
INSIDE = 0.5  # the candidate is a part of some chosen term, and not the page's subject
AROUND = 0.59  # for each chosen term that is a part of the candidate
AROUND_OTHER = 0.54  # the same outside English, where more phrases are built around one word
SAME_PAGE = 0.6  # in an overview of many pages, for each chosen term from the same page
# A page's subject is a word of its title with this share of the most frequent word's uses, and at
# least this score.
SUBJECT, SURE = 0.6, 0.7
MOST_SHARING = 5  # at most this many chosen terms may share a word, the page's subject included

JUNK = 0.19  # a list of no fixed length ends at the first score under this
FEWEST = 4  # but it takes at least this many terms
_LEAST_SCORE = 1e-6


@dataclass(slots=True)
class _Term:
    stems: frozenset[str]
    identities: frozenset[str]  # two terms that share one of these keys are forms of one term
    starts: list[int]  # the first token of each occurrence
    size: int
    page: int  # the page of its middle occurrence
    is_subject: bool = False


def select_terms(
    text: AnnotatedText, candidates: Candidates, order: Ints, scores: Floats, options: Options
) -> dict[int, Keyword]:
    """Choose among the candidates in `order`. A shorter list is the start of a longer one."""
    wanted = limit(options, text.reading.length)
    automatic = options.words is None and options.threshold is None
    unwanted = {_plain(name) for name in options.exclude_words}
    keywords: dict[int, Keyword] = {}
    chosen: list[_Term] = []
    # A subject is counted from the start, so that its phrases leave a place for it.
    sure = np.flatnonzero((scores >= SURE) & (candidates.size[order] == 1)).tolist()
    words = (_term(text, candidates, order.item(rank), scores.item(rank)) for rank in sure)
    sharing = Counter(stem for word in words if word.is_subject for stem in word.stems)
    best = 0.0
    for index, term, score in _best_first(text, candidates, order, scores, chosen):
        if automatic and len(keywords) >= FEWEST and score < JUNK:
            break
        if term.size == 1 and all(map(text.only_in_phrase.item, term.starts)):
            continue
        if not term.is_subject and any(sharing[stem] >= MOST_SHARING for stem in term.stems):
            continue
        shown, query = surface_form(text, term.size, term.starts)
        if unwanted and (_plain(shown) in unwanted if term.size > 1 else text.excluded[index]):
            continue
        best = best or score
        share = max(round(score / best, 6), _LEAST_SCORE)
        if share < (options.threshold or 0):
            break
        keywords[index] = Keyword(shown, share, query)
        if len(keywords) == wanted:
            break
        chosen.append(term)
        for stem in term.stems:
            sharing[stem] += not term.is_subject
    return keywords


def _discount(term: _Term, chosen: list[_Term], reading: Reading) -> float:
    """The rule against repeats: return the factor by which the chosen terms lower a score."""
    factor, is_inside = 1.0, False
    stems, identities, pages = term.stems, term.identities, reading.pages
    for other in chosen:
        if not identities.isdisjoint(other.identities):
            return 0.0
        if not stems.isdisjoint(other.stems):
            if stems > other.stems:
                factor *= AROUND if reading.language == "en" else AROUND_OTHER
            elif not stems <= other.stems:
                factor *= _apart(term, other)
            elif (apart := _apart(term, other)) < 0.5 or not term.is_subject:
                factor, is_inside = factor * apart, True
        if pages > 1 and term.page == other.page:
            factor *= SAME_PAGE + (1 - SAME_PAGE) / pages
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
    text: AnnotatedText, candidates: Candidates, order: Ints, scores: Floats, chosen: list[_Term]
) -> Iterator[tuple[int, _Term, float]]:
    """Yield candidates by their discounted score, as the caller adds to `chosen`.

    Scores only fall as `chosen` grows, so a score is updated only when it reaches the top of the
    heap.
    """
    ranked = np.argsort(-scores, kind="stable")
    heap = list(zip((-scores[ranked]).tolist(), ranked.tolist(), strict=True))
    terms: dict[int, _Term] = {}
    while heap:
        rank = heapq.heappop(heap)[1]
        index = order.item(rank)
        term = terms.get(rank) or _term(text, candidates, index, scores.item(rank))
        entry = -scores.item(rank) * _discount(term, chosen, text.reading), rank
        if entry[0] and heap and entry > heap[0]:
            terms[rank] = term
            heapq.heappush(heap, entry)
        elif entry[0]:
            yield index, term, -entry[0]


def _term(text: AnnotatedText, candidates: Candidates, index: int, score: float) -> _Term:
    starts, keys = candidates.starts(index).tolist(), text.vocabulary.keys
    size, page = candidates.size.item(index), text.reading.page.item(starts[len(starts) // 2])
    # A protected term is never a form of another, and nor is the name "Windows" of "window".
    beside_singular = index < len(keys) and keys[index][-1] == "s" and keys[index][:-1] in keys
    is_name = beside_singular and text.traits[Trait.CAPITAL, starts].any()
    if is_name:  # "Orbs" is only a plural, if the text has an "Orb" too
        is_name = not text.traits[Trait.CAPITAL, text.word == keys.index(keys[index][:-1])].any()
    if is_name or text.traits[Trait.PROTECTED, starts[0]]:
        own = frozenset([f"={keys[index]}"])
        return _Term(own, own, starts, size, page)
    words = candidates.words[:size, index].tolist()
    subject = size == 1 and score >= SURE and text.in_title[index]
    subject = subject and len(starts) >= SUBJECT * text.count.max()
    stems, identities = signature(" ".join([keys[word] for word in words]))
    return _Term(frozenset(stems), frozenset(identities), starts, size, page, subject)


def _plain(text: str) -> str:
    return " ".join(clean(text).lower().split()).removesuffix("s")
