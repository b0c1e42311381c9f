"""Everything that could be a term: each word, well-formed runs of two or three, and whole names."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base.arrays import Flags, Floats, Ints
from .grammar import FIXED_SHARE, FIXED_USES, Grammar
from .usage import Usage

LONGEST_NAME = 5  # words
MAX_LETTERS = 34  # a longer phrase would not fit a phone
# Any two nouns meet once around an "of". A term does so this often, and in this share of its
# first word's uses, or is a name.
LINKED_USES, LINKED_SHARE = 3, 0.4

_NAME_KEYS = 2**63 - 2**32  # above those of all shorter runs
# The offset and size of every run of up to three words within a longer one.
_PARTS = np.array([(at, size) for size in (1, 2, 3) for at in range(LONGEST_NAME + 1 - size)]).T


@dataclass(frozen=True)
class Candidates:
    """The first candidates are the vocabulary's words, in its order. The phrases follow."""

    # Of each place where a candidate stands, by candidate and then in the text's order:
    term: Ints
    start: Ints
    last: Ints

    # Of each candidate:
    edges: Ints  # where its places begin, and where the last one's end
    size: Ints
    words: Ints  # one row for each place in a phrase; a short one repeats its last word
    first: Ints  # the token at which it first stands
    count: Ints
    whole: Floats  # uses with no noun or name attached on either side
    free: Floats  # those with no adjective before them either
    host: Ints  # the longer candidate that takes most of its uses, or itself
    hosted: Floats  # the share that it takes
    name: Flags  # somewhere, both its ends have capitals of their own
    in_name: Floats  # the share of its uses that are pieces of a longer name

    compound: Flags  # of each token: it is part of a run that reads as a noun phrase

    def places(self, ids: Ints) -> Ints:
        """List these candidates' places, one candidate after another."""
        count = self.count[ids]
        places: Ints = (self.edges[ids] + count - count.cumsum()).repeat(count)
        return places + np.arange(len(places))

    def total(self, values: Floats | Flags) -> Floats:
        """Add up a value of each place for each candidate."""
        return np.bincount(self.term, values, len(self.count)).astype(np.float64, copy=False)


class _Runs(NamedTuple):
    start: Ints
    size: Ints
    key: Ints  # the same for runs of the same words; a single word's is its id
    nominal: Flags  # it reads as a noun phrase here


def find(usage: Usage) -> Candidates:
    grammar = Grammar.of(usage)
    runs = _runs(usage.word, len(usage.uses), grammar)
    new = np.concatenate(([True], runs.key[1:] != runs.key[:-1]))
    term = new.cumsum() - 1
    first, length, count = runs.start[new], runs.size[new], np.bincount(term)
    words = usage.word[first + np.minimum(np.arange(LONGEST_NAME)[:, None], length - 1)]

    def total(values: Flags) -> Floats:
        return np.bincount(term, values).astype(np.float64, copy=False)

    # A run that stops inside a name, or before its own noun, is a piece of something else.
    start, end = runs.start, runs.start + runs.size
    cut = grammar.name[start] | grammar.name[end]
    in_name = total(cut)
    ended = ~(cut | grammar.runs_on[end])
    whole, free = total(ended & ~grammar.tight[start]), total(ended & ~grammar.compound[start])
    # "Open source" is a term, though some noun always follows it.
    qualifier = (length == 2) & (total(~cut & ~usage.plural[end - 1]) >= FIXED_USES)
    qualifier &= count >= FIXED_SHARE * usage.uses[words[:2]].min(axis=0)
    complete = (whole > 0) | (total(ended) > 1) | qualifier

    position = usage.reading.position
    unlinked = position[first + length - 1] - position[first] < length
    settled = (count >= LINKED_USES) & (count >= LINKED_SHARE * usage.uses[words[0]])
    settled &= (2 * whole >= count) & ~usage.vague[words[0]]
    name = total(usage.named[start] & usage.named[end - 1] & ended)
    # A name may open a sentence each time, as "Material for MkDocs" does.
    settled |= (name > 0) | (total(usage.named[end - 1] & ended) == usage.uses[words[0]].clip(2))

    letters = np.concatenate(([0], (usage.letters[usage.word] + 1).cumsum()))
    fits = letters[first + length] - letters[first] <= MAX_LETTERS
    # The tagger wavers on "pull request", so one reading in three as a noun phrase is enough.
    nominal = 3 * total(runs.nominal) >= count
    kept = (length == 1) | (nominal & complete & (unlinked | settled) & fits)

    stands = kept[term]
    term, start, size = (kept.cumsum() - 1)[term[stands]], start[stands], runs.size[stands]
    first, length, count = first[kept], length[kept], count[kept]
    marked = usage.stressed | usage.named
    standing = 2 * count + (marked[first] & marked[first + length - 1])
    host = _hosts(term, start, size, first, length, standing)
    return Candidates(
        term,
        start,
        last=start + size - 1,
        edges=np.concatenate(([0], count.cumsum())),
        size=length,
        words=words[:, kept],
        first=first,
        count=count,
        whole=whole[kept],
        free=free[kept],
        host=host,
        hosted=(host != np.arange(len(host))) * count[host] / count,
        name=name[kept] > 0,
        in_name=in_name[kept] / count,
        compound=grammar.compound[:-1] | grammar.compound[1:] | usage.protected,
    )


