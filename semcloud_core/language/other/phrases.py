"""Find noun phrases in languages other than English, and write terms in their dictionary form."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import repeat

import numpy as np

from ...base.arrays import Ints
from ...prose.spelling import is_wide
from ..reading import Form, Reading
from ..tokens import Kind
from ..vocabulary import Vocabulary, spelling
from . import inflection
from .grammar import ENGLISH_LINKS, GRAMMARS, ROMANCE, UNTAGGED
from .lexicon import FOREIGN, TAGGED, load_lexicon
from .names import is_latin

LONGEST_PHRASE = 5  # kept tokens
_BREAK = "|"  # the letter of a token or link word that no phrase may hold
_LETTERS = {Kind.NOUN: "N", Kind.NAME: "F", Kind.ADJECTIVE: "A", Kind.VERB: "V", Kind.CODE: "C"}
_OTHER_SCRIPTS = frozenset({"ja", "ko", "ru", "zh"})
# In these languages a noun has no case, so it reads rightly in any form that the page has.
_CASELESS = frozenset("ca es fr gl it ja ko pt zh".split())
_ONLY_SUFFIXES = frozenset("da nb nl nn no sv".split())  # a noun's base form is its shortest
# Two words are a fixed pair if the pair has this share of one word's uses. The value was chosen by
# reading the terms of real pages.
_FIXED_SHARE = 0.7
_SAMPLE = 50  # this many uses are enough to tell how a phrase is written


def noun_phrases(reading: Reading) -> tuple[Ints, Ints]:
    """Return the first kept token and the number of kept tokens of every noun phrase.

    Phrases inside longer ones are listed too.
    """
    language, form = reading.language, reading.form.tolist()
    pattern = GRAMMARS.get(language, UNTAGGED).pattern
    of_form = [_letter(each, language) for each in reading.forms]
    letters, gaps = [of_form[index] for index in form], _gaps(reading)
    found = []
    for start, shape in enumerate(letters):
        for last in range(start + 1, min(start + LONGEST_PHRASE, len(letters))):
            shape += gaps[last] + letters[last]
            if _BREAK in shape:
                break
            if pattern.fullmatch(shape):
                forms = [reading.forms[index] for index in form[start : last + 1]]
                links = ["", *reading.before[start + 1 : last + 1]]
                if _is_inflected_rightly(forms, links, language):
                    found.append((start, last + 1 - start))
    lemmas = [reading.forms[index].lemma for index in form]
    if language not in GRAMMARS:
        found = _attested(found, lemmas, reading)
    starts, sizes = np.array(_uncut(found, lemmas), np.int64).reshape(-1, 2).T
    return starts, sizes


def _attested(
    spans: list[tuple[int, int]], lemmas: list[str], reading: Reading
) -> list[tuple[int, int]]:
    """Keep the phrases that repeat, are emphasised or are names, in a language with no grammar.

    Such phrases cannot be inflected, so one of their uses must have a word in its base form.
    """
    phrases = [tuple(lemmas[start : start + size]) for start, size in spans]
    uses, attested = Counter(phrases), set()
    for (start, size), phrase in zip(spans, phrases, strict=True):
        forms = [reading.forms[index] for index in reading.form[start : start + size]]
        is_name = all(form.kind == Kind.NAME for form in forms)
        in_base_form = any(form.text.lower() == form.lemma for form in forms)
        if is_name or (in_base_form and (uses[phrase] > 1 or reading.role[start] > 0)):
            attested.add(phrase)
    return [span for span, phrase in zip(spans, phrases, strict=True) if phrase in attested]


def _uncut(spans: list[tuple[int, int]], lemmas: list[str]) -> list[tuple[int, int]]:
    """Drop the spans that cut a fixed pair, as "authentification par mot" cuts "mot de passe"."""
    phrases = [tuple(lemmas[start : start + size]) for start, size in spans]
    uses, phrase_uses = Counter(lemmas), Counter(phrases)
    pair_uses = {
        start: phrase_uses[phrase]
        for (start, size), phrase in zip(spans, phrases, strict=True)
        if size == 2
    }

    def is_cut(pair: int, inner: int, own: int) -> bool:
        count = pair_uses.get(pair, 0)
        return count > own and count >= _FIXED_SHARE * uses[lemmas[inner]]

    return [
        (start, size)
        for (start, size), own in zip(spans, map(phrase_uses.get, phrases, repeat(0)), strict=True)
        if not (is_cut(start - 1, start, own) or is_cut(start + size - 1, start + size - 1, own))
    ]


@lru_cache(maxsize=1 << 14)
def _letter(form: Form, language: str) -> str:
    """Return the letter that stands for a token in the patterns of grammar.py."""
    if form.kind == Kind.NOUN:
        if language in _OTHER_SCRIPTS:
            return "F" if is_latin(form.text) else "N"
        if language == "de" and (form.text.islower() or not inflection.has_sure_lemma(form, "de")):
            return "F"
        if language in TAGGED and load_lexicon(language).entry(form.lemma).origin == FOREIGN:
            return "F"
    if form.kind == Kind.ADJECTIVE and language == "de":
        return "A" if inflection.is_german_attribute(form) else _BREAK
    if form.kind == Kind.ADJECTIVE and language == "ja" and form.lemma.endswith("い"):
        return _BREAK  # it describes a noun, and makes no compound with it
    return _LETTERS.get(form.kind, _BREAK)


def _gaps(reading: Reading) -> list[str]:
    """Return the letter of the dropped token before each kept token, or "" if there is none."""
    links = GRAMMARS.get(reading.language, UNTAGGED).links
    letters = dict.fromkeys(ENGLISH_LINKS, "e") | dict.fromkeys(links, "l")
    steps = np.diff(reading.position, prepend=0).tolist()
    return [
        "" if step == 1 else letters.get(before, _BREAK) if step == 2 else _BREAK
        for step, before in zip(steps, reading.before, strict=True)
    ]


def _is_inflected_rightly(forms: list[Form], links: list[str], language: str) -> bool:
    if language == "ru":
        return inflection.is_russian_phrase(forms, links)
    return language not in ROMANCE or inflection.is_romance_phrase(forms)


def citation_form(
    reading: Reading, vocabulary: Vocabulary, size: int, starts: Sequence[int] | Ints
) -> tuple[str, str]:
    """Return the text and the query of the term of `size` kept tokens at each of `starts`.

    The text reads rightly alone. The query is made of forms that stand on the page.
    """
    if size == 1:
        word = int(vocabulary.word[starts[0]])
        text = word_form(vocabulary, word)
        return text, vocabulary.query(word, text)
    language, start = reading.language, _best_occurrence(reading, size, starts[:_SAMPLE])
    typed = [reading.forms[index] for index in reading.form[start : start + size]]
    forms = _with_usual_capitals(typed, vocabulary, vocabulary.word[start : start + size])
    inflect = {"de": inflection.german, "ru": inflection.russian}.get(language)
    text, *parts = inflect(forms) if inflect else [form.text for form in forms]
    for part, link in zip(parts, reading.before[start + 1 : start + size], strict=True):
        if link:
            text += f" {link}" if link.endswith("'") else f" {link} "
        elif language == "ko" or not (is_wide(text[-1]) and is_wide(part[0])):
            text += " "
        text += part
    return text, " ".join(dict.fromkeys(form.query for form in typed))


def word_form(vocabulary: Vocabulary, word: int) -> str:
    """Return a word's base form, or the plural that the page prefers if that reads rightly."""
    uses, key = vocabulary.uses[word], vocabulary.keys[word]
    if as_base := [use for use in uses if use[0].text.lower() == key]:
        return spelling(as_base)
    usual = max(uses, key=lambda use: (use[0].lemma == key, use[1]))[0]
    alike = [use for use in uses if use[0].text.lower() == usual.text.lower()]
    usual = usual._replace(text=spelling(alike))
    if vocabulary.language in _CASELESS and usual.kind not in (Kind.VERB, Kind.ADJECTIVE):
        return usual.text
    if vocabulary.language in TAGGED and not inflection.has_sure_lemma(usual, vocabulary.language):
        return usual.text  # its lemma is only a guess
    if vocabulary.language in _ONLY_SUFFIXES and len(usual.lemma) > len(usual.text):
        return usual.text  # the dictionary took it for a form of some rare verb
    return inflection.base_form(usual)


