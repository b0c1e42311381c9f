"""Find a built page's content and title, what of it is read, and where its pictures go."""

from collections.abc import Iterable, Iterator, Sequence
from html import escape

from selectolax.lexbor import LexborNode

from ...prose.elements import INLINE
from .document import Document, html_of
from .outline import DATED, H1, HEADING, ITEM, MENU, PLAIN, Outline, signature
from .template import LINE, Prose, Template
from .titles import find_title, shown_text, split_window_title

# These may lie around the content, but cannot be it.
_NO_HOLDERS = INLINE | {"table", "tbody", "tr"}
_LONGEST_BYLINE = 3 * LINE  # letters; the cloud goes before anything longer
_MEDIA = "img, picture, svg, video, audio, iframe, canvas, object, embed"


class Content:
    """A page's content. `chosen` has the elements that a selector names as content, if any."""

    def __init__(
        self, page: Document, outline: Outline, template: Template, chosen: Sequence[LexborNode]
    ) -> None:
        self._page, self._outline, self._template = page, outline, template
        self._prose = prose = Prose(outline.boxes, template.shared)
        self._index = {node.mem_id: index for index, node in enumerate(outline.nodes)}
        if chosen:
            self.nodes = list(chosen)
        else:
            way = [outline.nodes[index] for index in prose.descend(template)]
            self.nodes = [node for node in way if node.tag not in _NO_HOLDERS][-1:] or way[:1]
        self._roots = [self._index[n.mem_id] for n in self.nodes if n.mem_id in self._index]
        self.blocks = [index for root in self._roots for index in prose.blocks_in(root)]
        self.title_box = find_title(outline, prose, self.blocks, template)
        self.window_title, self.site_name = split_window_title(outline, template)
        title = None if self.title_box is None else outline.nodes[self.title_box]
        self.title = shown_text(title) if title else self.window_title
        self.unread = self._find_template_text()
        found = ", ".join(dict.fromkeys(map(_name, self.nodes)))
        self.description = f"content {found}, title {_name(title) if title else '<title>'}"

    def cloud_place(self) -> int | None:
        """Return the position after the title and its byline, or else the content's start."""
        outline, page, title = self._outline, self._page, self.title_box
        last = None
        if title is not None and self._roots and title in self._prose.blocks_in(self._roots[0]):
            last = self._title_block(title)
        if last is None or last == self._roots[0]:
            last, siblings = None, self._prose.children[self._roots[0]] if self._roots else []
        else:
            siblings = [i for i in self._prose.children[outline.boxes[last].parent] if i > last]
        size = 0
        for sibling in reversed(siblings):
            blocks = [i for i in self._prose.blocks_in(sibling) if outline.boxes[i].size]
            size += sum(outline.boxes[index].size for index in blocks)
            opens_body = outline.boxes[sibling].flags & HEADING or self._is_contents(blocks)
            if size > _LONGEST_BYLINE or opens_body or not self.unread.issuperset(blocks):
                break
            last = sibling if blocks else last
        if last is None:
            return page.start_of(self.nodes[0])
        return page.after(outline.nodes[last])

    def cards_place(self) -> int | None:
        """Return the position after the prose, before any footer or comments that follow it."""
        holder, place = self.nodes[-1], self._page.end_of(self.nodes[-1])
        children = [child for child in holder.iter() if child.is_element_node]
        while len(children) > 1:
            last = children.pop()
            index = self._index.get(last.mem_id)
            if index is not None and self._is_boilerplate(index):
                place = self._page.before(last) or place
            elif last.text(strip=True) or last.css_first(_MEDIA):
                break
        return place

    def _is_contents(self, blocks: list[int]) -> bool:
        """Tell a table of contents from tags and breadcrumbs, whose items lead to other pages."""
        boxes, links = self._outline.boxes, self._outline.links
        has_entries = any(boxes[i].flags & ITEM and i not in links for i in blocks)
        return has_entries and all(boxes[i].flags & (MENU | HEADING) for i in blocks)

    def _is_boilerplate(self, index: int) -> bool:
        boxes = self._outline.boxes
        if boxes[index].flags & MENU:
            return True
        is_unread = all(i in self.unread for i in self._prose.blocks_in(index) if boxes[i].size)
        is_heading = boxes[index].flags & HEADING
        return is_unread and bool(is_heading or self._outline.nodes[index].css_first("form"))

    def html(self, ignored: Iterable[LexborNode]) -> str:
        """Return what is to be read. This changes the tree, so it comes last."""
        outline, title, heading = self._outline, self.title_box, ""
        dropped = [outline.nodes[index] for index in sorted(self.unread)]
        is_inside = title is not None and title in self.blocks
        if title is not None and not (is_inside and outline.boxes[title].flags & H1):
            # The reader of prose takes the first `h1` for the title, so give it one.
            node = outline.nodes[title]
            name = f' id="{escape(node.id)}"' if node.is_element_node and node.id else ""
            heading = f"<h1{name}>{escape(self.title)}</h1>"
            dropped += [node] * is_inside
        gone = {node.mem_id for node in ignored}
        if title is not None and is_within(outline.nodes[title], gone):
            heading = ""
        kept = [node for node in self.nodes if not is_within(node, gone)]
        roots = {node.mem_id for node in self.nodes}
        for node in [*dropped, *ignored]:
            if node.mem_id not in roots and node.parent:
                node.replace_with(" ")
        return heading + "".join(map(html_of, kept))

    def _find_template_text(self) -> set[int]:
        """List the content's blocks that come from the template, and not from the author."""
        boxes, template, title = self._outline.boxes, self._template, self.title_box
        # A box is the author's if only plain Markdown elements lie between it and the content's
        # root.
        authored = dict.fromkeys(self._roots, True)
        # The content itself may be marked up as a menu.
        is_menu = all(boxes[root].flags & MENU for root in self._roots)
        found = set(self._asides())
        is_opening = True  # no prose has come yet
        for index in self.blocks:
            parent, path, flags, text, size, _ = boxes[index]
            if index not in authored:
                authored[index] = authored[parent] and bool(flags & PLAIN)
            if not size or index == title or index in self._roots:
                continue
            is_line = is_opening and size < LINE
            if (
                (flags & MENU and not is_menu)
                or (not authored[index] and (path in template.slots or text in template.shared))
                or (is_line and title is not None and index < title)
                or (is_line and not flags & HEADING and self._is_byline(index))
            ):
                found.add(index)
            elif index not in found:
                is_opening &= title is not None and index < title
        # A shared heading above template text, such as "Comments", is template too.
        is_over_template = True
        for index in (index for index in reversed(self.blocks) if boxes[index].size):
            if not boxes[index].flags & HEADING:
                is_over_template = index in found
            elif is_over_template and boxes[index].text in template.shared:
                found.add(index)
            else:
                is_over_template = False
        return found - {title}

    def _is_byline(self, index: int) -> bool:
        box = self._outline.boxes[index]
        is_sentence = self._outline.nodes[index].text().rstrip().endswith((".", ":", "。"))
        return box.text in self._template.shared or bool(box.flags & DATED and not is_sentence)

    def _asides(self) -> Iterator[int]:
        """Yield the boxes of asides before or after the prose, which are sidebars."""
        for root in self._roots:
            children = self._prose.children[root]
            for side in (children, reversed(children)):
                for index in side:
                    if self._outline.nodes[index].tag == "aside":
                        yield from self._prose.blocks_in(index)
                    elif self._prose.weights[index] and not self._outline.boxes[index].flags & MENU:
                        break

    def _title_block(self, title: int) -> int:
        """Return the title, or the element that wraps it with its date and byline."""
        boxes, at = self._outline.boxes, title
        while at != self._roots[0] and (parent := boxes[at].parent) != self._roots[0]:
            rest = (i for i in self._prose.blocks_in(parent) if i != title and i not in self.unread)
            is_header = self._outline.nodes[parent].tag in ("header", "hgroup", "a")
            is_small = sum(boxes[i].size for i in rest) < min(_LONGEST_BYLINE, self._size() / 4)
            if not (is_header or is_small):
                break
            at = parent
        return at

    def _size(self) -> int:
        return sum(self._outline.boxes[index].size for index in self.blocks)


def _name(node: LexborNode) -> str:
    return signature(node.tag or "", node.attributes) if node.is_element_node else "text"


def is_within(node: LexborNode | None, elements: set[int]) -> bool:
    while elements and node and node.mem_id not in elements:
        node = node.parent
    return bool(elements and node)


def outermost(nodes: Iterable[LexborNode]) -> list[LexborNode]:
    distinct = {node.mem_id: node for node in nodes}
    keys = set(distinct)
    return [node for node in distinct.values() if not is_within(node.parent, keys)]
