"""Write a page's social image, and point the page's tags at it."""

import re
from html import escape
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url, write_file

from semcloud_core.render.png import CARD

_HEAD_END = re.compile(r"</head\s*>", re.IGNORECASE)


def _has_tag(head: str, name: str) -> bool:
    return bool(re.search(rf"""(?:property|name)\s*=\s*["']?{name}["'\s/>]""", head, re.IGNORECASE))


def publish(png: bytes, output: str, page: Page, config: MkDocsConfig) -> str:
    path = PurePosixPath("assets/semcloud", page.file.dest_uri).with_suffix(".png")
    write_file(png, str(Path(config.site_dir, path)))
    end = _HEAD_END.search(output)
    if not end or _has_tag(head := output[: end.start()], "og:image"):
        return output
    url = quote(str(path))
    url = config.site_url + url if config.site_url else get_relative_url(url, page.url)
    tags = [
        ("property", "og:image", url),
        ("property", "og:image:width", CARD[0]),
        ("property", "og:image:height", CARD[1]),
        ("property", "og:title", page.title or config.site_name),
        ("name", "twitter:card", "summary_large_image"),
    ]
    added = "".join(
        f'<meta {kind}="{name}" content="{escape(str(value))}">'
        for kind, name, value in tags
        if not _has_tag(head, name)
    )
    return head + added + output[end.start() :]
