"""Two changes to an English reading before it is ranked. The paper's method makes neither."""

from collections import Counter
from dataclasses import replace
from functools import lru_cache
from operator import attrgetter

import numpy as np

from ...base.arrays import Ints
from ...language.english.lexicon import english_lexicon
from ...language.reading import Form, Reading
from ...language.tokens import Kind

_FEWEST_UNKNOWN = 3  # words of a placeholder, so that one odd phrase is not taken for it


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


def _may_join(text: str, neighbour: Form) -> bool:
    """Tell "Type I" and "Three Fingered Jack" from "the year I" and "I think"."""
    if text == "I" or neighbour.kind == Kind.VERB:
        return neighbour.text.istitle()
    return True


def _with_name_parts(reading: Reading) -> tuple[Reading, Ints]:
    """Restore each dropped token that stands twice beside the same word, as in "G protein"."""
    origin = np.arange(len(reading.form))
    if len(reading.dropped) < 2:
        return reading, origin
    following = reading.position.searchsorted([position for position, _ in reading.dropped])
    beside = [
        ((text, side, form.lemma), position, token)
        for (position, text), after in zip(reading.dropped, following.tolist(), strict=True)
        for side, token in ((-1, after - 1), (1, after))
        if 0 <= token < len(origin) and reading.position[token] == position + side
        if _may_join(text, form := reading.forms[reading.form[token]])
    ]
    counts = Counter(pair for pair, _, _ in beside)
    restored = {position: (pair[0], token) for pair, position, token in beside if counts[pair] > 1}
    if not restored:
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
