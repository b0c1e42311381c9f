"""Rank words and phrases so that the top of the list works for a short page."""

from collections.abc import Iterable

import numpy as np

from ..base.arrays import Flags, Floats, Ints, settle
from ..base.cloud import Keyword
from ..base.options import Options
from ..language.lexicon import NOT_PLURALS
from ..language.reading import Reading
from ..language.vocabulary import Vocabulary
from ..prose.blocks import Role
from ..prose.spelling import clean
from . import phrases
from .filler import FILLER
from .phrases import Phrase
from .selection import limit


def is_filler(reading: Reading, vocabulary: Vocabulary, protect: Iterable[str]) -> Flags:
    filler = np.array([key in FILLER for key in vocabulary.keys])
    filler[vocabulary.word[reading.role == Role.TITLE]] = False
    filler[list(vocabulary.matching(protect))] = False
    return filler


def number_terms(vocabulary: Vocabulary, found: list[Phrase]) -> tuple[Ints, Flags]:
    """Return each token's term, first the words and then the phrases, and whether it opens it."""
    term = vocabulary.word.copy()
    leads = np.ones(len(term), bool)
    for index, phrase in enumerate(found, len(vocabulary.keys)):
        for offset in range(len(phrase.words)):
            tokens = np.array(phrase.starts) + offset
            term[tokens], leads[tokens] = index, offset == 0
    return term, leads


def term_scores(merit: Floats, term: Ints, vocabulary: Vocabulary, found: list[Phrase]) -> Floats:
    size = len(vocabulary.keys)
    scores = np.bincount(term, merit, size + len(found)).astype(np.float64)
    # "spring tide" and "neap tide" make "tide" more of a subject, not less.
    heads = np.array([phrase.words[-1] for phrase in found], np.int64)
    shared = (np.bincount(heads, minlength=size) > 1) & (scores[:size] > 0)
    scores[:size] = np.where(shared, np.bincount(vocabulary.word, merit), scores[:size])
    for index, (words, _) in enumerate(found, size):
        # A phrase outranks all but the strongest of its words, so they never stand apart.
        scores[index] = max(scores[index] / len(words), np.sort(scores[list(words)])[-2] * 1.001)
    return settle(scores)


def _twins(text: str, distinct: set[str]) -> set[str]:
    """List spellings that a reader takes for the same word, such as "awaken" and "awakened"."""
    if text in distinct:
        return {text}
    stems = {text, *(text.removesuffix(end) for end in ("ed", "ing") if len(text) > 3 + len(end))}
    longer = {text + end for end in ("ed", "ing") if len(text) > 3}
    return (stems | longer | {text + "s", text.removesuffix("s")}) - distinct


def choose(
    scores: Floats,
    found: list[Phrase],
    excluded: Flags,
    reading: Reading,
    vocabulary: Vocabulary,
    options: Options,
) -> dict[int, Keyword]:
    """Go down the ranking, past what is excluded or already said."""
    size, wanted = len(excluded), limit(options, reading.length)
    unwanted = {" ".join(clean(name).lower().split()) for name in options.exclude_words}
    distinct = {*NOT_PLURALS, *(term.casefold() for term in options.protect)}
    chosen: dict[int, Keyword] = {}
    said_words: set[int] = set()
    said: set[str] = set()
    best = 0.0
    for index in np.argsort(-scores, kind="stable").tolist():
        if len(chosen) == wanted or not scores[index]:
            break
        if index < size:
            if excluded[index] or index in said_words:
                continue
            text = vocabulary.shown(index)
            query = vocabulary.query(index, text)
        else:
            text, query = phrases.wording(found[index - size], reading, vocabulary)
        plain = text.casefold()
        twins = _twins(plain, distinct)
        if twins & said or (index >= size and twins & unwanted):
            continue
        best = best or scores[index]
        if scores[index] < best * (options.threshold or 0):
            break
        chosen[index] = Keyword(text, round(float(scores[index] / best), 6), query)
        said.add(plain)
        said_words.update(found[index - size].words if index >= size else ())
    return chosen
