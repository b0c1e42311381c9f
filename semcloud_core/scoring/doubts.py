"""What reads badly in a list of terms, however well it scores.

Authors name only a few terms, so the trees learn little about the tail of a list. These doubts
are taken off a candidate's log odds. They were set by reading the lists of real pages.
"""

from bisect import bisect_left

import numpy as np

from ..base.arrays import Flags, Floats
from .candidates import Candidates
from .merit import RARE, Merit
from .usage import Usage

LAST = 4.0  # shown only when the text has nothing else
STRONG, MILD, SLIGHT = 1.5, 0.7, 0.3
USUAL = 2.5  # surprise: odds of about five
OFTEN = 10  # uses


def doubt(usage: Usage, candidates: Candidates, merit: Merit) -> Floats:
    result = _of_phrases(usage, candidates)
    result[: len(usage.uses)] = _of_words(usage, merit)
    result[: len(usage.uses)] += LAST * (
        (candidates.in_name[: len(usage.uses)] > 0.8) & ~merit.main
    )
    # What the background uses as much, such as a site's own name, does not set a page apart.
    if merit.compared:
        result += np.maximum(USUAL - merit.surprise[candidates.words].max(axis=0), 0)
    return result - MILD * (candidates.total(_introduced(usage, candidates)) > 0)


def _introduced(usage: Usage, c: Candidates) -> Flags:
    """Find the places where an author sets just this term in emphasis, within a sentence.

    The trees cannot learn that: such markup gave the answers away, and was taken out of their data.
    """
    marked = usage.stressed & ~usage.headed
    near = np.diff(usage.reading.position) <= 2
    inside = np.concatenate(([False], marked[1:] & marked[:-1] & near, [False]))
    opening = marked & ~inside[:-1] & ~usage.opens
    return np.asarray(opening[c.start] & (marked & ~inside[1:] & usage.noun)[c.last])


def _of_words(usage: Usage, merit: Merit) -> Floats:
    word, uses = usage.word, usage.uses
    headed = np.bincount(word, usage.headed) > 0
    stressed = np.bincount(word, usage.stressed) > 0
    named = np.bincount(word, usage.named) > 0
    rare = merit.frequency < RARE
    verb = 2 * np.bincount(word, usage.verb) > uses
    no_noun = 3 * np.bincount(word, usage.noun | usage.named) < uses
    # A verb or an adjective names a subject only where the page insists on it.
    insisted = (rare & (uses > 2)) | ((usage.titled | (verb & headed)) & (uses > 1))
    insisted |= (uses >= OFTEN) & usage.tagged
    result = np.where(rare | (verb & headed), SLIGHT, MILD + SLIGHT * ~verb)
    result = np.where(no_noun, np.where(insisted, result, LAST), 0.0)
    result += usage.vague * np.where(headed, STRONG, STRONG + 1)
    result += MILD * ((uses == 1) & ~stressed & ~named)
    # Two small letters are a unit or a variable.
    result += STRONG * ((usage.letters < 3) & ~named & ~stressed & usage.tagged)
    result[_outshone(usage, named)] += LAST
    return np.asarray(result + 2 * LAST * usage.empty)


def _outshone(usage: Usage, named: Flags) -> list[int]:
    """Find words such as "window" beside "Windows". Only one is shown, and a name says more."""
    keys, found = usage.vocabulary.keys, []
    for name in named.nonzero()[0].tolist():
        if keys[name][-1] == "s":
            word = bisect_left(keys, keys[name][:-1])
            if keys[word] == keys[name][:-1] and 2 * usage.uses[name] >= usage.uses[word]:
                found.append(word)
    return [word for word in found if not named[word]]


def _of_phrases(usage: Usage, c: Candidates) -> Floats:
    first, last = c.first, c.first + c.size - 1
    marked = usage.stressed[first] & usage.stressed[last]
    once = c.count == 1
    # Two nouns that meet once are mostly a term. Anything looser is mostly chance.
    loose = usage.adjective[first] | (c.size > 2) | usage.code[first] | usage.plural[last]
    loose |= not usage.tagged
    marked &= ~usage.empty[c.words[0]]  # the heading "Other commands"
    result = (once & ~marked) * np.where(loose & ~c.name, LAST, MILD)
    return np.asarray(result + STRONG * usage.vague[c.words].all(axis=0))
