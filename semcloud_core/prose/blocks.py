"""The `Block`, which is the form in which analysers take prose."""

from enum import IntEnum
from typing import NamedTuple

Span = tuple[int, int]


class Role(IntEnum):
    """How prominently a page shows a piece of text."""

    BODY = 0
    EMPHASIS = 1
    HEADING = 2
    TITLE = 3


class Container(IntEnum):
    """The kind of element that holds a block. Lists and tables have fewer full sentences."""

    PARAGRAPH = 0
    ITEM = 1
    CELL = 2
    ASIDE = 3  # a remark beside the main text
    QUOTE = 4


class Block(NamedTuple):
    """A paragraph, heading, list item or table cell. A sentence never spans two blocks."""

    text: str
    role: Role = Role.BODY
    emphasis: tuple[Span, ...] = ()
    code: tuple[Span, ...] = ()
    links: tuple[Span, ...] = ()
    container: Container = Container.PARAGRAPH
    # The text as written, before paths, addresses and the like were blanked out of `text`.
    # Protected terms and links to a passage need it.
    typed: str = ""
    section: int = 0  # how many headings the page has had so far
    anchor: str = ""  # the id of that section, if it has one
    # The whole text's names of examples and contributors. Only the first block has them.
    incidental: frozenset[str] = frozenset()


class Section(NamedTuple):
    """A heading and the blocks up to the next heading."""

    start: int  # the index of its first block
    anchor: str  # an id, or "" if it has none
    # The texts of its blocks, kept only if it has no id, since a link must then quote the text.
    texts: tuple[str, ...]
