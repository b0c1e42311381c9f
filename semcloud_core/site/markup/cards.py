"""Cards: each is one link, with a page's title and a small block of its words."""

import re
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from ...base.cloud import Drawing
from .search import BASE

_OUT_OF_SEARCH = 'data-search-exclude="" data-pagefind-ignore="all" data-nosnippet=""'


class Link(NamedTuple):
    """Another page, as a card or a template shows it."""

    title: str
    url: str  # from the site's root
    shared: tuple[str, ...]  # its terms that the linking page has too


class Card(NamedTuple):
    link: Link
    picture: Drawing | None
    marked: Sequence[int]  # the picture's words that stand out


def shared_words(shown: Sequence[str], terms: Sequence[str]) -> list[int]:
    """Find the shown terms that are wholly among another page's, or else those that partly are."""
    known = {word for term in terms for word in _words(term)}
    whole = [index for index, term in enumerate(shown) if _words(term) <= known]
    return whole or [index for index, term in enumerate(shown) if _words(term) & known]


def _words(term: str) -> set[str]:
    return {re.sub(r"(?<=\w{3})s$", "", word) for word in term.casefold().split()}


def grid(cards: Sequence[Card], title: str = "") -> str:
    if not cards:
        return ""
    items = f'<div class="semcloud-grid" role="list">{"".join(map(_card, cards))}</div>'
    if not title:
        return f'<div class="semcloud-cards" {_OUT_OF_SEARCH}>{items}</div>'
    # Themes style a `nav` as their own menu, so the landmark is a role.
    label = f'role="navigation" aria-label="{escape(title)}"'
    inner = f"<h2>{escape(title)}</h2>{items}"
    return f'<div class="semcloud-cards" {label} {_OUT_OF_SEARCH}>{inner}</div>'


def _card(card: Card) -> str:
    from ...render.svg import mini_svg  # only here, since many sites have no cards

    link, picture, marked = card
    url = f"{BASE}/{escape(link.url)}"
    svg = mini_svg(picture, marked) if picture else ""
    # The picture is hidden from screen readers, which get its main words as the link's description.
    gist = link.shared or [word.text for word in (picture.words if picture else ())][:5]
    described = f' aria-description="{escape(", ".join(gist))}"' if gist else ""
    return (
        f'<div role="listitem"><a class="semcloud-card" href="{url}"{described}>'
        f'<span dir="auto">{escape(link.title)}</span>{svg}</a></div>'
    )
