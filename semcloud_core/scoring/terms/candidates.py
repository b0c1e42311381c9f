"""Candidate selection: every word, and every run of words that may be a phrase.

The rules here are generous. Telling a term from a fragment is left to the model.
"""

from dataclasses import dataclass

import numpy as np

from ...background.document_frequency import word_hash
from ...base.arrays import Flags, Floats, Ints
from ...prose.blocks import Role
from .annotation import AnnotatedText, Trait

LONGEST = 5  # the most words in a phrase, not counting a link word such as "of"
MAX_LETTERS = 36  # a longer phrase would not fit a phone
# One of these may stand inside an English phrase: "rule of law", "drag and drop", "Ohm's law".
LINKS = ("of", "for", "'s", "&", "and", "in", "on", "to", "the")
# Only the first four link words join two names into one: "Sea of Azov", but not "HTTP to HTTPS".
_NAME_LINKS = 4
_LINK_CODES = {link: code for code, link in enumerate(LINKS, 1)}
_MIX = np.uint64(0x9E3779B97F4A7C15)  # an odd number that spreads a run's words over 64 bits


@dataclass(frozen=True)
class Candidates:
    """The first candidates are the vocabulary's words, in its order. The phrases follow."""

    # One entry for each occurrence, by candidate and then in the text's order:
    term: Ints  # the candidate
    start: Ints  # its first token
    last: Ints  # its last token
    nominal: Flags  # it reads as a noun phrase here

    # One entry for each candidate:
    edges: Ints  # the index of its first occurrence; one more entry marks the end
    size: Ints  # in words
    words: Ints  # one row for each word of a phrase; a short phrase repeats its last word
    count: Ints

    # One entry for the gap before each token, and for the one after the last:
    touching: Flags  # nothing stands between the two tokens
    compound: Flags  # they touch, and the first modifies the second
    in_name: Flags  # they touch, and both have a capital

    def occurrences(self, ids: Ints) -> Ints:
        """List the occurrences of these candidates, one candidate after another."""
        count = self.count[ids]
        found: Ints = (self.edges[ids] + count - count.cumsum()).repeat(count)
        return found + np.arange(len(found))

    def starts(self, index: int) -> Ints:
        return self.start[self.edges.item(index) : self.edges.item(index + 1)]

    def total(self, values: Floats | Flags) -> Floats:
        """Add up, for each candidate, a value of each of its occurrences."""
        return np.bincount(self.term, values, len(self.count)).astype(np.float64, copy=False)


def find_candidates(text: AnnotatedText) -> Candidates:
    word, traits, tokens = text.word, text.traits, len(text.word)
    head, modifier = _heads_and_modifiers(text)
    touching = np.zeros(tokens + 1, bool)
    wanted = ~text.excluded[word]  # without "Acme", the "server" of "Acme server" stands whole
    touching[1:-1] = (text.reading.steps == 1) & wanted[:-1] & wanted[1:]
    compound = touching.copy()
    compound[1:-1] &= modifier[:-1] & head[1:] & ~traits[Trait.CODE, 1:]
    in_name = touching.copy()
    in_name[1:-1] &= traits[Trait.CAPITAL, :-1] & traits[Trait.CAPITAL, 1:]
    if text.reading.language == "en":
        start, size, nominal, link = _english_runs(text, head, modifier, touching)
    else:
        from ...language.other.phrases import noun_phrases

        start, size = noun_phrases(text.reading)
        nominal, link = np.ones(len(start), bool), np.zeros(len(start), np.int64)
        compound[:] = False
        compound[start[(size == 2) & touching[start + 1]] + 1] = True

    # No phrase holds a protected or excluded word, starts with a number, or is too long.
    barred = np.concatenate(([0], (traits[Trait.PROTECTED] | ~wanted).cumsum()))
    letters = np.concatenate(([0], (text.letters[word] + 1).cumsum()))
    allowed = (barred[start + size] == barred[start]) & ~traits[Trait.NUMBER, start]
    allowed &= letters[start + size] - letters[start] + 3 * (link > 0) <= MAX_LETTERS
    start, size, nominal, link = start[allowed], size[allowed], nominal[allowed], link[allowed]

    key = (link * (LONGEST + 1) + size).astype(np.uint64)
    for row in _words_of(word, start, size).astype(np.uint64):
        key = key * _MIX + row
    key = np.concatenate([word.astype(np.uint64), key | np.uint64(1 << 63)])  # the words sort first
    start = np.concatenate([np.arange(tokens), start])
    order = np.lexsort((start, key))
    key, start = key[order], start[order]
    size = np.concatenate([np.ones(tokens, np.int64), size])[order]
    nominal = np.concatenate([head, nominal])[order]

    # A run that repeats, or stands in the title, is kept whatever its tags. The tagger sees a verb
    # in "pull request" and in "Build options".
    is_first = np.concatenate(([True], key[1:] != key[:-1]))
    kept = (size == 1) | nominal | ~is_first | np.append(~is_first[1:], False)
    kept |= (text.reading.role[[start, start + size - 1],] == int(Role.TITLE)).all(axis=0)
    # A run that occurs only inside a longer name is dropped, such as "Hat Enterprise".
    run = is_first.cumsum() - 1
    kept &= (size == 1) | (np.bincount(run, ~(in_name[start] | in_name[start + size])) > 0)[run]
    is_first, start, size, nominal = is_first[kept], start[kept], size[kept], nominal[kept]
    term = is_first.cumsum() - 1
    count = np.bincount(term)
    return Candidates(
        term,
        start,
        start + size - 1,
        nominal,
        edges=np.concatenate(([0], count.cumsum())),
        size=size[is_first],
        words=_words_of(word, start[is_first], size[is_first]),
        count=count,
        touching=touching,
        compound=compound,
        in_name=in_name,
    )


