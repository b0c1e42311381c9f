"""Prose from HTML: walk the tree, and gather its text into blocks."""

import re
from collections.abc import Sequence
from functools import cache

from selectolax.lexbor import LexborNode

from . import elements as el
from .blocks import Block, Container, Role, Span
from .incidental import incidental_names, with_incidental
from .labels import without_labels
from .noise import HOLE, blank, without_noise
from .parsing import parse
from .sections import HEADINGS, anchor_of
from .selectors import selected
from .spelling import SEAM, clean, is_word
from .text import unwrap

GAP = f" {HOLE} "

# Material adds an <h1> with no anchor to a page that has none. This selector matches it.
_THEME_TITLE = ".md-content__inner > h1:is(#__skip, :not([id], [class], [style], [align]))"
_LISTING = "<pre><span></span>"
_CONTAINERS = (
    (el.QUOTE, Container.QUOTE),
    (el.ASIDE, Container.ASIDE),
    (el.CELL, Container.CELL),
    (el.ITEM, Container.ITEM),
)
# The elements that `_enters` must look at.
_SPECIAL, _SPECIAL_FLAGS = (
    HEADINGS | {"br", "img", "sub", "sup"},
    el.SIGNATURE | el.FIELD | el.CAPTION,
)
_MARKED = el.CODE | el.EMPHASIS | el.LINK  # the flags for which a block lists spans
_FORMULA = re.compile(r"(?:[A-Z][a-z]?|[a-z]{2}|[A-Z]\w*\))$")  # H, Fe, log, Ca(OH)


def from_html(html: str, whole_page: bool = True, ignore: Sequence[str] = ()) -> list[Block]:
    """Return the prose of a page's main content, or all the prose of a fragment.

    Elements that match a CSS selector in `ignore` are not read.
    """
    tree = parse(html if ignore else _without_listings(html))  # a selector may look into one
    if not whole_page and "md-content__inner" in html and html.count("<h1") == 1:
        ignore = [*ignore, _THEME_TITLE]
    walker = _Walker(selected(tree, ignore))
    walker.walk(tree.root)
    found = walker.blocks
    if whole_page:
        found = _main_content(found)
    else:
        found = [pair for pair in found if not pair[1] & el.NAVIGATION]
    blocks = [block for block, _ in found]
    titles = [index for index, block in enumerate(blocks) if block.role == Role.TITLE]
    for index in titles[1:]:
        blocks[index] = blocks[index]._replace(role=Role.HEADING)
    blocks = without_labels(blocks, [bool(flags & el.CAPTION) for _, flags in found])
    return with_incidental(blocks, incidental_names(html))


def _without_listings(html: str) -> str:
    """Empty the code blocks that Pygments wrote. They are not read, and hold half of all tags."""
    first, *rest = html.split(_LISTING)
    return "<pre>".join([first, *(part[max(part.find("</pre>"), 0) :] for part in rest)])


def _main_content(found: list[tuple[Block, int]]) -> list[tuple[Block, int]]:
    found = [pair for pair in found if not pair[1] & el.MENU] or found
    found = [pair for pair in found if pair[1] & el.MAIN] or found
    articles = [pair for pair in found if pair[1] & (el.ARTICLE | el.TITLE)]
    # An <article> may be the content, or a small card beside it.
    if 2 * sum(len(b.text) for b, _ in articles) > sum(len(b.text) for b, _ in found):
        return articles
    return found


