"""Rasterise with resvg and a packaged Roboto, which need nothing from the system."""

import re
from pathlib import Path

from ..base.cloud import Drawing
from ..base.errors import MissingExtraError
from ..base.options import checked, whole
from ..layout.metrics import covers
from ..prose.spelling import is_wide
from .styles import FONTS
from .svg import to_svg

CARD = (1200, 630)  # the size that social sites ask for
MAX_WIDTH = 8000

# This matches a word's <text> element as svg.py writes it.
_WORD = re.compile(
    r'<text x="(?P<x>[^"]+)" (?P<y>y="[^"]+") font-size="(?P<size>[^"]+)"(?P<weight>[^>]*?) '
    r'textLength="(?P<length>[^"]+)"[^>]*>(?P<text>[^<]*)</text>'
)
_PROBE = 200  # the font size at which a word is measured


def font_files() -> list[str]:
    """Return Roboto's files, or say how to install what a PNG needs."""
    try:
        import font_roboto
        import resvg_py  # noqa: F401
    except ImportError:
        raise MissingExtraError("writing a PNG", "png") from None
    folder = Path(font_roboto.__file__).parent / "files"
    return [str(folder / f"Roboto-{style}.ttf") for style in ("Regular", "Bold")]


def rasterise(svg: str, text: str, width: int) -> bytes:
    """Render an SVG as a PNG. System fonts are used only if Roboto lacks a character of `text`."""
    if covers(text):
        return _render(svg, width, system_fonts=False)
    return _render(_WORD.sub(_scaled, svg), width, system_fonts=True)


def _render(svg: str, width: int | None, system_fonts: bool) -> bytes:
    fonts = font_files()
    import resvg_py

    return bytes(
        resvg_py.svg_to_bytes(
            svg_string=svg,
            width=width,
            background="#ffffff",
            font_files=fonts,
            skip_system_fonts=not system_fonts,
        )
    )


def _scaled(word: re.Match[str]) -> str:
    """Fit a word to its width by a transform.

    resvg gets `textLength` wrong in scripts whose letters combine, such as Devanagari.
    """
    if all(covers(character) or is_wide(character) for character in word["text"]):
        return word[0]
    # Given no size, resvg makes a picture that ends where its content does.
    probe = (
        f"<svg xmlns='http://www.w3.org/2000/svg' font-family='{FONTS}'>"
        f'<text y="{_PROBE}" font-size="{_PROBE}"{word["weight"]}>{word["text"]}</text></svg>'
    )
    ems = int.from_bytes(_render(probe, None, system_fonts=True)[16:20]) / _PROBE
    scale = float(word["length"]) / (ems * float(word["size"]))
    return (
        f'<text transform="matrix({scale:.4f} 0 0 1 {word["x"]} 0)" {word["y"]} '
        f'font-size="{word["size"]}"{word["weight"]}>{word["text"]}</text>'
    )


def to_png(cloud: Drawing, width: int) -> bytes:
    width = checked("width", width, {"width": whole(16, MAX_WIDTH)})
    return rasterise(to_svg(cloud), "".join(word.text for word in cloud.words), width)
