"""All pages' keywords and relations as JSON. docs/related.md has the format."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from ..base.cloud import Keyword
from .markup.cards import Link
from .work.page_index import Entry

START = b'{"generator": "semcloud", "format": 1,'  # identifies a file that semcloud wrote


def encode(pages: Iterable[tuple[Entry, Sequence[Keyword], Sequence[Link]]]) -> bytes:
    rows = (
        {
            "url": entry.url,
            "title": entry.title,
            "language": entry.language,
            "keywords": [vars(keyword) for keyword in keywords],
            "related": [link._asdict() for link in related],
        }
        for entry, keywords, related in pages
    )
    return _encoded(rows)


def merged(files: Sequence[bytes]) -> bytes:
    """Join the files of several builds that make up one site."""
    if len(files) == 1:
        return files[0]
    rows = {row["url"]: row for file in files for row in json.loads(file)["pages"]}
    return _encoded(rows.values())


def _encoded(rows: Iterable[dict[str, Any]]) -> bytes:
    lines = ",\n".join(json.dumps(row, ensure_ascii=False) for row in rows)
    return START + f' "pages": [\n{lines}\n]}}\n'.encode(errors="replace")
