"""Colours as Chromium paints them."""

import io

import numpy as np
from PIL import Image

# Computed colours come in many notations. A canvas turns each into red, green and blue.
FILLS = """all => all.map(each => {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d");
    canvas.fillStyle = getComputedStyle(each).fill;
    canvas.fillRect(0, 0, 1, 1);
    return [...canvas.getImageData(0, 0, 1, 1).data.slice(0, 3)];
})"""
# What themes set for their icons, diagrams and links.
THEME_RULES = """
svg { max-height: 15px; min-height: 300px; fill: red; stroke: red; color: #eee; opacity: .5 }
main svg { width: 1em !important; height: 1em !important; max-width: 20px }
svg { margin: 9px; padding: 9px; border: 1px solid; background: red; float: right }
a { font: italic 900 30px monospace; fill: red; opacity: .7; text-transform: uppercase }
a { text-decoration: underline; letter-spacing: 3px; color: red }
text { fill: red; stroke: blue; text-anchor: start; dominant-baseline: hanging }
main svg text { font-size: 9px; font-weight: 100 }
"""


def shot(locator):
    return np.asarray(Image.open(io.BytesIO(locator.screenshot())).convert("RGB"), int)


def contrast(*two):
    values = np.array(two) / 255
    linear = np.where(values <= 0.04045, values / 12.92, ((values + 0.055) / 1.055) ** 2.4)
    dark, light = sorted(linear @ (0.2126, 0.7152, 0.0722) + 0.05)
    return light / dark


def largest_word(page):
    sizes = "all => all.map(text => text.getAttribute('font-size') * text.getScreenCTM().d)"
    return max(page.locator("svg.semcloud:visible text").evaluate_all(sizes))


def title_size(page):
    title = page.locator(":is(article, [role=main]) h1").first
    return title.evaluate("title => parseFloat(getComputedStyle(title).fontSize)")
