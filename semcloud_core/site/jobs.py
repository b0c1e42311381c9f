"""The work on a page, as plain requests that any process can carry out.

A job's key is a hash of all that decides its result. Nothing heavy is imported until a job runs:
a build that finds all in its cache runs none.
"""

import zlib
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from ..base.cloud import Drawing, Keyword
from ..base.options import Options
from ..base.serialisation import deserialise, serialise
from ..language.identity import Identity
from ..prose.blocks import Section
from . import frame
from .fingerprints import digest
from .markup.validation import is_own_markup
from .resources import Resource
from .search import Search

if TYPE_CHECKING:
    from ..background.sketch import Sketch
    from ..language.reading import Reading
    from ..scoring.selection import Selection
    from .markup.links import Links

FEWEST_WORDS = 3  # fewer are no cloud
_CARD = (200, 76)  # pixels; three cards of this width fill Material's column
_FEWEST_COMPARED = 20  # words; a bare title would match by chance
_COMPARED_TERMS = 50  # of a page, to tell which words of another's card it shares


class PageHashes(NamedTuple):
    """What a page is compared with the others of its site by."""

    key: str  # of its Read
    terms: bytes
    blocks: bytes


class SiteContext(NamedTuple):
    """What the other pages of its site say about a page."""

    levels: bytes = b""  # of each of its terms: how many other pages have it
    size: int = 0  # of the site, as a level
    template: bytes = b""  # the hashes of its blocks that many other pages have too


class Analysis(NamedTuple):
    analyser: Identity
    stored_reading: bytes  # so that the build's own process can pass it on without NumPy
    foreign: bool  # it was read as English, and does not look it
    sections: tuple[Section, ...]
    hashes: PageHashes

    def reading(self) -> "Reading":
        from ..language.reading import Reading

        return deserialise(self.stored_reading, Reading)


@dataclass(frozen=True)
class Read:
    """Analyse a page's HTML."""

    html: str
    title: str
    language: str
    pipeline: Resource
    protect: tuple[str, ...]
    ignore: tuple[str, ...]

    @cached_property
    def key(self) -> str:
        settings = self.title, self.language, self.pipeline.fingerprint, self.protect, self.ignore
        return digest("read", settings, text=self.html)

    def run(self, *_: object) -> Analysis:
        from ..background.document_frequency import term_set
        from ..background.template import block_set
        from ..base.limits import check_length
        from ..language.analysers import load_analyser
        from ..language.detection import seems_foreign
        from ..language.reading import Reading, read
        from ..prose.html import from_html
        from ..prose.sections import outline

        blocks = from_html(self.html, whole_page=False, ignore=self.ignore)
        prose = " ".join(block.text for block in blocks)
        check_length(prose)
        analyser = load_analyser(self.language, self.pipeline.location)
        foreign = analyser.identity.language == "en" and seems_foreign(prose)
        reading = read(blocks, analyser, self.protect, self.title)
        hashes = PageHashes(self.key, term_set(reading), block_set(reading))
        stored = serialise(reading, Reading)
        return Analysis(analyser.identity, stored, foreign, outline(blocks), hashes)

    def accepts(self, analysis: Analysis) -> bool:
        key, terms, blocks = analysis.hashes
        return key == self.key and len(terms) % 4 == len(blocks) % 4 == 0


@dataclass(frozen=True)
class Compare:
    """Find what the pages of a site share. The one input is the list of their `PageHashes`."""

    pages: tuple[str, ...]  # keys of Reads, in order and each once

    @cached_property
    def key(self) -> str:
        return digest("compare", self.pages)

    def run(self, *inputs: Any) -> dict[str, SiteContext]:
        from ..background.document_frequency import site_frequencies
        from ..background.template import template_blocks

        keys, terms, blocks = zip(*inputs[0], strict=True)
        found = zip(keys, site_frequencies(terms), template_blocks(blocks), strict=True)
        return {
            key: SiteContext(site.levels, site.size, template)
            if site
            else SiteContext(template=template)
            for key, site, template in found
        }

    def accepts(self, contexts: dict[str, SiteContext]) -> bool:
        return (*contexts,) == self.pages and all(
            len(c.template) % 4 == 0 for c in contexts.values()
        )


@dataclass(frozen=True)
class Survey:
    """Sketch a site, for its pages to be compared with."""

    pages: tuple[str, ...]  # keys of Reads

    @cached_property
    def key(self) -> str:
        return digest("survey", sorted(self.pages))

    def run(self, *pages: Analysis) -> "Sketch":
        from ..background.blend import sketch_site

        return sketch_site((page.reading() for page in pages), pages[0].analyser)


@dataclass(frozen=True)
class Subject:
    """What a picture is of. Its job's inputs are the pages' analyses, and then any survey."""

    pages: tuple[str, ...]  # keys of Reads
    options: Options
    sketch: Resource
    survey: str = ""  # the key of a Survey
    site_weight: float = 0.0
    context: SiteContext = SiteContext()  # noqa: RUF009 (it is a tuple)

    @property
    def fingerprint(self) -> tuple[object, ...]:
        options = vars(self.options) | {"pipeline": None}  # the Reads' keys cover it
        levels, size, template = self.context
        site = self.survey, self.site_weight, zlib.crc32(levels), size, template
        return self.pages, options, self.sketch.fingerprint, site

    def select(self, inputs: tuple[Any, ...]) -> tuple["Reading", "Selection"]:
        from ..background.blend import Background
        from ..background.document_frequency import SiteFrequencies
        from ..background.template import without_template
        from ..language.reading import Reading
        from ..methods import select

        pages: tuple[Analysis, ...] = inputs[:-1] if self.survey else inputs
        sketch = _sketch(self.sketch, pages[0].analyser)
        levels, size, template = self.context
        terms = pages[0].hashes.terms
        site = SiteFrequencies(terms, levels, size) if 0 < len(terms) == 4 * len(levels) else None
        background = Background(sketch, inputs[-1] if self.survey else None, self.site_weight, site)
        reading = without_template(Reading.join([page.reading() for page in pages]), template)
        return reading, select(reading, background, self.options)

    def is_enough(self, selection: "Selection") -> bool:
        return len(selection.keywords) >= min(FEWEST_WORDS, self.options.words or FEWEST_WORDS)


