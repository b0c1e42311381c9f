"""Reduce a page to a list of `Box`es, which are numbers that can be compared across pages.

The "window title" is the text of <title>. A "slug" is the last name in a page's URL.
"""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple
from zlib import crc32

from selectolax.lexbor import LexborNode

from ...prose import elements as el
from .addresses import slug_of, slug_of_link
from .document import Document

# The flags of a box.
(
    BLOCK,  # it holds text, and no other block
    MENU,  # it is navigation, a sidebar or a footer by its markup
    NAVIGATION,
    ASIDE,
    HEADING,
    H1,
    ITEM,
    PARAGRAPH,  # as an author writes one: a `p` with no class, or bare text
    PLAIN,  # an element that Markdown makes, with no class
    WRAPPER,  # it may be, or lead to, the element that holds the prose
    SECTION,
    ARTICLE,
    DATED,
    NAMED,  # its text is part of the page's `title` or `og:title`
    ROOT,  # the page's markup says that the content is in here
) = (1 << bit for bit in range(15))

PAGEFIND_BODY = "[data-pagefind-body]"
LONGEST_TITLE = 300  # letters
_HEADINGS = frozenset(f"h{level}" for level in range(1, 7))
_SECTION_HEADINGS = _HEADINGS - {"h5", "h6"}  # generators of API pages use those two for labels
_PLAIN = _SECTION_HEADINGS | set(
    "p ul ol li dl dt dd blockquote table thead tbody tr th td".split()
)
_PLAIN |= {"section", "figure", "figcaption", "details"}
_WRAPPERS = frozenset("div section article main center form font span table tbody tr td".split())
_OTHER_BLOCKS = "div article main header footer nav aside pre summary h5 h6"
_BLOCKS = ", ".join(sorted(_PLAIN | set(_OTHER_BLOCKS.split())))
_HIDDEN = '[hidden], [aria-hidden="true"], [style*="display:none"], [style*="display: none"]'
# Class names and ids of boilerplate that comparing pages would miss, because the site has one page,
# or because the text differs, as readers' comments do.
_NAMES = "menu navbar sidebar side-bar footer breadcrumb breadcrumbs pagination toc comments"
_BOILERPLATE_NAMES = frozenset([*_NAMES.split(), "post-meta", "post-tags"])
_TITLE_BREAK = re.compile(r"(\s[-–—·•»«›/~:]+\s|:\s|\s*[|｜]\s*)")
_NO_LETTERS, _DIGITS = re.compile(r"[\W_]+"), re.compile(r"\d+")
_ASCII_MARKS = bytes(code for code in range(128) if not chr(code).isalnum())
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")


class Box(NamedTuple):
    """An element, or a run of bare text. Boxes are listed in the page's order."""

    parent: int  # the index of its parent's box
    path: int  # a hash of the tags and classes that lead to it, which a template repeats
    flags: int
    text: int = 0  # a hash of a block's path and text
    size: int = 0  # the size of a block's text, by `size_of`
    linked: int = 0  # how much of that is in links to other pages


def pack(boxes: Iterable[Box]) -> bytes:
    return array("I", [number for box in boxes for number in box]).tobytes()


def unpack(data: bytes) -> list[Box]:
    numbers = iter(array("I", data))
    return list(map(Box._make, zip(*[numbers] * len(Box._fields), strict=True)))


def letters(text: str) -> str:
    """Reduce a text to what stays the same when a theme repeats it with other punctuation."""
    if text.isascii():  # ten times as fast
        return text.encode().translate(None, _ASCII_MARKS).decode().lower()
    return _NO_LETTERS.sub("", text).casefold()


def size_of(text: str) -> int:
    """Count bytes, since a Chinese character says as much as about three Latin letters."""
    return len(text.encode(errors="replace"))


def title_parts(title: str) -> list[str]:
    """Split "Tides | Sea notes". The separators stand at the odd indexes."""
    return _TITLE_BREAK.split(" ".join(title.split()), maxsplit=8)