def _runs(word: Ints, base: int, grammar: Grammar) -> _Runs:
    """List the words, pairs, triples, linked pairs and longer names, in the order of their keys."""
    head, modifier, name = grammar.head, grammar.modifier, grammar.name
    two = grammar.adjacent[1:].nonzero()[0]
    pair = (word[two] + 1) * base + word[two + 1]
    longer = grammar.adjacent[two + 2]
    three = two[longer]
    linked, link = grammar.links
    opening, closing = (name[:-1] != name[1:]).nonzero()[0].reshape(-1, 2).T
    length = closing - opening + 1
    long = (length > 3) & (length <= LONGEST_NAME)
    opening, length = opening[long], length[long]
    names: dict[bytes, int] = {}
    numbers = [
        names.setdefault(word[at : at + size].tobytes(), len(names))
        for at, size in zip(opening, length, strict=True)
    ]
    starts = np.arange(len(word)), two, three, linked, opening
    sizes = np.array([1, 2, 3, 2]).repeat([len(part) for part in starts[:-1]]), length
    keys = (
        word,
        pair,
        (pair[longer] + 1) * base + word[three + 2],
        (base + 1) ** 3 + (link * base + word[linked]) * base + word[linked + 1],
        _NAME_KEYS + np.array(numbers, np.int64),
    )
    nominal = (
        head,
        modifier[two] & head[two + 1],
        modifier[three] & modifier[three + 1] & head[three + 2],
        head[linked],
        head[opening],
    )
    key = np.concatenate(keys)
    order = key.argsort(kind="stable")
    start, size = np.concatenate(starts)[order], np.concatenate(sizes)[order]
    return _Runs(start, size, key[order], np.concatenate(nominal)[order])


def _hosts(term: Ints, start: Ints, size: Ints, first: Ints, length: Ints, standing: Ints) -> Ints:
    """Find for each candidate the longer one of best standing that holds it, or else itself."""
    n = len(standing)
    at = np.full((LONGEST_NAME + 1, start.max() + 1), -1)
    at[size, start] = term
    part, phrase = np.nonzero(_PARTS.sum(axis=0)[:, None] <= length)
    inner = at[_PARTS[1, part], first[phrase] + _PARTS[0, part]]
    held = (inner >= 0) & (inner != phrase)
    best = np.arange(n)
    np.maximum.at(best, inner[held], (standing[phrase] * n + phrase)[held])
    return best % n