class _Walker:
    """Collects the blocks of a tree. It does not recurse, so nesting can be of any depth."""

    def __init__(self, ignored: set[int]) -> None:
        self.blocks: list[tuple[Block, int]] = []
        self._ignored = ignored
        # The unfinished block, as runs of text that have the same flags.
        self._runs: list[tuple[list[str], int]] = []
        self._after_break = False
        self._section, self._anchor = 0, ""
        self._anchors: set[str] = set()

    def walk(self, node: LexborNode | None) -> None:
        stack: list[tuple[LexborNode, int, bool]] = []
        runs, flags = self._runs, 0
        while node is not None or stack:
            if node is None:
                node, flags, inline = stack.pop()
                if runs and not inline:
                    self._end_block()
            elif (text := node.text_content) is not None:
                if runs or not text.isspace():  # skip the line ends between blocks
                    self._add(text, flags)
            elif (tag := node.tag or "") not in el.UNSEEN:
                inline = tag in el.INLINE
                if runs and not inline:
                    self._end_block()
                inner = el.flags_of(tag, node.attributes, flags)
                if inner & el.SKIPPED or (self._ignored and node.mem_id in self._ignored):
                    if inline and runs:
                        self._add(GAP, flags)
                elif not (tag in _SPECIAL or inner & _SPECIAL_FLAGS) or self._enters(
                    node, tag, inner
                ):
                    stack.append((node, flags, inline))
                    node, flags = node.first_child, inner
                    continue
            node = node.next

    def _enters(self, node: LexborNode, tag: str, flags: int) -> bool:
        """Return whether to walk an element's children, after handling any special element."""
        if tag in HEADINGS or (tag == "dt" and flags & el.SIGNATURE and node.id):
            self._open_section(anchor_of(node))
        if tag == "br":
            self._add("\n", flags)
            self._after_break = not flags & (el.HEADING | el.TITLE | el.CODE)
        elif tag == "img":
            self._add(" ", flags)
        elif tag in ("sub", "sup"):
            self._add(self._script(node, tag), flags)
        elif flags & el.SIGNATURE:
            self._add(el.defined_name(node), flags | el.CODE)
            self._end_block()
        elif flags & el.FIELD and tag == "dd":
            return not el.is_type_field(node)
        else:
            return not (flags & el.CAPTION and el.is_default_title(node))
        return False

    def _open_section(self, anchor: str) -> None:
        """Start a section.

        It gets no anchor if its id was used before, since links go to the first.
        """
        self._section += 1
        self._anchor = "" if anchor in self._anchors else anchor
        self._anchors.add(anchor)

    def _script(self, node: LexborNode, tag: str) -> str:
        """Join the 2 of H₂O and I²C to its word, but not a footnote's number or an exponent."""
        text = node.text()
        before = self._runs[-1][0][-1][-8:] if self._runs else ""
        if len(text) > 4 or not text.isalnum():
            return f" {text} " if len(text) > 4 and not node.css_first("a") else GAP
        if tag == "sub":
            joined = _FORMULA.search(before) and (text.isdigit() or before[-1].isupper())
        else:
            after = "" if node.next is None else node.next.text_content or ""
            joined = before[-1:].isupper() and after[:1].isupper()
        return f"{SEAM}{text}{SEAM}" if joined else GAP

    def _add(self, text: str, flags: int) -> None:
        runs = self._runs
        if flags & el.MUTED or not text:
            return
        if not text.isspace():
            # A new block starts after a <br> unless the line starts in lower case, and at a bold
            # label on a new line if the block began with one.
            if self._after_break:
                self._after_break = False
                if not text.lstrip()[0].islower():
                    self._end_block()
            elif runs and flags & runs[0][1] & el.EMPHASIS and runs[-1][0][-1][-1] == "\n":
                self._end_block()
        elif not runs:
            return
        if runs and runs[-1][1] == flags:
            runs[-1][0].append(text)
        else:
            runs.append(([text], flags))

    def _end_block(self) -> None:
        if self._runs:
            self.blocks.append((_block(self._runs, self._section, self._anchor), self._runs[0][1]))
            self._runs.clear()


def _block(runs: list[tuple[list[str], int]], section: int, anchor: str) -> Block:
    where, typed = runs[0][1], ""
    emphasis: list[Span] = []
    code: list[Span] = []
    links: list[Span] = []
    for index, (pieces, flags) in enumerate(runs):
        raw = "".join(pieces)
        text = " ".join((unwrap(raw) if "\n" in raw else raw).split())
        if text and raw[-1].isspace():
            text += " "
        if typed and raw[0].isspace():
            # "**Speed** 30 feet" is a label and its value, so a gap keeps them from forming a
            # phrase.
            labelled = index == 1 and where & ~flags & el.EMPHASIS and text[:1].isupper()
            text = (GAP if labelled else " ") + text
        if flags & _MARKED:
            if flags & el.CODE and not _is_name(text, flags):
                text = GAP
            span = len(typed), len(typed) + len(text)
            if flags & el.CODE:
                code.append(span)
            if flags & el.EMPHASIS:
                emphasis.append(span)
            if flags & el.LINK:
                links.append(span)
        typed += text
    text = without_noise(typed, code)
    if where & el.FIELD and where & el.EMPHASIS and " – " in text:  # name (type) – description
        start = text.index(" – ")
        text = blank(start) + text[start:]
    role, container = _role_and_container(where)
    return Block(
        text, role, tuple(emphasis), tuple(code), tuple(links), container, typed, section, anchor
    )


def _is_name(code: str, flags: int) -> bool:
    """Say whether inline code is a single name, and so is read as a word.

    An expression is not read, and a command such as "git stash" only where it is the title.
    """
    name = code.strip().removesuffix("()")
    if flags & el.TITLE and " " in name:
        return all(is_word(clean(each.lstrip("-@"))) for each in name.split(" "))
    return is_word(clean(name.lstrip("-@")))


@cache
def _role_and_container(flags: int) -> tuple[Role, Container]:
    role = Role.TITLE if flags & el.TITLE else Role.HEADING if flags & el.HEADING else Role.BODY
    return role, next((kind for flag, kind in _CONTAINERS if flags & flag), Container.PARAGRAPH)
