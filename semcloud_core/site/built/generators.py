"""How to recognise each generator's pages, and where they keep their content and their search."""

from typing import NamedTuple

from ..search import Search
from .addresses import resolve, url_of
from .document import Document
from .findings import Finder

LUNR_LETTERS = 3  # the default of MkDocs' search plugin


class Generator(NamedTuple):
    name: str
    sign: str  # a selector that only its pages match
    content: str = ""
    no_content: str = ""  # a pattern for the paths of its indexes and copies
    hydrates: bool = False  # its scripts take the page over, and expect it as it was built


def _named(name: str) -> str:
    return f'meta[name=generator][content^="{name}" i]'


GENERATORS = (
    Generator("Docusaurus", _named("Docusaurus"), hydrates=True),
    Generator("VitePress", _named("VitePress"), hydrates=True),
    Generator("VuePress", _named("VuePress"), hydrates=True),
    Generator("Gatsby", "#___gatsby", hydrates=True),
    Generator("Next.js", 'script[src*="/_next/static/"]', hydrates=True),
    Generator("Nuxt", "#__nuxt", hydrates=True),
    Generator("SvelteKit", 'link[href*="_app/immutable/"]', hydrates=True),
    Generator("Zensical", _named("zensical"), "article.md-content__inner"),
    Generator(
        "Sphinx",
        'html[data-content_root], script[src*="_static/documentation_options.js"]',
        "[role=main], article.bd-article, article.md-content__inner",
        r"(.*/)?(genindex(-[^/]*)?|\w+-modindex|_modules/.*|_static/.*|_downloads/.*)",
    ),
    Generator("Material", "[data-md-component=content]", "article.md-content__inner"),
    Generator("MkDocs", "#mkdocs_keyboard_modal, .rst-content", "[role=main]"),
    Generator("Starlight", _named("Starlight"), "main .sl-markdown-content"),
    Generator("mdBook", "#mdbook-content, #content.content > main", "main", r"(.*/)?toc"),
    Generator("Just the Docs", 'script[src*="just-the-docs"]', "#main-content"),
    Generator("Hugo", _named("Hugo")),
)
UNKNOWN = Generator("", "")

_PAGEFIND = (
    'script[src*="pagefind-ui"], script[src*="pagefind-modular-ui"], pagefind-input, '
    "pagefind-searchbox, pagefind-modal, site-search #starlight__search"
)
_QUERY = "?q={query}"


def recognise(page: Document) -> Generator:
    return next((each for each in GENERATORS if page.has(each.sign)), UNKNOWN)


def search_of(page: Document, generator: Generator, path: str) -> Finder | None:
    if page.has(_PAGEFIND):
        return Finder(Search(_QUERY), script="pagefind")
    if generator.name == "Zensical":
        return Finder(Search(_QUERY), script="zensical") if page.has(".md-search") else None
    if generator.name == "Sphinx":
        return _on_page(page.attribute("link[rel=search]:not([type])", "href"), path)
    if page.has("[data-md-component=search-query]"):
        return Finder(Search(_QUERY))
    lunr = LUNR_LETTERS if page.has('script[src$="search/main.js"]') else 0
    if lunr and page.has("#mkdocs_search_modal"):
        return Finder(Search(_QUERY, lunr))
    if page.has("#searchbar-outer, #mdbook-searchbar-outer"):
        return Finder(Search("?search={query}"))
    if page.has(".td-search__input:not([data-offline-search-index-json-src])"):  # Docsy
        return _on_page("/search/", path)
    form = 'form[action]:not([method="post" i]):has(input[name=q])'
    return _on_page(page.attribute(form, "action"), path, lunr)


def _on_page(address: str, path: str, lunr: int = 0) -> Finder | None:
    if not (target := resolve(address, path)):
        return None
    return Finder(Search(f"{{base_url}}/{url_of(target)}{_QUERY}", lunr), target)
