"""Pictures that hold whole clouds: a social card, and several clouds side by side."""

import math
from collections.abc import Sequence

import svgwrite

from ..base.cloud import Drawing
from ..layout.metrics import measure
from .palettes import resolve
from .png import CARD
from .styles import FONTS
from .svg import to_svg, xml_safe

_MARGIN = 56
_LARGEST_SCALE = 2.4  # the most by which a block of a few words is enlarged
_INK, _FAINT = "#1f2328", "#59636e"


class _Sheet:
    """A white page with captions, and with pictures on top of those."""

    def __init__(self, width: int, height: int) -> None:
        box = f"0 0 {width} {height}"
        self._svg = svgwrite.Drawing(
            size=(width, height), viewBox=box, font_family=FONTS, debug=False
        )
        self._svg.elements.clear()  # an empty <defs>
        self._pictures: list[str] = []
        self.bar(width, height, "#fff")

    def bar(self, width: int, height: int, fill: str) -> None:
        self._svg.add(self._svg.rect(size=(width, height), fill=fill))

    def line(
        self, text: str, x: float, y: float, size: float, fill: str, bold: bool = False
    ) -> None:
        style = {"font_size": size, "font_weight": 700 if bold else 400, "fill": fill}
        self._svg.add(self._svg.text(xml_safe(text), (x, round(y, 1)), **style))

    def picture(self, cloud: Drawing, x: float, y: float, scale: float) -> None:
        place = f"translate({x:.1f} {y:.1f}) scale({scale:.4f})"
        self._pictures.append(f'<g transform="{place}">{to_svg(cloud)}</g>')

    def __str__(self) -> str:
        return f"{self._svg.tostring().removesuffix('</svg>')}{''.join(self._pictures)}</svg>"


def _scale_to_fit(cloud: Drawing, width: float, height: float) -> float:
    return min(width / max(cloud.width, 1), height / max(cloud.height, 1))


def _wrap(text: str, ems: float, most: int, bold: bool) -> list[str]:
    """Break text into at most `most` lines, at spaces if possible. An ellipsis marks a cut."""
    lines: list[str] = []
    rest = " ".join(text.split())[:500]
    while rest and len(lines) < most:
        limit = ems - (len(lines) == most - 1)  # the last line may need an ellipsis
        end = next(
            (n for n in range(1, len(rest)) if measure(rest[: n + 1], bold).width > limit), 0
        )
        if end and " " in rest[: end + 1]:
            end = rest.rindex(" ", 0, end + 1)
        lines.append(rest[: end or None])
        rest = rest[end:].lstrip() if end else ""
    return [*lines[:-1], lines[-1] + "…"] if rest else lines


def social_card(block: Drawing, title: str, site: str) -> str:
    """Return a social image as SVG: the site's name, the page's title, and the block below them."""
    width, height = CARD
    column = width - 2 * _MARGIN
    sheet = _Sheet(width, height)
    sheet.bar(width, 12, resolve(block.palette).light[0])
    for line in _wrap(site, column / 26, 1, bold=False):
        sheet.line(line, _MARGIN, 76, 26, _FAINT)
    size = min(max(math.floor(column / measure(title, True).width) - 1, 34), 54)
    lines = _wrap(title, column / size, 2, bold=True)
    y = 86.0
    for line in lines:
        sheet.line(line, _MARGIN, y + size, size, _INK, bold=True)
        y += 1.2 * size
    top, bottom = y + 30, height - _MARGIN + 12
    scale = min(_scale_to_fit(block, column, bottom - top), _LARGEST_SCALE)
    sheet.picture(block, _MARGIN, (top + bottom - scale * block.height) / 2, scale)
    return str(sheet)


def side_by_side(clouds: Sequence[tuple[str, Drawing]], columns: int = 2) -> str:
    """Lay captioned clouds out in a grid."""
    width, caption, gap = 520, 30, 24
    height = round(max(width * cloud.height / max(cloud.width, 1) for _, cloud in clouds))
    columns = min(columns, len(clouds))
    rows = math.ceil(len(clouds) / columns)
    sheet = _Sheet(gap + columns * (width + gap), gap + rows * (caption + height + gap))
    for index, (text, cloud) in enumerate(clouds):
        row, column = divmod(index, columns)
        x, y = gap + column * (width + gap), gap + row * (caption + height + gap)
        scale = _scale_to_fit(cloud, width, height)
        sheet.line(text, x, y + 14, 16, _FAINT)
        left, top = x + (width - scale * cloud.width) / 2, y + (height - scale * cloud.height) / 2
        sheet.picture(cloud, left, top + caption, scale)
    return str(sheet)
