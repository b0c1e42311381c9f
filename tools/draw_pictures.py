"""Draw the pictures of the README and the manual, from the example site.

python tools/draw_pictures.py

The screenshots need Playwright, and Chromium on the PATH or from `playwright install chromium`.
"""

import io
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, sync_playwright

from semcloud_core import make_cloud
from semcloud_core.render.png import rasterise
from semcloud_core.render.sheets import side_by_side

ROOT = Path(__file__).parents[1]
SITE, IMAGES = ROOT / "example-site", ROOT / "docs" / "images"
POSTS = SITE / "docs" / "blog" / "posts"
PAGE = "blog/tides/index.html"
HEIGHT, BORDER, DENSITY = 452, 14, 2


def screenshot(browser: Browser, page: Path, width: int, dark: bool) -> Image.Image:
    tab = browser.new_page(
        viewport={"width": width, "height": HEIGHT},
        device_scale_factor=DENSITY,
        color_scheme="dark" if dark else "light",
        reduced_motion="reduce",
    )
    tab.route("http*://**", lambda route: route.abort())
    tab.goto(page.as_uri())
    # On a phone, a post's date and reading time would take the screen.
    tab.add_style_tag(content="@media (max-width: 76em) { .md-sidebar--post { display: none } }")
    return Image.open(io.BytesIO(tab.screenshot()))


def laptop_and_phone(target: Path) -> None:
    """Show one page on a laptop and, in the dark, on a phone."""
    with tempfile.TemporaryDirectory() as built, sync_playwright() as playwright:
        build = [sys.executable, "-m", "mkdocs", "build", "-q", "-d", built]
        subprocess.run(build, cwd=SITE, check=True)
        chromium = shutil.which("chromium-headless-shell") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=chromium)
        page = Path(built, PAGE)
        laptop, phone = screenshot(browser, page, 780, False), screenshot(browser, page, 375, True)
    border = BORDER * DENSITY
    size = (laptop.width + phone.width + 3 * border, laptop.height + 2 * border)
    both = Image.new("RGB", size, "#dfe3ea")
    both.paste(laptop, (border, border))
    both.paste(phone, (laptop.width + 2 * border, border))
    both.quantize(dither=Image.Dither.NONE).save(target, optimize=True)


if __name__ == "__main__":
    laptop_and_phone(IMAGES / "page.png")
    tides, sketch = ((POSTS / name).read_text("utf-8") for name in ("tides.md", "sketch.md"))
    (IMAGES / "cloud.png").write_bytes(make_cloud(tides, format="markdown").to_png(width=1100))
    pair = [(m, make_cloud(sketch, method=m, format="markdown")) for m in ("paper", "teaser")]
    (IMAGES / "methods.png").write_bytes(rasterise(side_by_side(pair), "", 1600))
