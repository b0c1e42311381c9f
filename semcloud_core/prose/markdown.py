"""Prose from Markdown files, which are rendered first, as a site would render them."""

import re
from collections.abc import Sequence

import markdown

from ..base.errors import SemcloudError
from .blocks import Block
from .html import from_html
from .incidental import declared_names, with_incidental
from .noise import HOLE
from .text import unify_line_ends

_EXTENSIONS = ["admonition", "attr_list", "def_list", "footnotes", "md_in_html", "tables"]
_FENCE = re.compile(r"[ \t>]*(?:[-*+] +|\d+\. +)?(`{3,}|~{3,})([^`]*)")
# Collapsible notes and tabs hold indented prose, which would be taken for code.
_COLLAPSIBLE = re.compile(r"^([ \t]*)\?\?\?\+?(?= )", re.MULTILINE)
_TAB = re.compile(r'^([ \t]*)===[+!]* +".*', re.MULTILINE)
# The lines around a callout in Docusaurus, VitePress, MyST and PyMdown. Only a title is prose.
_DIRECTIVE = re.compile(
    r"^[ \t]*(?::{3,}|/{3,})(?: ?\{?(?:tab\b.*|[\w.-]+)\}?(?: \|)?)?(.*)", re.MULTILINE
)
# TeX mathematics is removed first, since Markdown would take its backslashes for escapes, and its
# lines for lists and headings.
_MATHEMATICS = re.compile(
    r"^[ \t]*(?:\$\$[ \t]*\n[^$]{1,2000}\$\$|\\\[[ \t]*\n(?:[^\\]|\\[^][]){1,2000}\\\])"
    r"|\\\((?<![`\\]\\\()(?:[^\\`\n]|\\[^()]){1,500}\\\)",
    re.MULTILINE,
)
_SUBSCRIPT = re.compile(r"~(?<=[A-Za-z]~)(\d{1,2})~")
_RUN = re.compile(r"([][()<*_`!\\])\1{8,}")
# Python-Markdown's time grows with the square of the markup in a paragraph, or faster.
_MAX_MARKUP = 150
_MARKUP = re.compile(r"[\[<`]|(?<!\w)[*_]+")


def from_markdown(text: str, ignore: Sequence[str] = ()) -> list[Block]:
    text, code = _split_fenced(unify_line_ends(text))
    text = _RUN.sub(r"\1\1\1", text)
    text = _MATHEMATICS.sub(HOLE, text)
    text = _TAB.sub(r'\1!!! tab ""', _COLLAPSIBLE.sub(r"\1!!!", text))
    text = _SUBSCRIPT.sub(r"<sub>\1</sub>", _DIRECTIVE.sub(r"\n\1\n", text))
    text = "\n\n".join(map(_bounded, text.split("\n\n")))
    try:
        html = markdown.markdown(text, extensions=_EXTENSIONS)
    except RecursionError:
        raise SemcloudError("the Markdown is nested too deeply to render") from None
    return with_incidental(from_html(html, whole_page=False, ignore=ignore), declared_names(code))


def _split_fenced(text: str) -> tuple[str, str]:
    """Return the prose and the fenced code. Python-Markdown finds fences only at the margin."""
    prose, code, fence = [], [], ""
    for line in text.split("\n"):
        match = _FENCE.fullmatch(line)
        if not fence:
            fence = match[1] if match else ""
            prose.append("" if match else line)
        elif match and match[1].startswith(fence) and not match[2].strip():
            fence = ""
        else:
            code.append(line)
    return "\n".join(prose), "\n".join(code)


def _bounded(paragraph: str) -> str:
    """Cut a paragraph with very much markup into several, between lines if it has any."""
    pieces, start = [], 0
    for mark in list(_MARKUP.finditer(paragraph))[_MAX_MARKUP::_MAX_MARKUP]:
        line_start = paragraph.rfind("\n", start, mark.start())
        end = line_start if line_start > start else mark.start()
        pieces.append(paragraph[start:end])
        start = end
    return "\n\n".join([*pieces, paragraph[start:]])
