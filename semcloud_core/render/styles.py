"""The style sheet inside each SVG.

A page's clouds share one cascade, so a rule means the same in all of them, and a palette's rules
are scoped to its own class. No rule holds `>` or `&`, which HTML and XML would escape differently.
"""

import zlib
from collections.abc import Iterable

from .palettes import Palette

FONTS = 'Roboto,"Helvetica Neue",Arial,"Liberation Sans",sans-serif'
# Material and Zensical, the mkdocs theme, JupyterLab, and anyone else.
_DARK = (
    "[data-md-color-scheme=slate],[data-bs-theme=dark],[data-jp-theme-light=false],.semcloud-dark"
)
_ACTIVE = ":is(:hover,:focus)"
_COMMON = (
    f"svg.semcloud text{{font-family:var(--semcloud-font,{FONTS});font-style:normal;"
    "letter-spacing:0;word-spacing:0;text-transform:none;text-decoration:none;"
    "text-rendering:geometricPrecision;direction:ltr;unicode-bidi:plaintext}"
    "svg.semcloud a,svg.semcloud a:hover{text-decoration:none}"
    f"svg.semcloud a{_ACTIVE} text{{text-decoration:underline}}"
    "svg.semcloud .sc-w{fill:var(--sc)}"
    "svg.semcloud .sc-e{stroke:var(--semcloud-edge,var(--sc))}"
    "svg.semcloud .sc-o{--sc:var(--semcloud-outlier,var(--sc-o))}"
    "@media (prefers-reduced-motion:no-preference){"
    "svg.semcloud :is(.sc-w,.sc-e){transition:opacity .15s}}"
    f":where(svg.semcloud:has(.sc-w{_ACTIVE})) :is(.sc-w,.sc-e)"
    "{opacity:var(--semcloud-dimmed,.25)}"
)


def palette_class(palette: Palette) -> str:
    return f"sc-{zlib.crc32(repr(tuple(palette)).encode()):08x}"


def style_sheet(palette: Palette, colours: Iterable[int], words: int) -> str:
    """Word i has the class sc-w{i}, and whatever lights up with it has sc-r{i}."""
    scope = "." + palette_class(palette)
    light, dark = (
        ";".join([*(f"--sc-{i}:{colour}" for i, colour in enumerate(shades)), f"--sc-o:{grey}"])
        for shades, grey in ((palette.light, palette.light_grey), (palette.dark, palette.dark_grey))
    )
    rules = [_COMMON, f"{scope}{{{light}}}:is({_DARK}) {scope}{{{dark}}}"]
    rules += [
        f"svg.semcloud .sc-c{i}{{--sc:var(--semcloud-color-{i + 1},var(--sc-{i}))}}"
        for i in sorted(set(colours))
    ]
    if words:
        lit = ",".join(f".semcloud:has(.sc-w{i}{_ACTIVE}) .sc-r{i}" for i in range(words))
        rules.append(f"{lit}{{opacity:1}}")
    # Renderers that know no variables skip all this, and use the elements' attributes.
    return f"@supports (--sc:0){{{''.join(rules)}}}"
