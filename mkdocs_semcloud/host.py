"""Translate MkDocs' config, pages, themes and other plugins for the engine."""

from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

from semcloud_core.site import page as plain
from semcloud_core.site.search import Search
from semcloud_core.site.settings import first_language


def config_file(config: MkDocsConfig) -> Path:
    return Path(config.config_file_path or "mkdocs.yml").absolute()


def site_of(config: MkDocsConfig) -> plain.Site:
    root = config_file(config).parent
    return plain.Site(root, config.site_name, _site_language(config), _search_of(config))


def page_of(page: Page, html: str) -> plain.Page:
    return plain.Page(
        path=page.file.src_uri,
        html=html,
        title=str(page.title or ""),
        language=first_language(getattr(page.file, "locale", None)),
        meta=page.meta,
        private=_is_private(page),
        listing=is_listing(page),
    )


def _search_of(config: MkDocsConfig) -> Search | None:
    for name, plugin in config.plugins.items():
        if name.rpartition("/")[2] == "search" and plugin.config.get("enabled", True):
            # Material's search plugin has a query parser of its own, and no such setting.
            letters = plugin.config.get("min_search_length") or 0
            on_own_page = config.theme.get("include_search_page")
            return Search("{base_url}/search.html" * bool(on_own_page) + "?q={query}", letters)
    return None


def _site_language(config: MkDocsConfig) -> str:
    """static-i18n changes the theme's language for each build, so its own default goes first."""
    default = getattr(config.plugins.get("i18n"), "default_language", None)
    return first_language(default, config.theme.get("language"), config.theme.get("locale")) or "en"


def edition(config: MkDocsConfig) -> str:
    """Name the nested build of static-i18n that is running."""
    return str(getattr(config.plugins.get("i18n"), "current_language", ""))


def _is_private(page: Page) -> bool:
    """Drafts are built under `mkdocs serve`, and encrypted pages reach us in plain text."""
    draft = page.file.inclusion.is_excluded() or page.meta.get("draft") is True
    return draft or hasattr(page, "encryptcontent")


def is_listing(page: Page) -> bool:
    """Say whether this is an index, archive or category page of Material's blog."""
    return isinstance(getattr(page, "posts", None), list)
