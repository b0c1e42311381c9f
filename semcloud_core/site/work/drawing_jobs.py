"""The jobs that rank a page's terms and draw them, and that find related pages.

Their inputs are the results of `reading_jobs`, which also says what a job is.
"""

import zlib
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ...base.cloud import Drawing, Keyword
from ...base.fingerprints import digest
from ...base.options import Options
from ...language.identity import Identity
from ..markup import frame
from ..markup.search import Search
from ..settings.resources import Resource
from .reading_jobs import Analysis, SiteContext

if TYPE_CHECKING:
    from ...background.sketch import Sketch
    from ...language.reading import Reading
    from ...scoring.selection import Selection
    from ..markup.links import Links

FEWEST_WORDS = 3  # a page with fewer terms gets no cloud
_CARD = (200, 76)  # pixels; three cards of this width fill Material's column
# A page with fewer words gets no related pages, since it would match others by chance.
_FEWEST_COMPARED = 20
# This many of a page's terms are kept, to highlight those that another page's card shares.
_COMPARED_TERMS = 50


class Subject(NamedTuple):
    """The pages and settings that a picture is drawn from.

    The inputs of its job are the pages' analyses, followed by the site's sketch if one is used.
    """

    pages: tuple[str, ...]  # the keys of the pages' `Read` jobs
    options: Options
    sketch: Resource
    survey: str = ""  # the key of the `Survey` job that sketches the site, if any
    site_weight: float = 0.0
    context: SiteContext = SiteContext()

    @property
    def fingerprint(self) -> tuple[object, ...]:
        options = vars(self.options) | {"pipeline": None}  # the pages' keys already depend on it
        levels, size, template = self.context
        site = self.survey, self.site_weight, zlib.crc32(levels), size, template
        return self.pages, options, self.sketch.fingerprint, site

    def select(self, inputs: tuple[Any, ...]) -> tuple["Reading", "Selection"]:
        from ...background.blend import Background
        from ...background.document_frequency import SiteFrequencies
        from ...background.template import without_template
        from ...language.reading import Reading
        from ...methods import select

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
    urls: tuple[str, ...] = ()  # the URLs of the subject's pages, if this is an overview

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
        from ..markup.validation import is_own_markup  # a first build need not compile its pattern

        return is_own_markup(drawn.html, self.search.template if self.search else "")

    def _links(
        self, reading: "Reading", selection: "Selection", pages: tuple[Analysis, ...]
    ) -> "Links | None":
        from ..markup import links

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
    fonts: str  # a fingerprint of the system's fonts, which supply the letters that Roboto lacks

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
        from ...methods.block import mini
        from ...related import profile

        options = replace(self.subject.options, words=_COMPARED_TERMS, threshold=None)
        subject = self.subject._replace(options=options)
        reading, selection = subject.select(inputs)
        picture = mini(selection, options, *_CARD) if subject.is_enough(selection) else None
        terms = tuple(keyword.text for keyword in selection.keywords)
        is_comparable = reading.length >= _FEWEST_COMPARED
        return Summary(picture, terms, (*profile(reading),) if is_comparable else None)

    def accepts(self, summary: Summary) -> bool:
        """Check a cached summary's palette, since a card writes it into the page unescaped."""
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
        from ...related import Profile, related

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


@lru_cache(maxsize=8)
def _sketch(resource: Resource, analyser: Identity) -> "Sketch | None":
    from ...background.sketch import open_for

    return open_for(analyser, Path(resource.location) if resource.location else None)
