"""What we need to know about a site's theme and its other plugins."""

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

from .links import Search
from .settings import first_language


def search_of(config: MkDocsConfig) -> Search | None:
    for name, plugin in config.plugins.items():
        if name.rpartition("/")[2] == "search" and plugin.config.get("enabled", True):
            # Material's search plugin has a query parser of its own, and no such setting.
            letters = plugin.config.get("min_search_length") or 0
            on_own_page = config.theme.get("include_search_page")
            return Search("{base_url}/search.html" * bool(on_own_page) + "?q={query}", letters)
    return None


def site_language(config: MkDocsConfig) -> str:
    """static-i18n changes the theme's language for each build, so its own default goes first."""
    default = getattr(config.plugins.get("i18n"), "default_language", None)
    return first_language(default, config.theme.get("language"), config.theme.get("locale")) or "en"


def page_language(page: Page) -> str | None:
    return first_language(getattr(page.file, "locale", None))


def edition(config: MkDocsConfig) -> str:
    """Name the nested build of static-i18n that is running."""
    return str(getattr(config.plugins.get("i18n"), "current_language", ""))


def is_private(page: Page) -> bool:
    """Drafts are built under `mkdocs serve`, and encrypted pages reach us in plain text."""
    draft = page.file.inclusion.is_excluded() or page.meta.get("draft") is True
    return draft or hasattr(page, "encryptcontent")


def is_listing(page: Page) -> bool:
    """Say whether this is an index, archive or category page of Material's blog."""
    return isinstance(getattr(page, "posts", None), list)
