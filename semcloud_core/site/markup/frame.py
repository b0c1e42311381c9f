"""The HTML and CSS that fit a picture into a page, and the page's social image.

The layouts are imported late: a build with a full cache needs the style sheet and no NumPy.
"""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...base.cloud import Drawing
from ...base.options import Options
from ...render.palettes import PALETTES
from ...render.styles import SHARED_WORDS, rules
from .assets import FOLDER

if TYPE_CHECKING:
    from ...layout.block import Bounds
    from ...render.svg import Link
    from ...scoring.selection import Selection
    from .links import Links

# These sizes are in pixels.
TALLEST_CLOUD = 330  # so that the page's text starts above the fold
LEGIBLE = 10  # a cloud that would need smaller words scrolls sideways
NARROWEST = 240  # the narrowest text column that is expected
# A block grows with its column until its largest words reach these sizes. The first is that of
# Material's title. The narrow layout has further to grow before the wide one takes over.
LARGEST_WIDE, LARGEST_NARROW = 32, 36


def style_sheet(palette: str | Sequence[str] | None = None) -> str:
    """Return the CSS for a site's pictures, or only for those of one palette."""
    names = [name for name in PALETTES if palette in (None, name)]
    frame = (FOLDER / "semcloud.css").read_text("utf-8")
    return f"{frame}{rules(names, SHARED_WORDS)}\n"


def framed(
    selection: "Selection", options: Options, links: "Links | None", label: str, broad: bool = False
) -> str:
    """Return a page's picture as HTML. `broad` is for text columns over 800 px wide on a laptop."""
    from ... import methods
    from ...methods.assembly import may_drop
    from ...methods.block import BROAD, NARROW, WIDE, draw_in
    from ...render.svg import inline_svg

    link: Link = (lambda word: links.urls[word.text]) if links else None
    if options.shape != "block":
        return _frame("", _cloud(methods.draw(selection, options), link, label), links)
    bounds = BROAD if broad else WIDE
    wide, narrow = draw_in([bounds, NARROW], selection, options, may_drop(options))
    pictures = inline_svg(wide, link, label, *_fit("wide", wide, bounds, LARGEST_WIDE))
    # The attribute hides the narrow layout wherever the HTML is shown without the style sheet.
    classes, scale = _fit("narrow", narrow, NARROW, LARGEST_NARROW)
    pictures += inline_svg(narrow, link, label, classes, scale, 'display="none"')
    return _frame(" semcloud-block" + " semcloud-broad" * broad, pictures, links)


def social_image(selection: "Selection", options: Options, title: str, site_name: str) -> bytes:
    from ...methods.block import SOCIAL, draw_in
    from ...render.png import CARD, rasterise
    from ...render.sheets import social_card

    [block] = draw_in([SOCIAL], selection, options, automatic=True)
    text = " ".join([*title.split(), site_name, *(word.text for word in block.words)])
    return rasterise(social_card(block, title, site_name), text, CARD[0])


def _frame(classes: str, pictures: str, links: "Links | None") -> str:
    fill = ' data-semcloud-search=""' if links and links.fill_box else ""
    return f'<div class="semcloud-frame{classes}" data-search-exclude=""{fill}>{pictures}</div>'


def _fit(name: str, block: Drawing, bounds: "Bounds", largest: float) -> tuple[str, float]:
    """Return a layout's classes, and the most that it grows by.

    A block of a few words does not reach across the column, and has no reason to grow.
    """
    if block.width < 0.9 * bounds.width:
        return f"semcloud-{name}", 1
    return f"semcloud-{name} sc-full", largest / bounds.largest


def _cloud(cloud: Drawing, link: "Link", label: str) -> str:
    from ...render.svg import inline_svg

    least = math.ceil(cloud.width * LEGIBLE / min(word.font_size for word in cloud.words))
    scale = max(least / cloud.width, min(1, TALLEST_CLOUD / cloud.height))
    # A least width needs an inline style. Where those are forbidden, the cloud shrinks instead.
    floor = f'style="min-width:{least}px"' if least > NARROWEST else ""
    return inline_svg(cloud, link, label, "semcloud-cloud", scale, floor)
