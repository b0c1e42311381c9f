"""The tags that point social sites at a page's image."""

import re
from html import escape

from ..render.png import CARD

HEAD_END = re.compile(r"</head\s*>", re.IGNORECASE)
_TAG = re.compile(r"""(?:property|name)\s*=\s*["']?((?:og|twitter):[\w:]+)""", re.IGNORECASE)


def tags_in(head: str) -> frozenset[str]:
    return frozenset(name.lower() for name in _TAG.findall(head))


def missing_tags(present: frozenset[str], url: str, title: str) -> str:
    """A page that has an image keeps it."""
    if "og:image" in present:
        return ""
    tags = [
        ("property", "og:image", url),
        ("property", "og:image:width", CARD[0]),
        ("property", "og:image:height", CARD[1]),
        ("property", "og:title", title),
        ("name", "twitter:card", "summary_large_image"),
    ]
    return "".join(
        f'<meta {kind}="{name}" content="{escape(str(value))}">'
        for kind, name, value in tags
        if name not in present
    )
