"""Pictures that hold whole clouds: a social card, and several clouds side by side."""

import math
from collections.abc import Sequence
from xml.sax.saxutils import escape

from ..base.cloud import Drawing
from ..layout.metrics import measure
from .palettes import resolve
from .png import CARD
from .styles import FONTS
from .svg import to_svg, xml_safe

_MARGIN = 56
_INK, _FAINT = "#1f2328", "#59636e"


def _document(width: float, height: float, parts: Sequence[str]) -> str:
    return xml_safe(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height:g}" '
        f"viewBox=\"0 0 {width:g} {height:g}\" font-family='{FONTS}'>"
        f'<rect width="100%" height="100%" fill="#fff"/>{"".join(parts)}</svg>'
    )


def _line(text: str, x: float, y: float, size: float, fill: str, bold: bool = False) -> str:
    attributes = f'font-size="{size:g}" font-weight="{700 if bold else 400}" fill="{fill}"'
    return f'<text x="{x:g}" y="{y:g}" {attributes}>{escape(text)}</text>'


def _fitted(cloud: Drawing, x: float, y: float, width: float, height: float) -> str:
    scale = min(width / max(cloud.width, 1), height / max(cloud.height, 1))
    x, y = x + (width - scale * cloud.width) / 2, y + (height - scale * cloud.height) / 2
    return f'<g transform="translate({x:.1f} {y:.1f}) scale({scale:.4f})">{to_svg(cloud)}</g>'


def _wrap(text: str, ems: float, most: int, bold: bool) -> list[str]:
    """Break text into lines, between words if they are short enough, and cut what is left."""
    lines: list[str] = []
    rest = " ".join(text.split())[:500]
    while rest and len(lines) < most:
        room = ems - (len(lines) == most - 1)  # the last line may need an ellipsis
        end = next((n for n in range(1, len(rest)) if measure(rest[: n + 1], bold).width > room), 0)
        if end and " " in rest[: end + 1]:
            end = rest.rindex(" ", 0, end + 1)
        lines.append(rest[: end or None])
        rest = rest[end:].lstrip() if end else ""
    return [*lines[:-1], lines[-1] + "…"] if rest else lines


def social_card(cloud: Drawing, title: str, site: str) -> str:
    """The title stands on the left, and the cloud on the right."""
    width, height = CARD
    column = 340
    longest = max((measure(word, True).width for word in title.split()), default=1)
    size = max(min(56 if len(title) < 40 else 42, math.floor(column / longest)), 32)
    lines = _wrap(title, column / size, 7, bold=True)
    top = (height - 1.2 * size * len(lines)) / 2 + 0.6 * size
    parts = [f'<rect width="14" height="{height}" fill="{resolve(cloud.palette).light[0]}"/>']
    parts += [
        _line(line, _MARGIN, top + 1.2 * size * i, size, _INK, True) for i, line in enumerate(lines)
    ]
    parts += [
        _line(line, _MARGIN, height - _MARGIN, 26, _FAINT)
        for line in _wrap(site, column / 26, 1, bold=False)
    ]
    left = _MARGIN + column + 32
    parts.append(_fitted(cloud, left, _MARGIN, width - left - 40, height - 2 * _MARGIN))
    return _document(width, height, parts)


def side_by_side(clouds: Sequence[tuple[str, Drawing]], columns: int = 2) -> str:
    """Lay captioned clouds out in a grid."""
    width, caption, gap = 520, 30, 24
    height = round(max(width * cloud.height / max(cloud.width, 1) for _, cloud in clouds))
    columns = min(columns, len(clouds))
    parts = []
    for index, (text, cloud) in enumerate(clouds):
        row, column = divmod(index, columns)
        x, y = gap + column * (width + gap), gap + row * (caption + height + gap)
        parts += [_line(text, x, y + 14, 16, _FAINT), _fitted(cloud, x, y + caption, width, height)]
    rows = math.ceil(len(clouds) / columns)
    return _document(gap + columns * (width + gap), gap + rows * (caption + height + gap), parts)
