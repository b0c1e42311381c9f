"""The HTML that fits a cloud into a page."""

import math

from ..base.cloud import Drawing
from ..render.svg import to_svg
from .search import Search

TALLEST = 330  # pixels, so that the page's text starts above the fold
LEGIBLE = 10  # pixels; a cloud that would need smaller words scrolls sideways

_FRAME = 'class="semcloud-frame" style="margin:1em 0;overflow-x:auto" data-search-exclude=""'


def framed(cloud: Drawing, search: Search | None, label: str) -> str:
    least = math.ceil(cloud.width * LEGIBLE / min(word.font_size for word in cloud.words))
    usual = max(least, round(cloud.width * min(1, TALLEST / cloud.height)))
    style = (
        f"display:block;margin:auto;height:auto;width:var(--semcloud-width,{usual}px);"
        f"max-width:100%;min-width:{least}px"
    )
    link = (lambda word: search.url(word.query)) if search else None
    return f"<div {_FRAME}>{to_svg(cloud, link, label, one_tab_stop=True, style=style)}</div>"