def signature(tag: str, attributes: Mapping[str, str | None]) -> str:
    """Name an element by its tag and first class, since later classes often vary by page."""
    if tag != "body" and (classes := (attributes.get("class") or "").split()):
        return f"{tag}.{classes[0]}"
    return f"div#{attributes['id']}" if tag == "div" and attributes.get("id") else tag


class Outline:
    """A page's boxes, with their `nodes` and `texts`. It strips scripts from the page's tree."""

    def __init__(self, page: Document, path: str, chosen: Iterable[LexborNode] = ()) -> None:
        tree = page.tree
        tree.strip_tags(["script", "style", "noscript"])
        self.boxes: list[Box] = []
        self.nodes: list[LexborNode] = []
        self.texts: list[str] = []  # as `letters` gives them
        self.links: dict[int, list[tuple[str, str]]] = {}  # by box: each link's slug and letters
        self.unnamed: set[str] = set()  # the slugs of links that are empty or say "Read more"
        title = tree.css_first("title:not(svg title)")
        self.window_title = " ".join(title.text().split()) if title else ""
        self.social_title = page.attribute('meta[property="og:title"]', "content")
        self._names = {*_runs(self.window_title), *_runs(self.social_title)} - {""}
        self._hidden = {node.mem_id for node in tree.css(_HIDDEN)}
        self._chosen = _with_ancestors(chosen)
        roots = tree.css(PAGEFIND_BODY) or tree.css("main, [role=main]")
        self._roots = {node.mem_id for node in roots}
        self._essential = _with_ancestors(tree.css("main, article, h1")) - self._hidden
        self._containers = _with_ancestors(node.parent for node in tree.css(_BLOCKS))
        self._containers |= _with_ancestors(node.parent for node in chosen)
        self._dated = _with_ancestors(tree.css("time"))
        self._contents: set[int] = set()
        self._links_in = self._find_links(page, path)
        if tree.body:
            self._walk(tree.body)

    def _find_links(self, page: Document, path: str) -> dict[int, list[tuple[str, str]]]:
        """List the links to other pages under each element that holds no block."""
        found: dict[int, list[tuple[str, str]]] = {}
        own, labelled = slug_of(path), defaultdict(set)
        for link in page.tree.css("a[href]"):
            address = link.attributes.get("href") or ""
            slug = own if address.startswith("#") else slug_of_link(address, path)
            if slug == own and "#" in address:
                self._note_contents_entry(link)
            elif slug != own:
                label = letters(link.text())
                labelled[label].add(slug)
                at: LexborNode | None = link
                while at and (at is link or at.mem_id not in self._containers):
                    found.setdefault(at.mem_id, []).append((slug, label))
                    at = at.parent
        for label, slugs in labelled.items():
            self.unnamed |= slugs if not label or len(slugs) > 1 else set()
        return found

    def _note_contents_entry(self, link: LexborNode) -> None:
        """A list item that only links to a section of its page is part of a table of contents."""
        item = link.parent
        if item and item.tag == "li":
            if item.mem_id in self._containers:  # it has a list of subsections
                self._contents.add(link.mem_id)
            elif letters(item.text()) == letters(link.text()):
                self._contents.add(item.mem_id)

    def _walk(self, body: LexborNode) -> None:
        stack = [(body, 0, 0, "")]  # with the parent's index, its element flags, and its link
        while stack:
            node, parent, outer, link = stack.pop()
            tag, key = node.tag or "", node.mem_id
            if tag == "-text":
                self._add(node, parent, "text", _flags(outer) | PARAGRAPH | PLAIN, link)
                continue
            attributes = node.attributes
            inner = el.flags_of(tag, attributes, outer)
            if inner & el.SKIPPED:
                # A class such as `toc` or `math` may also say what a whole page has.
                if not (key in self._essential or key in self._chosen or tag == "body"):
                    continue
                inner &= ~el.SKIPPED
            if key in self._roots:
                inner &= ~(el.MENU | el.NAVIGATION | el.ASIDE)
            elif key in self._contents or (
                key not in self._essential and _is_boilerplate(node, tag, attributes, outer)
            ):
                inner |= el.MENU
            flags = _flags(inner) | ROOT * (key in self._roots)
            if tag in _SECTION_HEADINGS or (tag in _PLAIN and not attributes.get("class")):
                flags |= PLAIN | PARAGRAPH * (tag == "p")
            flags |= WRAPPER * (tag in _WRAPPERS or "-" in tag)
            flags |= SECTION * (tag == "section") | ARTICLE * (tag == "article")
            name = signature(tag, attributes)
            if key not in self._containers or tag in _HEADINGS:
                self._add(node, parent, name, flags, link)
                continue
            if tag == "a" and key in self._links_in:
                link = self._links_in[key][0][0]
            index = len(self.boxes)
            self._append(node, Box(parent, self._path(parent, name), flags), "")
            children = [
                (child, index, inner, link)
                for child in node.iter(include_text=True, skip_empty=True)
                if not child.is_comment_node
            ]
            stack += reversed(children)

    def _add(self, node: LexborNode, parent: int, name: str, flags: int, link: str) -> None:
        shown = node.text()
        text, path, key = letters(shown), self._path(parent, name), node.mem_id
        if not text and not (key in self._chosen or flags & (ROOT | WRAPPER)) and self.boxes:
            return
        if links := [(link, text)] if link else self._links_in.get(key, []):
            self.links[len(self.boxes)] = links
        size = size_of(text)
        if size <= LONGEST_TITLE:
            flags |= NAMED * (text in self._names)
            flags |= DATED * bool(
                key in self._dated or (not text.isalpha() and _YEAR.search(shown))
            )
        # Digits are ignored, so "3 minute read" equals "5 minute read". In headings they count.
        stable = text.encode(errors="replace")
        stable = stable if flags & HEADING else stable.translate(None, b"0123456789")
        linked = min(size, sum(size_of(label) for _, label in links))
        digest = crc32(stable, path)
        self._append(node, Box(parent, path, flags | BLOCK, digest, size, linked), text)

    def _append(self, node: LexborNode, box: Box, text: str) -> None:
        self.boxes.append(box)
        self.nodes.append(node)
        self.texts.append(text)

    def _path(self, parent: int, name: str) -> int:
        return crc32(_stable(name), self.boxes[parent].path if self.boxes else 0)


