"""Colours for clusters, on light and on dark pages."""

from collections.abc import Sequence
from typing import NamedTuple


class Palette(NamedTuple):
    light: tuple[str, ...]
    dark: tuple[str, ...]
    light_grey: str = "#6e6e6e"
    dark_grey: str = "#b4b4b4"


THEME = "theme"
# In a page, the `theme` palette is made from the colour of the theme's links. Each shade has a
# lightness for light pages and one for dark pages, a chroma and a rotation of the hue, all in
# OKLCH. The lightnesses give any hue a contrast of 4.5:1. The second shade is close to the text's
# own colour, so that a block is not too colourful.
THEME_SHADES = (
    (0.48, 0.82, 0.16, 0),
    (0.33, 0.91, 0.025, 0),
    (0.50, 0.81, 0.095, -72),
    (0.51, 0.82, 0.13, 140),
    (0.49, 0.82, 0.13, 62),
    (0.37, 0.87, 0.08, -36),
    (0.42, 0.88, 0.08, 175),
    (0.39, 0.81, 0.11, 100),
)

# Every light colour has a contrast of 4.5:1 or more on white, and every dark one on a background as
# pale as the Dracula theme's #414558. The colours of `default` were moved apart under simulated
# protanopia, deuteranopia and tritanopia, above all the first five, which the `teaser` method uses.
PALETTES = {
    "default": Palette(
        tuple("#1f59b2 #c5490b #177d50 #972371 #2a2e37 #634600 #8355e0 #17402a".split()),
        tuple("#7bb7fc #ffa250 #5cd6ae #ea9ad5 #ebeff7 #c9c0ff #c5b453 #f0e6a0".split()),
    ),
    THEME: Palette(  # THEME_SHADES of a blue, for where no link colour is known
        tuple("#1b59b6 #2e3642 #00746c #a24627 #81448c #00485e #674611 #712644".split()),
        tuple("#79b7ff #d8e2f2 #6ed2c8 #ff9f7e #e19eed #99e1fb #f8d09d #ea9eb6".split()),
    ),
    "ocean": Palette(
        tuple("#0b4f9e #00797f #14213d #6f5bc4 #4f6475".split()),
        tuple("#7ab7ff #4fd6c8 #e8eefc #b7aaf7 #a5b6c4".split()),
    ),
    "ember": Palette(
        tuple("#b3261e #8a6100 #3b2419 #8e2f6e #6b5f57".split()),
        tuple("#ff9886 #f2c14e #f7e8dc #e89cd0 #bdb2a9".split()),
    ),
    "mono": Palette(("#24292f",), ("#e6e8eb",)),
}


def resolve(palette: str | Sequence[str]) -> Palette:
    """Return a named palette, or one that has the user's colours on light and dark pages alike."""
    return PALETTES[palette] if isinstance(palette, str) else Palette((*palette,), (*palette,))
