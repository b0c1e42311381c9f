"""The jobs on a built site: sample its pages, learn its template, and then examine each page.

A worker opens a page's file itself, which is quicker than sending it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from selectolax.lexbor import LexborNode

from ...base.errors import SemcloudError
from ...language.detection import seems_english
from ..markup.markers import OFF, Spots
from ..markup.social import tags_among
from ..settings.page_settings import first_language
from . import generators
from .addresses import LinkStyle, slug_of
from .content import Content, outermost
from .document import CARDS, CLOUD, Document
from .generators import HYDRATED, NOINDEX, PageSearch
from .lists import ListFeatures, list_features_of
from .outline import PAGEFIND_BODY, Outline, pack, unpack
from .source import Source
from .template import Template, learn

NO_CONTENT = "no content found"
_SAMPLED_LINKS = 60  # of one page


class SampledPage(NamedTuple):
    """What learning needs of one page."""

    boxes: bytes
    window_title: str
    slug: str
    addresses: tuple[str, ...]


@dataclass(frozen=True)
class Sample:
    key: str
    file: Path
    path: str

    def run(self, *_: object) -> SampledPage:
        page = Document(Source.of(self.file.read_bytes()), skip_menus=True)
        nodes = page.tree.css("link[rel=stylesheet][href], script[src], a[href], form[action]")
        found = (n.attrs.get("href") or n.attrs.get("src") or n.attrs.get("action") for n in nodes)
        addresses = tuple(dict.fromkeys(a.strip() for a in found if a and a[0] != "#"))
        outline = Outline(page, self.path)
        boxes, slug = pack(outline.boxes), slug_of(self.path)
        return SampledPage(boxes, outline.window_title, slug, addresses[:_SAMPLED_LINKS])


class Theme(NamedTuple):
    """What was learned from the sampled pages."""

    template: Template
    link_style: LinkStyle


@dataclass(frozen=True)
class Learn:
    key: str

    def run(self, *samples: SampledPage) -> Theme:
        # A page's copies in other versions of the site would make all its text look shared.
        pages = {(each.slug, each.window_title): each for each in samples if each.boxes}.values()
        template = learn([unpack(p.boxes) for p in pages], [p.window_title for p in pages])
        return Theme(template, LinkStyle.of(a for each in samples for a in each.addresses))


@dataclass(frozen=True)
class Findings:
    """All that a run needs to know of a page. Positions are in its text without our insertions."""

    generator: str = ""
    skipped: str = ""  # why the page is left alone
    page_search: PageSearch = PageSearch()  # noqa: RUF009 (it is a tuple)
    head: int = 0  # where tags for the head go
    base: str = ""  # the address in its `base` element
    canonical: str = ""
    hydrated_content: str = ""  # the selector at which a script must insert the pictures, if any
    description: str = ""  # which elements are its content and title
    spots: Spots = Spots(0, 0, ())  # noqa: RUF009 (it is a tuple)
    html: str = ""
    title: str = ""
    site_name: str = ""
    language: str | None = None  # as it is declared
    locale: str = ""
    is_english: bool = False  # although it declares another language
    settings: Any = None  # its meta tag's settings, as front matter would give them
    broad: bool = False
    list_features: ListFeatures = ListFeatures()  # noqa: RUF009 (it is a tuple)
    # For each excerpt of a post, the position after its title, and its link.
    excerpts: tuple[tuple[int, str], ...] = ()
    menu: tuple[str, ...] = ()  # its links, if it has a marker that needs their order
    social_tags: frozenset[str] = frozenset()
    has_cloud: bool = False  # from the plugin or the extension
    has_cards: bool = False
    pagefind_body: bool = False
    guessed_encoding: str | None = None


@dataclass(frozen=True)
class Examine:
    key: str
    file: Path
    path: str
    size: int  # the length of the page's text
    template: Template
    selector: str | None
    ignore: tuple[str, ...]

    def run(self, *_: object) -> Findings:
        return examine(self.file.read_bytes(), self.path, self.template, self.selector, self.ignore)

    def accepts(self, found: Findings) -> bool:
        """Refuse a cached result that this page cannot have given."""
        places = [found.head, found.spots.title, found.spots.end]
        places += [spot.end for spot in found.spots.marked] + [at for at, _ in found.excerpts]
        search = found.page_search.search
        is_query = not search or search.template.startswith("?")
        return is_query and all(0 <= at <= self.size for at in places)


def examine(
    data: bytes, path: str, template: Template, selector: str | None, ignore: tuple[str, ...] = ()
) -> Findings:
    source = Source.of(data)
    page = Document(source, skip_menus=not selector)
    if not selector and any(spot.marker.kind == "pages" for spot in page.markers):
        page = Document(source)
    generator = generators.recognise(page)
    if generator.hydrates and not generator.content:
        return Findings(generator.name, HYDRATED)
    found = _surroundings(page, generator, path)
    if generator.hydrates:
        found = replace(found, hydrated_content=(selector := selector or generator.content))
    if found.skipped not in ("", NOINDEX):  # the user may overrule `noindex`
        return found
    if found.settings is False or OFF in (spot.marker for spot in page.markers):
        return replace(found, skipped="turned off")
    chosen = _chosen(page, selector)
    if not page.tree.body or (selector and not chosen):
        return replace(found, skipped=NO_CONTENT)
    ignored = outermost(node for each in ignore for node in page.tree.css(each))
    page.remember_tree()
    outline = Outline(page, path, chosen)
    content = Content(page, outline, template, chosen)
    if generators.is_search_page(page.tree.css_first("main") or content.nodes[0], path):
        return replace(found, skipped="search page")
    if content.nodes[0].tag == "body" and content.title_box is None and not content.title:
        return replace(found, skipped=NO_CONTENT)  # such as a menu that scripts load into pages
    summary = page.attribute('meta[name="description" i]', "content")
    found = replace(
        found,
        description=content.description,
        title=content.title,
        site_name=found.site_name or content.site_name,
        list_features=list_features_of(outline, content, template, summary),
    )
    if not generator.hydrates:
        found = _with_places(found, page, content)
    if found.language not in (None, "en"):
        read = (outline.nodes[i] for i in content.blocks if outline.boxes[i].size)
        found = replace(found, is_english=seems_english(" ".join(node.text() for node in read)))
    return replace(found, html=content.html(ignored))


def _surroundings(page: Document, generator: generators.Generator, path: str) -> Findings:
    """Gather what a page says of itself outside its content."""
    needs_menu = any(spot.marker.kind == "pages" for spot in page.markers)
    links = page.tree.css("a[href]") if needs_menu else []
    locale = page.attribute("html", "lang")
    return Findings(
        generator=generator.name,
        skipped=generators.reason_to_skip(page, generator, path),
        page_search=generators.search_of(page, generator),
        head=page.head_end(),
        base=page.attribute("base[href]", "href"),
        canonical=page.attribute('link[rel~="canonical" i]', "href")
        or page.attribute('meta[property="og:url"][content*="://"]', "content"),
        site_name=page.attribute('meta[property="og:site_name"]', "content"),
        language=first_language(locale),
        locale=locale.lower().replace("_", "-"),
        settings=_settings(page),
        broad=page.has("#mkdocs_keyboard_modal"),  # the mkdocs theme
        menu=tuple(dict.fromkeys(link.attributes.get("href") or "" for link in links)),
        social_tags=tags_among(node.attributes for node in page.tree.css("meta")),
        has_cloud=page.has("svg.semcloud, a[data-semcloud]"),
        has_cards=page.has(".semcloud-cards"),
        pagefind_body=page.has(PAGEFIND_BODY),
        guessed_encoding=page.guessed_encoding,
    )


def _chosen(page: Document, selector: str | None) -> list[LexborNode]:
    """Return the elements that a selector or Pagefind names as content, if any."""
    if selector:
        return outermost(page.tree.css(selector))
    marked = outermost(page.tree.css(PAGEFIND_BODY))
    return marked if len(marked) > 1 else []


def _settings(page: Document) -> Any:
    if not (text := page.attribute("meta[name=semcloud]", "content")):
        return None
    import yaml

    try:
        return yaml.safe_load(f"{{{text}}}" if ":" in text and text[0] != "{" else text)
    except yaml.YAMLError:
        raise SemcloudError(
            f'its meta tag must say off, or settings such as "words: 12, seed: 3", not {text!r}'
        ) from None


def _with_places(found: Findings, page: Document, content: Content) -> Findings:
    start, end = content.cloud_place(), content.cards_place()
    if start is None and end is None:
        raise SemcloudError(f"its content is a <{content.nodes[0].tag}>, which cannot hold a cloud")
    start = page.start_of(content.nodes[0]) or end or 0 if start is None else start
    excerpts = list(_excerpts(page))
    wanted = [(start, CLOUD), (max(start, end or 0), CARDS), *((at, CLOUD) for at, _ in excerpts)]
    title, last, *rest = page.safe_places(wanted + [(spot.end, CARDS) for spot in page.markers])
    if title is None or last is None:
        return replace(found, skipped="no safe place")
    marked = zip(page.markers, rest[len(excerpts) :], strict=True)
    spots = tuple(spot._replace(start=at, end=at) for spot, at in marked if at is not None)
    placed = zip(rest, excerpts, strict=False)
    return replace(
        found,
        spots=Spots(title, last, spots),
        excerpts=tuple((at, link) for at, (_, link) in placed if at is not None),
    )


def _excerpts(page: Document) -> Iterator[tuple[int, str]]:
    for excerpt in page.tree.css(generators.EXCERPT):
        title = excerpt.css_first("h2")
        link = title and title.css_first("a[href]")
        if title and link and (at := page.after(title)):
            yield at, link.attributes.get("href") or ""
