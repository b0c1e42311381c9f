"""The URL that opens a host's search for a word."""

import re
from html import escape
from typing import NamedTuple
from urllib.parse import quote

# Stands for the way from a page to the site's root, so that one cached cloud serves any page.
BASE = "\ue000base\ue000"
_LUNR_SYNTAX = re.compile(r"([:^~*+\\])")


class Search(NamedTuple):
    template: str
    lunr_letters: int = 0  # the shortest query, if MkDocs' own lunr search takes it

    def url(self, query: str) -> str:
        if self.lunr_letters:
            query = _for_lunr(query).ljust(self.lunr_letters)
        return self.template.replace("{base_url}", BASE).replace("{query}", quote(query, safe=""))


def _for_lunr(query: str) -> str:
    """lunr trims the ends of what it indexes but not of a query, and parses `:` and `+`."""
    parts = (re.sub(r"^[\W]+|[\W]+$", "", part) or part for part in query.split())
    return " ".join(_LUNR_SYNTAX.sub(r"\\\1", part) for part in parts)


def choose_search(setting: str | bool | None, of_theme: Search | None) -> Search | None:
    if isinstance(setting, str):
        return Search(setting)
    return None if setting is False else of_theme


def rooted(html: str, base_url: str) -> str:
    return html.replace(BASE, escape(base_url.rstrip("/")))
