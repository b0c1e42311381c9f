"""Find markers in a page's HTML, and put clouds into it."""

import re
from collections.abc import Mapping
from html import escape
from typing import NamedTuple

from .search import BASE

_MARKER = re.compile(
    r"<!--\s{0,9}semcloud(?:\s{1,9}(site|folder)(?:\s{0,9}:([^<>\n]{1,400}?))?)?\s{0,9}-->"
)


class Marker(NamedTuple):
    scope: str = "page"  # or "site" or "folder"
    path: str = ""


OWN = Marker()


def _marker(match: re.Match[str]) -> Marker:
    return Marker(match[1] or "page", (match[2] or "").strip())


def markers(html: str) -> list[Marker]:
    return list(dict.fromkeys(map(_marker, _MARKER.finditer(html))))


def place(html: str, clouds: Mapping[Marker, str], placement: str, title: str = "h1") -> str:
    """Fill the markers. A page that has none gets its own cloud where `placement` says."""
    html, marked = _MARKER.subn(lambda match: clouds.get(_marker(match)) or match[0], html)
    if marked or placement == "marker":
        return html
    at = len(html) if placement == "end" else _after(html, f"</{title}>")
    return html[:at] + clouds.get(OWN, "") + html[at:]


def _after(html: str, tag: str) -> int:
    """Return the place behind the first such tag outside comments, or the start."""
    start = 0
    while (found := html.find(tag, start)) >= 0:
        if html.rfind("<!--", start, found) <= html.rfind("-->", start, found):
            return found + len(tag)
        start = html.find("-->", found)
        if start < 0:
            break
    return 0


def rooted(html: str, base_url: str) -> str:
    return html.replace(BASE, escape(base_url.rstrip("/")))
