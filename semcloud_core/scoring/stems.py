"""Tell when a reader takes two words for forms of one: "fork" and "forking"."""

import re
from functools import lru_cache

from ..language.lexicon import NOT_PLURALS

_PART = re.compile(r"[^-_./: ]+")
_PLURAL = re.compile(r"(?<=..[^su])s$")
# Not -er, because a header is no head and a server is not "to serve".
_DERIVED = re.compile(
    r"(?<=..if)ication$|(?<=....)(?:at(?:ion|ing|ed|e)|ment)$|(?<=.....[st])ion$"
    r"|(?<=[aeiouy].)(?<=...)(?:ing|ed)$|(?<=....)(?:ing|ed)$"
)
_TAIL = re.compile(r"(?<=....)[eiy]$|(?<=..([bdglmnprt]))\1$")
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


@lru_cache(maxsize=1 << 14)
def stems(lemma: str) -> tuple[str, ...]:
    """Return the stem of each part of a word, such as "command-line" or "use_cache"."""
    return tuple(map(_stem, _PART.findall(lemma))) or (lemma,)


def identities(parts: tuple[str, ...]) -> tuple[str, ...]:
    """Return keys that "file name" shares with "filename", and "list of tags" with "tag list"."""
    return parts if len(parts) == 1 else ("".join(parts), "".join(sorted(parts)))


def _stem(word: str) -> str:
    word = _CLIPPED.get(word, word)
    if word in NOT_PLURALS:
        return word
    return _TAIL.sub("", _DERIVED.sub("", _PLURAL.sub("", word)))
