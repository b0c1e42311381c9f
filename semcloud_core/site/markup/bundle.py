"""The script and the style sheet that a site's pages share."""

from . import frame
from .assets import FOLDER


def script(*extras: str) -> str:
    """Return the site's script.

    It guards against running twice, since Material's instant navigation runs scripts again. With
    the extra "pagefind", a page answers `?q=` by typing the query into its search box.
    """
    names = ["semcloud", "search", "sections", *["pagefind"] * ("pagefind" in extras)]
    code = "".join((FOLDER / f"{name}.js").read_text("utf-8") for name in names)
    return f"if (!window.semcloud) {{ window.semcloud = true;\n{code}}}\n"


def style_sheet() -> str:
    return frame.style_sheet() + (FOLDER / "cards.css").read_text("utf-8")
