"""The tags that point social sites at a page's image."""

from collections.abc import Iterable, Mapping
from html import escape
from itertools import takewhile

from .tags import attributes, head_end, tags


def tags_among(metas: Iterable[Mapping[str, str | None]]) -> frozenset[str]:
    """Name the social tags among a page's `meta` elements, given by their attributes."""
    names = ((meta.get(kind) or "").lower() for meta in metas for kind in ("property", "name"))
    return frozenset(name for name in names if name.startswith(("og:", "twitter:")))


def missing_tags(present: frozenset[str], image: str, title: str, address: str = "") -> str:
    """Write the image's tags, and the others that Open Graph requires and the page lacks.

    `address` is the page's whole address, if that is known. A page that has an image keeps it.
    """
    from ...render.png import CARD  # only here, since most sites have no social images

    if "og:image" in present:
        return ""
    wanted = [
        ("property", "og:image", image),
        ("property", "og:image:width", CARD[0]),
        ("property", "og:image:height", CARD[1]),
        ("property", "og:image:alt", title),
        ("property", "og:title", title),
        ("property", "og:type", "website"),
        ("property", "og:url", address),
        ("name", "twitter:card", "summary_large_image"),
    ]
    return "".join(
        f'<meta {kind}="{name}" content="{escape(str(value))}">'
        for kind, name, value in wanted
        if value and name not in present
    )


def with_tags(html: str, image: str, title: str, address: str = "") -> str:
    """Add the missing tags to the head of a whole page."""
    at = head_end(html)
    before_body = takewhile(lambda tag: tag.name != "body", tags(html))
    present = tags_among(attributes(html, tag) for tag in before_body if tag.name == "meta")
    return html[:at] + missing_tags(present, image, title, address) + html[at:]
