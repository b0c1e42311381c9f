"""Find a built page's title, and extract its visible text."""

from collections.abc import Sequence

from selectolax.lexbor import LexborNode

from ...prose.elements import INLINE
from .outline import (
    H1,
    HEADING,
    ITEM,
    LONGEST_TITLE,
    MENU,
    NAMED,
    NAVIGATION,
    Outline,
    letters,
    title_parts,
)
from .template import Prose, Template

_LEAD_IN = 300  # letters of prose, such as a notice, that may stand before a title
_UNSEEN = (
    'svg, rt, rp, button, template, annotation, [hidden], [aria-hidden="true"], .headerlink, '
    '.sr-only, .visually-hidden, [style*="display:none"], [style*="display: none"]'
)


def find_title(
    outline: Outline, prose: Prose, content: Sequence[int], template: Template
) -> int | None:
    """Return the index of the title's box. `content` has the indexes of the content's boxes."""
    boxes, inside = outline.boxes, set(content)
    end, seen = 0, 0.0
    for end in content:
        seen += prose.weights[end] if boxes[end].size else 0
        if seen > _LEAD_IN:
            break
    own_h1s = [index for index in content if boxes[index].flags & H1]
    window = (letters(part) for part in title_parts(outline.window_title)[::2])
    own_parts = [part for part in window if part and part not in template.names]
    is_nameless = not own_parts

    def rank(index: int) -> tuple[int, ...]:
        """Return a sort key for a box as the title. A first entry of 0 rules it out."""
        _, path, flags, text, size, linked = boxes[index]
        is_heading, is_named = bool(flags & HEADING), bool(flags & NAMED)
        is_inside = index in inside
        if text in template.shared or outline.texts[index] in template.names:
            # This is the site's name, which counts as the title only if the page has no other.
            return int(is_inside and bool(flags & H1) and not linked), -index
        # A heading that is mostly a link is another page's title.
        is_own = is_heading and 2 * linked <= size
        if is_heading and is_named:
            return 7 if path in template.titles else 5, not linked, size, index
        if is_own and path in template.titles:
            return 6, -index
        if is_named and not (flags & ITEM or linked):
            return 4, not flags & MENU, size, index
        if is_own and flags & H1 and (is_nameless or not is_inside or len(own_h1s) == 1):
            return 3, not flags & MENU, -index if is_inside else index - len(boxes) * 2
        is_like = is_inside and any(part in outline.texts[index] for part in own_parts[:1])
        return 2 * (is_own and (is_nameless or is_like) and not flags & MENU), -index

    ranks = {
        index: rank(index)
        for index in range(end + 1)
        if 0 < boxes[index].size <= LONGEST_TITLE and not boxes[index].flags & NAVIGATION
    }
    best = max(ranks, key=ranks.__getitem__, default=None)
    return best if best is not None and ranks[best][0] else None


def shown_text(title: LexborNode) -> str:
    """Leave out icons, hidden labels, and the mark that links a heading to itself."""
    if title.is_text_node:
        return " ".join(title.text().split())
    unseen = {node.mem_id for node in title.css(_UNSEEN)} - {title.mem_id}
    unseen |= {node.mem_id for node in title.css("a") if not letters(node.text())}
    parts: list[str] = []
    stack: list[LexborNode | str] = [title]
    while stack:
        node = stack.pop()
        if isinstance(node, str) or node.is_text_node:
            parts.append(node if isinstance(node, str) else node.text_content or "")
        elif node.is_element_node and node.mem_id not in unseen:
            gap = " " if node.tag == "br" or node.tag not in INLINE else ""
            stack += gap, *reversed(list(node.iter(include_text=True))), gap
    shown = "".join(parts) if letters("".join(parts)) else title.text()
    return " ".join(shown.replace("\u200b", "").split()).rstrip("¶ ")


def split_window_title(outline: Outline, template: Template) -> tuple[str, str]:
    """Split the page's <title> into its own part and the site's name."""
    parts = title_parts(outline.window_title)
    own = [at for at in range(0, len(parts), 2) if letters(parts[at]) not in template.names]
    if not template.names and len(parts) > 1 and ":" not in parts[-2]:
        own.pop()  # a lone page: the site's name usually comes last
    if not own:
        return outline.social_title or outline.window_title, parts[-1]
    title = "".join(parts[own[0] : own[-1] + 1])
    name = "".join(parts[own[-1] + 2 :] or parts[: max(own[0] - 1, 0)])
    social = letters(outline.social_title)
    has_name = social in template.names or (letters(name) and letters(name) in social)
    return title if title and (has_name or not social) else outline.social_title, name
