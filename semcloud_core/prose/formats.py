"""Tell text, Markdown and HTML apart, and hand each to its reader."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from ..base.limits import check_length
from .blocks import Block
from .text import from_text

SUFFIXES = {
    **dict.fromkeys((".txt", ".text"), "text"),
    **dict.fromkeys((".md", ".markdown", ".mdown", ".mkd"), "markdown"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "html"),
}

_SNIFFED = 20_000  # how many characters at the start are examined
_FRONT_MATTER = re.compile(
    r"\s*(---|\+\+\+)[ \t]*\n(?=(?:(?:#[^\n]*)?\n){0,9}[\w\"'-]+[ \t]*[:=])"
    r"(.*?)^(?:\1|\.\.\.)[ \t]*$",
    re.DOTALL | re.MULTILINE,
)
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]{0,30}m")  # ANSI colours in saved terminal output
_TITLE = re.compile(r"""^title[ \t]*[:=][ \t]*["']?([^\n]*[^\s"'])""", re.MULTILINE)
_HTML = re.compile(
    r"\s*<(?:!doctype|\?xml|!--|(?:html|head|body|meta|div|p|h1|main|article)\b)", re.I
)
_MARKDOWN = re.compile(r"^(?:#{1,6} \S|```|~~~|={3,}$)", re.MULTILINE)
_INLINE_MARKDOWN = re.compile(r"\w\]\([\w#./]|\*\*\w[^*\n]{0,80}\*\*|(?<!`)`\w[^`'\n]{0,80}`")


def guess_format(text: str, name: str = "") -> str:
    """Guess the format from the file's suffix, or else from how the text starts."""
    if known := SUFFIXES.get(PurePath(name).suffix.lower()):
        return known
    head = _with_newlines(text[:_SNIFFED].lstrip("\ufeff"))
    tagged = _HTML.match(head)
    if tagged and re.search(r"<(?:!doctype|html|body)", head[:2000], re.IGNORECASE):
        return "html"
    if _MARKDOWN.search(head):
        return "markdown"
    return "html" if tagged else "markdown" if _INLINE_MARKDOWN.search(head) else "text"


def to_prose(text: str, format: str, ignore: Sequence[str] = ()) -> tuple[list[Block], str]:
    """Return the blocks of a text, and the title that its front matter gives it.

    `ignore` holds CSS selectors. Plain text has nothing that they could match.
    """
    check_length(text)
    text = text.lstrip("\ufeff").encode("utf-8", "replace").decode()  # drops lone surrogates
    text = _COLOUR_CODE.sub("", _with_newlines(text))
    title = ""
    if front := _FRONT_MATTER.match(text, endpos=_SNIFFED):
        text = text[front.end() :]
        title = found[1] if (found := _TITLE.search(front[2])) else ""
    if format == "html":
        from .html import from_html

        return from_html(text, ignore=ignore), title
    if format == "markdown":
        from .markdown import from_markdown

        return from_markdown(text, ignore), title
    return from_text(text), title


def _with_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")
