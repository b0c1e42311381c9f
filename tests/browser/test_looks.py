"""A picture on pages that know nothing of it: any colours, widths, policies and link styles."""

import re
from dataclasses import replace
from itertools import count

import numpy as np
import pytest
from browser.pixels import FILLS, THEME_RULES, contrast, shot
from PIL import ImageColor
from support import SOURDOUGH, TIDES

from semcloud_core import make_cloud
from semcloud_core.api import select_from_text
from semcloud_core.base.options import PALETTES, Options
from semcloud_core.methods.block import mini
from semcloud_core.render.svg import inline_svg
from semcloud_core.site.markup import bundle
from semcloud_core.site.markup.cards import Card, Link, grid
from semcloud_core.site.markup.frame import framed, style_sheet
from semcloud_core.site.markup.links import to_search
from semcloud_core.site.markup.search import Search

SHOWN, WORDS = "svg.semcloud:visible", "svg.semcloud:visible text"
SIZES = "all => all.map(text => text.getAttribute('font-size') * text.getScreenCTM().d)"
DARK = "body { background: #414558; color: #ddd }"
WHITE, BLACK, SLATE = (255, 255, 255), (0, 0, 0), (0x41, 0x45, 0x58)


def picture(broad=False, **settings):
    options = Options(**{"shape": "block", "palette": "theme"} | settings)
    selection = select_from_text(TIDES + SOURDOUGH, "markdown", None, options)
    return framed(
        selection, options, to_search(selection.keywords, Search("/#{query}")), "Word cloud", broad
    )


@pytest.fixture
def show(page, host, tmp_path):
    """Open HTML with the site's style sheet, under a policy that forbids inline styles."""
    site, base = host(tmp_path.name)
    site.out.mkdir(exist_ok=True)
    policy = """<meta http-equiv="Content-Security-Policy" content="style-src 'self'">"""
    head = f'<!doctype html><meta charset="utf-8">{policy}<link rel="icon" href="data:,">'
    numbers = count()

    def show(html, css=""):
        name = next(numbers)
        (site.out / f"{name}.css").write_text(
            f"body {{ margin: 0 }} {css} {bundle.style_sheet()}", "utf-8"
        )
        link = f'<link rel="stylesheet" href="{name}.css">'
        html = re.sub(r' style="min-width:\d+px"', "", html)  # the policy would report it
        (site.out / f"{name}.html").write_text(head + link + html, "utf-8")
        page.goto(f"{base}{name}.html")

    return show


def fills(page):
    return page.locator(WORDS).evaluate_all(FILLS)


def faintest(page, ground):
    return min(contrast(colour, ground) for colour in fills(page))


@pytest.mark.parametrize("broad", [False, True])
def test_one_layout_fits_each_column_with_legible_words(page, show, broad):
    show(picture(broad))
    for width in (320, 375, 516, 600, 640, 689, 690, 831, 1100):
        page.set_viewport_size({"width": width, "height": 600})
        assert page.locator(SHOWN).count() == page.get_by_role("group").count() == 1
        sizes, box = page.locator(WORDS).evaluate_all(SIZES), page.locator(SHOWN).bounding_box()
        assert 11.5 <= min(sizes) < max(sizes) <= (32 if width > 689 else 36) + 0.01, width
        assert box["width"] <= width
        assert box["width"] > 0.99 * width or 460 < width < 690 or width > 797 + 160 * broad
        assert box["height"] <= 190 or 375 < width < 690


def test_without_the_style_sheet_only_the_wide_layout_shows(page):
    page.set_content(picture())
    assert "semcloud-wide" in page.locator(SHOWN).get_attribute("class")


@pytest.mark.parametrize("shape", ["block", "cloud"])
def test_a_variable_sets_the_width(page, show, shape):
    show(
        picture(shape=shape, words=8 if shape == "cloud" else None),
        "body { --semcloud-width: 330px }",
    )
    assert page.locator(SHOWN).bounding_box()["width"] == pytest.approx(330, abs=1)


