"""Rules for particular generators: their frameworks, their searches, and the pages to skip.

These are the facts that `template.py` cannot learn by comparing pages.
"""

import re
from typing import NamedTuple

from selectolax.lexbor import LexborNode

from ..markup.search import Search
from .addresses import stem_of
from .document import Document

LUNR_LETTERS = 3  # the default of MkDocs' search plugin
HYDRATED, NOINDEX = "hydrated", "noindex"  # two of the reasons to skip a page
EXCERPT = ".md-post--excerpt"  # a post's excerpt, in the blogs of Material and Zensical
QUERY = "?q={query}"


class Generator(NamedTuple):
    name: str
    sign: str  # a selector that only its pages match
    indexes: str = ""  # a pattern for the paths of its indexes and copies
    hydrates: bool = False  # its scripts take the page over, and expect it as it was built
    # For a generator that hydrates, the selector at which hydrated.js inserts pictures. Without
    # one, the site is refused.
    content: str = ""


def _named(name: str) -> str:
    return f'meta[name=generator][content^="{name}" i]'


_DOCUSAURUS = "article .markdown, main article:not(:has(.markdown))"
# In its MPA mode, VitePress loads no application, and its pages are ordinary ones.
_VITEPRESS = f"head:has({_named('VitePress')}):has(script[type=module][src])"
GENERATORS = (
    Generator("Docusaurus", _named("Docusaurus"), hydrates=True, content=_DOCUSAURUS),
    Generator("VitePress", _VITEPRESS, hydrates=True, content=".vp-doc > div"),
    Generator("VuePress", _named("VuePress"), hydrates=True),
    Generator("Rspress", _named("Rspress"), hydrates=True),
    Generator("Gatsby", "#___gatsby", hydrates=True),
    Generator("Next.js", 'script[src*="/_next/static/"]', hydrates=True),
    Generator("Nuxt", "#__nuxt", hydrates=True),
    Generator("SvelteKit", 'link[href*="_app/immutable/"]', hydrates=True),
    Generator("Remix", 'link[rel=modulepreload][href*="entry.client"]', hydrates=True),
    Generator("Angular", "[ng-server-context]", hydrates=True),
    Generator("Astro", "astro-island h1", hydrates=True),  # the content itself is an island
    Generator("Vue", "body > [data-server-rendered]", hydrates=True),
    Generator(
        "Sphinx",
        'html[data-content_root], script[src*="_static/documentation_options.js"]',
        r"(.*/)?(genindex(-[^/]*)?|\w+-modindex|_modules/.*|_static/.*|_downloads/.*)",
    ),
    Generator("mdBook", "#mdbook-content, #content.content > main", r"(.*/)?(toc|print)"),
    Generator("Quarto", _named("quarto"), r"(.*/)?site_libs/.*"),
)
UNKNOWN = Generator("", "")


class PageSearch(NamedTuple):
    """The search that a page's markup reveals."""

    search: Search | None = None  # None if no URL opens the search
    page: str = ""  # the URL of the results page, if it is another page
    is_pagefind: bool = False
    has_box: bool = False  # for the report; in the browser, search.js looks more closely


_PAGEFIND = (
    'script[src*="pagefind-ui"], script[src*="pagefind-modular-ui"], pagefind-input, '
    "pagefind-searchbox, pagefind-modal, site-search #starlight__search"
)
_SEARCH_BOX = (
    'input[type=search], [class*="search" i] :is(input, button), :is(input, button, label):is('
    '[id*="search" i], [class*="search" i], [placeholder*="search" i], [aria-label*="search" i])'
)
_ENCRYPTED = (
    "#mkdocs-encrypted-content, .staticrypt-html, #staticrypt-form, #hexo-blog-encrypt, "
    ".hugo-encryptor-container"
)
_ERRORS = re.compile(r"(.*/)?(40[0-4]|410|50[0-4x])")
_PRINTS = re.compile(r"(.*/)?(print_page|_print(/.*)?)")
_SEARCH_PARTS = 'form, input, noscript, [id*="search" i], [class*="search" i]'


def recognise(page: Document) -> Generator:
    if not page.has(", ".join(each.sign for each in GENERATORS)):
        return UNKNOWN
    return next(each for each in GENERATORS if page.has(each.sign))


def search_of(page: Document, generator: Generator) -> PageSearch:
    if page.has(_PAGEFIND):
        return PageSearch(is_pagefind=True, has_box=True)
    if generator.name == "Quarto" and page.has("#quarto-search"):
        return PageSearch(Search(f"{QUERY}&show-results=1"))
    if address := generator.name == "Sphinx" and page.attribute(
        "link[rel=search]:not([type])", "href"
    ):
        return PageSearch(Search(QUERY), address)
    if page.has("[data-md-component=search-query]"):
        return PageSearch(Search(QUERY))
    lunr = LUNR_LETTERS if page.has('script[src$="search/main.js"]') else 0
    if lunr and page.has("#mkdocs_search_modal"):
        return PageSearch(Search(QUERY, lunr))
    if page.has("#searchbar-outer, #mdbook-searchbar-outer"):
        return PageSearch(Search("?search={query}"))
    if page.has(".td-search__input:not([data-offline-search-index-json-src])"):  # Docsy
        return PageSearch(Search(QUERY), "/search/")
    for form in page.tree.css('form[action]:not([method="post" i])'):
        action = (form.attributes.get("action") or "").strip().partition("#")[0]
        fields = "input[name=q]" + ", input[name]:is([type=search], [type=text], :not([type]))" * (
            "search" in action.lower()
        )
        field = form.css_first(fields)
        name = (field and field.attributes.get("name")) or ""
        if action.partition("?")[0] and re.fullmatch(r"[\w-]+", name, re.ASCII):
            return PageSearch(Search(f"?{name}={{query}}", lunr), action)
    return PageSearch(has_box=page.has(_SEARCH_BOX))


def reason_to_skip(page: Document, generator: Generator, path: str) -> str:
    stem = stem_of(path)
    name = stem.rpartition("/")[2]
    robots = (node.attributes.get("content") for node in page.tree.css('meta[name="robots" i]'))
    # Drop the values of rules, since "max-image-preview: none" does not mean noindex.
    rules = re.sub(r":\s*[\w-]+", "", ",".join(filter(None, robots)).lower())
    # Deeper in the site, a page named 404 is more likely an article about that error.
    is_error = _ERRORS.fullmatch(stem) and (stem == name or path.endswith(f"/{name}.html"))
    reasons = {
        "redirect": page.has('meta[http-equiv="refresh" i][content*="url" i]'),
        "encrypted": page.has(_ENCRYPTED),
        "error page": is_error and stem.count("/") < 2,
        "print copy": _PRINTS.fullmatch(stem),
        "slides": page.has(".reveal > .slides"),
        "index": re.fullmatch(generator.indexes, stem),
        NOINDEX: re.search(r"\b(noindex|none)\b", rules),
    }
    return next((reason for reason, holds in reasons.items() if holds), "")


def is_search_page(content: LexborNode, path: str) -> bool:
    """Say whether a page named "search" is the results page, and not an article about searching."""
    if stem_of(path).rpartition("/")[2] != "search" or content.css_first("h2, pre"):
        return False
    return any(node.tag != "h1" for node in content.css(_SEARCH_PARTS)) or not content.css("p")
