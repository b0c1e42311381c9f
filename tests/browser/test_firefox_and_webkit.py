"""What must hold in every browser: the words fit, and dark mode, a click and the keyboard work."""

import io
import re
from itertools import cycle

import numpy as np
import pytest
from browser import drivers
from browser.conftest import MATERIAL
from browser.pixels import FILLS, THEME_RULES, contrast
from PIL import Image
from support import SOURDOUGH, TIDES, wait_for, with_meta

SHOWN = """const clouds = [...document.querySelectorAll("svg.semcloud")]
    .filter((cloud) => getComputedStyle(cloud).display !== "none");
const [cloud] = clouds, words = [...cloud.querySelectorAll("text")];
const links = [...cloud.querySelectorAll("a")];
const box = (element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    return [left, top, right, bottom];
};"""
HALF_BLACK = "body, body * { background: #fff !important } svg text { fill: #0008 !important }"
MARK_CORNER = """document.documentElement.appendChild(document.createElement("div")).style =
    "position: fixed; inset: 0; width: 4px; height: 4px; z-index: 99; background: rgb({0} {0} {0})"
"""
GREYS = cycle(range(130, 230))
SECTION = {"search_url": "section"}


@pytest.fixture(scope="module")
def base(host):
    plain = re.sub(r"^#+ .*", "", SOURDOUGH, flags=re.MULTILINE)
    far = '<div style="height: 3000px"></div>'
    pages = {
        "index.md": TIDES,
        "sections.md": with_meta(f"# Bread\n\n{far}\n\n## Baking\n\n{plain}", semcloud=SECTION),
        "fragments.md": with_meta(f"{far}\n\n{plain}", semcloud=SECTION),
    }
    site, base = host("browsers", pages, theme=MATERIAL)
    site.build()
    return base


@pytest.fixture(scope="module", params=["firefox", "webkit"])
def tab(request, tmp_path_factory):
    """A browser whose system is in dark mode."""
    with getattr(drivers, request.param)(tmp_path_factory.mktemp("browser"), dark=True) as driver:
        wait_for(lambda: driver.run("return innerWidth") > 1250, "the window to take its size")
        yield driver


def ask(tab, expression):
    return tab.run(f"{SHOWN} return {expression};")


def add_style(tab, css):
    tab.run(f'document.head.insertAdjacentHTML("beforeend", `<style>{css}</style>`)')


def pixels(tab, box):
    """Return the grey levels in a box, once the page's latest state has been painted.

    WebKit's screenshot may show an earlier frame. So the window's corner gets a new grey, and only
    a screenshot that shows this grey counts.
    """
    wait_for(lambda: tab.run("return document.getAnimations().length") == 0, "transitions to end")
    grey = next(GREYS)
    tab.run(MARK_CORNER.format(grey))

    def fresh_screenshot():
        shot = Image.open(io.BytesIO(tab.screenshot())).convert("L")
        return shot.getpixel((2, 2)) == grey and shot

    shot = wait_for(fresh_screenshot, "the page to be painted")
    return np.asarray(shot.crop([round(side) for side in box]), int)


def click_top_word(tab):
    left, top, right, bottom = ask(tab, "box(words[0])")
    tab.click(round((left + right) / 2), round((top + bottom) / 2))


@pytest.mark.parametrize(("width", "layout"), [(688, "wide"), (340, "narrow")])
def test_one_layout_shows_and_its_words_fit(tab, base, width, layout):
    tab.goto(base)
    add_style(tab, f".md-content__inner {{ width: {width}px }} {HALF_BLACK}")
    [classes] = ask(tab, 'clouds.map((each) => each.getAttribute("class"))')
    assert f"semcloud-{layout}" in classes
    left, top, right, bottom = ask(tab, "box(cloud)")
    assert right - left == pytest.approx(width, abs=1)
    # Half-transparent letters are darker than this only where two words overlap.
    area = left - 8, top - 8, right + 8, bottom + 8
    around = pixels(tab, area)
    assert around[0, 0] > 250
    assert 100 < around.min() < 160
    rows, columns = np.nonzero(around < 200)
    assert 7 <= columns.min() < 14 and width + 2 < columns.max() <= width + 9
    assert rows.min() >= 7 and rows.max() <= bottom - top + 9


def test_the_words_are_legible_in_dark_mode_and_in_light_mode(tab, base):
    tab.goto(base)
    assert tab.run("return document.body.dataset.mdColorScheme") == "slate"
    assert min(contrast(fill, (30, 33, 41)) for fill in ask(tab, f"({FILLS})(words)")) >= 4.5
    tab.run('document.body.dataset.mdColorScheme = "default"')

    def on_white():
        return min(contrast(fill, (255, 255, 255)) for fill in ask(tab, f"({FILLS})(words)"))

    wait_for(lambda: on_white() >= 4.5, "dark words")


def test_a_click_opens_the_search(tab, base):
    tab.goto(base)
    click_top_word(tab)
    wait_for(lambda: tab.run('return !!document.querySelector(".md-search-result__link")'), "hits")


@pytest.mark.parametrize("page", ["sections", "fragments"])
def test_a_click_leads_into_the_page(tab, base, page):
    tab.goto(f"{base}{page}/")
    assert (":~:" in ask(tab, "links[0].href.baseVal")) == (page == "fragments")
    click_top_word(tab)
    wait_for(lambda: tab.run("return scrollY") > 2000, "the page to scroll")


def test_the_keyboard_moves_a_visible_ring_and_follows_a_link(tab, base):
    tab.goto(f"{base}sections/")
    add_style(tab, "body { --semcloud-dimmed: 1 } a { outline: none !important }")
    ask(tab, "links[0].focus()")
    tab.press("End")
    assert ask(tab, "links.indexOf(document.activeElement) + 1 === links.length")
    tab.press("ArrowRight")
    assert ask(tab, "links.indexOf(document.activeElement)") == 0
    left, top, _, bottom = ask(tab, "box(words[0])")
    beside = (left - 8, (top + bottom) / 2 - 2, left - 1, (top + bottom) / 2 + 2)
    with_ring = pixels(tab, beside)
    ask(tab, "links[0].blur()")
    assert np.abs(with_ring - pixels(tab, beside)).max() > 60
    ask(tab, "links[0].focus()")
    tab.press("Enter")
    wait_for(lambda: tab.run("return location.hash") == "#baking", "the link to be followed")


def test_a_themes_rules_change_nothing(tab, base):
    tab.click(5, 600)  # the pointer may still be where a word will stand
    tab.goto(base)
    box = ask(tab, "box(cloud)")
    # WebKit's first painting of a page may differ from later ones by a grey level, so repaint.
    ask(tab, 'cloud.style.visibility = "hidden"')
    blank = pixels(tab, box)
    ask(tab, 'cloud.style.visibility = ""')
    plain = pixels(tab, box)
    assert (plain != blank).any()
    # The rules are kept off the theme's own icons, which would move the picture.
    rules = re.sub(r"^(?=\w)(main )?", ":where(.semcloud-frame) ", THEME_RULES, flags=re.MULTILINE)
    add_style(tab, rules)
    assert ask(tab, "box(cloud)") == box
    assert (pixels(tab, box) == plain).all()
