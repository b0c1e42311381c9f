"""Show posts' clouds on the index, archive and category pages of Material's blog."""

from typing import Any

from semcloud_core.site.engine import Engine
from semcloud_core.site.markup.markers import OWN, place


def add_teasers(context: dict[str, Any], engine: Engine) -> None:
    """Put each post's cloud under its excerpt's title, or at its marker."""
    for excerpt in context.get("posts") or ():
        teaser = engine.teaser(excerpt.post.file.src_uri, context["base_url"])
        if teaser and '<div class="semcloud-frame' not in excerpt.content:
            excerpt.content = place(excerpt.content, {OWN: teaser}, "title", title="h2")
