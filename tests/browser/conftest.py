"""Chromium, and sites served on loopback under a sub-path. Every other request is blocked."""

import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple

import pytest
from browser.drivers import missing
from playwright.sync_api import sync_playwright
from support import SKETCH, SOURDOUGH, TIDES, Site

HOW = "no Chromium: install it with your package manager, or run `playwright install chromium`"
# The headless shell comes first, because it opens a page in a third of the full browser's time.
PROGRAMS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
]

CODE = f"""# Containers

{"A std::vector stores elements. The libraries in C++ are many. Set `docs_dir` for them. " * 4}
{'The mice nibble. The CI fails. They call it "frobnicator" and import `pkg.submodule` there. ' * 4}
"""
PAGES = {"index.md": SKETCH, "guide/tides.md": TIDES + SOURDOUGH, "guide/code.md": CODE}
MATERIAL = {
    "name": "material",
    "font": False,
    "palette": [
        {
            "media": f"(prefers-color-scheme: {mode})",
            "scheme": scheme,
            "toggle": {"icon": "material/link", "name": mode},
        }
        for mode, scheme in (("light", "default"), ("dark", "slate"))
    ],
}
THEMES = {
    "mkdocs": {"name": "mkdocs", "highlightjs": False, "color_mode": "auto"},
    "readthedocs": {"name": "readthedocs", "highlightjs": False},
    "material": MATERIAL,
    "instant": MATERIAL | {"features": ["navigation.instant"]},
}


class Served(NamedTuple):
    theme: str
    base: str
    directories: bool

    def url(self, page):
        return f"{self.base}{page}{'/' if self.directories else '.html'}"


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        found = map(shutil.which, PROGRAMS)
        path = next(filter(None, found), playwright.chromium.executable_path)
        if not Path(path).exists():
            missing(HOW)
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture(scope="package")
def host(tmp_path_factory):
    """Return a function that makes a site and says at which URL its build is served."""
    root = tmp_path_factory.mktemp("www")
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=root))
    threading.Thread(target=server.serve_forever, daemon=True).start()

    def make(name, pages=PAGES, **config):
        base = f"http://127.0.0.1:{server.server_port}/{name}/site/"
        return Site(root / name, pages, site_url=base, **config), base

    yield make
    server.shutdown()
    server.server_close()


@pytest.fixture(
    scope="package",
    params=[(theme, directories) for theme in THEMES for directories in (True, False)],
    ids=lambda param: f"{param[0]}-{'folders' if param[1] else 'files'}",
)
def served(request, host):
    theme, directories = request.param
    site, base = host(f"{theme}{directories}", theme=THEMES[theme], use_directory_urls=directories)
    site.build()
    return Served(theme, base, directories)


@pytest.fixture(scope="package")
def shared_tab(browser):
    """One tab serves all tests, because a new one has to compile each theme's scripts again."""
    return browser.new_page()


@pytest.fixture
def page(shared_tab):
    """An empty page on a laptop. The test fails if its console shows an error."""
    page, errors = shared_tab, []
    page.goto("about:blank")
    page.set_viewport_size({"width": 1280, "height": 800})
    page.emulate_media(
        media="screen", color_scheme="light", reduced_motion="reduce", forced_colors="none"
    )
    page.mouse.move(0, 0)
    listeners = {
        # The mkdocs theme's darkmode.js throws on every page if highlight.js is turned off.
        "pageerror": lambda e: "darkmode.js" in (e.stack or "") or errors.append(e.message),
        "console": lambda message: message.type == "error" and errors.append(message.text),
    }
    for event, listener in listeners.items():
        page.on(event, listener)
    yield page
    if page.url != "about:blank":  # themes store the reader's colour scheme
        page.evaluate("localStorage.clear(); sessionStorage.clear()")
    for event, listener in listeners.items():
        page.remove_listener(event, listener)
    assert errors == []
