"""Which neighbouring tokens belong together, as far as their kinds and capitals tell."""

from dataclasses import dataclass

import numpy as np

from ..base.arrays import Flags, Ints
from .small_words import SMALL_WORDS, SmallWords
from .usage import Usage

# So many uses, which are so large a share of its rarer word's, make a pair a term whatever the
# tagger says. It sees a verb in "pull request".
FIXED_USES, FIXED_SHARE = 3, 0.4


@dataclass(frozen=True)
class Grammar:
    # Of each token:
    head: Flags  # it can end a noun phrase
    modifier: Flags  # it can stand before that end

    # Of the gap before each token, and the one after the last:
    adjacent: Flags  # a phrase may span it
    compound: Flags  # the token before it modifies the one after
    tight: Flags  # and is no plain adjective
    runs_on: Flags  # no phrase ends here
    name: Flags  # both are parts of a name

    links: Ints  # two rows: the nouns that a small word joins to the next, and which one does

    @classmethod
    def of(cls, usage: Usage) -> "Grammar":
        reading, word, named = usage.reading, usage.word, usage.named
        distance = (reading.position[1:] - reading.position[:-1]) * (word[1:] != word[:-1])
        touching = distance == 1

        def bond(before: Flags, after: Flags) -> Flags:
            bonds = np.zeros(len(word) + 1, bool)
            bonds[1:-1] = before[:-1] & after[1:] & touching
            return bonds

        open_to_phrases = ~(usage.protected | usage.excluded[word])
        opening = open_to_phrases & (named | ~usage.empty[word] | (usage.adjective & usage.headed))
        following = opening & ~(usage.code | usage.snake)
        adjacent = bond(opening, following)
        adjacent[_verbs_like_plurals(usage, adjacent)] = False
        head, modifier = _parts(usage)
        fixed = _fixed_pairs(usage, np.flatnonzero(adjacent[1:]))
        modifier[fixed] = head[fixed + 1] = True
        # No bare verb follows a participle, so that is a noun: "a saving throw".
        bare = usage.verb & ~(usage.plural | usage.gerund | usage.past)
        mistaken = np.flatnonzero(bond(usage.verb & usage.gerund & opening, bare & following))
        modifier[mistaken - 1] = head[mistaken] = True
        # Even an empty noun shows that the words before it are not the whole phrase.
        compound = bond(opening & modifier, open_to_phrases & head & ~usage.code)
        tight = compound & bond(named | ~usage.adjective, head)
        # In "Poetry stores credentials", the tagger may see three nouns.
        runs_on = compound | bond(usage.plural & ~named & usage.tagged, usage.noun)
        name = bond(opening & named, following & named)

        small = SMALL_WORDS.get(reading.language, SmallWords()).links
        thing = (named | usage.noun) & following
        links = [
            (at, small.index(reading.before[at + 1]))
            for at in np.flatnonzero((distance == 2) & thing[:-1] & thing[1:]).tolist()
            if reading.before[at + 1] in small
        ]
        table = np.array(links, np.int64).reshape(-1, 2).T
        return cls(head, modifier, adjacent, compound, tight, runs_on, name, table)


def _parts(usage: Usage) -> tuple[Flags, Flags]:
    """Return the tokens that can be a phrase's head, and those that can be its modifier."""
    word, verb = usage.word, usage.verb
    if not usage.tagged:  # nor do we know on which side of its noun an adjective stands
        return ~verb, ~verb
    # The whole text outvotes the tagger, which knows only the sentence.
    mostly_noun = (2 * np.bincount(word, usage.noun) >= usage.uses)[word]
    head = usage.named | usage.noun | (usage.gerund & mostly_noun)
    # A plural before a noun is mostly a verb, or an item of a list.
    modifier = usage.named | ~(verb | usage.plural)
    modifier |= usage.past & usage.headed  # Ordered lists
    modifier |= ~(usage.plural | usage.past | usage.gerund) & mostly_noun & usage.stressed
    return head, modifier


def _verbs_like_plurals(usage: Usage, adjacent: Flags) -> list[int]:
    """Find the "clicks" of "a user clicks", and of "the user clicks the button"."""
    reading = usage.reading
    if reading.language != "en":
        return []
    before, step = [*reading.before, ""], np.diff(reading.position, append=0)
    return [
        at
        for at in np.flatnonzero(adjacent[:-1] & usage.plural & ~usage.named).tolist()
        if (before[at - 1] in ("a", "an", "each", "every") and step[at] != 1)
        or (before[at + 1] in ("a", "an", "the") and step[at] == 2)
    ]


def _fixed_pairs(usage: Usage, starts: Ints) -> Ints:
    """Return those of the pairs' first tokens whose two words keep standing together."""
    first, second = usage.word[starts], usage.word[starts + 1]
    keys = first * len(usage.uses) + second
    pair = np.sort(keys).searchsorted(keys)
    count = np.bincount(pair)[pair]
    # A subject and its verb are no term, however often they stand together. Nor is a verb with
    # its object.
    participle = usage.gerund[starts] | usage.past[starts]
    nominal = participle | ~(usage.verb[starts] | usage.verb[starts + 1])
    fixed = (count >= FIXED_USES) & (3 * np.bincount(pair, nominal)[pair] > count)
    fixed &= count >= FIXED_SHARE * np.minimum(usage.uses[first], usage.uses[second])
    return starts[fixed]
