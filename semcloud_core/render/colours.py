"""CSS that picks a palette's light or dark colours, with no script and no knowledge of the theme.

CSS cannot read a background. It can read the text's colour, which every theme sets against its
background: where the text is pale, the page is dark. `--sc-d` is then 1, and otherwise 0.
"""

from functools import cache

from .palettes import PALETTES, THEME, THEME_SHADES, Palette

COLOURS = 8  # how many colours the variables --semcloud-color-N can set

_ANY = ":is(.semcloud,.semcloud-mini)"
_RELATIVE = "@supports (color:rgb(from currentColor r g b))"
# Browsers without relative colours get dark mode from these selectors: those of Material and
# Zensical, the mkdocs theme and JupyterLab, and a class that any site can set.
_KNOWN_DARK = (
    "[data-md-color-scheme=slate],[data-bs-theme=dark],[data-jp-theme-light=false],.semcloud-dark"
)
# The CSS variables that hold the link colour in Material, Bootstrap, Furo, PyData, Docusaurus,
# VitePress, Starlight and mdBook.
_ACCENTS = (
    "md-typeset-a-color bs-link-color color-brand-content pst-color-primary ifm-link-color "
    "vp-c-brand-1 sl-color-text-accent links"
).split()

COLOUR_RULES = (
    f"{_ANY}{{--sc-d:var(--sc-is,clamp(0,r + g + b - 395,1))}}"
    f".semcloud-dark {_ANY}{{--sc-is:1}}@media print{{:root {_ANY}{{--sc-is:0}}}}"
    + "".join(
        f".sc-c{i}{{--sc:var(--semcloud-color-{i + 1},var(--sc-{i}))}}" for i in range(COLOURS)
    )
    + ".sc-o{--sc:var(--semcloud-outlier,var(--sc-o))}"
)


@cache
def palette_rules(name: str) -> str:
    palette, scope = PALETTES[name], f".sc-{name}"
    names = [*map(str, range(len(palette.light))), "o"]
    light, dark = _shades(palette)
    if name == THEME:
        accent = "".join(f"var(--{variable}," for variable in _ACCENTS)
        extra = f";--sc-a:{accent}{light[0]}{')' * len(_ACCENTS)}"
        extra += ";--sc-t:var(--sc-is,clamp(0,999*l - 610,1))"
        either = [*(_from_accent(*shade) for shade in THEME_SHADES), _either(light[-1], dark[-1])]
    else:
        extra, either = "", list(map(_either, light, dark))

    def variables(values: list[str]) -> str:
        return ";".join(f"--sc-{name}:{value}" for name, value in zip(names, values, strict=True))

    return (
        f"{scope}{{{variables(light)}}}"
        f"@media screen{{:where({_KNOWN_DARK}) {scope}{{{variables(dark)}}}}}"
        f"{_RELATIVE}{{{scope}{{{variables(either)}{extra}}}}}"
    )


def _shades(palette: Palette) -> tuple[list[str], list[str]]:
    return [*palette.light, palette.light_grey], [*palette.dark, palette.dark_grey]


def _either(light: str, dark: str) -> str:
    """Return a CSS colour that is `light` on a light page and `dark` on a dark one."""
    channels = zip(bytes.fromhex(light[1:]), bytes.fromhex(dark[1:]), strict=True)
    mixed = " ".join(f"calc({a} + {b - a}*var(--sc-d))" for a, b in channels)
    return f"rgb(from currentColor {mixed}/1)"


def _from_accent(light: float, dark: float, chroma: float, turn: int) -> str:
    """Return a CSS colour with the link colour's hue, rotated by `turn`, and a fitting lightness.

    The lightness depends on the text's colour, so two colours are mixed. Each has `none` in the
    channels that it takes from the other.
    """
    lightness = (
        f"oklch(from currentColor calc({light} + {dark - light:.2f}*var(--sc-t)) none none/1)"
    )
    hue = f"oklch(from var(--sc-a) none min(2*c,{chroma}) calc(h + {turn})/1)"
    return f"color-mix(in oklch,{lightness},{hue})"
