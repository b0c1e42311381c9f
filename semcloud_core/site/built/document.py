"""A built page as a tree, and the places in its source at which something can be inserted.

The parser reports no positions. So a comment that holds its own position, called a probe, is put
beside each tag of a block before parsing. Comments do not change how a tree is built.
"""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from selectolax.lexbor import LexborHTMLParser, LexborNode

from ...prose.decoding import decode
from ...prose.elements import INLINE
from ...prose.parsing import FLAT, MAX_DEPTH, MAX_OF_ONE_NAME
from ..markup.markers import MARKER, Marker, Spot
from ..markup.tags import TEXT_ELEMENTS, Tag, head_end, tags
from .source import Source

_PROBE = re.compile(r"<!--@(\d+)-->")
_PROBED = "address article aside blockquote body center details div dl fieldset figure footer form"
_PROBED += " h1 h2 h3 h4 h5 h6 header hgroup hr main nav ol p section table td ul"
_HAS_PROBES = frozenset(
    [*_PROBED.split(), *(f"/{name}" for name in f"{_PROBED} pre html".split())],
)
# Stand-ins for a cloud and for cards, which are inserted to test a position. They include links,
# because a link would end an unclosed link of the page.
CLOUD = "<div data-semcloud-trial><svg><a><text>x</text></a></svg></div>"
CARDS = '<div data-semcloud-trial><h2>x</h2><div><a href=""><span>x</span></a></div></div>'
_TRIES = 12  # places that are tried for one picture
_MOST_TRIALS = 60  # for one page, since each trial parses it
_LONG_MENU = 5000  # characters
# A long menu is skipped for speed, unless it holds one of these.
_WANTED = ("<main", "<h1", "<form", "<script", "semcloud")
# In ISO-2022, a Japanese or Korean character is two ASCII bytes, which may look like markup.
_SHIFTED = re.compile(r"\x1b\$\(?[@A-D][^\x1b]*|\x0e[^\x0f]*\x0f")


