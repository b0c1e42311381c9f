"""Describe candidates by numbers alone, so that what is fitted on one site holds on another."""

from itertools import repeat

import numpy as np

from ..base.arrays import Flags, Floats, Ints
from ..prose.blocks import Container, Role
from .candidates import Candidates
from .exact import log2
from .merit import Merit
from .usage import Usage

Features = dict[str, Floats | Ints]

# A page introduces its terms with "a", and refers to its particulars with "the".
_INDEFINITE, _DEFINITE = 1, 2
_ARTICLES = {"a": _INDEFINITE, "an": _INDEFINITE, "the": _DEFINITE}


class _Pool:
    """Some candidates and the places where they stand, each one's together and in order."""

    def __init__(self, candidates: Candidates, ids: Ints) -> None:
        self.ids, self.words, self.count = ids, candidates.words[:, ids], candidates.count[ids]
        self.edges = self.count.cumsum() - self.count
        places = candidates.places(ids)
        self.start, self.last = candidates.start[places], candidates.last[places]

    def total(self, values: Flags) -> Ints:
        return np.add.reduceat(values, self.edges, dtype=np.int64)

    def share(self, values: Flags) -> Floats:
        return self.total(values) / self.count

    def reach(self, part: Ints) -> Ints:
        """Count the sections in which each stands."""
        here = part[self.start]
        new = np.ones(len(here), bool)
        new[1:] = here[1:] != here[:-1]
        new[self.edges] = True
        return self.total(new)


def describe(usage: Usage, candidates: Candidates, merit: Merit, ids: Ints) -> Features:
    """Return each feature's values for these candidates."""
    pool = _Pool(candidates, ids)
    return (
        _evidence(usage, merit, pool)
        | _places(usage, merit, pool)
        | _markup(usage, pool)
        | _wholeness(usage, candidates, merit, pool)
        | _grammar(usage, pool)
    )


def _evidence(usage: Usage, merit: Merit, pool: _Pool) -> Features:
    words, own, best = pool.words, merit.term[pool.ids], merit.word.max()
    rank, worth = _ranks(merit.word)[words], merit.word[words]
    odds = pool.count / len(usage.word) / merit.frequency[words].min(axis=0)
    return {
        "merit": own / best,
        "merit_rank": _ranks(own),
        "weakest_merit": worth.min(axis=0) / best,
        "weakest_rank": rank.max(axis=0),
        "strongest_rank": rank.min(axis=0),
        "odds": odds,
        "surprise": pool.count * log2(1 + odds),
        "weakest_surprise": merit.surprise[words].min(axis=0),
    }


def _places(usage: Usage, merit: Merit, pool: _Pool) -> Features:
    tokens, start = len(usage.word), pool.start
    first = np.minimum.reduceat(usage.offset[start], pool.edges)
    return {
        "length": np.full(len(first), tokens),
        "first": first / (usage.offset.max() + 1),
        "latest_word": merit.first[pool.words].max(axis=0),
        "spread": (start[pool.edges + pool.count - 1] - start[pool.edges]) / tokens,
        "sections": pool.reach(usage.section) / (usage.section[-1] + 1),
    }


def _markup(usage: Usage, pool: _Pool) -> Features:
    reading, start, last = usage.reading, pool.start, pool.last
    role = np.minimum(reading.role[start], reading.role[last])
    headed, opens = role >= int(Role.HEADING), usage.opens[start]
    fills_block = opens & np.append(usage.opens[1:], True)[last]
    titled = usage.titled[pool.words]
    marked_up = (usage.code | (usage.stressed & (reading.role != int(Role.TITLE)))).any()
    return {
        "marked_up": np.full(len(pool.ids), int(marked_up)),
        "title": pool.total(role == int(Role.TITLE)),
        "title_words": np.add(titled.any(axis=0), titled.all(axis=0), dtype=np.int64),
        "headings": pool.total(role == int(Role.HEADING)),
        "whole_headings": pool.total(fills_block & headed),
        "openings": pool.share(opens),
        "linked": pool.share(reading.linked[start] & reading.linked[last]),
        "listed": pool.share(reading.container[start] != int(Container.PARAGRAPH)),
        "code": pool.share(usage.code[start]),
    }


def _wholeness(usage: Usage, c: Candidates, merit: Merit, pool: _Pool) -> Features:
    size, words, ids = len(usage.uses), pool.words, pool.ids
    phrases = c.words[:, size:]
    best_phrase = np.zeros(size)
    for row in phrases[:3]:
        np.maximum.at(best_phrase, row, merit.term[size:])
    return {
        "size": c.size[ids],
        "whole": c.whole[ids],
        "free": c.free[ids] / pool.count,
        "hosted": c.hosted[ids],
        "best_phrase": best_phrase[words].min(axis=0) / merit.word.max(),
        "ends_phrases": (np.bincount(phrases[-1], minlength=size) / usage.uses)[words[-1]],
        "opens_phrases": (np.bincount(phrases[0], minlength=size) / usage.uses)[words[0]],
        "compound": (np.bincount(usage.word, c.compound) / usage.uses)[words].min(axis=0),
    }


def _grammar(usage: Usage, pool: _Pool) -> Features:
    start, last, words, before = pool.start, pool.last, pool.words, usage.reading.before
    article = np.frombuffer(bytes(map(_ARTICLES.get, before, repeat(0))), np.uint8)[start]
    letters, vague = usage.letters[words], usage.vague[words]
    return {
        "adjective": pool.share(usage.adjective[start]),
        "named": pool.share(usage.named[start] & usage.named[last]),
        "coined": pool.share(usage.coined[start]),
        "plural": pool.share(usage.plural[last]),
        "gerund": pool.share(usage.gerund[last]),
        "indefinite": pool.share(article == _INDEFINITE),
        "definite": pool.share(article == _DEFINITE),
        "letters": letters[0] + letters[-1],
        "vague": np.add(vague.all(axis=0), vague[-1], dtype=np.int64),
    }


def _ranks(values: Floats) -> Ints:
    """Count for each value those that are larger."""
    return np.sort(-values).searchsorted(-values)
