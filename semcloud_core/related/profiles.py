"""Summarise a page as hashes of its words and phrases, each with a weight."""

import re
import zlib
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..language.reading import Reading
from ..prose.blocks import Role

# The weight of one occurrence. The recall in benchmarks/related.py is flat around these values.
_ROLE_WEIGHTS = {Role.HEADING: 2, Role.TITLE: 8}
_LEAD_BONUS = 4  # pages name their subject early, so the first word counts five times
_LEAD_WORDS = 60  # the bonus has halved after this many content words
_MAX_TERMS = 1000  # bounds time and memory; the recall starts to fall under 400

_SEPARATORS = re.compile(r"[-_./:\s]+")
_PAIR = 0x9E3779B1  # any odd number mixes two hashes so that their order counts
_MASK = 2**32 - 1


class Profile(NamedTuple):
    """A page's terms. The arrays are bytes, so that profiles can be cached and sorted."""

    terms: bytes  # ascending 32-bit hashes
    weights: bytes  # 16 bits for each term
    title: bytes  # the hashes of the title's terms
    length: int  # how many content words the page has


def hashes(data: bytes) -> NDArray[np.uint32]:
    return np.frombuffer(data, "<u4")


def weights(page: Profile) -> NDArray[np.uint16]:
    return np.frombuffer(page.weights, "<u2")


def profile(reading: Reading) -> Profile:
    """Sum up a page by its words, the parts of its compounds, and its pairs of adjacent words."""
    if not len(reading.form):
        return Profile(b"", b"", b"", 0)
    term, token = _uses(reading)
    terms, index = np.unique(term, return_inverse=True)
    # The square root keeps a word that is used all over from drowning the others.
    weight = np.sqrt(np.bincount(index, _prominence(reading)[token]))
    kept = np.sort(np.argsort(-weight, kind="stable")[:_MAX_TERMS])
    in_title = np.zeros(len(terms), bool)
    in_title[index[reading.role[token] == Role.TITLE]] = True
    return Profile(
        terms[kept].astype("<u4").tobytes(),
        np.minimum(weight[kept], 2**16 - 1).astype("<u2").tobytes(),
        terms[kept[in_title[kept]]].astype("<u4").tobytes(),
        len(reading.form),
    )


def _prominence(reading: Reading) -> NDArray[np.int64]:
    """Weigh each content word by its role and position, in units of 1/1024."""
    by_role = np.array([_ROLE_WEIGHTS.get(role, 1) for role in Role])[reading.role]
    bonus = 1024 * _LEAD_BONUS * _LEAD_WORDS // (_LEAD_WORDS + np.arange(len(by_role)))
    weight: NDArray[np.int64] = by_role * (1024 + bonus)
    return weight


def _uses(reading: Reading) -> tuple[NDArray[np.uint32], NDArray[np.int64]]:
    """List every use of a term, with the token at which it starts."""
    forms = [_terms(form.lemma) for form in reading.forms]
    flat = np.array([term for terms in forms for term in terms], np.uint32)
    sizes = np.array([len(terms) for terms in forms])
    size, end = sizes[reading.form], np.cumsum(sizes)[reading.form]
    token = np.repeat(np.arange(len(size)), size)
    within = flat[np.arange(len(token)) + (end - np.cumsum(size))[token]]
    left = np.flatnonzero(np.diff(reading.position) == 1)
    across = flat[end - 1][left] * np.uint32(_PAIR) + flat[end - size][left + 1]
    return np.concatenate([within, across]), np.concatenate([token, left])


@lru_cache(maxsize=1 << 16)
def _terms(lemma: str) -> tuple[int, ...]:
    """Hash a word and its parts, so that `page_size` matches "page sizes".

    The first and last hashes are those of the word's first and last parts, which `_uses` pairs with
    the neighbouring words.
    """
    parts = [_hash(part) for part in _SEPARATORS.split(lemma) if len(part) > 1]
    if len(parts) < 2:
        return (_hash(lemma.strip("_")),)
    pairs = [(a * _PAIR + b) & _MASK for a, b in pairwise(parts)]
    return parts[0], _hash(_SEPARATORS.sub("", lemma)), *pairs, *parts[1:]


def _hash(word: str) -> int:
    # Strip a plural -s, since names, code and languages without a lemmatiser still have it.
    if len(word) > 3 and word[-1] == "s" and word[-2] != "s":
        word = word[:-1]
    return zlib.crc32(word.encode("utf-8", "replace"))
