"""Put a word or a phrase into the form in which a dictionary or an index would list it."""

import re
from collections.abc import Sequence

from ..reading import Form
from ..tokens import Kind
from .lexicon import (
    CASES,
    FEMININE,
    GENDERS,
    GENITIVE,
    INSTRUMENTAL,
    LOCATIVE,
    MASCULINE,
    NATIVE,
    NEUTER,
    NOMINATIVE,
    PLURAL,
    Entry,
    load_lexicon,
    shared_start,
)
from .names import is_latin

_GERMAN_ADJECTIVE = re.compile(r"(.{2,}?)e[mnrs]?")
_GERMAN_ENDINGS = {MASCULINE: "er", FEMININE: "e", NEUTER: "es", PLURAL: "e"}
_RUSSIAN_ADJECTIVE = re.compile(r"(.+)([ыио])й(ся)?")
_RUSSIAN_ENDINGS = {FEMININE: "ая", NEUTER: "ое", PLURAL: "ые"}
_RUSSIAN_SOFT_ENDINGS = {FEMININE: "яя", NEUTER: "ее", PLURAL: "ие"}
# As in "управление памятью". Any other noun takes the genitive.
_TAKE_INSTRUMENTAL = frozenset("владение манипулирование обмен пользование управление".split())


def base_form(form: Form) -> str:
    """Write a form's lemma with the form's capitals, and with its ё."""
    small = form.text.lower().replace("ё", "е")
    if len(small) != len(form.text) or small == form.lemma:
        return form.text
    shared = shared_start(small, form.lemma)
    if not shared and form.text[0].isupper():
        return form.lemma.capitalize()  # Äpfel
    return form.text[:shared] + form.lemma[shared:]


def _entry(language: str, text: str) -> Entry:
    return load_lexicon(language).entry(text.lower())


def _gender(language: str, noun: str) -> int:
    """Return the gender of a noun in the nominative, or 0 if it is not known."""
    genders = _entry(language, noun).noun_cases & NOMINATIVE
    return genders & -genders  # the lowest bit, so a singular goes before a plural


def has_sure_lemma(form: Form, language: str) -> bool:
    """Say whether a lemma is reliable: the dictionary has the word, or its ending settles it."""
    if language == "de" and form.text.endswith(("ern", "ers")) and form.lemma.endswith("er"):
        return form.kind == Kind.NOUN  # regular endings, as in "Headern" and "Bootloaders"
    return language == "ru" or _entry(language, form.text).origin == NATIVE


def is_german_attribute(form: Form) -> bool:
    """Only an adjective with an ending belongs to the noun after it: not "korrekt Daten"."""
    return bool(_GERMAN_ADJECTIVE.fullmatch(form.text)) and form.text.lower() != form.lemma


def german(forms: Sequence[Form]) -> list[str]:
    """Write "symbolischen Verknüpfungen" as "symbolische Verknüpfung"."""
    *modifiers, head = forms
    parts = [form.text for form in forms]
    if modifiers[0].kind != Kind.ADJECTIVE:  # a longer run is an English name, and stays as it is
        nouns = [f for f in forms if f.kind == Kind.NOUN and has_sure_lemma(f, "de")]
        return [base_form(f) if f in nouns and len(forms) == 2 else f.text for f in forms]
    gender = _gender("de", head.lemma)
    if gender:
        parts[-1] = base_form(head)
    for at, form in enumerate(modifiers):
        stem = _GERMAN_ADJECTIVE.fullmatch(form.text)
        if form.kind == Kind.ADJECTIVE and stem and (gender or form.text.endswith(("en", "em"))):
            parts[at] = stem[1] + _GERMAN_ENDINGS[gender or PLURAL]
    return parts


def is_romance_phrase(forms: Sequence[Form]) -> bool:
    """An adjective agrees in number with a noun of its phrase: not "configuration courantes"."""
    nouns = {form.text.endswith(("s", "x")) for form in forms if form.kind == Kind.NOUN}
    adjectives = [form for form in forms if form.kind == Kind.ADJECTIVE]
    plural = any(form.text[-1] in "sx" and form.text != form.lemma for form in adjectives)
    return not plural or True in nouns


def is_russian_phrase(forms: Sequence[Form], links: Sequence[str]) -> bool:
    """Adjectives agree with their noun, and a later noun has the case that is asked of it.

    `links` holds the preposition before each form, or "".
    """
    cases = ~0
    for form, link in zip(forms, links, strict=True):
        entry, cases = _entry("ru", form.text), LOCATIVE if link else cases
        if form.kind == Kind.ADJECTIVE:
            cases &= entry.adjective_cases
        elif form.kind == Kind.NOUN and not is_latin(form.text):
            if not cases & entry.noun_cases:
                return False
            cases = GENITIVE | INSTRUMENTAL * (form.lemma in _TAKE_INSTRUMENTAL)
    return True


def russian(forms: Sequence[Form]) -> list[str]:
    """Write "смешанной реальности" as "смешанная реальность". Words after the head stay."""
    parts = [form.text for form in forms]
    at = next((at for at, form in enumerate(forms) if form.kind != Kind.ADJECTIVE), 0)
    parts[at] = base_form(forms[at])
    gender = _gender("ru", parts[at])
    if not gender:  # a foreign name: its adjective shows how the writer treats it
        cases = _entry("ru", forms[0].text).adjective_cases
        shifts = range(0, len(CASES) * len(GENDERS), len(GENDERS))
        gender = next((each for each in GENDERS for shift in shifts if cases >> shift & each), 0)
    parts[:at] = [_russian_adjective(base_form(form), gender) for form in forms[:at]]
    return parts


def _russian_adjective(masculine: str, gender: int) -> str:
    match = _RUSSIAN_ADJECTIVE.fullmatch(masculine)
    if not match or gender not in _RUSSIAN_ENDINGS:
        return masculine
    stem, vowel, reflexive = match.groups("")
    hard, soft = _RUSSIAN_ENDINGS[gender], _RUSSIAN_SOFT_ENDINGS[gender]
    if stem[-1] in "гкхжшчщ":  # spelling allows no ы or я after these, nor an unstressed о after ш
        is_soft = gender == PLURAL or (gender == NEUTER and stem[-1] in "жшчщ" and vowel != "о")
    else:
        is_soft = vowel == "и"
    return stem + (soft if is_soft else hard) + reflexive
