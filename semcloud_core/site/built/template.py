"""Learn a site's template by comparing its pages, and use it to find each page's prose.

A "slot" is an element that the template fills, such as a byline. The thresholds here were chosen by
looking at the sites that docs/any-site.md lists.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .outline import (
    ARTICLE,
    ASIDE,
    BLOCK,
    DATED,
    HEADING,
    MENU,
    NAMED,
    PARAGRAPH,
    ROOT,
    SECTION,
    WRAPPER,
    Box,
    letters,
    title_parts,
)

_FEWEST_PAGES = 3  # pages that must share a text, since two may do so by chance
_SHARED = 0.5  # a text is shared if this share of the pages with its element have it
_MOSTLY = 0.85  # this share of a slot's text is dates, links or repeated text
_COMMON = 0.25  # a slot is on this share of the pages that have its parent
_MATCHING = 0.3  # a heading is a title if it matches <title> on this share of its pages
# The search for the prose enters a child element that has this share of its parent's prose. The
# three values apply while the template is being learned, with no template, and to a child that the
# template knows.
_DOMINANT, _OVERWHELMING, _FAIR = 2 / 3, 0.85, 0.25
_BOILERPLATE_WEIGHT, _LINK_WEIGHT = (
    0.05,
    0.2,
)  # how much menus and shared text, and links, count as prose
LINE = 100  # letters; a byline is shorter, and a paragraph of prose mostly longer


class Template(NamedTuple):
    """What a site's pages share. Every field but `names` holds `Box.text` or `Box.path` hashes."""

    shared: frozenset[int] = frozenset()  # texts that many pages have in the same element
    slots: frozenset[int] = frozenset()  # paths of bylines, tags, breadcrumbs and the like
    wrappers: frozenset[int] = frozenset()  # paths that lead to the prose
    holders: frozenset[int] = frozenset()  # paths of the elements that directly hold the prose
    sections: frozenset[int] = frozenset()  # paths of elements among which the prose is divided
    titles: frozenset[int] = frozenset()  # paths of headings that are their page's title
    names: frozenset[str] = frozenset()  # the site's name, and what else most window titles say


def learn(pages: Sequence[Sequence[Box]], window_titles: Sequence[str]) -> Template:
    having = Counter(path for boxes in pages for path in {box.path for box in boxes})
    texts = Counter(
        pair for boxes in pages for pair in {(box.path, box.text) for box in boxes if box.size}
    )
    shared = frozenset(
        text
        for (path, text), count in texts.items()
        if count >= max(_FEWEST_PAGES, _SHARED * having[path])
    )
    repeated = {text for (_, text), count in texts.items() if count > 1}
    parts = Counter(
        part for title in window_titles for part in set(map(letters, title_parts(title)[::2]))
    )
    return Template(
        shared,
        _slots(pages, having, shared, repeated),
        *_paths_to_prose(pages, shared),
        _titles(pages, shared),
        frozenset(part for part, count in parts.items() if count > max(1, len(pages) * _SHARED)),
    )


def _slots(
    pages: Iterable[Sequence[Box]], having: Counter[int], shared: frozenset[int], repeated: set[int]
) -> frozenset[int]:
    """Find the elements that a template fills: across the site, they hold hardly any prose."""
    total: Counter[int] = Counter()
    filled: Counter[int] = Counter()
    parents: dict[int, int] = {}
    for boxes in pages:
        for box in (box for box in boxes if box.size):
            parents[box.path] = boxes[box.parent].path
            total[box.path] += box.size
            is_stock = box.size < LINE and (box.flags & DATED or box.text in repeated)
            if is_stock or box.text in shared or 2 * box.linked > box.size:
                filled[box.path] += box.size
    return frozenset(
        path
        for path, size in filled.items()
        if size >= _MOSTLY * total[path]
        and having[path] >= max(_FEWEST_PAGES, _COMMON * having[parents[path]])
    )


def _titles(pages: Iterable[Sequence[Box]], shared: frozenset[int]) -> frozenset[int]:
    having: Counter[int] = Counter()
    named: Counter[int] = Counter()
    for boxes in pages:
        first = {box.path: box for box in reversed(boxes) if box.flags & HEADING}
        having.update(first.keys())
        named.update(p for p, box in first.items() if box.flags & NAMED and box.text not in shared)
    return frozenset(p for p, count in named.items() if count >= max(2, _MATCHING * having[p]))


