"""What a search index that splits at spaces and hyphens holds for a word of the text."""

import re

import numpy as np

from ..base.arrays import Flags, Ints
from ..prose.spelling import MAX_WORD_LENGTH, is_wide

# A query ends at these, and at Thai, Chinese or Japanese, where no space ends a word.
_RUN = re.compile(r"[^\s\-¶\u200b\ufffc\u0e00-\u0eff]*")
_TRAILING = ".,;:!?()]\"'”’»…"
_JOINER = "\u2060"  # of a word that was broken at the end of a line


def _table(characters: str) -> Flags:
    table = np.zeros(129, bool)  # the last entry stands for all beyond ASCII
    table[[ord(c) for c in characters if c.isascii()]] = True
    return table


_IS_SPACE, _IS_TRAILING = _table(" \n"), _table(_TRAILING)


def glued(text: str, starts: Ints, ends: Ints) -> Flags:
    """Say which words need `query_at`. The others stand free, and are their own query."""
    padded = f"{text}   ".encode("utf-32-le", "replace")  # the last space is also the one at -1
    codes = np.frombuffer(padded, "<u4")
    before, after, second = np.minimum(codes[[starts - 1, ends, ends + 1],], 128)
    free = _IS_SPACE[before] & (_IS_SPACE[after] | (_IS_TRAILING[after] & _IS_SPACE[second]))
    if _JOINER in text:
        joiners = np.flatnonzero(codes == ord(_JOINER))
        free &= np.searchsorted(joiners, starts) == np.searchsorted(joiners, ends)
    return np.asarray(~free)


def query_at(text: str, start: int, end: int) -> str:
    """Return a word, with whatever such an index leaves on it."""
    word = text[start:end]
    if _JOINER in word:
        return re.sub(f"[-\u00ad]?{_JOINER}", " ", word)  # the page has two pieces
    if is_wide(word[0]):
        return word
    before = _attached(text[max(0, start - MAX_WORD_LENGTH) : start][::-1])[::-1]
    return before + word + _attached(text[end : end + MAX_WORD_LENGTH]).rstrip(_TRAILING)


def _attached(text: str) -> str:
    found = _RUN.match(text)
    run = found[0] if found else ""
    if run.isascii():
        return run
    return run[: next((at for at, character in enumerate(run) if is_wide(character)), None)]
