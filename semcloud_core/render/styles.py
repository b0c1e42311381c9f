"""The style sheet, which goes inside a standalone SVG or into one file for a whole site.

A style inside an inline SVG applies to the whole page. So a rule must mean the same for every
cloud, and a palette's rules are scoped to its own class. No rule holds `>` or `&`, which HTML and
XML would escape differently.
"""

from collections.abc import Iterable
from functools import cache

from .colours import COLOUR_RULES, palette_rules

FONTS = 'Roboto,"Helvetica Neue",Arial,"Liberation Sans",sans-serif'
# A site's style sheet has hover rules for this many words. A larger cloud carries the rest itself.
SHARED_WORDS = 32

_ACTIVE = ":is(:hover,:focus)"
_ANY = "svg:is(.semcloud,.semcloud-mini)"
# If a CSS variable is not set, its property is inherited: the font from the page, and the fill from
# the word's attribute.
_COMMON = (
    f"{_ANY} text{{font-family:var(--semcloud-font);fill:var(--sc);font-style:normal;"
    "letter-spacing:0;word-spacing:0;text-transform:none;text-shadow:none;"
    "text-rendering:geometricPrecision;direction:ltr;unicode-bidi:plaintext}"
    # A wide font is set a little smaller, so that it is squeezed less. `ch-width` judges a font by
    # the width of its digit 0.
    ".sc-fit text{font-size-adjust:ch-width .575}"
    "svg.semcloud a{color:inherit!important;text-decoration:none!important}"
    f"svg.semcloud a{_ACTIVE} text{{text-decoration:underline}}"
    # WebKit draws no ring around a link in an SVG, so the link's text gets one.
    "svg.semcloud a:focus{outline:none!important}"
    "svg.semcloud a:focus text{outline:2px solid!important;outline-offset:2px}"
    "svg.semcloud .sc-e{stroke:var(--semcloud-edge,var(--sc,currentColor))}"
    "@media (prefers-reduced-motion:no-preference){"
    "svg.semcloud :is(.sc-w,.sc-e){transition:opacity .15s .06s}}"
    f":where(svg.semcloud:has(.sc-w{_ACTIVE})) :is(.sc-w,.sc-e)"
    "{opacity:var(--semcloud-dimmed,.25)}"
    f"svg.semcloud .sc-w{_ACTIVE}{{opacity:1}}"
    f"@media (forced-colors:active){{{_ANY} text{{fill:CanvasText}}"
    "svg.semcloud a text{fill:LinkText}svg.semcloud .sc-e{stroke:CanvasText}}"
)


@cache
def lighting(words: range) -> str:
    """Return the rules that keep related words undimmed while a word is hovered or focused.

    Word i has the class sc-w{i}, and the words and edges related to it have sc-r{i}.
    """
    lit = ",".join(f".semcloud:has(.sc-w{i}{_ACTIVE}) .sc-r{i}" for i in words)
    return lit and f"{lit}{{opacity:1}}"


def rules(palettes: Iterable[str], words: int) -> str:
    colours = "".join(map(palette_rules, palettes))
    # Renderers that know no variables skip all this, and use the elements' attributes.
    return f"@supports (--sc:0){{{_COMMON}{COLOUR_RULES}{colours}{lighting(range(words))}}}"
