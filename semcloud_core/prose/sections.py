"""The sections of a page, and the id by which a link reaches each."""

from collections.abc import Iterator, Sequence
from itertools import groupby, islice

from selectolax.lexbor import LexborNode

from .blocks import Block, Section

HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})
_MOST_STEPS = 4  # how many levels or siblings from a heading its id is looked for


def outline(blocks: Sequence[Block]) -> tuple[Section, ...]:
    sections, start = [], 0
    for (_, anchor), group in groupby(blocks, lambda block: (block.section, block.anchor)):
        texts = tuple(block.typed for block in group)
        sections.append(Section(start, anchor, () if anchor else texts))
        start += len(texts)
    return tuple(sections)


def anchor_of(heading: LexborNode) -> str:
    """Return the id on a heading, inside it, just before it, or on the element that it opens."""
    if name := heading.id or next(filter(None, map(_name, heading.css("[id], a[name]"))), ""):
        return name
    node = heading
    for _ in range(_MOST_STEPS):
        before = list(islice(_earlier_siblings(node), _MOST_STEPS))
        parent = node.parent
        is_first = len(before) < _MOST_STEPS and all(map(_is_empty, before))
        if is_first and parent and parent.id and _is_section(parent, heading):
            return parent.id
        if before and _is_empty(before[0]) and (name := _name(before[0])):
            return name
        if not (is_first and parent):
            break
        node = parent
    return ""


def _name(node: LexborNode) -> str:
    return node.id or (node.tag == "a" and node.attributes.get("name")) or ""


def _earlier_siblings(node: LexborNode) -> Iterator[LexborNode]:
    """Yield the siblings before a node, nearest first, without comments and white space."""
    sibling = node.prev
    while sibling is not None:
        is_blank = sibling.tag == "-text" and not (sibling.text_content or "").strip()
        if not is_blank and sibling.tag != "-comment":
            yield sibling
        sibling = sibling.prev


def _is_empty(node: LexborNode) -> bool:
    return node.tag in ("a", "span", "div") and node.first_child is None


def _is_section(parent: LexborNode, heading: LexborNode) -> bool:
    """Say whether the parent is the heading's own section, and not a wrapper for the whole page."""
    classes = (parent.attributes.get("class") or "").split()
    if parent.tag == "section" or "section" in classes:
        return True
    return heading.tag != "h1" and parent.tag not in ("main", "body", "html")
