"""What a Markdown extension can learn about the page that is being converted."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from markdown import Markdown

from semcloud_core.site.page import Page, Site
from semcloud_core.site.search import Search
from semcloud_core.site.settings import first_language


class Conversion(NamedTuple):
    site: Site
    page: Page
    base_url: str = "."
    zensical: bool = False

    @classmethod
    def of(cls, md: Markdown, html: str) -> "Conversion":
        module = sys.modules.get("zensical.extensions.context")
        context = module.ContextPreprocessor.from_markdown(md) if module else None
        if context is None:
            meta = _plain_meta(md)
            return cls(Site(Path()), _page("the text", html, str(meta.get("title", "")), meta))
        page, config = context.page, context.config
        search = config.get("plugins", {}).get("search", {}).get("config", {})
        site = Site(
            root=Path(config.get("root_dir", ".")),
            language=first_language(config.get("theme", {}).get("language")) or "en",
            search=Search("?q={query}") if search.get("enabled", True) else None,
        )
        base_url = "../" * page.url.count("/") or "."
        return cls(site, _page(page.path, html, page.title or "", page.meta), base_url, True)


def _page(path: str, html: str, title: str, meta: Mapping[str, Any]) -> Page:
    return Page(path, html, title, meta=meta, private=meta.get("draft") is True)


def _plain_meta(md: Markdown) -> dict[str, Any]:
    """Python-Markdown's `meta` extension gives every value as a list of lines."""
    flags = {"true": True, "false": False}
    values = {name: " ".join(lines) for name, lines in getattr(md, "Meta", {}).items()}
    return {name: flags.get(value.lower(), value) for name, value in values.items()}
