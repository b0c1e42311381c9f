"""Rasterise with resvg and a packaged Roboto, which need nothing from the system."""

from pathlib import Path

from ..base.cloud import Drawing
from ..base.errors import MissingExtraError
from ..base.options import checked, whole
from ..layout.metrics import covers
from .svg import to_svg

CARD = (1200, 630)  # the size that social sites ask for
MAX_WIDTH = 8000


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
    """System fonts are consulted only if `text` has characters that Roboto lacks."""
    fonts = font_files()
    import resvg_py

    return bytes(
        resvg_py.svg_to_bytes(
            svg_string=svg,
            width=width,
            background="#ffffff",
            font_files=fonts,
            skip_system_fonts=covers(text),
        )
    )


def to_png(cloud: Drawing, width: int) -> bytes:
    width = checked("width", width, {"width": whole(16, MAX_WIDTH)})
    return rasterise(to_svg(cloud), "".join(word.text for word in cloud.words), width)
