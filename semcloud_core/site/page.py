"""The engine's input, `Site` and `Page`, and its output, `Result`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ..base.cloud import Keyword
from .markup.markers import OWN, Marker, place
from .markup.search import Search


class Site(NamedTuple):
    root: Path  # the settings' paths start here
    name: str = ""
    language: str = "en"


@dataclass(frozen=True)
class Page:
    path: str  # with slashes; it names the page in patterns, markers and messages
    html: str  # the content alone, without the theme
    url: str = ""  # from the site's root, and quoted
    title: str = ""  # as text
    language: str | None = None  # None: the site's
    search: Search | None = None  # the search that indexes this page, if any
    meta: Mapping[str, Any] = field(default_factory=dict)  # front matter
    markers: tuple[Marker, ...] | None = None  # None: those in `html`
    folder: str | None = None  # where its markers' paths start; None: the folder of `path`
    broad: bool = False  # its text column is over 800 px wide on a laptop
    private: bool = False  # a draft, or encrypted: none of its words may get out
    listing: bool = False  # it only lists other pages, so it has no words of its own
    locale: str = ""  # such as "pt-br"; pages are related only to those of the same one
    original: str = ""  # the path of the page of which this is a copy; cards lead to that one


class Result(NamedTuple):
    """A page's pictures as HTML, and where they go."""

    pictures: Mapping[Marker, str]
    placement: str
    palette: str | tuple[str, ...]
    keywords: Sequence[Keyword]

    @property
    def cloud(self) -> str:
        return self.pictures.get(OWN, "")

    def inserted_into(self, html: str) -> str:
        return place(html, self.pictures, self.placement)
