"""Find the address that opens the theme's search, and the pages that the search leaves out."""

from fnmatch import fnmatch
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

from semcloud_core.site.markup.search import SECTIONS, Search

# A theme opens its search for an address with `?q=` if it has one of these files, with this text.
_OPENS_ON_QUERY = {
    "partials/search.html": 'data-md-component="search',  # Material
    "js/base.js": "getSearchTerm",  # mkdocs
}


class Searches:
    def __init__(self, config: MkDocsConfig) -> None:
        self._search: Search | None = None
        excluder = config.plugins.get("exclude-search")
        self._excluded: list[str] = excluder.config.get("exclude", []) if excluder else []
        for name, plugin in config.plugins.items():
            settings = getattr(plugin, "config", {})  # MkDocs lists hooks here too, with no config
            is_search = name.rpartition("/")[2] == "search" and settings.get("enabled", True)
            if is_search and settings.get("indexing") not in (None, "full"):
                self._search = SECTIONS  # the index has only titles or headings
            elif is_search and (url := _url(config)):
                # Material's search plugin has a query parser of its own, and no such setting.
                self._search = Search(url, settings.get("min_search_length") or 0)

    def of(self, page: Page) -> Search | None:
        """Return how a page's words link. With None, a script uses the theme's search box."""
        if any(fnmatch(page.file.src_uri, each) for each in self._excluded):
            return SECTIONS
        own = page.meta.get("search")  # Material's setting, which MkDocs' own lunr search ignores
        is_lunr = self._search and self._search.lunr_letters
        hidden = isinstance(own, dict) and own.get("exclude") and not is_lunr
        return SECTIONS if hidden else self._search


def _url(config: MkDocsConfig) -> str | None:
    if config.theme.get("include_search_page"):
        return "{base_url}/search.html?q={query}"
    for folder in config.theme.dirs:
        for name, sign in _OPENS_ON_QUERY.items():
            if (file := Path(folder, name)).is_file() and sign in file.read_text(
                "utf-8", "replace"
            ):
                return "?q={query}"
    return None
