"""What a Markdown extension can learn about the page that is being converted."""

import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from markdown import Markdown

from semcloud_core.site.markup.search import SECTIONS
from semcloud_core.site.page import Page, Site
from semcloud_core.site.settings.page_settings import first_language


class Conversion(NamedTuple):
    site: Site
    page: Page
    base_url: str = "."
    in_feed: bool = False

    @classmethod
    def of(cls, md: Markdown, html: str) -> "Conversion":
        module = sys.modules.get("zensical.extensions.context")
        context = module.ContextPreprocessor.from_markdown(md) if module else None
        if context is None:
            meta = _plain_meta(md)
            return cls(Site(Path()), _page("the text", html, str(meta.get("title", "")), meta))
        page, config = context.page, context.config
        plugins, own = config.get("plugins", {}), page.meta.get("search")
        hidden = isinstance(own, Mapping) and own.get("exclude")
        found = plugins.get("search", {}).get("config", {}).get("enabled", True) and not hidden
        language = first_language(config.get("theme", {}).get("language")) or "en"
        return cls(
            site=Site(Path(config.get("root_dir", ".")), language=language),
            page=_page(page.path, html, page.title or "", page.meta, bool(found)),
            base_url="../" * page.url.count("/") or ".",
            in_feed=any(_feed_includes(feed, page.path) for feed in _feeds(plugins)),
        )


def _page(path: str, html: str, title: str, meta: Mapping[str, Any], found: bool = True) -> Page:
    """Build the engine's page. `found` says whether the site's search, if any, indexes it."""
    search = None if found else SECTIONS
    return Page(
        path, html, title=title, search=search, meta=meta, private=meta.get("draft") is True
    )


def _feeds(plugins: Mapping[str, Any]) -> list[Mapping[str, Any]]:
    feeds = plugins.get("rss") or []
    feeds = feeds.get("config", []) if isinstance(feeds, Mapping) else feeds
    return [feed.get("config", {}) for feed in feeds if isinstance(feed, Mapping)]


def _feed_includes(feed: Mapping[str, Any], path: str) -> bool:
    try:
        return bool(feed.get("enabled", True) and re.search(feed.get("match_path", ""), path))
    except re.error:  # Zensical's patterns are in Rust's syntax, which Python may reject
        return True


def _plain_meta(md: Markdown) -> dict[str, Any]:
    """Return the front matter that the `meta` extension read. Its values are lists of lines."""
    flags = {"true": True, "false": False}
    values = {name: " ".join(lines) for name, lines in getattr(md, "Meta", {}).items()}
    return {name: flags.get(value.lower(), value) for name, value in values.items()}
