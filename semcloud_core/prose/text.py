"""Prose from plain text: split it into blocks, and undo the wrapping of its lines."""

import re
from collections.abc import Iterator

from .blocks import Block, Role
from .noise import without_noise
from .spelling import BROKEN

# People wrap text at 30 to 72 columns or more. A line far shorter than its
# neighbours, and than that, was ended on purpose.
_WRAP_COLUMNS = (30, 72)
_SHORT_LINE = 0.6
_TITLE_WORDS = 20

_LINE_ENDS = ("\r\n", *"\r\x0b\x0c\x85\u2028\u2029")
_WRAPPED_HYPHEN = re.compile(
    r"([-\u2010\u00ad])(?<=\w.)[ \t]*\n[ \t]*(?=[^\W_])"
    # But not "pre- and post-processing".
    r"(?!(?:and|or|to|und|oder|bzw|en|of|och|og|eller)\b(?!-))"
)


def unify_line_ends(text: str) -> str:
    for end in _LINE_ENDS:
        text = text.replace(end, "\n")
    return text


def unwrap(text: str) -> str:
    """Bring together the halves of each word that was broken at the end of a line."""
    return _WRAPPED_HYPHEN.sub(lambda match: "" if match[1] == "\u00ad" else BROKEN, text)


def from_text(text: str) -> list[Block]:
    """Split plain text into blocks. A short first line that is no sentence is the title."""
    blocks = [
        Block(without_noise(piece), typed=piece)
        for paragraph in re.split(r"\n[^\S\n]*\n", unwrap(unify_line_ends(text)))
        for piece in _rejoin(paragraph)
    ]
    if len(blocks) > 1:
        first = blocks[0].text
        if len(first.split()) <= _TITLE_WORDS and first[-1] not in ".!?,;:":
            blocks[0] = blocks[0]._replace(role=Role.TITLE)
    return blocks


def _rejoin(paragraph: str) -> Iterator[str]:
    """Join a paragraph's wrapped lines, but keep the line breaks that look deliberate."""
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
