"""What the engine takes and what it gives back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .markers import OWN, Marker, place
from .search import Search


@dataclass(frozen=True)
class Site:
    root: Path  # the settings' paths start here
    name: str = ""
    language: str = "en"
    search: Search | None = None


@dataclass(frozen=True)
class Page:
    path: str  # with slashes; it names the page in patterns, markers and messages
    html: str  # of the content alone
    title: str = ""
    language: str | None = None  # None: the site's
    meta: Mapping[str, Any] = field(default_factory=dict)  # front matter
    private: bool = False  # a draft, or encrypted: none of its words may get out
    listing: bool = False  # it only lists other pages, so it has no words of its own


@dataclass(frozen=True)
class Result:
    """A page's pictures as HTML, and where they go."""

    pictures: Mapping[Marker, str]
    placement: str
    marked: bool  # the page has a marker for its own cloud

    @property
    def cloud(self) -> str:
        return self.pictures.get(OWN, "")

    def inserted_into(self, html: str) -> str:
        return place(html, self.pictures, self.placement)