def _best_occurrence(reading: Reading, size: int, starts: Sequence[int] | Ints) -> int:
    """Choose the occurrence of a phrase to show: preferably in its base form, and a common one."""

    def written(start: int) -> tuple[str, ...]:
        texts = [reading.forms[index].text.lower() for index in reading.form[start : start + size]]
        return *texts, *reading.before[start + 1 : start + size]

    places = {int(start): written(start) for start in starts}
    counts = Counter(places.values())

    def preference(start: int) -> tuple[bool, int, int]:
        forms = [reading.forms[index] for index in reading.form[start : start + size]]
        head = next((form for form in forms if form.kind != Kind.ADJECTIVE), forms[0])
        cased = sum(form.cased for form in forms)
        return head.text.lower() == head.lemma, counts[places[start]], cased

    return max(places, key=preference)


def _with_usual_capitals(forms: list[Form], vocabulary: Vocabulary, words: Ints) -> list[Form]:
    """Where a capital may be due to the place, write the word as the rest of the page does."""
    is_name = all(form.kind == Kind.NAME for form in forms[1:]) and forms[-1].text[0].isupper()
    spelled = []
    for form, word in zip(forms, words.tolist(), strict=True):
        alike = [use for use in vocabulary.uses[word] if use[0].text.lower() == form.text.lower()]
        stays = form.cased or (is_name and form.kind == Kind.NAME)
        spelled.append(form if stays else form._replace(text=spelling(alike)))
    return spelled
