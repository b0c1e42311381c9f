"""How a term is written, and what a search for it asks."""

from ..language.reading import Form
from ..language.vocabulary import spelling, tally
from ..prose.spelling import is_wide
from .usage import Usage

SETTLED = 3  # uses, from which a phrase keeps a plural that it always has: "release notes"
_SAMPLE = 50  # uses are enough to tell how a phrase is written


def of(usage: Usage, words: list[int], starts: list[int]) -> tuple[str, str]:
    """Return the text and query of a term, from its words and the tokens at which it starts."""
    if len(words) > 1:
        return _of_phrase(usage, words, starts)
    text, uses = usage.vocabulary.shown(words[0]), usage.vocabulary.uses[words[0]]
    return text, uses[0][0].query if len(uses) == 1 else usage.vocabulary.query(words[0], text)


def _of_phrase(usage: Usage, words: list[int], starts: list[int]) -> tuple[str, str]:
    reading, forms = usage.reading, _usual_forms(usage, len(words), starts)
    name = any(form.cased and form.text.istitle() for form in forms)
    # The only sign of a name may be its last word.
    name |= bool(reading.before[starts[0] + 1]) and bool(usage.named[starts[0] + 1])
    parts = [_spelled(usage, form, word, name) for form, word in zip(forms, words, strict=True)]
    if reading.language == "en" and not name:
        for at, word in enumerate(words):
            may_fold = at == len(words) - 1 and len(starts) < SETTLED
            parts[at] = _in_agreement(usage, parts[at], word, may_fold)
    if link := reading.before[starts[0] + 1]:
        parts[1] = f"{link}{parts[1]}" if link.endswith("'") else f"{link} {parts[1]}"
    unspaced = all(is_wide(form.text[0]) and not "가" <= form.text[0] <= "힣" for form in forms)
    text = ("" if unspaced else " ").join(parts)
    return text, " ".join(dict.fromkeys([form.query for form in forms]))


def _usual_forms(usage: Usage, size: int, starts: list[int]) -> list[Form]:
    """Return how the text mostly writes a phrase, if possible in the singular and in a sentence."""
    forms, form = usage.reading.forms, usage.reading.form
    counts = tally([(tuple(form[s : s + size].tolist()), 1) for s in starts[:_SAMPLE]])

    def merit(ids: tuple[int, ...]) -> tuple[bool, bool, int]:
        return forms[ids[-1]].text[-1] != "s", all(forms[i].cased for i in ids), counts[ids]

    usual = max(counts, key=counts.__getitem__)
    # "Google Fonts" has no singular.
    is_name = all(forms[i].cased and not forms[i].text.islower() for i in usual)
    if len(counts) > 1 and not (is_name and 2 * counts[usual] > len(starts)):
        usual = max(counts, key=merit)
    return [forms[index] for index in usual]


def _spelled(usage: Usage, form: Form, word: int, name: bool) -> str:
    if form.cased:
        return form.text
    lower = form.text.lower()
    if name and form.query.lower() == lower:
        return form.query  # as typed: the "Armor" of "Armor Class" at a sentence's start
    return spelling([use for use in usage.vocabulary.uses[word] if use[0].text.lower() == lower])


def _in_agreement(usage: Usage, text: str, word: int, may_fold: bool) -> str:
    """Spell a word as its own entry would, so that no "color" stands beside a "colour scheme"."""
    if len(usage.vocabulary.uses[word]) == 1 or not _is_plain(text):
        return text
    usual = usage.vocabulary.shown(word)
    same_number = usual.endswith("s") == text.endswith("s")
    agrees = same_number or (may_fold and text.endswith("s"))
    return usual if _is_plain(usual) and agrees else text


def _is_plain(text: str) -> bool:
    return text.islower() and not text.endswith(("ed", "ing"))