class Drawn(NamedTuple):
    html: str = ""  # empty if there was too little text
    keywords: tuple[Keyword, ...] = ()
    foreign: bool = False


@dataclass(frozen=True)
class Draw:
    """Draw a cloud, as HTML."""

    subject: Subject
    min_length: int
    search: Search | None
    label: str
    broad: bool
    urls: tuple[str, ...] = ()  # of the subject's pages, if this is an overview

    @cached_property
    def key(self) -> str:
        rest = self.min_length, self.search, self.label, self.broad, self.urls
        return digest("draw", self.subject.fingerprint, rest)

    def run(self, *inputs: Any) -> Drawn:
        reading, selection = self.subject.select(inputs)
        html = ""
        if reading.length >= self.min_length and self.subject.is_enough(selection):
            links = self._links(reading, selection, inputs)
            html = frame.framed(selection, self.subject.options, links, self.label, self.broad)
        return Drawn(html, tuple(selection.keywords), inputs[0].foreign)

    def accepts(self, drawn: Drawn) -> bool:
        return is_own_markup(drawn.html, self.search.template if self.search else "")

    def _links(
        self, reading: "Reading", selection: "Selection", pages: tuple[Analysis, ...]
    ) -> "Links | None":
        from .markup import links

        if not (search := self.search):
            return None
        if search.template:
            return links.to_search(selection.keywords, search)
        if self.urls:  # a page that failed is missing from the inputs
            urls = dict(zip(self.subject.pages, self.urls, strict=True))
            return links.to_pages(
                reading, selection, [urls[p.hashes.key] for p in pages], search.fill_box
            )
        return links.to_sections(reading, selection, pages[0].sections, search.fill_box)


@dataclass(frozen=True)
class SocialImage:
    """Set a page's title and words as a PNG. It is empty if the page gets no cloud."""

    subject: Subject
    min_length: int
    title: str
    site_name: str
    fonts: str  # the fingerprint of the system's, which stand in for letters that ours lacks

    @cached_property
    def key(self) -> str:
        rest = self.min_length, self.title, self.site_name, self.fonts
        return digest("social", self.subject.fingerprint, rest)

    def run(self, *inputs: Any) -> bytes:
        reading, selection = self.subject.select(inputs)
        if reading.length < self.min_length or not self.subject.is_enough(selection):
            return b""
        return frame.social_image(selection, self.subject.options, self.title, self.site_name)


class Summary(NamedTuple):
    """All that other pages need to know of a page."""

    picture: Drawing | None = None  # for its card
    terms: tuple[str, ...] = ()
    profile: tuple[bytes, bytes, bytes, int] | None = (
        None  # a Profile; none for a page with hardly any text
    )


@dataclass(frozen=True)
class Summarise:
    subject: Subject

    @cached_property
    def key(self) -> str:
        return digest("summarise", self.subject.fingerprint)

    def run(self, *inputs: Any) -> Summary:
        from ..methods.block import mini
        from ..scoring.related import profile

        options = replace(self.subject.options, words=_COMPARED_TERMS, threshold=None)
        subject = replace(self.subject, options=options)
        reading, selection = subject.select(inputs)
        picture = mini(selection, options, *_CARD) if subject.is_enough(selection) else None
        terms = tuple(keyword.text for keyword in selection.keywords)
        is_comparable = reading.length >= _FEWEST_COMPARED
        return Summary(picture, terms, (*profile(reading),) if is_comparable else None)

    def accepts(self, summary: Summary) -> bool:
        """A card escapes the words, but takes the palette as it is."""
        return not summary.picture or summary.picture.palette == self.subject.options.palette


@dataclass(frozen=True)
class Relate:
    """List for each page its good matches, best first. The inputs are their summaries."""

    pages: tuple[tuple[str, str], ...]  # the path, and the key of the Summarise
    count: int

    @cached_property
    def key(self) -> str:
        return digest("relate", self.pages, self.count)

    def run(self, *summaries: Summary) -> dict[str, list[str]]:
        from ..scoring.related import Profile, related

        both = zip(self.pages, summaries, strict=True)
        found = {path: Profile(*each.profile) for (path, _), each in both if each.profile}
        paths, profiles = list(found), list(found.values())
        return {
            path: [paths[match.index] for match in matches if match.good]
            for path, matches in zip(paths, related(profiles, self.count, paths), strict=True)
        }

    def accepts(self, matches: dict[str, list[str]]) -> bool:
        known = {path for path, _ in self.pages}
        return all(map(known.issuperset, matches.values()))


@dataclass(frozen=True)
class Warm:
    """Import and load while the generator is still busy with its first pages."""

    key: ClassVar[str] = ""
    language: str
    pipeline: str | None

    def run(self, *_: object) -> None:
        from .. import methods  # noqa: F401
        from ..language.analysers import load_analyser
        from ..prose import html  # noqa: F401

        load_analyser(self.language, self.pipeline)


@lru_cache(maxsize=8)
def _sketch(resource: Resource, analyser: Identity) -> "Sketch | None":
    from ..background.sketch import open_for

    return open_for(analyser, Path(resource.location) if resource.location else None)
