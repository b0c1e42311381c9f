"""Write a drawing as SVG. This imports no NumPy, so a build with a full cache can use it.

Elements are plain strings: building a tree of them takes longer than setting a block.
"""

import re
from collections.abc import Callable, Collection
from urllib.parse import quote

from ..base.cloud import Drawing, Edge, Word
from ..layout.metrics import BASELINE, covers, measure
from .colours import COLOURS
from .palettes import Palette, resolve
from .styles import FONTS, SHARED_WORDS, lighting, rules

Link = str | Callable[[Word], str] | None

_NOT_XML = "\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff"
_SPECIAL = re.compile(f'[&<>"\n\t{_NOT_XML}]')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;", "\t": "&#9;"}
_NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
_EDGE_OPACITY, _LINE_OPACITY = 0.6, 0.2
_DOT = "m0-.7a.7 .7 0 1 0 .01 0"


def to_svg(drawing: Drawing, link: Link = None, label: str = "Word cloud") -> str:
    """Return a standalone SVG, with its styles inside."""
    named = [drawing.palette] if isinstance(drawing.palette, str) else []
    fonts = FONTS.replace('"', "'")
    attributes = f'font-family="{fonts}" {_role(drawing, link, label)}'
    style = f"<style>{rules(named, len(drawing.words))}</style>"
    body = style + _edges(drawing) + _words(drawing, link, one_tab_stop=False)
    return _root(drawing, "semcloud", 1, attributes, body)


def inline_svg(
    drawing: Drawing, link: Link, label: str, classes: str, scale: float, attributes: str = ""
) -> str:
    """Return an SVG for a page that has the site's style sheet and script.

    `scale` sets its greatest size. That goes into attributes, because a Content-Security-Policy may
    forbid inline styles.
    """
    more = lighting(range(SHARED_WORDS, len(drawing.words)))
    body = (more and f"<style>{more}</style>") + _edges(drawing) + _words(drawing, link, True)
    attributes = f"{_role(drawing, link, label)} {attributes}".strip()
    return _root(drawing, f"semcloud {classes}", scale, attributes, body)


def mini_svg(drawing: Drawing, marked: Collection[int] = ()) -> str:
    """Return a picture for a link card. If words are marked, the others are grey."""
    palette, parts = resolve(drawing.palette), []
    for index, word in enumerate(drawing.words):
        stands_out = index in marked
        name, fill = _colour(word.cluster if stands_out or not marked else None, palette)
        name += " semcloud-shared" * stands_out
        parts.append(f'<g class="{name}" fill="{fill}">{_text(word, drawing)}</g>')
    return _root(drawing, "semcloud-mini", 1, 'aria-hidden="true"', "".join(parts))


def xml_safe(text: str) -> str:
    return re.sub(f"[{_NOT_XML}]", "\ufffd", text)


def _escape(text: str) -> str:
    return _SPECIAL.sub(_entity, text)


def _entity(found: re.Match[str]) -> str:
    return _ENTITIES.get(found[0], "\ufffd")


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _root(drawing: Drawing, classes: str, scale: float, attributes: str, body: str) -> str:
    width, height = max(drawing.width, 1), max(drawing.height, 1)
    if isinstance(drawing.palette, str):
        classes += f" sc-{drawing.palette}"
    if covers("".join([word.text for word in drawing.words])):
        classes += " sc-fit"
    return (
        f'<svg class="{classes}" {_NAMESPACES} viewBox="0 0 {_number(width)} {_number(height)}" '
        f'width="{_number(scale * width)}" height="{_number(scale * height)}" '
        f'font-weight="400" text-anchor="middle" {attributes}>{body}</svg>'
    )


def _role(drawing: Drawing, link: Link, label: str) -> str:
    if link is None:  # an image's children are hidden from screen readers
        label = f"{label}: {', '.join(word.text for word in drawing.words)}"
    return f'role="{"img" if link is None else "group"}" aria-label="{_escape(label)}"'


def _colour(cluster: int | None, palette: Palette) -> tuple[str, str]:
    """Return a class, and the colour for where no style sheet applies."""
    if cluster is None:
        return "sc-o", palette.light_grey
    index = cluster % min(len(palette.light), COLOURS)
    return f"sc-c{index}", palette.light[index]


def _edges(drawing: Drawing) -> str:
    if drawing.shape == "block":
        return ""
    palette = resolve(drawing.palette)
    paths = "".join([_edge(edge, drawing, palette) for edge in drawing.edges if edge.path])
    style = 'fill="none" stroke="currentColor" stroke-width="1.4" stroke-linecap="round"'
    return f'<g class="semcloud-edges" {style}>{paths}</g>'


def _edge(edge: Edge, drawing: Drawing, palette: Palette) -> str:
    start, *rest = (f"{_number(x)} {_number(y)}" for x, y in edge.path)
    curved = len(rest) == 3
    ours, theirs = (_colour(drawing.words[i].cluster, palette) for i in (edge.source, edge.target))
    name, colour = ours if ours == theirs else _colour(None, palette)
    # Dots at its ends tell a curve from an accent or a bracket.
    dots = f"M{start}{_DOT}M{rest[-1]}{_DOT}" if curved else ""
    # A named palette's CSS reads `currentColor` to detect a dark page, so `color` is set only for a
    # user's own colours.
    paint = "stroke" if isinstance(drawing.palette, str) else "color"
    return (
        f'<path class="sc-e {name} sc-r{edge.source} sc-r{edge.target}" {paint}="{colour}" '
        f'd="M{start}{"C" if curved else "L"}{" ".join(rest)}{dots}" '
        f'stroke-opacity="{_EDGE_OPACITY if curved else _LINE_OPACITY}"/>'
    )


def _words(drawing: Drawing, link: Link, one_tab_stop: bool) -> str:
    """Write the words. With `one_tab_stop`, Tab reaches only the first, and a script the others."""
    palette, parts = resolve(drawing.palette), []
    colours = {each: _colour(each, palette) for each in {word.cluster for word in drawing.words}}
    lit_by = [""] * len(drawing.words)
    for index, word in enumerate(drawing.words):
        lights = f" sc-r{index}"
        for other in word.related:
            if other < len(lit_by):
                lit_by[other] += lights
    for index, word in enumerate(drawing.words):
        name, fill = colours[word.cluster]
        looks = f'class="sc-w sc-w{index} {name}{lit_by[index]}" fill="{fill}"'
        if link is None:
            parts.append(f"<g {looks}>{_text(word, drawing)}</g>")
        else:
            looks += f' tabindex="{-1 if index else 0}"' * one_tab_stop
            url = _escape(_url(link, word))
            parts.append(f'<a xlink:href="{url}" role="link" {looks}>{_text(word, drawing)}</a>')
    return "".join(parts)


def _url(link: str | Callable[[Word], str], word: Word) -> str:
    return link(word) if callable(link) else link.replace("{query}", quote(word.query, safe=""))


def _text(word: Word, drawing: Drawing) -> str:
    size, block = word.font_size, drawing.shape == "block"
    length = word.width if block else measure(word.text, word.bold).width * size
    weight = ' font-weight="700"' * word.bold
    # `textLength` makes the browser fit any font to the width that was measured.
    numbers = (
        f'x="{word.x:.1f}" y="{word.y + BASELINE * size:.1f}" font-size="{size:.1f}"{weight} '
        f'textLength="{length:.1f}"'
    ).replace('.0"', '"')
    return f'<text {numbers} lengthAdjust="spacingAndGlyphs">{_escape(word.text)}</text>'
