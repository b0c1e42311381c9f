"""Remove structural labels, such as "Parameters", "Note" and "Returns", from a page's prose."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from .blocks import Block, Container, Role
from .noise import HOLE, blank


def _labels(text: str) -> frozenset[str]:
    return frozenset(label.replace("_", " ") for label in text.split())


# The usual titles of admonitions and reference sections. They say nothing about a page, and are
# always removed, except from a heading that occurs only once.
_STOCK = _labels(
    """note notes tip tips hint info information important warning warnings caution danger attention
    abstract summary tldr todo success question failure bug example examples quote details see_also
    parameter parameters params args arguments keyword_arguments other_parameters options returns
    return_value return_values return_type yields raises throws exceptions attributes methods
    properties remarks syntax usage references default default_value required optional since
    deprecated added changed fixed removed contents table_of_contents
    remarque attention astuce avertissement exemple hinweis bemerkung warnung achtung tipp beispiel
    nota advertencia consejo ejemplo aviso примечание предупреждение 注意 备注 警告 提示 注釈"""
)
# These words may be a page's own terms, so a single use is removed only where it is the caption of
# a table column or an admonition.
_CAPTIONS = _STOCK | _labels(
    """name type description value values field option argument property attribute key meaning
    purpose comment comments error check help cite missing fail done faq"""
)
_REPEATED = 3  # any label that occurs this often on a page is removed
_LONGEST = 4  # the most words in a label
_PLAIN_LEAD = re.compile(r" ?[^\W\d_]{2,15}(?: [^\W\d_]{2,15})? ?: ")
_AFTER_LEAD = re.compile(r" ?[:：]| *(?:[–—\ufffc-]|[A-Z]|$)")
_API_LINES = ("Bases: ", "Source code in ", "alias of ")


class _Label(NamedTuple):
    name: str
    end: int
    allowed: int  # the label is removed if the page has it more often than this


def without_labels(blocks: Sequence[Block], captions: Sequence[bool]) -> list[Block]:
    """Remove the labels. `captions` says which blocks head a table column or an admonition."""
    labels = list(map(_label, blocks, captions))
    counts = Counter(label.name for label in labels if label)
    kept = []
    for block, label in zip(blocks, labels, strict=True):
        if not label or counts[label.name] <= label.allowed:
            kept.append(block)
        elif rest := block.text[label.end :]:
            kept.append(block._replace(text=blank(label.end) + rest))
    return kept


def _label(block: Block, caption: bool) -> _Label | None:
    """Find the label that is this block, or that opens it."""
    text = block.text
    if block.role == Role.TITLE:
        return None
    if text.startswith(_API_LINES) and (block.code or HOLE in text) and text[-1] != ".":
        return _Label("", len(text), 0)
    if caption or block.role == Role.HEADING:
        end, marked = len(text), True
    elif block.emphasis and block.emphasis[0][0] == 0:
        end, marked = block.emphasis[0][1], True
        rest = text[end:].strip(" :：")
        if not (text[:end].rstrip().endswith((":", "：")) or _AFTER_LEAD.match(text, end)):
            return None
        # "**Docker** — runs the images" defines a term, so it is kept however often it occurs.
        marked = not rest or ":" in text[end - 2 : end + 2] or "：" in text[end - 2 : end + 2]
        end = end if rest else len(text)
    elif lead := _PLAIN_LEAD.match(text):
        end, marked = lead.end(), False
    elif len(text) < 30 and block.container == Container.PARAGRAPH:
        end, marked = len(text), text.endswith(":")
    else:
        return None
    words = text[:end].replace(HOLE, " ").lower().strip(" :：.!").split()
    if not 0 < len(words) <= _LONGEST or (block.code and block.code[0][0] < end):
        return None
    name = " ".join(words)
    if name in (_CAPTIONS if caption else _STOCK):
        return _Label(name, end, int(block.role == Role.HEADING))
    return _Label(name, end, 1 if name in _CAPTIONS else _REPEATED - 1) if marked else None