@lru_cache(maxsize=1024)
def _stable(name: str) -> bytes:
    return (name if name[:2] in _HEADINGS else _DIGITS.sub("", name)).encode(errors="replace")


@lru_cache(maxsize=1024)
def _flags(element: int) -> int:
    return (
        (MENU if element & el.MENU else 0)
        | (NAVIGATION if element & el.NAVIGATION else 0)
        | (HEADING | H1 if element & el.TITLE else HEADING if element & el.HEADING else 0)
        | (ASIDE if element & el.ASIDE else 0)
        | (ITEM if element & el.ITEM else 0)
    )


def _is_boilerplate(
    node: LexborNode, tag: str, attributes: dict[str, str | None], outer: int
) -> bool:
    if tag == "footer":
        return not node.parent or node.parent.tag not in ("blockquote", "figure")
    if tag in _HEADINGS or outer & el.MENU or not attributes:
        return False
    classes = (attributes.get("class") or "").split()
    # The id of an author's section comes from its heading, which may well be "Comments".
    is_section = tag == "section" or "section" in classes
    return not _BOILERPLATE_NAMES.isdisjoint(
        classes if is_section else [*classes, attributes.get("id")]
    )


def _runs(title: str) -> Iterator[str]:
    """Yield each run of a title's parts, since the page's own part may hold a separator."""
    parts = [letters(part) for part in title_parts(title)[::2]]
    for start in range(len(parts)):
        for end in range(start, len(parts)):
            yield "".join(parts[start : end + 1])


def _with_ancestors(nodes: Iterable[LexborNode | None]) -> set[int]:
    found: set[int] = set()
    for node in nodes:
        while node and node.mem_id not in found:
            found.add(node.mem_id)
            node = node.parent
    return found
