import io
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from browser.pixels import FILLS, largest_word, title_size
from PIL import Image, ImageColor
from playwright.sync_api import expect
from support import TIDES, overlaps, texts, wait_for

from semcloud_core import extract_keywords, make_cloud
from semcloud_core.render.palettes import PALETTES

WORDS = "svg.semcloud:visible text"
RESULTS = "#mkdocs-search-results a, .md-search-result__link"
BOXES = """texts => texts.map(text => {
    const box = text.getBoundingClientRect();
    return [box.x + box.width / 2, box.y + box.height / 2, box.width, box.height];
})"""
HALF_BLACK = "svg.semcloud text { fill: #000 !important; opacity: .5 }"
expect.set_options(timeout=60_000)


def word(page, text):
    return page.locator(WORDS).filter(has_text=re.compile(rf"(^| ){re.escape(text)}( |$)")).first


def style(locator, name):
    return locator.evaluate_all(f"all => all.map(each => getComputedStyle(each).{name})")


def expect_result(page, target):
    expect(page.locator(RESULTS).and_(page.locator(f'[href*="{target}"]')).first).to_be_visible()


@pytest.mark.parametrize(
    "text",
    ["libraries", "mice", "docs_dir", "std::vector", "C++", "CI", "frobnicator", "pkg.submodule"],
)
def test_a_click_opens_the_search_with_results(page, served, text):
    page.goto(served.url("guide/code"))
    word(page, text).click()
    expect_result(page, "code")


def test_a_page_that_is_reached_by_a_link_has_a_working_cloud(page, served):
    def follow_link():
        page.goto(served.base, wait_until="networkidle")
        page.evaluate(
            """window.kept = true; document.querySelector('a[href*="guide/tides"]').click()"""
        )
        page.wait_for_url(served.url("guide/tides"))
        expect(word(page, "Moon")).to_be_visible()
        return bool(page.evaluate("window.kept")) == (served.theme == "instant")

    # On a busy machine the click can come before Material has set up instant navigation.
    wait_for(follow_link, "the theme's own way of navigating")
    word(page, "Moon").click()
    expect_result(page, "tides")


def test_the_keyboard_needs_one_tab_stop_and_enter_searches(page, served):
    page.goto(served.url("guide/tides"))
    links = page.locator("svg.semcloud:visible a")
    links.first.focus()
    page.keyboard.press("Tab")
    assert not page.evaluate("document.activeElement.closest('svg.semcloud')")
    page.keyboard.press("Shift+Tab")
    expect(links.first).to_be_focused()
    page.keyboard.press("ArrowRight")
    expect(links.nth(1)).to_be_focused()
    page.keyboard.press("Enter")
    expect_result(page, "tides")


def test_no_word_is_larger_than_the_title(page, served):
    page.goto(served.url("guide/tides"))
    for width in (1280, 1536):
        page.set_viewport_size({"width": width, "height": 800})
        assert largest_word(page) <= title_size(page)


def test_it_is_a_teaser_on_a_laptop_and_legible_on_a_phone(page, served):
    page.goto(served.url("guide/tides"))
    assert page.locator(".semcloud-frame + p").bounding_box()["y"] < 450
    page.set_viewport_size({"width": 375, "height": 700})
    page.reload()
    sizes = "all => all.map(t => t.getAttribute('font-size') * t.getScreenCTM().a)"
    assert min(page.locator(WORDS).evaluate_all(sizes)) >= 11.5
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert page.locator(".semcloud-frame").evaluate("f => f.scrollWidth <= f.clientWidth")


