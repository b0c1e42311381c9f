"""Real builds by other generators, and a small site whose pages have clear relatives."""

import json
import subprocess
import sys

from support import SKETCH, SOURDOUGH, TIDES, write_files

BRAND = "Quuxly Manual"  # stands only in menus and footers
DOCS = {"tides.md": TIDES, "guide/bread.md": SOURDOUGH, "guide/sketch.md": SKETCH}
_MKDOCS = {"site_name": BRAND, "copyright": BRAND, "site_url": "https://example.org/docs/"}
_MATERIAL = _MKDOCS | {"theme": {"name": "material", "font": False}}
_LAYOUT = f"""<!doctype html><html lang="en"><head><meta charset="utf-8"><title>{BRAND}</title>
<link rel="icon" href="data:,">{{{{ hugo.Generator }}}}</head><body><nav>{BRAND}</nav>%s
<main><aside>{BRAND}. {BRAND}.</aside><article>{{{{ .Content }}}}</article></main>
<footer>{BRAND}</footer></body></html>"""
PAGEFIND = """<div id="search"></div><script src="{0}pagefind/pagefind-ui.js"></script>
<script>new PagefindUI({{element: "#search"}})</script>"""


def _mkdocs(tool, **config):
    return [tool, "build"], {"mkdocs.yml": json.dumps(_MKDOCS | config), "docs/index.md": "# Home"}


def _sphinx(theme):
    settings = f"project = {BRAND!r}\nextensions = ['myst_parser']\nhtml_theme = {theme!r}\n"
    index = "Home\n====\n\n.. toctree::\n   :glob:\n\n   **\n"
    return ["sphinx", "-Q", "docs", "site"], {"docs/conf.py": settings, "docs/index.rst": index}


def _hugo(search=""):
    files = {"hugo.toml": "baseURL = '/'\n", "layouts/_default/single.html": _LAYOUT % search}
    return ["hugo", "--quiet", "--minify", "-c", "docs", "-d", "site"], files


RECIPES = {
    "material": _mkdocs("mkdocs", **_MATERIAL),
    "mkdocs": _mkdocs("mkdocs", theme={"name": "mkdocs", "highlightjs": False}),
    "readthedocs": _mkdocs("mkdocs", theme={"name": "readthedocs", "highlightjs": False}),
    "zensical": _mkdocs("zensical", theme={"font": False, "features": ["navigation.instant"]}),
    "alabaster": _sphinx("alabaster"),
    "furo": _sphinx("furo"),
    "hugo": _hugo(),
    "hugo-pagefind": _hugo(
        PAGEFIND.format('{{ strings.Repeat (sub (len (split .RelPermalink "/")) 2) "../" }}')
    ),
}


def run(root, *command):
    done = subprocess.run(
        [sys.executable, "-m", *command], cwd=root, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr


def build(name, root, docs=DOCS):
    command, files = RECIPES[name]
    write_files(root, files | {f"docs/{path}": text for path, text in docs.items()})
    run(root, *command)
    return root / "site"


def page_file(site, stem):
    return next(
        path for path in (site / f"{stem}.html", site / stem / "index.html") if path.exists()
    )


def _page(title, *paragraphs):
    return "\n\n".join([f"# {title}", *paragraphs])


_SEA, _BREAD = ([p for p in text.split("\n\n") if len(p) > 100] for text in (TIDES, SOURDOUGH))
KIN = {
    "index.md": "# Home\n\n<!-- semcloud pages -->",
    "sea/index.md": "# The sea\n\n<!-- semcloud pages -->",
    "sea/tides.md": _page("Tides", *_SEA[::2]),
    "sea/moon.md": _page("The Moon and the tide", *_SEA[1::2]),
    "bread/starter.md": _page("Sourdough starter", *_BREAD[::2]),
    "bread/dough.md": _page("Sourdough and its dough", *_BREAD[1::2]),
    "sketch.md": SKETCH,
}