class Document:
    def __init__(self, source: Source, skip_menus: bool = False) -> None:
        self._source, self._markup = source, source.text
        if "\x1b$" in source.text:
            self._markup = _SHIFTED.sub(lambda match: "x" * len(match[0]), source.text)
        self._probes: list[int] = []
        self._trials = 0
        self.markers: list[Spot] = []  # from the whole page, since a template may have one
        self._html, self.guessed_encoding = decode(source.encode(self._probed(skip_menus)))
        self.tree = LexborHTMLParser(self._html, scripting=True)
        self._as_parsed: str | None = None

    def attribute(self, selector: str, name: str) -> str:
        node = self.tree.css_first(selector)
        return ((node and node.attributes.get(name)) or "").strip()

    def has(self, selector: str) -> bool:
        return self.tree.css_first(selector) is not None

    def head_end(self) -> int:
        return head_end(self._markup)

    def remember_tree(self) -> None:
        """Call this before the tree is changed, if `safe_places` is to be used."""
        self._as_parsed = self.tree.html

    def start_of(self, node: LexborNode) -> int | None:
        """Return the first position inside an element."""
        first = _position(node.first_child)
        return self.head_end() if first is None and node.tag == "body" else first

    def end_of(self, node: LexborNode) -> int | None:
        """Return the last position inside an element."""
        last = node.last_child
        while last and last.is_text_node:  # such as the line break after `</body>`
            last = last.prev
        while last and last.last_child:  # an element whose end tag was left out
            last = last.last_child
        return _position(last)

    def after(self, node: LexborNode) -> int | None:
        """Return the first position after an element, or after the line in which it stands."""
        following = node.next
        while following and (following.is_text_node or following.tag in INLINE):
            following = following.next
        return _position(following) or self.end_of(node)

    def before(self, node: LexborNode) -> int | None:
        return _position(node.prev)

    def safe_places(self, wanted: Sequence[tuple[int, str]]) -> list[int | None]:
        """Move each position until inserting its stand-in leaves the rest of the tree unchanged.

        For example, a `div` inside a paragraph would end the paragraph. None means that no safe
        position was found.
        """
        nearby = [(self._near(at), html) for at, html in wanted]
        first = [(places[0], html) for places, html in nearby if places]
        if len(first) == len(wanted) and self._is_harmless(first):
            return [at for at, _ in first]
        return [
            next((at for at in places if self._is_harmless([(at, html)])), None)
            for places, html in nearby
        ]

    def _near(self, at: int) -> list[int]:
        index = bisect_left(self._probes, at)
        return self._probes[index : index + _TRIES] + self._probes[:index][: -_TRIES // 3 : -1]

    def _is_harmless(self, insertions: Sequence[tuple[int, str]]) -> bool:
        self._trials += 1
        if self._trials > _MOST_TRIALS:
            return False
        extra: defaultdict[str, str] = defaultdict(str)
        for at, html in insertions:
            extra[f"<!--@{at}-->"] += html
        probes = re.compile("|".join(extra))
        html = probes.sub(lambda probe: probe[0] + extra[probe[0]], self._html)
        tree = LexborHTMLParser(html, scripting=True)
        ours = tree.css("[data-semcloud-trial]")
        for node in ours:
            node.remove()
        return len(ours) == len(insertions) and tree.html == self._as_parsed

    def _probed(self, skip_menus: bool) -> str:
        text, probes = self._source.text, self._probes
        parts: list[str] = []
        at = 0

        def probe(position: int) -> None:
            nonlocal at
            if not probes or probes[-1] < position:
                parts.extend((text[at:position], f"<!--@{position}-->"))
                probes.append(at := position)

        for name, start, end in _without_excess(self._markup, skip_menus):
            if name in _HAS_PROBES or "-" in name:
                probe(start)
                probe(end)
            elif name == _DROPPED or (not name and text.startswith("<!--@", start)):
                parts.append(f"{text[at:start]} ")
                at = end
            # No probe after <pre>, or the parser would keep its first line break.
            elif name == "pre":
                probe(start)
            elif not name and (match := MARKER.fullmatch(self._source.as_unicode(start, end))):
                self.markers.append(Spot(Marker.of(match), start, end))
                probe(end)
        probe(len(text))
        return "".join(parts)


def html_of(node: LexborNode) -> str:
    return _PROBE.sub("", node.html or "")


def _position(node: LexborNode | None) -> int | None:
    match = node and node.is_comment_node and _PROBE.fullmatch(node.html or "")
    return int(match[1]) if match else None


_DROPPED = "<"  # a fake tag name, for a stretch that is hidden from the parser


def _without_excess(html: str, skip_menus: bool) -> Iterator[Tag]:
    """Yield the tags, and drop what would take most of the parser's time and tell nothing.

    That is the items of a long menu, and elements that are nested deeper than browsers allow.
    """
    opened: defaultdict[str, int] = defaultdict(int)
    dropped: defaultdict[str, int] = defaultdict(int)
    depth = checked = 0
    rest: Iterable[Tag] | None = tags(html)
    while rest:
        found, rest = rest, None
        for tag in found:
            name = tag.name
            if name == "li" and skip_menus and opened["nav"] and tag.start >= checked:
                checked = _menu_end(html, tag.start)
                if _can_skip(html[tag.start : checked]) and checked < len(html):
                    yield Tag(_DROPPED, tag.start, checked)
                    rest = tags(html, checked)
                    break
            elif name[:1] == "/":
                if dropped[name := name[1:]]:
                    dropped[name] -= 1
                    tag = tag._replace(name=_DROPPED)
                elif opened[name]:
                    opened[name] -= 1
                    depth -= 1
            elif name and name not in _NEVER_NESTED and html[tag.end - 2] != "/":
                if opened[name] >= MAX_OF_ONE_NAME or depth >= MAX_DEPTH:
                    dropped[name] += 1
                    tag = tag._replace(name=_DROPPED)
                else:
                    opened[name] += 1
                    depth += 1
            if name not in INLINE or tag.name == _DROPPED:
                yield tag


_NEVER_NESTED = FLAT | TEXT_ELEMENTS | {"rt", "rp", "thead", "tbody"}


def _menu_end(html: str, at: int) -> int:
    """Guess where the open `nav` ends, far more quickly than the tokeniser could."""
    end = html.find("</nav>", at)
    while end >= 0 and (at := html.find("<nav", at + 1, end)) >= 0:
        end = html.find("</nav>", end + 1)
    return end if end >= 0 else len(html)


def _can_skip(items: str) -> bool:
    """Say whether a menu is long, holds only links, and ends outside any attribute or comment."""
    if len(items) <= _LONG_MENU or any(sign in items for sign in _WANTED):
        return False
    # Tokenise from the last item on: the end tag must come out as a tag of its own.
    tail = items[max(items.rfind("<li", -_LONG_MENU), 0) :]
    *_, last = tags(f"{tail}</nav>")
    is_in_comment = items.rfind("<!--", -_LONG_MENU) > items.rfind("-->", -_LONG_MENU)
    return last.start == len(tail) and not is_in_comment and not items.count('"') % 2
