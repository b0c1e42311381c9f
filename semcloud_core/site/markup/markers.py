"""Find markers, such as `<!-- semcloud -->`, in a page, and decide where its pictures go."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from .tags import tags

MARKER = re.compile(
    r"<!--\s{0,9}semcloud(?:\s{1,9}(?:(related|off)|(site|folder|pages)"
    r"(?:\s{0,9}:([^<>\n]{1,400}?))?))?\s{0,9}-->"
)


class Marker(NamedTuple):
    kind: str = "own"
    path: str = ""

    @property
    def is_overview(self) -> bool:
        return self.kind in ("site", "folder")

    @classmethod
    def of(cls, match: re.Match[str]) -> "Marker":
        return cls(match[1] or match[2] or "own", (match[3] or "").strip())


OWN, RELATED, OFF = Marker(), Marker("related"), Marker("off")


class Spot(NamedTuple):
    marker: Marker
    start: int
    end: int


class Spots(NamedTuple):
    """The places in a page at which a picture can go."""

    title: int  # the position after the title, or else the content's start
    end: int
    marked: tuple[Spot, ...]


class Edit(NamedTuple):
    start: int
    end: int  # equals `start`, unless the edit replaces a marker
    html: str


def marked_in(html: str) -> tuple[Spot, ...]:
    """Find the markers that are comments, and not text in an attribute or a script."""
    if "semcloud" not in html or not MARKER.search(html):
        return ()
    found = (MARKER.fullmatch(html, start, end) for name, start, end in tags(html) if not name)
    return tuple(Spot(Marker.of(match), *match.span()) for match in found if match)


def edits(spots: Spots, pictures: Mapping[Marker, str], placement: str) -> list[Edit]:
    """List a page's edits. Without a marker, the cloud follows `placement` and cards go last."""
    found = [Edit(start, end, pictures.get(marker, "")) for marker, start, end in spots.marked]
    markers = {spot.marker for spot in spots.marked}
    if placement != "marker" and not any(each == OWN or each.is_overview for each in markers):
        at = spots.end if placement == "end" else spots.title
        found.append(Edit(at, at, pictures.get(OWN, "")))
    if RELATED not in markers:
        found.append(Edit(spots.end, spots.end, pictures.get(RELATED, "")))
    return sorted((edit for edit in found if edit.html), key=lambda edit: edit[:2])


def place(html: str, pictures: Mapping[Marker, str], placement: str, title: str = "h1") -> str:
    """Put pictures into a page's content."""
    after_title = next((tag.end for tag in tags(html) if tag.name == f"/{title}"), 0)
    spots = Spots(after_title, len(html), marked_in(html))
    for start, end, picture in reversed(edits(spots, pictures, placement)):
        html = html[:start] + picture + html[end:]
    return html
