"""Prose from HTML, read as a stream, so that depth and broken nesting cost nothing."""

import re
from collections import Counter
from enum import IntFlag, auto
from html.parser import HTMLParser

from .blocks import Block, Role, Span
from .spelling import clean, is_word

GAP = " \ufffc "  # stands for code or mathematics, so that its neighbours do not become a phrase

_VOID = frozenset("area base br col embed hr img input link meta param source track wbr".split())
_INLINE = frozenset(
    """a abbr b bdi bdo big cite code data del dfn em font i img ins kbd mark q s samp small span
    strong sub sup time tt u var wbr br math svg""".split()
)
_NO_PROSE = frozenset(
    """title script style template noscript pre xmp math svg textarea select button iframe object
    canvas audio video rt rp del mjx-container""".split()
)
_NO_PROSE_CLASSES = frozenset(
    """headerlink arithmatex math katex MathJax mermaid highlight highlighttable codehilite
    codehilitetable footnote-ref footnote-backref toc sr-only visually-hidden twemoji keys
    doc-labels mkdocstrings-source semcloud-ignore""".split()
)
_MENUS = frozenset({"nav", "aside", "header", "footer", "dialog"})
_MENU_ROLES = frozenset({"navigation", "banner", "contentinfo", "complementary", "search"})
_MENU_NAMES = frozenset({"nav", "navbar", "navigation", "menu", "sidebar", "footer", "breadcrumb"})
_SIBLINGS = {"p": "p", "li": "li", "dt": "dt dd", "dd": "dt dd", "td": "td th", "th": "td th"}
_HIDING_STYLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_TEX = re.compile(
    r"\$\$[^$]{1,2000}\$\$|\$(?![\s\d])[^$]{1,200}(?<!\s)\$(?!\w)"
    r"|\\\((?:[^\\]|\\[^()]){1,500}\\\)|\\\[(?:[^\\]|\\[^][]){1,2000}\\\]"
)
# What a plugin or extension that the site lacks has left as it was typed.
_UNRENDERED = re.compile(
    r"\{\{[^{}]{1,200}\}\}|\{%[^{}]{1,200}%\}|(?<![\w:]):[a-z][\w-]{1,60}:(?!:)"
)


class _In(IntFlag):
    """What the elements around a piece of text say about it."""

    SKIPPED = auto()
    EMPHASIS = auto()
    CODE = auto()
    HEADING = auto()
    TITLE = auto()
    MAIN = auto()
    ARTICLE = auto()
    MENU = auto()


_FLAGS = {
    **dict.fromkeys(("b", "strong", "em", "i", "dfn", "mark", "dt"), _In.EMPHASIS),
    **dict.fromkeys(("code", "kbd", "samp", "tt"), _In.CODE),
    **dict.fromkeys(("h2", "h3", "h4", "h5", "h6"), _In.HEADING),
    "h1": _In.TITLE,
    "main": _In.MAIN,
    "article": _In.ARTICLE,
}


def from_html(html: str, whole_page: bool = True) -> list[Block]:
    """Return the prose of a page's main content, or all the prose of a fragment."""
    parser = _Parser()
    parser.feed(_defuse(html))
    parser.close()
    found = parser.blocks
    if whole_page:
        found = [pair for pair in found if not pair[1] & _In.MENU] or found
        found = [pair for pair in found if pair[1] & _In.MAIN] or found
        articles = [pair for pair in found if pair[1] & _In.ARTICLE or pair[0].role == Role.TITLE]
        # An <article> may be the content, or a small card beside it.
        if 2 * sum(len(b.text) for b, _ in articles) > sum(len(b.text) for b, _ in found):
            found = articles
    blocks = [block for block, _ in found]
    titles = [index for index, block in enumerate(blocks) if block.role == Role.TITLE]
    for index in titles[1:]:
        blocks[index] = blocks[index]._replace(role=Role.HEADING)
    return blocks


