"""Choose the form in which a term is shown, and the query that searches for it."""

from itertools import pairwise

from ...language.reading import Form
from ...language.vocabulary import spelling, tally
from ...prose.blocks import Role
from .annotation import AnnotatedText, Trait

# A phrase that is always plural stays so if it has this many uses, as "release notes" does.
SETTLED = 3
_SAMPLE = 50  # this many uses are enough to tell how a phrase is written
_QUOTES = "\"'“”‘’"


def surface_form(source: AnnotatedText, size: int, starts: list[int]) -> tuple[str, str]:
    """Return the text and the query of the term of `size` words that starts at these tokens."""
    vocabulary = source.vocabulary
    if source.reading.language != "en":
        from ...language.other.phrases import citation_form

        return citation_form(source.reading, vocabulary, size, starts)
    flags = [start for start in starts if source.reading.before[start] == "--"]
    is_flag = 2 * len(flags) > len(starts) and source.traits[Trait.CODE, flags[0]]  # as --force is
    if size > 1:
        text, query = _of_phrase(source, size, starts)
        return f"--{text}" if is_flag else text, query
    if is_flag:
        form = source.reading.forms[source.reading.form.item(flags[0])]
        return f"--{form.text}", form.query
    word = source.word.item(starts[0])
    text, uses = vocabulary.shown(word), vocabulary.uses[word]
    return text, uses[0][0].query if len(uses) == 1 else vocabulary.query(word, text)


def _of_phrase(source: AnnotatedText, size: int, starts: list[int]) -> tuple[str, str]:
    first, forms = starts[0], _usual_forms(source, size, starts)
    words = source.word[first : first + size].tolist()
    links = ["", *source.reading.before[first + 1 : first + size]]
    is_name = any(form.cased and form.text.istitle() for form in forms)
    # The only sign of a name may be its last word, as in "Toolkit for Windows".
    is_name |= any(links) and bool(source.traits[Trait.CAPITAL, first + size - 1])
    # A line of names has as many capitals as a heading, but "Ben Black" must keep them.
    if source.reading.role.item(first) == Role.BODY and any(form.text.istitle() for form in forms):
        is_name |= forms[-1].query.istitle()
    parts = [_spelled(source, *each, is_name) for each in zip(forms, words, strict=True)]
    # A heading keeps all its capitals if it would come out as "event Logger".
    if not is_name and any(a.islower() and b.istitle() for a, b in pairwise(parts)):
        parts = [_spelled(source, *each, True) for each in zip(forms, words, strict=True)]
    elif not is_name:
        # Only a compound reads well in the singular, unlike "finding users" or "set of tests".
        is_compound = not (any(links) or _opens_with_verb(source, first))
        folded = size - 1 if is_compound and len(starts) < SETTLED else None
        parts = [_in_agreement(source, parts[at], words[at], at == folded) for at in range(size)]
    text = "".join(
        f"{link} {part}" if link in ("", "'s") else f" {link} {part}"
        for link, part in zip(links, parts, strict=True)
    )
    return text.lstrip(), " ".join(dict.fromkeys([form.query for form in forms]))


def _opens_with_verb(source: AnnotatedText, first: int) -> bool:
    traits = source.traits[:, first]
    return bool(traits[Trait.GERUND] or (traits[Trait.VERB] and not traits[Trait.PAST]))


def _usual_forms(source: AnnotatedText, size: int, starts: list[int]) -> list[Form]:
    """Return how the text mostly writes a phrase, if possible in the singular and in a sentence."""
    forms, form = source.reading.forms, source.reading.form
    counts = tally([(tuple(form[s : s + size].tolist()), 1) for s in starts[:_SAMPLE]])

    def preference(ids: tuple[int, ...]) -> tuple[bool, bool, int]:
        return forms[ids[-1]].text[-1] != "s", all(forms[i].cased for i in ids), counts[ids]

    usual = max(counts, key=counts.__getitem__)
    # "Google Fonts" has no singular.
    is_name = all(forms[i].cased and not forms[i].text.islower() for i in usual)
    if len(counts) > 1 and not (is_name and 2 * counts[usual] > len(starts)):
        usual = max(counts, key=preference)
    return [forms[index] for index in usual]


def _spelled(source: AnnotatedText, form: Form, word: int, name: bool) -> str:
    if form.cased:
        return form.text
    lower = form.text.lower()
    if name and (typed := form.query.strip(_QUOTES)).lower() == lower:
        return typed  # the "Armor" of "Armor Class" at a sentence's start
    return spelling([use for use in source.vocabulary.uses[word] if use[0].text.lower() == lower])


def _in_agreement(source: AnnotatedText, text: str, word: int, may_fold: bool) -> str:
    """Spell a word as its own entry would, so that no "color" stands beside a "colour scheme"."""
    if len(source.vocabulary.uses[word]) == 1 or not _is_plain(text):
        return text
    usual = source.vocabulary.shown(word)
    same_number = usual.endswith("s") == text.endswith("s")
    agrees = same_number or (may_fold and text.endswith("s"))
    return usual if _is_plain(usual) and agrees else text


def _is_plain(text: str) -> bool:
    return text.islower() and not text.endswith(("ed", "ing"))