def test_a_cloud_keeps_its_own_size_in_a_wide_column(page, show):
    show(picture(shape="cloud", words=8))
    svg = page.locator(SHOWN)
    assert svg.bounding_box()["width"] == pytest.approx(float(svg.get_attribute("width")), abs=1)


@pytest.mark.parametrize("palette", PALETTES)
def test_any_dark_page_gets_light_words_and_prints_dark_ones(page, show, palette):
    show(picture(palette=palette), f"{DARK} a {{ color: navy }}")
    assert faintest(page, SLATE) >= 4.5
    page.emulate_media(media="print")
    assert faintest(page, WHITE) >= 4.5


def test_the_dark_class_overrules_the_text_colour(page, show):
    show(f'<div class="semcloud-dark">{picture()}{picture(palette="default")}</div>')
    assert faintest(page, SLATE) >= 4.5


@pytest.mark.parametrize(
    "css, ground", [("", (245, 245, 245)), (DARK, SLATE)], ids=["light", "dark"]
)
def test_the_theme_palette_takes_the_hue_of_any_link_colour_and_keeps_its_contrast(
    page, show, css, ground
):
    block = make_cloud(TIDES, 8, format="markdown", shape="block", palette="theme")
    words = tuple(replace(word, cluster=index) for index, word in enumerate(block.words))
    show(inline_svg(replace(block, words=words), None, "All eight shades", "", 1), css)
    for hue in range(0, 360, 15):
        accent = f"hsl({hue}, 90%, 50%)"
        page.evaluate("c => document.body.style.setProperty('--md-typeset-a-color', c)", accent)
        assert faintest(page, ground) >= 4.5, accent
        if hue % 120 == 0:
            first = fills(page)[0]
            assert first.index(max(first)) == hue // 120


def test_a_users_own_colours_stay_as_they_are_until_a_variable_is_set(page, show):
    show(picture(palette=["#c30"]), DARK)
    assert {tuple(colour) for colour in fills(page)} == {ImageColor.getrgb("#c30")}
    page.evaluate("document.body.style.setProperty('--semcloud-color-1', 'black')")
    assert {tuple(colour) for colour in fills(page)} == {BLACK}


@pytest.mark.parametrize("scheme, ground", [("dark", BLACK), ("light", WHITE)])
def test_forced_colours_win(page, show, scheme, ground):
    page.emulate_media(forced_colors="active", color_scheme=scheme)
    show(picture(palette=["#777"]), DARK)
    assert faintest(page, ground) >= 7


@pytest.mark.parametrize("palette", ["theme", ["#c30", "#036"]], ids=["named", "own"])
def test_a_themes_rules_change_neither_a_block_nor_a_card(page, show, palette):
    options = Options(shape="block", palette=palette)
    words = mini(select_from_text(TIDES, "markdown", None, options), options, 200, 76)
    cards = grid([Card(Link("Tides", "tides/", ()), words, ())])
    html = f"<main>{picture(palette=palette)}{cards}</main>"
    show(html)
    plain = shot(page.locator("main"))
    show(html, THEME_RULES)
    assert np.array_equal(shot(page.locator("main")), plain)


def test_only_the_word_in_hand_is_underlined(page, show):
    show(picture(), "body { --semcloud-dimmed: 1 }")
    plain = shot(page.locator(SHOWN))
    show(picture(), "body { --semcloud-dimmed: 1 } html body a:link { text-decoration: underline }")
    assert (shot(page.locator(SHOWN)) == plain).all()
    page.locator(WORDS).first.hover()
    assert (shot(page.locator(SHOWN)) != plain).any()


def test_late_words_of_a_large_block_light_up_their_relatives(page):
    page.emulate_media(reduced_motion="reduce")
    page.set_content(f"<style>{style_sheet()}</style>{picture(words=40)}")
    links = page.locator(f"{SHOWN} a")
    links.last.focus()
    lit = links.evaluate_all("all => all.map(a => getComputedStyle(a).opacity == 1)")
    block = make_cloud(TIDES + SOURDOUGH, 40, format="markdown", shape="block")
    assert block.words[-1].related
    assert {i for i, on in enumerate(lit) if on} == {39, *block.words[-1].related}
