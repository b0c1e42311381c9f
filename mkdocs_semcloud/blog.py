"""Teasers on the index, archive and category pages of Material's blog."""

from typing import Any

from .build import Build
from .placement import OWN, place, rooted
from .results import Results


def add_teasers(context: dict[str, Any], build: Build, results: Results) -> None:
    """Put each post's cloud under its excerpt's title, or at its marker."""
    for excerpt in context.get("posts") or ():
        uri = excerpt.post.file.src_uri
        entry = build.pages.get(uri)
        if entry and entry.draw and 'class="semcloud-frame"' not in excerpt.content:
            html = rooted(results.html(entry.draw, uri), context["base_url"])
            only_marked = entry.settings and entry.settings.placement == "marker"
            if not only_marked or OWN in entry.markers:
                excerpt.content = place(excerpt.content, {OWN: html}, "title", title="h2")