@pytest.mark.parametrize("font", ["", "missing, serif", "missing, monospace", "missing"])
def test_no_words_overlap_in_any_font(page, served, font):
    page.goto(served.url("guide/tides"))
    expected = font or style(page.locator(".semcloud-frame"), "fontFamily")[0]
    if font:
        page.add_style_tag(content=f"body {{ --semcloud-font: {font}; letter-spacing: .3em }}")
    assert set(style(page.locator(WORDS), "fontFamily")) == {expected}
    assert page.locator(WORDS).count() > 10
    # Half-transparent black is darker than this only where two words overlap.
    page.add_style_tag(content=f"body, body * {{ background: #fff !important }} {HALF_BLACK}")
    shot = Image.open(io.BytesIO(page.locator(".semcloud-frame").screenshot()))
    assert 100 < shot.convert("L").getextrema()[0] < 160


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_colours_follow_the_theme_and_axe_finds_nothing(page, served, scheme):
    page.emulate_media(color_scheme=scheme)
    page.goto(served.url("guide/tides"))
    dark = scheme == "dark" and served.theme != "readthedocs"
    assert {sum(colour) > 3 * 128 for colour in page.locator(WORDS).evaluate_all(FILLS)} == {dark}
    assert Axe().run(page, context=".semcloud-frame").response["violations"] == []
    expect(page.get_by_role("group", name="Word cloud").get_by_role("link").first).to_be_visible()


@pytest.mark.parametrize("action", ["hover", "focus"])
@pytest.mark.parametrize("shape", ["block", "cloud"])
def test_related_words_come_out_without_javascript(browser, action, shape):
    cloud = make_cloud(TIDES, format="markdown", shape=shape)
    assert texts(cloud.words) == texts(extract_keywords(TIDES, len(cloud.words), format="markdown"))
    with browser.new_context(java_script_enabled=False, reduced_motion="reduce") as context:
        page = context.new_page()
        page.set_content(cloud.to_svg(link="#{query}") + make_cloud(TIDES, 5).to_svg(link="#"))
        links = page.locator("svg.semcloud a")
        assert set(style(links, "opacity")) == {"1"}
        getattr(links.nth(2), action)()
        lit = {index for index, opacity in enumerate(style(links, "opacity")) if opacity == "1"}
    other_cloud = range(len(cloud.words), len(cloud.words) + 5)
    assert lit == {2, *cloud.words[2].related, *other_cloud}


def test_css_variables_restyle_one_cloud_and_palettes_do_not_mix(page):
    default, ember = (make_cloud(TIDES, 5, palette=name).to_svg() for name in ("default", "ember"))
    page.set_content(f'{default}{ember}<div style="--semcloud-color-1: #010203">{default}</div>')
    expected = [PALETTES["default"].light[0], PALETTES["ember"].light[0], "#010203"]
    fills = page.locator(".sc-w0 text").evaluate_all(FILLS)
    assert fills == [list(ImageColor.getrgb(colour)) for colour in expected]


@pytest.mark.parametrize("method", ["teaser", "paper"])
def test_no_script_overlaps(page, method):
    words = (
        "Ångström Việt θάλασσα Щупальца 図書館 도서관 ספרייה مكتبة المستشفيات पुस्तकालय WWWWWW illi"
    )
    cloud = make_cloud(". ".join(words.split()), 50, method=method, language="xx")
    page.set_content(cloud.to_svg())
    assert len(cloud.words) == len(words.split())
    assert not overlaps(page.locator(WORDS).evaluate_all(BOXES), 0.5)


def test_a_teaser_on_the_blog_opens_the_search(page, host):
    posts = {"blog/posts/tides.md": f"---\ndate: 2024-01-02\nslug: tides\n---\n{TIDES}"}
    theme = {"name": "material", "font": False}
    site, base = host("blog", posts, theme=theme, plugins=["search", "blog"])
    site.build()
    page.goto(f"{base}blog/archive/2024/")
    word(page, "Moon").click()
    expect_result(page, "tides")


def test_a_click_opens_zensicals_search(page, host):
    theme = {"name": "material", "font": False}
    site, base = host("zensical", theme=theme, markdown_extensions=["toc", "semcloud"])
    site.command("build", tool="zensical")
    page.goto(f"{base}guide/tides/")
    word(page, "gluten").click()
    expect(page.get_by_role("combobox")).to_have_value("gluten")
    expect(page.locator('a[href*="tides"]:has(mark)').first).to_be_visible()
