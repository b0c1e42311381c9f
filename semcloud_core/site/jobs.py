"""The work on a page, as plain requests that any process can carry out.

A job's key is a hash of all that decides its result. Nothing heavy is imported until a job runs:
a build that finds all in its cache runs none.
"""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from ..base.cloud import Drawing, Keyword
from ..base.options import Options
from ..language.identity import Identity
from ..prose.blocks import Section
from . import frame
from .fingerprints import digest
from .packed import Packed
from .resources import Resource
from .search import Search

if TYPE_CHECKING:
    from ..background.sketch import Sketch
    from ..language.reading import Reading
    from ..scoring.related import Profile
    from ..scoring.selection import Selection
    from .markup.links import Links

FEWEST_WORDS = 3  # fewer are no cloud
_CARD = (200, 76)  # pixels; three cards of this width fill Material's column
_FEWEST_COMPARED = 20  # words; a bare title would match by chance
_COMPARED_TERMS = 50  # of a page, to tell which words of another's card it shares


class Analysis(NamedTuple):
    analyser: Identity
    reading: "Reading"
    foreign: bool  # it was read as English, and does not look it
    sections: tuple[Section, ...] = ()
    key: str = ""  # of its Read, by which an overview tells its pages apart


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
        from ..base.limits import check_length
        from ..language.analysers import load_analyser
        from ..language.detection import seems_foreign
        from ..language.reading import read
        from ..prose.html import from_html
        from ..prose.sections import outline

        blocks = from_html(self.html, whole_page=False, ignore=self.ignore)
        prose = " ".join(block.text for block in blocks)
        check_length(prose)
        analyser = load_analyser(self.language, self.pipeline.location)
        foreign = analyser.identity.language == "en" and seems_foreign(prose)
        reading = read(blocks, analyser, self.protect, self.title)
        return Analysis(analyser.identity, reading, foreign, outline(blocks), self.key)


@dataclass(frozen=True)
class Survey:
    """Sketch a site, for its pages to be compared with."""

    pages: tuple[str, ...]  # keys of Reads

    @cached_property
    def key(self) -> str:
        return digest("survey", sorted(self.pages))

    def run(self, *pages: Analysis) -> "Sketch":
        from ..background.blend import sketch_site

        return sketch_site((page.reading for page in pages), pages[0].analyser)


@dataclass(frozen=True)
class Subject:
    """What a picture is of. Its job's inputs are the pages' analyses, and then any survey."""

    pages: tuple[str, ...]  # keys of Reads
    options: Options
    sketch: Resource
    survey: str = ""  # the key of a Survey
    site_weight: float = 0.0

    @property
    def fingerprint(self) -> tuple[object, ...]:
        options = vars(self.options) | {"pipeline": None}  # the Reads' keys cover it
        return self.pages, options, self.sketch.fingerprint, self.survey, self.site_weight

    def select(self, inputs: tuple[Any, ...]) -> tuple["Reading", "Selection"]:
        from ..background.blend import Background
        from ..language.reading import Reading
        from ..methods import select

        pages: tuple[Analysis, ...] = inputs[:-1] if self.survey else inputs
        sketch = _sketch(self.sketch, pages[0].analyser)
        background = Background(sketch, inputs[-1] if self.survey else None, self.site_weight)
        reading = Reading.join([p.reading for p in pages]) if pages[1:] else pages[0].reading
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
            return links.to_pages(reading, selection, [urls[p.key] for p in pages], search.fill_box)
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
    profile: "Packed[Profile] | None" = None  # none for a page with hardly any text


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
        return Summary(picture, terms, Packed.of(profile(reading)) if is_comparable else None)


@dataclass(frozen=True)
class Relate:
    """List for each page its good matches, best first. The inputs are their summaries."""

    pages: tuple[tuple[str, str], ...]  # the path, and the key of the Summarise
    count: int

    @cached_property
    def key(self) -> str:
        return digest("relate", self.pages, self.count)

    def run(self, *summaries: Summary) -> dict[str, list[str]]:
        from ..scoring.related import related

        both = zip(self.pages, summaries, strict=True)
        found = {path: each.profile.open() for (path, _), each in both if each.profile}
        paths, profiles = list(found), list(found.values())
        return {
            path: [paths[match.index] for match in matches if match.good]
            for path, matches in zip(paths, related(profiles, self.count, paths), strict=True)
        }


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
