"""Find the tags and comments in HTML source, with their positions.

lexbor builds our trees but reports no positions, and `html.parser` departs from the standard and
is many times slower. This follows the HTML Standard's tokeniser (section 13.2.5), so that markup
in an attribute, a comment or a script is never taken for a tag.
"""

import re
from collections.abc import Iterator
from functools import partial
from html import unescape
from typing import NamedTuple

SPACE = "\t\n\f\r "
_VALUE = rf""""[^"]*+"?|'[^']*+'?|[^{SPACE}>]*+"""
_ATTRIBUTE = rf"([^{SPACE}/>][^{SPACE}/>=]*+)(?:[{SPACE}]*+=[{SPACE}]*+({_VALUE}))?"
_TOKEN = re.compile(
    rf"<(?:(/?[a-zA-Z][^{SPACE}/>]*+)(?:[{SPACE}/]++|{_ATTRIBUTE})*+>?"
    r"|!--(?:-?>|.*?(?:--!?>|\Z))"
    r"|[!?/][^>]*+>?)",
    re.DOTALL,
)
_ATTRIBUTES = re.compile(_ATTRIBUTE)
# These elements hold raw text up to their end tag. `noscript` does so in a browser that runs
# scripts.
_TEXT_ENDS = {
    name: re.compile(rf"</{name}[{SPACE}/>]", re.IGNORECASE | re.ASCII)
    for name in "style title textarea xmp iframe noembed noframes noscript".split()
}
TEXT_ELEMENTS = frozenset({*_TEXT_ENDS, "script", "plaintext"})
_IN_SCRIPT = re.compile(rf"<!(?=--)|-->|</?script[{SPACE}/>]", re.IGNORECASE | re.ASCII)
# Inside SVG and MathML no element holds raw text. HTML's rules apply again inside an element of
# `_HOLD_HTML`, and a tag of `_ONLY_HTML` ends the SVG or MathML.
_HOLD_HTML = frozenset("foreignobject desc title mi mo mn ms mtext".split())
_ONLY_HTML = frozenset(
    """b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img li
    listing menu meta nobr ol p pre ruby s small span strong strike sub sup table tt u ul
    var""".split()
)
_IN_HEAD = frozenset(
    "html head base basefont bgsound link meta title noscript noframes style script".split()
)
_BYTE_ORDER_MARK = re.compile("\ufeff|\xef\xbb\xbf|")


class Tag(NamedTuple):
    name: str  # in lower case, after a slash for an end tag; empty for a comment or a doctype
    start: int
    end: int


_new_tag = partial(tuple.__new__, Tag)  # twice as fast as calling Tag


def tags(html: str, at: int = 0) -> Iterator[Tag]:
    """Yield the tags and comments from a position that lies between two of them."""
    foreign: list[str] = []  # the open `svg` and `math` elements, and those in them that hold HTML
    while match := _TOKEN.search(html, at):
        start, at = match.span()
        name = (match[1] or "").lower()
        is_foreign = foreign and foreign[-1] not in _HOLD_HTML
        if is_foreign and html.startswith("<![CDATA[", start):
            at = html.find("]]>", start) + 1 or len(html)
            continue
        yield _new_tag((name, start, at))
        if name in ("svg", "math") or (is_foreign and name in _HOLD_HTML):
            if html[at - 2] != "/":
                foreign.append(name)
        elif foreign and name == f"/{foreign[-1]}":
            foreign.pop()
        elif is_foreign:
            if name.lstrip("/") in _ONLY_HTML:
                foreign.pop()
        elif name in TEXT_ELEMENTS:
            at = _text_end(html, name, at)


def _text_end(html: str, name: str, at: int) -> int:
    if name != "script":
        found = name in _TEXT_ENDS and _TEXT_ENDS[name].search(html, at)
        return found.start() if found else len(html)
    # After `<!--`, a script may hold a whole `<script></script>` without ending.
    in_comment = nested = False
    for match in _IN_SCRIPT.finditer(html, at):
        if match[0] == "<!":
            in_comment = True
        elif match[0] == "-->":
            in_comment = nested = False
        elif match[0][1] != "/":
            nested = in_comment
        elif nested:
            nested = False
        else:
            return match.start()
    return len(html)


def attributes(html: str, tag: Tag) -> dict[str, str]:
    found = _ATTRIBUTES.findall(html, tag.start + 1 + len(tag.name), tag.end)
    return {
        name.lower(): unescape(value[1:-1] if value[:1] in "\"'" else value)
        for name, value in reversed(found)  # of two with one name, the first counts
    }


def head_end(html: str) -> int:
    """Return the last position in a page's head. Minifiers leave out `</head>` and `<body>`."""
    mark = _BYTE_ORDER_MARK.match(html)
    at = last = mark.end() if mark else 0  # `last` is the latest position outside any element
    templates, in_text = 0, False
    for name, start, end in tags(f"{html}<body>"):
        if not (templates or in_text):
            last = start - len(html[at:start].lstrip(SPACE))
            is_ignored = name[:1] in "/" and name not in ("/head", "/body", "/html", "/br")
            if last < start or not (is_ignored or name in _IN_HEAD or name == "template"):
                return last
        templates = max(0, templates + (name == "template") - (name == "/template"))
        at, in_text = end, name in TEXT_ELEMENTS
    return last  # the page ends inside a comment, a tag or a script
