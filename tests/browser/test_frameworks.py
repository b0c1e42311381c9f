"""Docusaurus and VitePress, which hydrate their pages and follow links without loading them."""

import hashlib
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from generators import KIN, run
from playwright.sync_api import expect
from support import files_in, write_files

HOW = "no Docusaurus or VitePress: run .ci/install-frameworks"
INSTALLED = Path(
    os.environ.get("SEMCLOUD_FRAMEWORKS") or Path(__file__).parents[2] / ".cache/frameworks"
)
DOCS = {path: text for path, text in KIN.items() if not path.endswith("index.md")}
DOCS["index.md"] = "# Home\n\nGo to the [tides](sea/tides.md)."
DOCS["sea/tides.md"] += "\n\nOn to the [starter](../bread/starter.md), or back [home](../index.md)."
DOCS["bread/starter.md"] += "\n\nOn to the [tides](../sea/tides.md)."
ICON = {"rel": "icon", "href": "data:,"}


def docusaurus(base):
    config = {
        "title": "Notes",
        "url": "https://example.org",
        "baseUrl": base,
        "markdown": {"format": "detect"},
        "headTags": [{"tagName": "link", "attributes": ICON}],
        "presets": [["classic", {"docs": {"routeBasePath": "/"}, "blog": False}]],
    }
    files = {"docusaurus.config.js": f"module.exports = {json.dumps(config)}", "package.json": "{}"}
    return files, ["build", "--no-minify", "--out-dir", "site"]


def vitepress(base):
    config = {"title": "Notes", "base": base, "outDir": "../site", "head": [["link", ICON]]}
    config["themeConfig"] = {"search": {"provider": "local"}}
    return {"docs/.vitepress/config.mjs": f"export default {json.dumps(config)}"}, ["build", "docs"]


def built(framework):
    """Build a site under /NAME/site/. That is slow, so the build is kept beside the packages."""
    name = framework.__name__
    program = INSTALLED.resolve() / "node_modules/.bin" / name
    if not program.exists():
        (pytest.fail if os.environ.get("SEMCLOUD_REQUIRE_BROWSER") else pytest.skip)(HOW)
    files, arguments = framework(f"/{name}/site/")
    files |= {f"docs/{path}": text for path, text in DOCS.items()}
    recipe = json.dumps([files, arguments, (INSTALLED / "package.json").read_text()])
    root = INSTALLED / f"{name}-{hashlib.sha256(recipe.encode()).hexdigest()[:12]}"
    if not (root / "done").exists():
        done = subprocess.run(
            [program, *arguments], cwd=write_files(root, files), capture_output=True, text=True
        )
        assert done.returncode == 0, done.stdout + done.stderr
        (root / "done").touch()
    return root / "site"


@pytest.mark.parametrize("framework", [docusaurus, vitepress])
def test_pictures_stay_through_hydration_and_each_link(framework, host, page):
    original = built(framework)
    served, base = host(framework.__name__)
    shutil.copytree(original, served.out)
    command = "semcloud_core", "site", "site", "--concurrency", "1", "--strict"
    run(served.out.parent, *command, "--related")

    def shows(word, related):
        """One cloud follows the title, and one row of cards ends the content."""
        cloud = page.locator(":is(h1, header) + .semcloud-frame")
        expect(cloud).to_contain_text(word)
        expect(cloud.locator("svg:visible")).to_have_count(1)
        expect(
            page.locator("article .semcloud-cards:last-child, .vp-doc .semcloud-cards:last-child")
        ).to_contain_text(related)
        assert page.locator(".semcloud-frame, .semcloud-cards").count() == 2

    def follow(text):
        page.locator("main p").get_by_role("link", name=text, exact=True).click()

    page.goto(base, wait_until="networkidle")  # a page without a cloud
    page.evaluate("window.sameDocument = true")
    follow("tides")
    shows("tide", "The Moon and the tide")
    follow("starter")
    shows("starter", "Sourdough and its dough")
    page.go_back()
    shows("tide", "The Moon and the tide")
    follow("home")
    expect(page.locator(".semcloud-frame, .semcloud-cards")).to_have_count(0)
    assert page.evaluate("window.sameDocument")
    page.goto(f"{base}bread/starter{'.html' if framework is vitepress else '/'}")
    shows("starter", "Sourdough and its dough")
    page.locator(".semcloud-card").first.click()
    expect(page.locator("h1")).to_contain_text("Sourdough and its dough")
    shows("dough", "Sourdough starter")

    word = page.locator("svg.semcloud:visible text").first
    word.click()
    if framework is vitepress:
        expect(page.locator("#localsearch-input")).to_have_value(word.text_content())
    shows("dough", "Sourdough starter")
    run(served.out.parent, *command, "--remove")
    assert files_in(served.out) == files_in(original)
