"""Cut a MediaWiki XML dump into pages, so that one damaged page does not spoil the rest."""

import re
from collections.abc import Iterator
from typing import IO, NamedTuple
from xml.etree import ElementTree

_CHUNK = 1 << 16  # characters
_START, _END = "<page>", "</page>"
_TITLE = re.compile(r"<title>([^<]{0,255})")


class Article(NamedTuple):
    title: str
    text: str
    damage: str = ""


def articles(dump: IO[str]) -> Iterator[Article]:
    """Yield the latest wikitext of each page, except redirects and other namespaces."""
    for source in _pages(dump):
        try:
            page = ElementTree.fromstring(source)
        except ElementTree.ParseError as error:
            title = found[1] if (found := _TITLE.search(source)) else "a page"
            yield Article(title, "", f"its XML is damaged ({error})")
            continue
        texts = page.findall("revision/text")
        is_article = page.findtext("ns", "0") == "0" and page.find("redirect") is None
        if is_article and texts and (text := texts[-1].text):
            yield Article(page.findtext("title", ""), text)


def _pages(dump: IO[str]) -> Iterator[str]:
    held: list[str] = []  # joined once, since a page with its history can be huge
    rest = ""
    while chunk := dump.read(_CHUNK):
        *ends, rest = (rest + chunk).split(_END)
        for end in ends:
            page, held = "".join([*held, end]), []
            yield page[max(page.find(_START), 0) :] + _END
        held.append(rest[: -len(_END)])
        rest = rest[-len(_END) :]  # the next chunk may complete an end tag
    if _START in "".join([*held, rest]):
        raise EOFError("it stops within a page")
