"""Between the paths of a site's files and the addresses in its links."""

import posixpath
import re
from urllib.parse import quote, unquote, urlsplit


def resolve(address: str, path: str) -> str:
    """Return the file that a link on a page leads to, or nothing if it leaves the site."""
    try:
        parts = urlsplit(address)
    except ValueError:
        return ""
    if parts.scheme or parts.netloc or not parts.path:
        return ""
    target = posixpath.normpath(posixpath.join("/", posixpath.dirname(path), unquote(parts.path)))
    is_file = re.search(r"\.html?$", target, re.IGNORECASE)
    return (target if is_file else posixpath.join(target, "index.html")).lstrip("/")


def url_of(path: str) -> str:
    return quote(re.sub(r"(^|/)index\.html$", r"\1", path), errors="surrogateescape")


def stem_of(path: str) -> str:
    return re.sub(r"(/index)?\.html?$", "", path, flags=re.IGNORECASE)


def root_from(path: str) -> str:
    return "/".join([".."] * path.count("/")) or "."
