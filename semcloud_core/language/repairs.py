"""Two changes to an English reading before it is ranked. The paper's method makes neither."""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from ..base.arrays import Flags, Ints
from ..prose.blocks import Role
from .corrections import is_number
from .english.lexicon import english_lexicon
from .reading import NEW_SENTENCE, Form, Reading
from .tokens import Kind

_FEWEST_UNKNOWN = 3  # words of a placeholder, so that one odd phrase is not taken for it
# A page seldom names a site that it only points to this often, or a "Figure 2".
_FREQUENT = 3
# A number must also be this share of all numbers after its word, which a changelog's dates are not.
_NUMBER_SHARE = 0.2


class _Use(NamedTuple):
    """One occurrence of a dropped token that may be restored."""

    position: int
    text: str
    token: int  # a kept token of its sentence
    beside: str  # that token's lemma, if the two form a name


def repaired(reading: Reading, unknown: Flags) -> tuple[Reading, Ints]:
    """Return the new reading, and for each of its tokens the nearest token of the old one.

    `unknown` has `is_unknown` for each token.
    """
    if reading.language != "en":
        return reading, np.arange(len(reading.form))
    kept = _real_prose(reading, unknown)
    if len(kept) < len(reading.form):
        reading = reading.take(kept)
    reading, origin = _with_name_parts(reading)
    return reading, kept[origin]


def _real_prose(reading: Reading, unknown: Flags) -> Ints:
    """List the tokens outside "lorem ipsum" blocks, whose rare words would fill the cloud.

    Such a block consists mostly of runs of words in small letters that no dictionary has.
    """
    pairs = unknown[1:] & unknown[:-1] & (reading.steps == 1)
    if np.count_nonzero(pairs) < _FEWEST_UNKNOWN / 2:
        return np.arange(len(unknown))
    in_run = np.append(pairs, False) | np.append(False, pairs)
    count = np.bincount(reading.block, in_run)
    is_placeholder = (count >= _FEWEST_UNKNOWN) & (2 * count > np.bincount(reading.block))
    kept = np.flatnonzero(~is_placeholder[reading.block])
    return kept if len(kept) else np.arange(len(unknown))  # a page of nothing else keeps its cloud


def is_unknown(form: Form) -> bool:
    """Say whether this is a word in small letters that no English dictionary has."""
    text = form.text
    unlisted = text.isalpha() and text.islower() and not english_lexicon().has(text)
    return unlisted and form.kind != Kind.CODE


def _may_join(text: str, side: int, neighbour: Form) -> bool:
    """Tell "Type I" and "Three Fingered Jack" from "the year I" and "A plugin"."""
    if is_number(text):
        return side < 0
    if text in ("I", "A", "The") or neighbour.kind == Kind.VERB:
        return neighbour.text.istitle()
    return True


def _name_parts(reading: Reading) -> dict[int, tuple[str, int]]:
    """Return, by position, the text of each token to restore and a kept token of its sentence.

    A letter or a word must stand twice beside the same word, as in "G protein". A domain name, or
    the number of "Apollo 11", must be frequent or stand in the title.
    """
    uses: dict[object, list[_Use]] = defaultdict(list)
    numbered: Counter[str] = Counter()
    following = reading.position.searchsorted([position for position, _ in reading.dropped])
    for (position, text), after in zip(reading.dropped, following.tolist(), strict=True):
        for side, token in ((-1, after - 1), (1, after)):
            if not 0 <= token < len(reading.form):
                continue
            distance = abs(reading.position.item(token) - position)
            form = reading.forms[reading.form.item(token)]
            if _is_domain(text) and distance < NEW_SENTENCE:
                uses[text.lower()].append(_Use(position, text, token, ""))
                break
            if distance == 1 and _may_join(text, side, form):
                uses[text, side, form.lemma].append(_Use(position, text, token, form.lemma))
                numbered[form.lemma] += is_number(text)

    def is_name(first: _Use, count: int) -> bool:
        if first.text.isalpha():
            return count > 1
        is_frequent = count >= max(_FREQUENT, _NUMBER_SHARE * numbered[first.beside])
        return is_frequent or _is_in_title(reading, first.token)

    names = (use for found in uses.values() if is_name(found[0], len(found)) for use in found)
    return {use.position: (use.text, use.token) for use in names}


def _opening_of_title(reading: Reading) -> dict[int, tuple[str, int]]:
    """Like `_name_parts`, for a title's first word where it was dropped before the title's second.

    The tagger sees an adverb in "longest increasing subsequence", at least in some of its uses.
    """
    second = 0 if reading.before[0] else 1
    word = reading.before[0] or reading.forms[reading.form.item(0)].text.lower()
    in_title = (reading.role[second : second + 1] == int(Role.TITLE)).any()
    has_meaning = len(word) > 2 and set("nvaA") & set(english_lexicon().classes.get(word, ""))
    if not (in_title and has_meaning and word in reading.before):
        return {}
    forms = [reading.forms[form] for form in reading.form.tolist()]
    seconds = [token for token, form in enumerate(forms) if form.lemma == forms[second].lemma]
    dropped = [token for token in seconds if reading.before[token] == word]
    kept = [token for token in seconds if token and forms[token - 1].text.lower() == word]
    if len(dropped) + len(kept) < _FREQUENT:
        return {}
    return {reading.position.item(token) - 1: (word, token) for token in dropped}


def _is_in_title(reading: Reading, token: int) -> bool:
    """Check the token's whole block, since a title from outside the prose marks single words."""
    if reading.role.item(token) != Role.TITLE:
        return False
    return bool((reading.role[reading.block == reading.block[token]] == int(Role.TITLE)).all())


def _is_domain(name_part: str) -> bool:
    return not (name_part.isalpha() or is_number(name_part))


def _with_name_parts(reading: Reading) -> tuple[Reading, Ints]:
    """Restore the dropped tokens that the text uses as names, or as parts of names."""
    origin = np.arange(len(reading.form))
    if not (restored := _opening_of_title(reading) | _name_parts(reading)):
        return reading, origin
    position = np.concatenate([reading.position, list(restored)])
    order = position.argsort()
    origin = np.concatenate([origin, [token for _, token in restored.values()]])[order]
    wider, position = reading.take(origin), position[order]
    new = position.searchsorted(list(restored))
    forms = [Form(text, text.lower(), Kind.NAME, True, text) for text, _ in restored.values()]
    before = wider.before.copy()
    for token in new.tolist():  # no dropped token stands before it, or before its neighbour
        before[token] = ""
        if token + 1 < len(before) and position[token + 1] == position[token] + 1:
            before[token + 1] = ""
    return wider.with_forms(new, forms, position=position, before=before), origin
