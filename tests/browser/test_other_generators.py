"""What `semcloud site` and the extension add, in Chromium."""

import re
from contextlib import chdir

import pytest
from browser.pixels import largest_word, title_size
from generators import PAGEFIND, build, page_file, run
from playwright.sync_api import expect
from support import TIDES, write_files

from semcloud_core.cli import main

RESULTS = {
    "alabaster": "#search-results a",
    "furo": "#search-results a",
    "zensical": "a:has(mark)",
    "material": ".md-search-result__link",
    "readthedocs": "#mkdocs-search-results a",
    "hugo-pagefind": ".pagefind-ui__result-link",
}


def click(page, text):
    page.locator("svg.semcloud text:visible").filter(has_text=re.compile(text)).first.click()


def finish(root):
    with chdir(root):
        assert main(["site", "site", "--strict", "--concurrency", "1"]) == 0


@pytest.mark.parametrize("name", RESULTS)
def test_a_click_on_a_word_finds_its_page(page, host, name):
    place, base = host(f"built-{name}", {})
    site = build(name, place.root)
    finish(place.root)
    if "pagefind" in name:
        run(place.root, "pagefind", "--site", "site")
    page.goto(base + page_file(site, "guide/bread").relative_to(site).as_posix())
    if name == "furo":
        assert largest_word(page) <= title_size(page)
    click(page, "gluten")
    expect(page.locator(f'{RESULTS[name]}[href*="bread"]').first).to_be_visible(timeout=60_000)


def test_pagefinds_search_may_be_on_a_page_of_its_own(page, host):
    place, base = host("built-search-page", {})
    site = build("hugo", place.root)
    search = f'<link rel="icon" href="data:,"><main>{PAGEFIND.format("../")}</main>'
    write_files(site, {"search/index.html": search})
    finish(place.root)
    run(place.root, "pagefind", "--site", "site")
    page.goto(f"{base}guide/bread/")
    click(page, "gluten")
    expect(page.locator('.pagefind-ui__result-link[href*="bread"]')).to_be_visible(timeout=60_000)


def test_instant_navigation_from_a_page_without_a_cloud_brings_style_and_script(page, host):
    place, base = host("built-instant", {})
    site = build("zensical", place.root)
    sitemap = (site / "sitemap.xml").read_text("utf-8")
    write_files(site, {"sitemap.xml": sitemap.replace("https://example.org/docs/", base)})
    finish(place.root)
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto(base, wait_until="networkidle")
    page.evaluate("""window.kept = true; document.querySelector('a[href*="tides"]').click()""")
    expect(page.locator("svg.semcloud").nth(1)).to_be_visible()
    page.wait_for_function("window.kept && window.semcloud")


def test_a_page_of_zensicals_feed_unfolds_its_cloud(page, host):
    rss = {"rss": {"use_git": False, "date_from_meta": {"as_creation": "date"}}}
    pages = {"index.md": f"---\ndate: 2024-01-02\n---\n{TIDES}"}
    config = {"theme": {"font": False}, "markdown_extensions": ["toc", "semcloud"]}
    site, base = host("feed", pages, plugins=[rss], **config)
    site.command("build", tool="zensical")
    page.goto(base)
    click(page, "Moon")
    expect(page.get_by_role("combobox")).to_have_value(re.compile("Moon"))


@pytest.mark.parametrize(("typed", "word"), [("Q&A", "Q&A"), ("profile:staging", "profile")])
def test_material_finds_a_word_with_marks_that_its_queries_treat_specially(page, host, typed, word):
    text = "# Help\n\n" + f"We keep the {typed} for the crew. " * 15
    site, base = host(
        f"marks-{len(word)}", {"index.md": text}, theme={"name": "material", "font": False}
    )
    site.configure(words=3).command()
    page.goto(base)
    click(page, word)
    expect(page.locator(".md-search-result__link").first).to_be_visible(timeout=60_000)
