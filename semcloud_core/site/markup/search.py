"""How a word opens a site's search, and how links are fitted to the page that shows them."""

import re
from html import escape
from typing import NamedTuple
from urllib.parse import quote

# These placeholders for relative addresses let one cached cloud serve any page.
BASE = "\ue000base\ue000"  # the site's root
HERE = "\ue000here\ue000"  # the page that shows the cloud
PAGE = "\ue000page\ue000"  # the page that the cloud is of, which differs in a list of posts
_LUNR_SYNTAX = re.compile(r"([:^~*+\\])")


class Search(NamedTuple):
    template: str  # empty if no address opens the search: words then link to their sections
    lunr_letters: int = 0  # the shortest query, if MkDocs' own lunr search takes it
    fill_box: bool = False  # a script types the word into the page's search box, if there is one

    def url(self, query: str) -> str:
        if self.lunr_letters:
            query = _for_lunr(query).ljust(self.lunr_letters)
        url = self.template.replace("{base_url}", BASE).replace("{query}", quote(query, safe=""))
        return HERE + url if url.startswith(("?", "#")) else url


SECTIONS = Search("")  # also for a page that the site's search is known to leave out
BOX = Search("", fill_box=True)


def _for_lunr(query: str) -> str:
    """Trim a query's words as lunr trims those that it indexes, and escape its operators."""
    if query.replace(" ", "").isalnum():
        return " ".join(query.split())
    parts = (re.sub(r"^[\W]+|[\W]+$", "", part) or part for part in query.split())
    return " ".join(_LUNR_SYNTAX.sub(r"\\\1", part) for part in parts)


def choose_search(setting: str | bool | None, of_theme: Search | None) -> Search | None:
    """Combine the `search_url` setting with the theme's search. None means plain text."""
    if isinstance(setting, str):
        return SECTIONS if setting == "section" else Search(setting)
    return None if setting is False else of_theme or BOX


def rooted(html: str, base_url: str, address: str = "", subject: str | None = None) -> str:
    """Fill in the placeholders of a picture's links.

    `address` leads to the page that shows the picture. It is empty unless a `base` element makes
    links start elsewhere. `subject` is the URL of another page that the picture is of.
    """
    root, here = escape(base_url.rstrip("/")), escape(address)
    page = here if subject is None else f"{root}/{escape(subject)}"
    return html.replace(BASE, root).replace(HERE, here).replace(PAGE, page)
