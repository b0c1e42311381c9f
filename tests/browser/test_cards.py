import pytest
from axe_playwright_python.sync_playwright import Axe
from generators import KIN
from playwright.sync_api import expect

SCHEMES = [
    {"media": f"(prefers-color-scheme: {mode})", "scheme": scheme}
    | {"toggle": {"icon": "material/link", "name": mode}}
    for mode, scheme in (("light", "default"), ("dark", "slate"))
]
THEMES = {
    "material": {"name": "material", "font": False, "palette": SCHEMES},
    "mkdocs": {"name": "mkdocs", "highlightjs": False, "color_mode": "auto"},
    "readthedocs": {"name": "readthedocs", "highlightjs": False},
}
# The lightness of each word, and of the title, from 0 to 255, by way of a canvas.
LIGHTNESS = """card => [...card.querySelectorAll("span, text")].map(each => {
    const pen = document.createElement("canvas").getContext("2d"), style = getComputedStyle(each);
    pen.fillStyle = each.matches("text") ? style.fill : style.color;
    pen.fillRect(0, 0, 1, 1);
    const [red, green, blue] = pen.getImageData(0, 0, 1, 1).data;
    return 0.3 * red + 0.6 * green + 0.1 * blue;
})"""


@pytest.fixture(scope="module", params=THEMES)
def base(request, host):
    site, base = host(f"cards-{request.param}", KIN, theme=THEMES[request.param])
    site.configure(related=True).build()
    return base


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_card_follows_the_scheme_and_axe_finds_nothing(page, base, scheme):
    page.emulate_media(color_scheme=scheme)
    page.goto(f"{base}sea/tides/")
    is_dark = scheme == "dark" and "readthedocs" not in base
    assert {value > 128 for value in page.locator(".semcloud-card").evaluate(LIGHTNESS)} == {
        is_dark
    }
    assert Axe().run(page, context=".semcloud-cards").response["violations"] == []


def test_a_card_is_one_link_for_the_keyboard_and_a_screen_reader(page, base):
    page.goto(f"{base}sea/tides/")
    section = page.get_by_role("navigation", name="Related pages")
    expect(section.get_by_role("link")).to_have_accessible_name("The Moon and the tide")
    page.goto(f"{base}sea/")
    cards = page.locator(".semcloud-cards:not([role]) a")
    cards.first.focus()
    page.keyboard.press("Tab")
    expect(cards.nth(1)).to_be_focused()
    page.keyboard.press("Enter")
    expect(page).to_have_url(f"{base}sea/tides/")


@pytest.mark.parametrize(("width", "least"), [(1280, 2), (375, 1)], ids=["laptop", "phone"])
def test_cards_fit_the_column_with_legible_words(page, base, width, least):
    page.set_viewport_size({"width": width, "height": 800})
    page.goto(base)
    boxes = [card.bounding_box() for card in page.locator(".semcloud-card").all()]
    assert len({box["x"] for box in boxes}) >= least
    assert max(box["x"] + box["width"] for box in boxes) <= width
    sizes = "all => all.map(t => parseFloat(getComputedStyle(t).fontSize) * t.getScreenCTM().a)"
    assert min(page.locator(".semcloud-card text").evaluate_all(sizes)) >= 10
