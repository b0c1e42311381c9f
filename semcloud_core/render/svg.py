"""Write a cloud as SVG."""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import Any
from urllib.parse import quote
from xml.etree import ElementTree

from svgwrite.container import SVG, Group, Hyperlink, Style
from svgwrite.params import Parameter
from svgwrite.path import Path
from svgwrite.text import Text

from ..base.cloud import Drawing, Edge, Word
from ..layout.metrics import BASELINE, measure
from .palettes import Palette, resolve
from .styles import FONTS, palette_class, style_sheet

Link = str | Callable[[Word], str] | None

_NOT_XML = re.compile("[^\t\n\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_NAMESPACES = {"xmlns": "http://www.w3.org/2000/svg", "xmlns:xlink": "http://www.w3.org/1999/xlink"}
_EDGE_OPACITY, _LINE_OPACITY = 0.6, 0.2
_DOT = "m0-.7a.7 .7 0 1 0 .01 0"


class _Unchecked:
    """svgwrite's validator predates ARIA, and takes longer than the layout."""

    _parameter = Parameter(debug=False)


class _Style(Style):  # type: ignore[misc]
    def get_xml(self) -> ElementTree.Element:
        """Leave out the CDATA section, which HTML minifiers mangle."""
        element = ElementTree.Element("style")
        element.text = self._content
        return element


def _make(kind: Any, *args: Any, **attributes: Any) -> Any:
    return kind(*args, factory=_Unchecked, **attributes)


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def to_svg(
    cloud: Drawing,
    link: Link = None,
    label: str = "Word cloud",
    one_tab_stop: bool = False,
    style: str | None = None,
) -> str:
    """`one_tab_stop` is for pages whose script moves the focus with the arrow keys."""
    palette = resolve(cloud.palette)
    width, height = _number(max(cloud.width, 1)), _number(max(cloud.height, 1))
    svg = _make(SVG, size=(width, height), viewBox=f"0 0 {width} {height}", **_NAMESPACES)
    svg.elements.clear()  # an empty <defs>
    svg.update({"class": f"semcloud {palette_class(palette)}", "style": style})
    svg.update({"font-family": FONTS.replace('"', "'"), "text-anchor": "middle"})
    if link is None:  # an image's children are hidden from screen readers
        label = f"{label}: {', '.join(word.text for word in cloud.words)}"
    svg.update({"role": "img" if link is None else "group", "aria-label": label})

    colours = [None if w.cluster is None else w.cluster % len(palette.light) for w in cloud.words]
    used = [colour for colour in colours if colour is not None]
    svg.add(_make(_Style, style_sheet(palette, used, len(cloud.words))))
    edges = svg.add(_make(Group, class_="semcloud-edges", fill="none", stroke_linecap="round"))
    for edge in cloud.edges:
        if edge.path:
            same = colours[edge.source] == colours[edge.target]
            edges.add(_edge(edge, colours[edge.source] if same else None, palette))
    lit_by = defaultdict(list)
    for index, word in enumerate(cloud.words):
        for other in (index, *word.related):
            lit_by[other].append(index)
    for index, word in enumerate(cloud.words):
        if link is None:
            holder = _make(Group)
        else:
            holder = _make(Hyperlink, _url(link, word), target=None, role="link")
            holder["tabindex"] = (-1 if index else 0) if one_tab_stop else None
        name, fill = _colour(colours[index], palette)
        classes = ["sc-w", f"sc-w{index}", name, *(f"sc-r{i}" for i in lit_by[index])]
        holder.update({"class": " ".join(classes), "fill": fill})
        svg.add(holder).add(_text(word))
    return xml_safe(svg.tostring())


def xml_safe(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)


def _url(link: str | Callable[[Word], str], word: Word) -> str:
    return link(word) if callable(link) else link.replace("{query}", quote(word.query, safe=""))


def _colour(colour: int | None, palette: Palette) -> tuple[str, str]:
    if colour is None:
        return "sc-o", palette.light_grey
    return f"sc-c{colour}", palette.light[colour]


def _edge(edge: Edge, colour: int | None, palette: Palette) -> Any:
    start, *rest = (f"{_number(x)} {_number(y)}" for x, y in edge.path)
    curved = len(rest) == 3
    name, stroke = _colour(colour, palette)
    # Dots at its ends tell a curve from an accent or a bracket.
    dots = f"M{start}{_DOT}M{rest[-1]}{_DOT}" if curved else ""
    return _make(
        Path,
        f"M{start}{'C' if curved else 'L'}{' '.join(rest)}{dots}",
        class_=f"sc-e {name} sc-r{edge.source} sc-r{edge.target}",
        stroke=stroke,
        stroke_width=1.4,
        stroke_opacity=_EDGE_OPACITY if curved else _LINE_OPACITY,
    )


def _text(word: Word) -> Any:
    return _make(
        Text,
        word.text,
        x=[_number(word.x)],
        y=[_number(word.y + BASELINE * word.font_size)],
        font_size=_number(word.font_size),
        font_weight=700 if word.bold else 400,
        # Whichever font stands in, the browser fits it to the width that was measured.
        textLength=_number(measure(word.text, word.bold).width * word.font_size),
        lengthAdjust="spacingAndGlyphs",
    )
