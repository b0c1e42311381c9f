"""A built page, parsed so that each element knows its place in the source.

No quick parser reports positions, so each start tag is given its own as an attribute.
"""

import re
from collections.abc import Iterator

from selectolax.lexbor import LexborHTMLParser, LexborNode

from ...prose.decoding import decode
from .source import Source, extent

_PLACE = "data-semcloud-at"
# Most tags are of kinds that are never a page's content or title, and need no place.
_START_TAG = re.compile(
    r"<(?!(?:span|a|code|em|strong|li|td|tr|path|meta|link)[\s/>])[a-z][\w-]*+(?=[\s>])", re.I
)
_PLACES = re.compile(rf' {_PLACE}="?\d+"?')
_WANTED = ("<main", "<article", "<h1", "=main", '="main', "<form", "pagefind")  # even in a menu
_LONG_MENU = 5000  # characters


class Document:
    def __init__(self, source: Source, skip_menus: bool = False) -> None:
        self.text = text = source.text
        parts: list[str] = []
        for start, end in _outside_long_menus(text) if skip_menus else [(0, len(text))]:
            for tag in _START_TAG.finditer(text, start, end):
                parts += text[start : tag.end()], f" {_PLACE}={tag.start()}"
                start = tag.end()
            parts.append(text[start:end])
        html, self.guessed_encoding = decode(source.encode("".join(parts)))
        self.tree = LexborHTMLParser(html)

    def extent(self, node: LexborNode) -> tuple[int, int, int] | None:
        """Return where an element's content starts, where it ends, and where its end tag does."""
        start = self.start(node)
        return None if start is None else extent(self.text, node.tag or "", start)

    def start(self, node: LexborNode) -> int | None:
        place = node.attributes.get(_PLACE) or ""
        return int(place) if place.isdecimal() else None

    def attribute(self, selector: str, name: str) -> str:
        node = self.tree.css_first(selector)
        return (node and node.attributes.get(name)) or ""

    def has(self, selector: str) -> bool:
        return self.tree.css_first(selector) is not None


def html_of(node: LexborNode) -> str:
    return _PLACES.sub("", node.html or "")


def _outside_long_menus(text: str) -> Iterator[tuple[int, int]]:
    """A large site's pages are nine tenths menu, which takes as much of the parser's time."""
    kept = at = 0
    while (start := text.find("<nav ", at)) >= 0:
        end, inner = text.find("</nav>", start), start
        while end >= 0 and (inner := text.find("<nav", inner + 1, end)) >= 0:
            end = text.find("</nav>", end + 1)
        if end < 0:
            break
        at = end
        first_link = text.find("<li", start, end)  # what stands before the list may be the search
        if first_link >= 0 and end - first_link > _LONG_MENU:
            menu = text[first_link:end]
            if not any(sign in menu for sign in _WANTED):
                yield kept, first_link
                kept = end
    yield kept, len(text)
