"""The HTML that fits a cloud into a page. Until it draws, this module imports no NumPy."""

import math
from typing import TYPE_CHECKING

from ..base.options import Options
from .assets import FOLDER
from .search import Search

if TYPE_CHECKING:
    from ..scoring.selection import Selection

TALLEST = 330  # pixels, so that the page's text starts above the fold
LEGIBLE = 10  # pixels; a cloud that would need smaller words scrolls sideways

_FRAME = 'class="semcloud-frame" style="margin:1em 0;overflow-x:auto" data-search-exclude=""'


def style_sheet() -> str:
    return (FOLDER / "semcloud.css").read_text("utf-8")


def social_image(selection: "Selection", options: Options, title: str, site_name: str) -> bytes:
    from ..methods import draw
    from ..render.png import CARD, rasterise
    from ..render.sheets import social_card

    cloud = draw(selection, options)
    text = " ".join([*title.split(), site_name, *(word.text for word in cloud.words)])
    return rasterise(social_card(cloud, title, site_name), text, CARD[0])


def framed(selection: "Selection", options: Options, search: Search | None, label: str) -> str:
    from ..methods import draw
    from ..render.svg import to_svg

    cloud = draw(selection, options)
    least = math.ceil(cloud.width * LEGIBLE / min(word.font_size for word in cloud.words))
    usual = max(least, round(cloud.width * min(1, TALLEST / cloud.height)))
    style = (
        f"display:block;margin:auto;height:auto;width:var(--semcloud-width,{usual}px);"
        f"max-width:100%;min-width:{least}px"
    )
    link = (lambda word: search.url(word.query)) if search else None
    return f"<div {_FRAME}>{to_svg(cloud, link, label, one_tab_stop=True, style=style)}</div>"