def _words_of(word: Ints, start: Ints, size: Ints) -> Ints:
    return np.asarray(word[start + np.minimum(np.arange(LONGEST)[:, None], size - 1)])


def _heads_and_modifiers(text: AnnotatedText) -> tuple[Flags, Flags]:
    """Return the tokens that can end a noun phrase, and those that can stand before its end."""
    traits, word = text.traits, text.word
    # A word's usual tag in the whole text corrects the tagger, which sees one sentence at a time.
    mostly_noun = (2 * np.bincount(word, traits[Trait.NOUN]) > text.count)[word]
    head = traits[Trait.NOUN] | traits[Trait.CAPITAL] | (traits[Trait.GERUND] & mostly_noun)
    # A plural before a noun is mostly a verb or an item of a list, and so is no modifier.
    modifier = traits[Trait.CAPITAL] | ~(traits[Trait.VERB] | traits[Trait.PLURAL])
    modifier |= (traits[Trait.PAST] | traits[Trait.GERUND]) & (text.reading.role > 0)
    return head, modifier


def _english_runs(
    text: AnnotatedText, head: Flags, modifier: Flags, touching: Flags
) -> tuple[Ints, Ints, Flags, Ints]:
    """Return each run's first token, its size, whether it is a noun phrase, and its link's code."""
    reading, capital, tokens = text.reading, text.traits[Trait.CAPITAL], len(text.word)
    distance = np.append(reading.steps * (np.diff(text.word) != 0), 0)
    # No run holds the verb of a clause, and none goes on into a piece of code, except in the title.
    finite = _finite_verbs(text, touching)
    code = text.traits[Trait.CODE] | (text.traits[Trait.IDENTIFIER] & ~capital)
    code &= reading.role < int(Role.TITLE)
    distance *= ~(finite | np.append((finite | code)[1:], False))
    link_after = np.zeros(tokens, np.int64)
    spaced = np.flatnonzero(distance == 2)
    link_after[spaced] = [_LINK_CODES.get(reading.before[at], 0) for at in (spaced + 1).tolist()]
    # "The" joins only the words of a name, as in "Read the Docs".
    link_after[(link_after == _LINK_CODES["the"]) & ~(capital & np.append(capital[1:], False))] = 0

    runs = []
    start, link = np.arange(tokens), np.zeros(tokens, np.int64)
    grammatical, name = np.ones(tokens, bool), capital
    for size in range(2, LONGEST + 1):  # each round extends the runs of the last by one token
        end = start + size - 2
        grows = (distance[end] == 1) | ((link_after[end] > 0) & (link == 0))
        start, end, link = start[grows], end[grows], link[grows]
        grammatical = grammatical[grows] & np.where(link_after[end] > 0, head[end], modifier[end])
        name = name[grows] & capital[end + 1] & (link_after[end] <= _NAME_LINKS)
        # The code says which link word the run has, and at which place.
        link = link + (link_after[end] > 0) * (link_after[end] * LONGEST + size)
        # Almost any two nouns can stand around an "of", so a run with a link word must be a name,
        # be emphasised or in a heading, or repeat.
        marked = name | (reading.role[start] > 0)
        nominal = grammatical & head[end + 1] & (marked | ((link == 0) & (size < 4)))
        runs.append((start, np.full(len(start), size), nominal, link))
    start, sizes, nominal, link = map(np.concatenate, zip(*runs, strict=True))
    return start, sizes, nominal, link


def _finite_verbs(text: AnnotatedText, touching: Flags) -> Flags:
    """Find verbs that end in -s, which the tagger often takes for plurals.

    Such a word is a verb if an object follows, as in "Poetry stores credentials" or "Poetry stores
    the key", or if a plural would not agree with the article, as in "a user clicks". A word that
    was found so once is also a verb wherever it follows a name, as in "Poetry stores in a file".
    """
    traits, before = text.traits, text.before
    indefinite = (before == word_hash("a")) | (before == word_hash("an"))
    has_article = indefinite | (before == word_hash("the"))
    has_object = touching[1:].copy()
    has_object[:-1] |= has_article[1:] & (text.reading.steps == 2)
    disagrees = np.append(False, indefinite[:-1])
    is_verb = traits[Trait.VERB] | (touching[:-1] & (has_object | disagrees))
    in_sentence = text.reading.role < int(Role.HEADING)
    may_be_verb = traits[Trait.PLURAL] & ~traits[Trait.CAPITAL] & in_sentence
    was_verb = np.bincount(text.word, may_be_verb & is_verb)[text.word] > 0
    after_name = touching[:-1] & np.append(False, traits[Trait.CAPITAL, :-1])
    return np.asarray(may_be_verb & (is_verb | (was_verb & after_name)))
