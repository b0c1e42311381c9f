"""Parse HTML, after repairing unclosed markup that would make the parser swallow the page."""

import re
from collections import Counter

from selectolax.lexbor import LexborHTMLParser

# The standard takes all that follows these for their content, up to their end tag.
_SWALLOWING = re.compile(
    r"<(?![/a]|span)"  # most tags are these, and this rejects them sooner
    r"(title|textarea|xmp|plaintext|iframe|noscript|noembed|noframes|template|select|script|style)"
    r"(?=[\s/>])[^<>]*>",
    re.IGNORECASE,
)
_PROSE_TAG = re.compile(r"</?(?:p|h[1-6]|li|div|body)[\s>]", re.IGNORECASE)
# These elements cannot nest, because they have no content or the next one ends them.
FLAT = frozenset(
    """area base br col embed hr img input link meta param source track wbr p li dt dd td th tr
    option a script style""".split()
)
_NESTING_TAG = rf"(?ai)<(/?)(?!(?:{'|'.join(sorted(FLAT))})[\s/>])([a-z][^\s/<>]*+)[^<>]*+>"
# The parser's time grows with the square of the depth, which browsers limit too. Each name has
# its own limit, so that a page that never closes its <font> keeps its headings.
MAX_OF_ONE_NAME, MAX_DEPTH = 256, 4096
_MANY_TAGS = 5000  # fewer cannot nest deeply enough to matter


def parse(html: str) -> LexborHTMLParser:
    head, close, tail = html.rpartition("-->")
    html = head + close + tail.replace("<!--", "&lt;!--")
    head, close, tail = html.rpartition(">")
    html = _without_strays(head + close + tail.replace("<", "&lt;"))
    return LexborHTMLParser(_flattened(html) if html.count("<") > _MANY_TAGS else html)


def _without_strays(html: str) -> str:
    """Drop each start tag that would swallow the page, such as a <title> named in a sentence."""
    ends: dict[str, int] = {}  # the position of the next end tag of each name

    def mend(match: re.Match[str]) -> str:
        name, start = match[1].lower(), match.end()
        if ends.get(name, -1) < start:
            found = re.compile(f"</{name}", re.IGNORECASE).search(html, start)
            ends[name] = found.start() if found else len(html)
        end = ends[name]
        if match[0].endswith("/>"):
            stray = True  # XHTML
        elif name == "title":  # the end tag may belong to a later SVG's title
            stray = end == len(html) or bool(_PROSE_TAG.search(html, start, min(end, start + 2000)))
        elif name in ("script", "style"):  # in a file that was cut short, the rest is still code
            stray = end == len(html) and bool(_PROSE_TAG.search(html, start, start + 2000))
        else:
            stray = end == len(html)
        return " " if stray else match[0]

    return _SWALLOWING.sub(mend, html)


def _flattened(html: str) -> str:
    """Drop the start tags that stand too deep, and keep their text."""
    opened: Counter[str] = Counter()
    depth = 0

    def limit(match: re.Match[str]) -> str:
        nonlocal depth
        name = match[2].lower()
        if name == "ruby":  # its parts need no end tags
            depth -= opened.pop("rt", 0) + opened.pop("rp", 0)
        if match[1] and not opened[name]:
            return match[0]
        if not match[1] and (opened[name] >= MAX_OF_ONE_NAME or depth >= MAX_DEPTH):
            return " "
        step = -1 if match[1] else 1
        opened[name] += step
        depth += step
        return match[0]

    return re.sub(_NESTING_TAG, limit, html)
