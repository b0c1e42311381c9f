"""Find the runs of two or three words that a text uses as one name or term."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ..arrays import Flags, Ints
from ..text.prose import Role
from ..text.reading import Form, Reading
from ..text.tokens import Kind, is_wide
from ..text.vocabulary import Vocabulary, spelling, tally

# A phrase stands twice, or once as a name, in a heading or in emphasis.
# It also takes up this share of its
# rarest word's uses, which tells "pull request" from "same request".
MIN_SHARE = 0.25
MAX_LETTERS = 30  # longer ones would not fit a phone


class Phrase(NamedTuple):
    words: tuple[int, ...]
    starts: list[int]  # the kept tokens at which it stands


def find(reading: Reading, vocabulary: Vocabulary, usable: Flags) -> list[Phrase]:
    """Return phrases of `usable` words. No token belongs to two of them."""
    word = vocabulary.word
    kind = np.array([form.kind for form in reading.forms])[reading.form]
    named = np.array([f.cased and not f.text.islower() for f in reading.forms])[reading.form]
    special = named & (kind != Kind.CODE) | (reading.role > Role.BODY)
    joins = (usable[word] | named) & (kind != Kind.CODE) & (kind != Kind.PROTECTED)
    linked = (np.diff(reading.position) == 1) & joins[:-1] & joins[1:] & (word[:-1] != word[1:])
    noun = (kind == Kind.NOUN) | (kind == Kind.NAME)
    participle = np.array([form.text.endswith("ed") for form in reading.forms])[reading.form]
    verb = (kind == Kind.VERB) & ~(participle & (reading.role >= Role.HEADING))  # "Ordered lists"
    uses = np.bincount(word).tolist()
    letters = [len(key) + 1 for key in vocabulary.keys]
    noun_at, verb_at = noun.tolist(), verb.tolist()

    def is_phrase(words: tuple[int, ...], starts: list[int]) -> bool:
        n, size = len(starts), len(words)
        if n < MIN_SHARE * min(uses[w] for w in words):
            return False
        if n == 1 and not (special if size == 2 else named)[starts[0] : starts[0] + size].all():
            return False
        # The tagger wavers on "pull request" and "machine learning", so one reading in three as
        # a noun phrase is enough.
        nominal = sum(noun_at[s + size - 1] and not any(verb_at[s : s + size]) for s in starts)
        return 3 * nominal >= n and sum(letters[w] for w in words) <= MAX_LETTERS

    pairs = _runs(word, np.flatnonzero(linked), 2)
    triples = {
        words: starts
        for words, starts in _runs(word, np.flatnonzero(linked[:-1] & linked[1:]), 3).items()
        # "New York Times" is one if "York Times" hardly stands without the rest.
        if 2 * len(starts) > min(len(pairs[words[:2]]), len(pairs[words[1:]]))
        and (len(starts) > 2 or len(starts) == max(len(pairs[words[:2]]), len(pairs[words[1:]])))
    }
    phrases = []
    taken = bytearray(len(word))
    for runs in (triples, pairs):
        found = [run for run in runs.items() if is_phrase(*run)]
        for words, starts in sorted(found, key=lambda run: (-len(run[1]), run[0])):
            free = [start for start in starts if not any(taken[start : start + len(words)])]
            if free and is_phrase(words, free):
                phrases.append(Phrase(words, free))
                for start in free:
                    taken[start : start + len(words)] = b"\1" * len(words)
    return phrases


def _runs(word: Ints, starts: Ints, size: int) -> dict[tuple[int, ...], list[int]]:
    runs = defaultdict(list)
    columns = zip(*(word[starts + offset].tolist() for offset in range(size)), strict=True)
    for words, start in zip(columns, starts.tolist(), strict=True):
        runs[words].append(start)
    return runs


def wording(phrase: Phrase, reading: Reading, vocabulary: Vocabulary) -> tuple[str, str]:
    """Return how the text writes a phrase, if possible in the singular, and its search query."""
    size = len(phrase.words)
    counts = tally((tuple(reading.form[s : s + size].tolist()), 1) for s in phrase.starts)

    def merit(ids: tuple[int, ...]) -> tuple[bool, bool, int]:
        forms = [reading.forms[index] for index in ids]
        plural = forms[-1].text.endswith("s")
        return not plural, all(form.cased for form in forms), counts[ids]

    forms = [reading.forms[index] for index in max(counts, key=merit)]
    unspaced = all(is_wide(form.text[0]) and not "가" <= form.text[0] <= "힣" for form in forms)
    name = any(form.cased and form.text.istitle() for form in forms)

    def spelled(form: Form, word: int) -> str:
        if form.cased:
            return form.text
        if name and form.query.lower() == form.text.lower():
            return form.query  # as typed: the "Armor" of "Armor Class" at a sentence's start
        return spelling(
            [u for u in vocabulary.uses[word] if u[0].text.lower() == form.text.lower()]
        )

    text = ("" if unspaced else " ").join(map(spelled, forms, phrase.words))
    return text, " ".join(dict.fromkeys(form.query for form in forms))
