"""A click on a word, where no address opens the site's search."""

import pytest
from playwright.sync_api import expect
from support import TIDES, with_meta, write_files

SHOW = "document.querySelector('output').textContent = 'found ' + box.value"
BOXES = {
    "plain": f'<input id="box" type="search"><script>box.oninput = () => {{ {SHOW} }}</script>',
    "keyup": f'<p class="search"><input id="box"><script>box.onkeyup = () => {{ {SHOW} }}</script>',
    "enter": f"""<input id="box" placeholder="Search">
        <script>box.onkeydown = (event) => {{ if (event.key === "Enter") {SHOW} }}</script>""",
    "late-index": f"""<input id="box" type="search"><script>
        box.onfocus = () => setTimeout(() => box.oninput = () => {{ {SHOW} }}, 600)</script>""",
    "dialog": f"""<input placeholder="Filter the menu" type="text">
        <button aria-label="Search" onclick="setTimeout(() => pane.showModal(), 200)">?</button>
        <dialog id="pane"><input id="box"></dialog>
        <script>box.oninput = () => {{ {SHOW} }}</script>""",
}
NO_ANSWER = {"none": '<input placeholder="Your research topic">', "broken": '<input type="search">'}


@pytest.fixture(scope="module")
def base(host):
    theme = """<!doctype html><link rel="icon" href="data:,"><header>{{ page.meta.box }}</header>
        <output></output><main>{{ page.content }}</main>
        {% for path in config.extra_css %}
        <link rel="stylesheet" href="{{ path | url }}">{% endfor %}
        {% for path in config.extra_javascript %}{{ path | script_tag }}{% endfor %}"""
    pages = {f"{name}.md": with_meta(TIDES, box=html) for name, html in (BOXES | NO_ANSWER).items()}
    pages["section.md"] = with_meta(TIDES, box=BOXES["plain"], semcloud={"search_url": "section"})
    site, base = host("boxes", pages, plugins=[], theme={"name": None, "custom_dir": "theme"})
    write_files(site.root, {"theme/main.html": theme})
    site.build()
    return base


def click_top_word(page, url):
    page.goto(url)
    link = page.locator("svg.semcloud a:visible").first
    link.locator("text").click()
    return link.text_content(), link.get_attribute("xlink:href")


@pytest.mark.parametrize("kind", BOXES)
def test_a_click_fills_the_box_and_shows_its_results(page, base, kind):
    word, _ = click_top_word(page, f"{base}{kind}/")
    expect(page.locator("output")).to_have_text(f"found {word}", timeout=60_000)
    assert page.url == f"{base}{kind}/"


@pytest.mark.parametrize("kind", [*NO_ANSWER, "section"])
def test_without_a_search_that_answers_a_click_leads_to_the_section(page, base, kind):
    word, href = click_top_word(page, f"{base}{kind}/")
    page.wait_for_url(f"{base}{kind}/{href}")
    assert page.locator(href).count() == 1
    if kind != "broken":
        assert page.locator("input").input_value() == ""
        page.wait_for_function(
            "word => `${getSelection()}`.toLowerCase() === word", arg=word.lower()
        )


def test_without_javascript_a_click_leads_to_the_section(browser, base):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        _, href = click_top_word(page, f"{base}plain/")
        page.wait_for_url(f"{base}plain/{href}")


def test_arrow_keys_do_not_reach_a_theme_that_turns_pages_with_them(page, base):
    page.goto(f"{base}plain/")
    page.evaluate("document.addEventListener('keydown', () => window.turned = true, true)")
    links = page.locator("svg.semcloud a:visible")
    links.first.focus()
    page.keyboard.press("ArrowRight")
    expect(links.nth(1)).to_be_focused()
    assert not page.evaluate("window.turned")
