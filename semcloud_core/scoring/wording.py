"""How a term is written, and what a search for it asks."""

from ..language.reading import Form
from ..language.vocabulary import spelling, tally
from ..prose.spelling import is_wide
from .usage import Usage

_SETTLED = 3  # uses
_SAMPLE = 50  # uses are enough to tell how a phrase is written


def of(usage: Usage, words: list[int], starts: list[int]) -> tuple[str, str]:
    """Return the text and query of a term, from its words and the tokens at which it starts."""
    if len(words) > 1:
        return _of_phrase(usage, words, starts)
    text = usage.vocabulary.shown(words[0])
    return text, usage.vocabulary.query(words[0], text)


def _of_phrase(usage: Usage, words: list[int], starts: list[int]) -> tuple[str, str]:
    """Return how the text writes a phrase, if possible in the singular, and its search query."""
    reading, size = usage.reading, len(words)
    counts = tally([(tuple(reading.form[s : s + size].tolist()), 1) for s in starts[:_SAMPLE]])

    def merit(ids: tuple[int, ...]) -> tuple[bool, bool, int]:
        forms = [reading.forms[index] for index in ids]
        plural = forms[-1].text.endswith("s")
        return not plural, all(form.cased for form in forms), counts[ids]

    forms = [
        reading.forms[index]
        for index in (max(counts, key=merit) if len(counts) > 1 else next(iter(counts)))
    ]
    unspaced = not forms[0].text.isascii() and all(
        is_wide(form.text[0]) and not "가" <= form.text[0] <= "힣" for form in forms
    )
    name = any(form.cased and form.text.istitle() for form in forms)

    def spelled(form: Form, word: int) -> str:
        if reading.language == "en" and not name and _is_plain(form.text):
            # Agree with the word's own entry. A settled plural stays: "release notes".
            usual = usage.vocabulary.shown(word)
            settled = len(starts) >= _SETTLED or word != words[-1]
            if _is_plain(usual) and (
                usual[-1] == form.text[-1] or not (settled or usual[-1] == "s")
            ):
                return usual
        if form.cased:
            return form.text
        if name and form.query.lower() == form.text.lower():
            return form.query  # as typed: the "Armor" of "Armor Class" at a sentence's start
        uses = usage.vocabulary.uses[word]
        return spelling([use for use in uses if use[0].text.lower() == form.text.lower()])

    parts = list(map(spelled, forms, words))
    if reading.position[starts[0] + 1] - reading.position[starts[0]] > 1:
        link = reading.before[starts[0] + 1]
        parts[1] = f"{link}{parts[1]}" if link.endswith("'") else f"{link} {parts[1]}"
    text = ("" if unspaced else " ").join(parts)
    return text, " ".join(dict.fromkeys(form.query for form in forms))


def _is_plain(text: str) -> bool:
    return text.islower() and not text.endswith(("ed", "ing"))
