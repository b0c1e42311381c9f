"""Take the best-scoring candidates in turn, and hold back those that repeat a chosen term."""

import heapq
import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...base.arrays import Floats, Ints
from ...base.cloud import Keyword
from ...base.options import Options
from ...prose.spelling import clean
from ..selection import limit
from .annotation import AnnotatedText, Trait
from .candidates import Candidates
from .stems import signature
from .surface_forms import surface_form

# A score is multiplied by one of these for each chosen term that shares a word with the candidate.
# They were chosen with benchmarks/keywords.py, whose figures are flat around them.
INSIDE = 0.7  # the candidate is a part of that term
AROUND = 0.62  # that term is a part of the candidate
OVERLAP = 0.9  # neither
SAME_PAGE = 0.6  # in an overview, for each chosen term over an even share from the same page

POWER = 0.7
JUNK = 0.18  # a list of no fixed length ends at this score,
FEWEST = 6  # once it has this many terms
MOST_SHARING = 4  # terms that may have a word in common
_LEAST_SCORE = 1e-6


class _Term(NamedTuple):
    stems: frozenset[str]
    identities: tuple[str, ...]  # it shares one of these with each other form of itself
    starts: list[int]  # the first token of each occurrence
    size: int
    page: int  # that of its middle occurrence


def select_terms(
    text: AnnotatedText, candidates: Candidates, order: Ints, scores: Floats, options: Options
) -> dict[int, Keyword]:
    """Choose among the candidates in `order`. A shorter list is the start of a longer one."""
    wanted = limit(options, text.reading.length)
    automatic = options.words is None and options.threshold is None
    unwanted = {_plain(name) for name in options.exclude_words}
    keywords: dict[int, Keyword] = {}
    chosen: list[_Term] = []
    sharing: Counter[str] = Counter()
    best = 0.0
    for index, term, score in _best_first(text, candidates, order, scores, chosen):
        if automatic and len(keywords) >= FEWEST and score < JUNK:
            break
        if any(sharing[stem] >= MOST_SHARING for stem in term.stems):
            continue
        size = candidates.size.item(index)
        shown, query = surface_form(text, size, candidates.starts(index).tolist())
        if _plain(shown) in unwanted if size > 1 else text.excluded[index]:
            continue
        best = best or score
        share = max(round(score / best, 6), _LEAST_SCORE)
        if share < (options.threshold or 0):
            break
        keywords[index] = Keyword(shown, share, query)
        if len(keywords) == wanted:
            break
        chosen.append(term)
        sharing.update(term.stems)
    return keywords


def _discount(term: _Term, chosen: list[_Term], pages: int) -> float:
    """The rule against repeats: return the factor by which the chosen terms lower a score."""
    factor = 1.0
    for other in chosen:
        if not set(term.identities).isdisjoint(other.identities):
            return 0.0
        if term.stems > other.stems:
            factor *= AROUND
        elif not term.stems.isdisjoint(other.stems):
            factor *= (INSIDE if term.stems <= other.stems else OVERLAP) * _apart(
                term, other
            ) ** POWER
        if pages > 1 and term.page == other.page:
            factor *= SAME_PAGE + (1 - SAME_PAGE) / pages
    return factor


def _apart(term: _Term, other: _Term) -> float:
    """Return the share of a term's occurrences that do not overlap one of the other's."""
    reach = range(1 - term.size, other.size)
    overlapping = {start + step for start in other.starts for step in reach}
    return 1 - len(overlapping.intersection(term.starts)) / len(term.starts)


def _best_first(
    text: AnnotatedText, candidates: Candidates, order: Ints, scores: Floats, chosen: list[_Term]
) -> Iterator[tuple[int, _Term, float]]:
    """Scores only fall as `chosen` grows, so each is brought up to date only when it leads."""
    ranked = np.argsort(-scores, kind="stable")
    heap = list(zip((-scores[ranked]).tolist(), ranked.tolist(), strict=True))
    seen: dict[int, tuple[_Term, int]] = {}  # with the number of chosen terms that it has met
    while heap:
        negative, rank = heapq.heappop(heap)
        index = order.item(rank)
        term, met = seen.get(rank) or (_term(text, candidates, index), 0)
        entry = negative * _discount(term, chosen[met:], text.reading.pages), rank
        if entry[0] and heap and entry > heap[0]:
            seen[rank] = term, len(chosen)
            heapq.heappush(heap, entry)
        elif entry[0]:
            yield index, term, -entry[0]


def _term(text: AnnotatedText, candidates: Candidates, index: int) -> _Term:
    starts, keys = candidates.starts(index), text.vocabulary.keys
    size, page = candidates.size.item(index), text.reading.page.item(starts[len(starts) // 2])
    # A protected term is never a form of another, and nor is the name "Windows" of "window".
    beside_singular = index < len(keys) and keys[index][-1] == "s" and keys[index][:-1] in keys
    is_name = beside_singular and text.traits[Trait.CAPITAL, starts].any()
    if is_name or text.traits[Trait.PROTECTED, starts[0]]:
        return _Term(
            frozenset([f"={keys[index]}"]), (f"={keys[index]}",), starts.tolist(), size, page
        )
    words = candidates.words[:size, index].tolist()
    stems, identities = signature(" ".join([keys[word] for word in words]))
    return _Term(frozenset(stems), identities, starts.tolist(), size, page)


def _plain(text: str) -> str:
    return " ".join(clean(text).lower().split()).removesuffix("s")
