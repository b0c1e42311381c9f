"""Stem words, so that a cloud does not show two forms of one, such as "fork" and "forking"."""

import re

from ...base.memo import memoised
from ...language.english.lexicon import NOT_PLURALS

_PART = re.compile(r"[^-_./: ]+")
_PLURAL = re.compile(r"(?<=..[^jsu])s$|(?<=.[ae]u)x$")
# Not -er, because a header is no head and a server is not "to serve".
_DERIVED = re.compile(
    r"(?<=..if)ication$|(?<=....)(?:at(?:ion|ing|ed|e)|ment)$|(?<=.....[st])ion$"
    r"|(?<=[aeiouy].)(?<=...)(?:ing|ed)$|(?<=....)(?:ing|ed)$"
)
_TAIL = re.compile(r"(?<=....)[eiy]$|(?<=..([bdglmnprt]))\1$")
_LONGEST_ENDING = len("ication")
_CLIPPED = {
    "app": "application",
    "arg": "argument",
    "async": "asynchronous",
    "auth": "authentication",
    "config": "configuration",
    "dir": "directory",
    "doc": "documentation",
    "docs": "documentation",
    "env": "environment",
    "nav": "navigation",
    "param": "parameter",
    "repo": "repository",
    "spec": "specification",
    "sync": "synchronous",
}


def stems(lemmas: str) -> tuple[str, ...]:
    """Return the stem of each word, and of each part of "command-line" or "use_cache"."""
    return tuple(map(_stem, _PART.findall(lemmas))) or (lemmas,)


@memoised
def signature(lemmas: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return a term's stems, and keys that identify its other forms.

    "file name" shares a key with "filename", and "plugin installation" with "installing plugins".
    """
    parts = stems(lemmas)
    if len(parts) == 1:
        return parts, parts
    return parts, (" ".join(sorted(parts)), _stem("".join(_PART.findall(lemmas))))


@memoised
def _stem(word: str) -> str:
    word = _CLIPPED.get(word, word)
    if word in NOT_PLURALS:
        return word
    for ending in (_PLURAL, _DERIVED, _TAIL):
        if found := ending.search(word, len(word) - _LONGEST_ENDING):
            word = word[: found.start()]
    return word
