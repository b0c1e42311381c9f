"""All pages' keywords and relations as JSON. docs/related.md has the format."""

import json
from collections.abc import Iterable, Sequence

from ..base.cloud import Keyword
from .entries import Entry
from .page import Link

START = b'{"generator": "semcloud", "format": 1,'  # by which we know a file of our own


def encode(pages: Iterable[tuple[Entry, Sequence[Keyword], Sequence[Link]]]) -> bytes:
    rows = (
        {
            "url": entry.url,
            "title": entry.title,
            "language": entry.language,
            "keywords": [vars(keyword) for keyword in keywords],
            "related": [vars(link) for link in related],
        }
        for entry, keywords, related in pages
    )
    lines = ",\n".join(json.dumps(row, ensure_ascii=False) for row in rows)
    return START + f' "pages": [\n{lines}\n]}}\n'.encode(errors="replace")
