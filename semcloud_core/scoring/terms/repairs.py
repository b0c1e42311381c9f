"""Two changes to an English reading before it is ranked. The paper's method makes neither."""

from collections import defaultdict
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter

import numpy as np

from ...base.arrays import Ints
from ...language.corrections import is_number
from ...language.english.lexicon import english_lexicon
from ...language.reading import SENTENCE_GAP, Form, Reading
from ...language.tokens import Kind
from ...prose.blocks import Role

_FEWEST_UNKNOWN = 3  # words of a placeholder, so that one odd phrase is not taken for it
_DOMAIN_USES = 3  # a page that only points to another site seldom names it this often


def repaired(reading: Reading) -> tuple[Reading, Ints]:
    """Return the new reading, and for each of its tokens the nearest token of the old one."""
    if reading.language != "en":
        return reading, np.arange(len(reading.form))
    kept = _real_prose(reading)
    if len(kept) < len(reading.form):
        reading = reading.take(kept)
    reading, origin = _with_name_parts(reading)
    return reading, kept[origin]


def _real_prose(reading: Reading) -> Ints:
    """List the tokens outside "lorem ipsum" blocks, whose rare words would fill the cloud.

    Such a block consists mostly of runs of words in small letters that no dictionary has.
    """
    unknown = np.fromiter(map(_is_unknown, map(attrgetter("text"), reading.forms)), bool)
    unknown = unknown[reading.form] & (reading.kind != int(Kind.CODE))
    pairs = unknown[1:] & unknown[:-1] & (reading.steps == 1)
    in_run = np.append(pairs, False) | np.append(False, pairs)
    count = np.bincount(reading.block, in_run)
    is_placeholder = (count >= _FEWEST_UNKNOWN) & (2 * count > np.bincount(reading.block))
    kept = np.flatnonzero(~is_placeholder[reading.block])
    return kept if len(kept) else np.arange(len(unknown))  # a page of nothing else keeps its cloud


@lru_cache(maxsize=1 << 15)
def _is_unknown(text: str) -> bool:
    return text.isalpha() and text.islower() and not english_lexicon().has(text)


def _may_join(text: str, side: int, neighbour: Form) -> bool:
    """Tell "Type I" and "Three Fingered Jack" from "the year I" and "I think"."""
    if is_number(text):
        return side < 0
    if text == "I" or neighbour.kind == Kind.VERB:
        return neighbour.text.istitle()
    return True


def _name_parts(reading: Reading) -> dict[int, tuple[str, int]]:
    """Return, by position, the text of each token to restore and a kept token of its sentence.

    A letter or a word must stand twice beside the same word, as in "G protein". So must the number
    of "Apollo 11", unless it is in the title. A domain name must be in the title, or be frequent.
    """
    uses: dict[tuple[object, ...], list[tuple[int, str, int]]] = defaultdict(list)
    following = reading.position.searchsorted([position for position, _ in reading.dropped])
    for (position, text), after in zip(reading.dropped, following.tolist(), strict=True):
        is_domain = not (text.isalpha() or is_number(text))
        for side, token in ((-1, after - 1), (1, after)):
            if not 0 <= token < len(reading.form):
                continue
            distance = abs(reading.position.item(token) - position)
            form = reading.forms[reading.form[token]]
            if is_domain and distance < SENTENCE_GAP // 2:
                uses[(text.lower(),)].append((position, text, token))
                break
            if distance == 1 and _may_join(text, side, form):
                uses[text, side, form.lemma].append((position, text, token))

    def is_name(key: tuple[object, ...], found: list[tuple[int, str, int]]) -> bool:
        in_title = any(reading.role[at] == Role.TITLE for _, text, at in found if not text.isalpha())
        return in_title or len(found) >= (_DOMAIN_USES if len(key) == 1 else 2)

    names = (use for key, found in uses.items() if is_name(key, found) for use in found)
    return {position: (text, token) for position, text, token in names}


def _with_name_parts(reading: Reading) -> tuple[Reading, Ints]:
    """Restore the dropped tokens that the text uses as names, or as parts of names."""
    origin = np.arange(len(reading.form))
    if not (restored := reading.dropped and _name_parts(reading)):
        return reading, origin
    position = np.concatenate([reading.position, list(restored)])
    order = position.argsort()
    origin = np.concatenate([origin, [token for _, token in restored.values()]])[order]
    wider, is_new = reading.take(origin), order >= len(reading.form)
    forms = [Form(text, text.lower(), Kind.NAME, True, text) for text, _ in restored.values()]
    wider.form[is_new] = len(wider.forms) + order[is_new] - len(reading.form)
    touching = np.diff(position[order], prepend=-1) == 1
    before = ["" if blank else t for t, blank in zip(wider.before, touching | is_new, strict=True)]
    wider = replace(wider, forms=wider.forms + forms, position=position[order], before=before)
    return wider, origin
