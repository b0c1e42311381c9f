"""Find the search query for a word, given an index that splits only at spaces and hyphens.

Such an index holds `and/or` as one term, so a search for a part of it would find nothing.
"""

import re
from bisect import bisect_left, bisect_right

import numpy as np

from ..base.arrays import Flags, Ints
from ..prose.spelling import MAX_WORD_LENGTH, SEAM, is_wide

# A query ends at these, and at Thai, Chinese or Japanese, where no space ends a word.
_RUN = re.compile(r"[^\s\-¶\u200b\ufffc\u0e00-\u0eff]*")
_TRAILING = ".,;:!?()]\"'”’»…।"


def _table(characters: str) -> Flags:
    table = np.zeros(129, bool)  # the last entry stands for all beyond ASCII
    table[[ord(c) for c in characters if c.isascii()]] = True
    return table


_IS_SPACE, _IS_TRAILING = _table(" \n"), _table(_TRAILING)


def glued(text: str, starts: Ints, ends: Ints) -> Flags:
    """Say which words touch other text, and so need `query_at`. The rest are their own query."""
    padded = f"{text}   ".encode("utf-32-le", "replace")  # index -1 reads a space too
    codes = np.frombuffer(padded, "<u4")
    before, after, second = np.minimum(codes[[starts - 1, ends, ends + 1],], 128)
    free = _IS_SPACE[before] & (_IS_SPACE[after] | (_IS_TRAILING[after] & _IS_SPACE[second]))
    if SEAM in text:
        seams = np.flatnonzero(codes == ord(SEAM))
        free &= np.searchsorted(seams, starts) == np.searchsorted(seams, ends)
    return np.asarray(~free)


def query_at(text: str, start: int, end: int, cuts: list[int]) -> str:
    """Return a word with the neighbouring characters that a search index leaves attached to it.

    The index also splits at `cuts`, the sorted positions where inline code starts or ends.
    """
    word = text[start:end]
    if SEAM in word:
        return re.sub(f"[-\u00ad]?{SEAM}", " ", word).strip()
    if is_wide(word[0]):
        return word
    earlier, later = bisect_right(cuts, start), bisect_left(cuts, end)
    first = max(start - MAX_WORD_LENGTH, cuts[earlier - 1] if earlier else 0)
    last = min(end + MAX_WORD_LENGTH, cuts[later] if later < len(cuts) else len(text))
    before, after = _attached(text[first:start][::-1])[::-1], _attached(text[end:last])
    return before + word + after.rstrip(_TRAILING)


def _attached(text: str) -> str:
    found = _RUN.match(text)
    run = found[0] if found else ""
    if run.isascii():
        return run
    return run[: next((at for at, character in enumerate(run) if is_wide(character)), None)]
