"""Everything that could be a term: each word, well-formed runs of two or three, and whole names."""

from dataclasses import dataclass

import numpy as np

from ..base.arrays import Flags, Floats, Ints
from .grammar import Grammar
from .usage import Usage

LONGEST_NAME = 5  # words
MAX_LETTERS = 34  # a longer phrase would not fit a phone
# Any two nouns meet once around an "of". A term does so this often, and in this share of its
# first word's uses, or is a name.
LINKED_USES, LINKED_SHARE = 3, 0.4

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

    compound: Flags  # of each token: it is part of a run that reads as a noun phrase

    def places(self, ids: Ints) -> Ints:
        """List these candidates' places, one candidate after another."""
        count = self.count[ids]
        places: Ints = (self.edges[ids] + count - count.cumsum()).repeat(count)
        return places + np.arange(len(places))

    def total(self, values: Floats | Flags) -> Floats:
        """Add up a value of each place for each candidate."""
        return np.bincount(self.term, values, len(self.count)).astype(np.float64, copy=False)


def find(usage: Usage) -> Candidates:
    grammar = Grammar.of(usage)
    start, size, key, nominal = _runs(usage.word, len(usage.uses), grammar)
    order = key.argsort(kind="stable")
    start, size, key, nominal = start[order], size[order], key[order], nominal[order]
    new = np.concatenate(([True], key[1:] != key[:-1]))
    place, term = np.flatnonzero(new), new.cumsum() - 1
    count = np.bincount(term)
    end = start + size
    first, length = start[place], size[place]
    words = usage.word[first + np.minimum(np.arange(LONGEST_NAME)[:, None], length - 1)]

    def total(values: Flags) -> Floats:
        return np.bincount(term, values, len(count)).astype(np.float64, copy=False)

    # A run that stops inside a name, or before its own noun, is a piece of something else.
    ended = ~(grammar.name[start] | grammar.name[end] | grammar.runs_on[end])
    whole = total(ended & ~grammar.tight[start])
    free = total(ended & ~grammar.compound[start])
    letters = np.concatenate(([0], np.cumsum(usage.letters[usage.word] + 1)))
    position = usage.reading.position
    linked = position[first + length - 1] - position[first] >= length
    settled = (count >= LINKED_USES) & (count >= LINKED_SHARE * usage.uses[words[0]])
    settled &= (2 * whole >= count) & ~usage.vague[words[0]]
    settled |= total(usage.named[start] & usage.named[end - 1] & ended) > 0
    kept = (length == 1) | (
        # The tagger wavers on "pull request", so one reading in three as a noun phrase is enough.
        (3 * total(nominal) >= count)
        & (settled | ~linked)
        & ((whole > 0) | (total(ended) > 1))
        & (letters[first + length] - letters[first] <= MAX_LETTERS)
    )
    stands = kept[term]
    term, start, size = (np.cumsum(kept) - 1)[term[stands]], start[stands], size[stands]
    first, length, count = first[kept], length[kept], count[kept]
    host = _hosts(term, start, size, first, length, count)
    return Candidates(
        term,
        start,
        start + size - 1,
        np.concatenate(([0], count.cumsum())),
        length,
        words[:, kept],
        first,
        count,
        whole[kept],
        free[kept],
        host,
        hosted=np.where(host == np.arange(len(host)), 0, count[host] / count),
        compound=grammar.compound[:-1] | grammar.compound[1:] | usage.protected,
    )


def _runs(word: Ints, base: int, grammar: Grammar) -> tuple[Ints, Ints, Ints, Flags]:
    """Return each run's start, size and key, and whether it reads as a noun phrase there."""
    head, modifier, name = grammar.head, grammar.modifier, grammar.name
    two = np.flatnonzero(grammar.adjacent[1:])
    pair = (word[two] + 1) * base + word[two + 1]
    longer = grammar.adjacent[two + 2]
    three = two[longer]
    opening, closing = np.flatnonzero(name[:-1] != name[1:]).reshape(-1, 2).T
    length = closing - opening + 1
    long = (length > 3) & (length <= LONGEST_NAME)
    opening, length = opening[long], length[long]
    names: dict[bytes, int] = {}
    numbers = [
        names.setdefault(word[at : at + size].tobytes(), len(names))
        for at, size in zip(opening, length, strict=True)
    ]
    linked, link = grammar.links
    starts = np.arange(len(word)), two, three, linked, opening
    sizes = np.repeat([1, 2, 3, 2], [len(part) for part in starts[:-1]]), length
    keys = (
        word,
        pair,
        (pair[longer] + 1) * base + word[three + 2],
        (base + 1) ** 3 + (link * base + word[linked]) * base + word[linked + 1],
        2 * (base + 9) ** 3 + np.array(numbers, np.int64),
    )
    nominal = (
        head,
        modifier[two] & head[two + 1],
        modifier[three] & modifier[three + 1] & head[three + 2],
        head[linked],
        head[opening],
    )
    join = np.concatenate
    return join(starts), join(sizes), join(keys), join(nominal)


def _hosts(term: Ints, start: Ints, size: Ints, first: Ints, length: Ints, count: Ints) -> Ints:
    """Find for each candidate the commonest longer one that holds it; of equals, the longest."""
    n = len(count)
    at = np.full((LONGEST_NAME + 1, start.max() + 1), -1)
    at[size, start] = term
    part, phrase = np.nonzero(_PARTS.sum(axis=0)[:, None] <= length)
    inner = at[_PARTS[1, part], first[phrase] + _PARTS[0, part]]
    held = (inner >= 0) & (inner != phrase)
    best = np.arange(n)
    np.maximum.at(best, inner[held], (count[phrase] * n + phrase)[held])
    return best % n
