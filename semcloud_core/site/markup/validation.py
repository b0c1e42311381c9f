"""Check that a cloud from the cache holds only markup of the kind that we write.

The cache may have come with a pull request, and its clouds go into published pages.
"""

import re

from .search import BASE, HERE, PAGE

_ATTRIBUTES = """class xmlns xmlns:xlink viewBox width height x y d role tabindex display direction
    fill color stroke stroke-width stroke-linecap stroke-opacity font-size font-weight text-anchor
    textLength lengthAdjust aria-label data-search-exclude data-semcloud-search xlink:href"""
_MARKUP = re.compile(
    rf"""(?:[^<]++|</(?:div|svg|g|a|text)>|<style>(?:(?!url|/\*)[^<&\\@])*+</style>
    |<(?:div|svg|g|a|text|path)
        (?:\ (?:{"|".join(_ATTRIBUTES.split())})="[^"<>]*+"|\ style="min-width:\d+px")*+/?>)*+""",
    re.VERBOSE,
)
_LINK = re.compile(r'xlink:href="([^"]*)"')


def is_own_markup(html: str, search_url: str) -> bool:
    """Links must stay within the site, or else start as the site's `search_url` does."""
    start = re.split(r"""[{&<>"]""", search_url)[0]
    allowed = BASE, f"{PAGE}#", f"{HERE}?", f"{HERE}#", start or BASE
    links = _LINK.findall(html)
    return bool(_MARKUP.fullmatch(html)) and all(link.startswith(allowed) for link in links)