def _paths_to_prose(
    pages: Iterable[Sequence[Box]], shared: frozenset[int]
) -> tuple[frozenset[int], frozenset[int], frozenset[int]]:
    """Follow each page from its body to its prose, and keep the paths that most pages take.

    Return the template's `wrappers`, `holders` and `sections`.
    """
    offered: Counter[int] = Counter()
    taken: Counter[int] = Counter()
    ended: Counter[int] = Counter()
    divided: set[int] = set()
    parents: dict[int, int] = {}
    for boxes in filter(None, pages):
        tree = Prose(boxes, shared)
        at = tree.root
        while tree.weights[at] and not tree.holds_prose(at):
            children = tree.wrappers_in(at)
            offered.update({boxes[child].path for child in children})
            best = max(children, key=tree.weights.__getitem__, default=None)
            if best is not None and tree.has_peers(best):
                divided.add(boxes[best].path)
                break
            if best is None or tree.share(best) < _DOMINANT:
                break
            taken[boxes[best].path] += 1
            parents[boxes[best].path], at = boxes[at].path, best
        ended[boxes[at].path] += tree.holds_prose(at)
    wrappers = frozenset(
        path
        for path, count in taken.items()
        if count >= offered[path] / 2 and count >= min(ended[parents[path]], _FEWEST_PAGES)
    )
    holders = frozenset(path for path, count in ended.items() if count)
    return wrappers, holders, frozenset(divided - wrappers)


class Prose:
    """How much of a page's own prose each of its boxes holds."""

    def __init__(self, boxes: Sequence[Box], shared: frozenset[int]) -> None:
        self.boxes = boxes
        self.weights = [0.0] * len(boxes)
        self.children: defaultdict[int, list[int]] = defaultdict(list)  # the last one first
        for index in range(len(boxes) - 1, -1, -1):
            parent, _, flags, text, size, linked = boxes[index]
            if size and not flags & HEADING:
                weight = size - (1 - _LINK_WEIGHT) * linked
                is_boilerplate = flags & (MENU | ASIDE) or text in shared
                self.weights[index] = weight * (_BOILERPLATE_WEIGHT if is_boilerplate else 1)
            if index:
                self.weights[parent] += self.weights[index]
                self.children[parent].append(index)
        roots = (index for index, box in enumerate(boxes) if box.flags & ROOT)
        self.root = max(roots, key=self.weights.__getitem__, default=0)

    def wrappers_in(self, at: int) -> list[int]:
        return [child for child in self.children[at] if self.boxes[child].flags & WRAPPER]

    def share(self, at: int) -> float:
        whole = self.weights[self.boxes[at].parent]
        return self.weights[at] / whole if whole else 1

    def holds_prose(self, at: int) -> bool:
        """Say whether an element has paragraphs or several headings as its own children."""
        flags = [(child, self.boxes[child].flags) for child in self.children[at]]
        paragraphs = sum(self.weights[child] for child, each in flags if each & PARAGRAPH)
        headings = sum(bool(each & HEADING) for _, each in flags)
        return headings > 2 or paragraphs > min(LINE, _FAIR * self.weights[at])

    def has_peers(self, at: int) -> bool:
        """Say whether an element is one of several sections or cells, which belong together."""
        box = self.boxes[at]
        peers = [c for c in self.children[box.parent] if c != at and self.boxes[c].path == box.path]
        weight = sum(self.weights[peer] for peer in peers)
        firsts = (
            self.boxes[self.children[each][-1]] for each in (at, *peers) if self.children[each]
        )
        is_section = box.flags & SECTION or sum(bool(first.flags & HEADING) for first in firsts) > 1
        return weight > 0 if is_section else weight > max(LINE, self.weights[at] / 5)

    def descend(self, template: Template) -> Iterator[int]:
        """Yield the boxes on the way to the prose, from the root."""
        at: int | None = self.root
        while at is not None:
            yield at
            at = None if self.holds_prose(at) else self._next(at, template)

    def _next(self, at: int, template: Template) -> int | None:
        children = sorted(self.wrappers_in(at), key=lambda child: (-self.weights[child], child))
        for child in children:
            # On a short page, the byline and the tags may well outweigh the prose.
            is_fair = self.share(child) >= _FAIR or self.weights[at] < 3 * LINE
            if self.boxes[child].path in template.wrappers and is_fair:
                return None if self.has_peers(child) else child
        if not (children and self.weights[at]) or self.boxes[at].path in template.holders:
            return None
        # The template does not know this element, so enter a child only if it clearly has the
        # prose.
        best = children[0]
        least = 1 / 2 if self.boxes[best].flags & ARTICLE else _OVERWHELMING
        is_part = self.boxes[best].path in template.sections or self.has_peers(best)
        return best if self.share(best) >= least and not is_part else None

    def blocks_in(self, at: int) -> range:
        """Return the indexes of a box and of all that is in it."""
        last = at
        while not self.boxes[last].flags & BLOCK and self.children[last]:
            last = self.children[last][0]
        return range(at, last + 1)
