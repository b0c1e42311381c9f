"""Prose as the analysers take it: blocks of text, whatever format they came from."""

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

Span = tuple[int, int]


class Role(IntEnum):
    """How prominently a page shows a piece of text."""

    BODY = 0
    EMPHASIS = 1
    HEADING = 2
    TITLE = 3


class Block(NamedTuple):
    """A paragraph, heading, list item or table cell. No sentence outlasts its block."""

    text: str
    role: Role = Role.BODY
    emphasis: tuple[Span, ...] = ()
    code: tuple[Span, ...] = ()


# People wrap text at 30 to 72 columns or more. A line far shorter than its
# neighbours, and than that, was ended on purpose.
_WRAP_COLUMNS = (30, 72)
_SHORT_LINE = 0.6
_TITLE_WORDS = 20

_LINE_END = re.compile(r"\r\n?|[\x0b\x0c\x85\u2028\u2029]")
_WRAPPED_HYPHEN = re.compile(r"(?<=\w-)\n[ \t]*(?=[^\W\d_])")


def unwrap(text: str) -> str:
    """Use one kind of line end, and mend words that were wrapped at their hyphen."""
    return _WRAPPED_HYPHEN.sub("", _LINE_END.sub("\n", text))


def from_text(text: str) -> list[Block]:
    """Split plain text into blocks. A short first line that is no sentence is the title."""
    blocks = [
        Block(piece)
        for paragraph in re.split(r"\n[^\S\n]*\n", unwrap(text))
        for piece in _rejoin(paragraph)
    ]
    if len(blocks) > 1:
        first = blocks[0].text
        if len(first.split()) <= _TITLE_WORDS and first[-1] not in ".!?,;:":
            blocks[0] = Block(first, Role.TITLE)
    return blocks


def _rejoin(paragraph: str) -> Iterator[str]:
    lines = [line for raw in paragraph.split("\n") if (line := " ".join(raw.split()))]
    if not lines:
        return
    narrowest, widest = _WRAP_COLUMNS
    short = _SHORT_LINE * min(max(narrowest, *map(len, lines)), widest)
    start = 0
    for index, line in enumerate(lines[1:], 1):
        next_word = line.partition(" ")[0]
        if len(lines[index - 1]) + len(next_word) < short and not line[0].islower():
            yield " ".join(lines[start:index])
            start = index
    yield " ".join(lines[start:])
