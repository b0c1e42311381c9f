"""Find the runs of two or three words that a text uses as one name or term."""

from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np

from ..base.arrays import Flags, Ints
from ..language.reading import Form, Reading
from ..language.tokens import Kind
from ..language.vocabulary import Vocabulary, spelling, tally
from ..prose.blocks import Role
from ..prose.spelling import is_wide

# A phrase stands twice, or once as a name, in a heading or in emphasis. It also takes up this
# share of its rarest word's uses, which tells "pull request" from "same request".
MIN_SHARE = 0.25
# So many uses, and so large a share, outweigh the tagger, which sees verbs in "saving throw".
FIXED_USES, FIXED_SHARE = 3, 0.4
MAX_LETTERS = 32  # longer ones would not fit a phone

Words = tuple[int, ...]


class Phrase(NamedTuple):
    words: Words
    starts: list[int]  # the kept tokens at which it stands


class _Judge:
    """Decides whether a run of words is a phrase, from the tokens at which it stands."""

    def __init__(self, reading: Reading, vocabulary: Vocabulary, filler: Flags) -> None:
        def per_token(values: list[Any]) -> Any:
            return np.array(values)[reading.form]

        kind = reading.kind
        participle = per_token([form.text.endswith(("ed", "ing")) for form in reading.forms])
        past = per_token([form.text.endswith("ed") for form in reading.forms])
        named = per_token([form.cased and form.text != form.text.lower() for form in reading.forms])
        named &= kind != Kind.CODE
        verb = kind == Kind.VERB
        weak = filler[vocabulary.word] & ~named
        self._named, self._stressed = named.tolist(), (named | (reading.role > Role.BODY)).tolist()
        self._head = (((kind == Kind.NOUN) | (kind == Kind.NAME)) & ~weak).tolist()
        self._modifier = (~verb | past & (reading.role >= Role.HEADING)).tolist()  # Ordered lists
        self._verb, self._participle = verb.tolist(), participle.tolist()
        self._uses = np.bincount(vocabulary.word).tolist()
        self._letters = [len(key) + 1 for key in vocabulary.keys]
        whole = kind == Kind.PROTECTED
        self.linked: Flags = (
            (np.diff(reading.position) == 1)
            & (np.diff(vocabulary.word) != 0)
            & ~(whole | weak)[:-1]
            & ~(whole | (kind == Kind.CODE))[1:]
        )

    def accepts(self, words: Words, starts: list[int]) -> bool:
        n, last = len(starts), len(words) - 1
        marked = self._stressed if last == 1 else self._named
        if n == 1 and not all(marked[starts[0] : starts[0] + last + 1]):
            return False
        share = n / min(self._uses[word] for word in words)
        if share < MIN_SHARE or sum(self._letters[word] for word in words) > MAX_LETTERS:
            return False
        if n >= FIXED_USES and share >= FIXED_SHARE:
            # A subject and its verb are no term, however often they stand together.
            return (
                3 * sum(self._participle[s + last - 1] or not self._verb[s + last] for s in starts)
                > n
            )
        # The tagger wavers on "pull request", so one reading in three as a noun phrase is enough.
        nominal = sum(self._head[s + last] and all(self._modifier[s : s + last]) for s in starts)
        return 3 * nominal >= n


def find(reading: Reading, vocabulary: Vocabulary, filler: Flags, excluded: Flags) -> list[Phrase]:
    """Return the text's phrases. No token belongs to two of them."""
    judge = _Judge(reading, vocabulary, filler)
    allowed = ~excluded[vocabulary.word]
    linked = judge.linked & allowed[:-1] & allowed[1:]
    pairs = _runs(vocabulary.word, np.flatnonzero(linked), 2)
    triples = {}
    for words, starts in _runs(
        vocabulary.word, np.flatnonzero(linked[:-1] & linked[1:]), 3
    ).items():
        # "New York Times" is one if "York Times" hardly stands without the rest.
        fewer, more = sorted([len(pairs[words[:2]]), len(pairs[words[1:]])])
        if 2 * len(starts) > fewer and (len(starts) > 2 or len(starts) == more):
            triples[words] = starts
    phrases = []
    taken = bytearray(len(vocabulary.word))
    for runs in (triples, pairs):
        found = [run for run in runs.items() if judge.accepts(*run)]
        for words, starts in sorted(found, key=lambda run: (-len(run[1]), run[0])):
            free = [start for start in starts if not any(taken[start : start + len(words)])]
            if free and judge.accepts(words, free):
                phrases.append(Phrase(words, free))
                for start in free:
                    taken[start : start + len(words)] = b"\1" * len(words)
    return phrases


def _runs(word: Ints, starts: Ints, size: int) -> dict[Words, list[int]]:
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