def _defuse(html: str) -> str:
    """Escape markup that never closes. For each such `<`, html.parser scans all that follows."""
    html = html.replace("<![", "<! [")  # older parsers raise on unknown marked sections
    head, close, tail = html.rpartition("-->")
    html = head + close + tail.replace("<!--", "&lt;!--")
    head, close, tail = html.rpartition(">")
    return head + close + tail.replace("<", "&lt;")


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.blocks: list[tuple[Block, _In]] = []
        self._stack: list[tuple[str, _In]] = [("", _In(0))]
        self._open: Counter[str] = Counter()
        self._runs: list[tuple[list[str], _In]] = []
        self._skipping = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _SIBLINGS and self._stack[-1][0] in _SIBLINGS[tag].split():
            self.handle_endtag(self._stack[-1][0])  # HTML lets these go unclosed
        flags = self._stack[-1][1]
        if not self._skipping:
            flags = _flags(tag, dict(attrs), flags)
            if tag not in _INLINE:
                self._end_block()
            elif flags & _In.SKIPPED or tag in ("br", "img", "sub", "sup"):
                self.handle_data(GAP if flags & _In.SKIPPED else " ")
        if tag not in _VOID:
            self._stack.append((tag, flags))
            self._open[tag] += 1
            self._skipping = self._skipping or _In.SKIPPED in flags

    def handle_endtag(self, tag: str) -> None:
        if not self._open[tag]:
            return
        closed = ""
        while closed != tag:
            closed = self._stack.pop()[0]
            self._open[closed] -= 1
        self._skipping = _In.SKIPPED in self._stack[-1][1]
        if not self._skipping and tag not in _INLINE:
            self._end_block()

    def handle_data(self, data: str) -> None:
        if self._skipping:
            return
        flags = self._stack[-1][1]
        if self._runs and self._runs[-1][1] == flags:
            self._runs[-1][0].append(data)
        elif self._runs or not data.isspace():
            self._runs.append(([data], flags))

    def close(self) -> None:
        super().close()
        self._end_block()

    def _end_block(self) -> None:
        runs, self._runs = self._runs, []
        if not runs:
            return
        parts: list[str] = []
        emphasis: list[Span] = []
        code: list[Span] = []
        size = 0
        for pieces, flags in runs:
            text = re.sub(r"\s+", " ", "".join(pieces))
            if _In.CODE in flags:
                # One name is a word of the sentence. A command or an expression is not.
                name = text.strip().removesuffix("()")
                text = text if is_word(clean(name.lstrip("-@"))) else GAP
                code.append((size, size + len(text)))
            else:
                text = _UNRENDERED.sub(GAP, _TEX.sub(GAP, text))
            if _In.EMPHASIS in flags:
                emphasis.append((size, size + len(text)))
            parts.append(text)
            size += len(text)
        where = runs[0][1]
        role = (
            Role.TITLE
            if _In.TITLE in where
            else Role.HEADING
            if _In.HEADING in where
            else Role.BODY
        )
        self.blocks.append((Block("".join(parts), role, tuple(emphasis), tuple(code)), where))


def _flags(tag: str, attrs: dict[str, str | None], outer: _In) -> _In:
    flags = outer | _FLAGS[tag] if tag in _FLAGS else outer
    if tag in _NO_PROSE:
        return flags | _In.SKIPPED
    # Inside the content, a header holds its title and an aside holds a remark.
    if tag == "nav" or (tag in _MENUS and not outer & (_In.MAIN | _In.ARTICLE)):
        flags |= _In.MENU
    if not attrs:
        return flags
    classes = (attrs.get("class") or "").split()
    if (
        "hidden" in attrs
        or attrs.get("aria-hidden") == "true"
        or not _NO_PROSE_CLASSES.isdisjoint(classes)
        or _HIDING_STYLE.search(attrs.get("style") or "")
    ):
        return flags | _In.SKIPPED
    if attrs.get("role") == "main":
        flags |= _In.MAIN
    named = tag in ("div", "ul") and not _MENU_NAMES.isdisjoint([*classes, attrs.get("id")])
    if named or attrs.get("role") in _MENU_ROLES:
        flags |= _In.MENU
    return flags
