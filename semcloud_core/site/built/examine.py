"""Learn from a built page all that is needed to give it its pictures."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import yaml
from selectolax.lexbor import LexborNode

from ...base.errors import SemcloudError
from ...prose.tags import head_end as _head_end
from ..markers import MARKER, OFF, Marker, Spot, Spots
from ..settings import first_language
from ..social import tags_in
from . import content as parts
from .addresses import resolve
from .document import Document
from .findings import HYDRATED, NO_CONTENT, Findings
from .generators import recognise, search_of
from .source import Source, tags

_PAGE_END = re.compile(r"</body|</html|\Z", re.IGNORECASE)


def examine(data: bytes, path: str, selector: str | None) -> Findings:
    source = Source.of(data)
    marked = tuple(_markers(source))
    needs_menu = any(spot.marker.kind == "pages" for spot in marked)
    page = Document(source, skip_menus=not (needs_menu or selector))
    generator = recognise(page)
    if generator.hydrates:
        return Findings(generator.name, HYDRATED)
    head = _head_end(page.text)
    found = Findings(generator.name, finder=search_of(page, generator, path), head=head)
    content = parts.find_content(page, generator, selector)
    settings = _settings(page)
    if reason := parts.reason_to_skip(page, generator, path):
        return replace(found, skipped=reason)
    if settings is False or OFF in (spot.marker for spot in marked):
        return replace(found, skipped="turned off")
    if not content:
        return replace(found, skipped=NO_CONTENT)
    if parts.is_search_page(content[0], path):
        return replace(found, skipped="search page")

    links = (node.attributes.get("href") or "" for node in page.tree.css("a[href]") * needs_menu)
    found = replace(
        found,
        spots=_spots(page, content, marked),
        title=parts.title_of(page, content[0]),
        site_name=parts.site_name(page),
        language=first_language(page.attribute("html", "lang")),
        settings=settings,
        excerpts=tuple(_excerpts(page, path)),
        menu=tuple(dict.fromkeys(resolve(link, path) for link in links)),
        canonical=page.attribute("link[rel=canonical]", "href")
        or page.attribute('meta[property="og:url"]', "content"),
        broad=page.has("#mkdocs_keyboard_modal"),  # the mkdocs theme
        has_base=page.has("base[href]"),
        social_tags=tags_in(page.text[:head]),
        has_cloud=page.has("svg.semcloud, a[data-semcloud]"),
        has_cards=page.has(".semcloud-cards"),
        pagefind_body=page.has(parts.PAGEFIND_BODY),
        guessed_encoding=page.guessed_encoding,
    )
    is_precise = bool(generator.content)
    for each in content:
        parts.strip_menus(each, is_precise)
    listing = parts.is_listing(page, content[0], is_precise, path)
    return replace(found, html=parts.html_of_all(content), listing=listing)


def _markers(source: Source) -> Iterator[Spot]:
    """A marker may stand in a template, outside the content."""
    if "semcloud" in source.text:
        for comment in tags(source.text, "title", 0, len(source.text)):
            if MARKER.fullmatch(comment[0]):
                text = source.encode(comment[0]).decode(
                    source.codec.replace("latin-1", "utf-8"), "replace"
                )
                if match := MARKER.fullmatch(text):
                    yield Spot(Marker.of(match), *comment.span())


def _settings(page: Document) -> Any:
    text = page.attribute("meta[name=semcloud]", "content").strip()
    try:
        return yaml.safe_load(f"{{{text}}}" if ":" in text and text[0] != "{" else text)
    except yaml.YAMLError:
        raise SemcloudError(
            f'its meta tag must say off, or settings such as "words: 12, seed: 3", not {text!r}'
        ) from None


def _spots(page: Document, content: list[LexborNode], marked: tuple[Spot, ...]) -> Spots:
    first, last = page.extent(content[0]), page.extent(content[-1])
    opens = page.start(content[0])
    if opens is None and content[0].tag != "body":
        raise SemcloudError(f"its content is a <{content[0].tag}>, which cannot hold a cloud")
    start = first[0] if first else page.text.find(">", opens) + 1 if opens else _head_end(page.text)
    end = last[1] if last else next(_PAGE_END.finditer(page.text, start)).start()
    if block := parts.title_block(content[0]):
        heading = content[0].css_first("h1") or block
        title = page.extent(block) or page.extent(heading)
        start = title[2] if title else start
    return Spots(start, max(start, end), marked)


def _excerpts(page: Document, path: str) -> Iterator[tuple[int, str]]:
    for excerpt in page.tree.css(parts.EXCERPT):
        title = excerpt.css_first("h2")
        link = title and title.css_first("a[href]")
        if title and link and (extent := page.extent(title)):
            yield extent[2], resolve(link.attributes.get("href") or "", path)
