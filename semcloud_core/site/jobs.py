"""The work on a page, as plain requests that any process can carry out.

A job's key is a hash of all that decides its result. Nothing heavy is imported until a job runs:
a build that finds all in its cache runs none.
"""

import hashlib
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Protocol, TypeVar

from ..base.options import Options
from ..language.identity import Identity
from .fingerprints import product
from .packed import Packed
from .resources import Resource
from .search import Search

if TYPE_CHECKING:
    from ..background.sketch import Sketch
    from ..language.reading import Reading
    from ..scoring.selection import Selection

FEWEST_WORDS = 3  # fewer are no cloud
Value = TypeVar("Value", covariant=True)


class Job(Protocol[Value]):
    pool: ClassVar[str]

    @property
    def key(self) -> str: ...

    def run(self, *inputs: Any) -> Value: ...


def _digest(*parts: object, text: str = "") -> str:
    data = ascii((product(), parts)) + text
    return hashlib.sha256(data.encode(errors="surrogatepass")).hexdigest()[:32]


class Analysis(NamedTuple):
    analyser: Identity
    reading: "Reading"
    foreign: bool  # it was read as English, and does not look it


@dataclass(frozen=True)
class Read:
    """Analyse a page's HTML."""

    pool: ClassVar[str] = "readers"
    html: str
    title: str
    language: str
    pipeline: Resource
    protect: tuple[str, ...]

    @cached_property
    def key(self) -> str:
        settings = self.title, self.language, self.pipeline.fingerprint, self.protect
        return _digest("read", settings, text=self.html)

    def run(self, *_: object) -> Analysis:
        from ..base.limits import check_length
        from ..language.analysers import load_analyser
        from ..language.detection import seems_foreign
        from ..language.reading import read
        from ..prose.html import from_html

        blocks = from_html(self.html, whole_page=False)
        prose = " ".join(block.text for block in blocks)
        check_length(prose)
        analyser = load_analyser(self.language, self.pipeline.location)
        foreign = analyser.identity.language == "en" and seems_foreign(prose)
        reading = read(blocks, analyser, self.protect, self.title)
        return Analysis(analyser.identity, reading, foreign)


@dataclass(frozen=True)
class Survey:
    """Sketch a site, for its pages to be compared with."""

    pool: ClassVar[str] = "drawers"
    pages: tuple[str, ...]  # keys of Reads

    @cached_property
    def key(self) -> str:
        return _digest("survey", sorted(self.pages))

    def run(self, *pages: Analysis) -> "Sketch":
        from ..background.blend import sketch_site

        return sketch_site((page.reading for page in pages), pages[0].analyser)


class Drawn(NamedTuple):
    """`html` is empty if there was too little text."""

    html: str = ""
    selection: "Packed[Selection] | None" = None  # for other pictures of the same words
    foreign: bool = False


@dataclass(frozen=True)
class Draw:
    """Draw one cloud of some pages. If it has a survey, that sketch is the last input."""

    pool: ClassVar[str] = "drawers"
    pages: tuple[str, ...]  # keys of Reads
    options: Options
    sketch: Resource
    min_length: int
    search: Search | None
    label: str
    survey: str = ""  # the key of a Survey
    site_weight: float = 0.0

    @cached_property
    def key(self) -> str:
        options = vars(self.options) | {"pipeline": None}  # the Reads' keys cover it
        site = self.survey, self.site_weight
        rest = self.sketch.fingerprint, self.min_length, self.search, self.label, site
        return _digest("draw", self.pages, options, rest)

    def run(self, *inputs: Any) -> Drawn:
        from .. import methods
        from ..background.blend import Background
        from ..language.reading import Reading
        from .frame import framed

        pages: tuple[Analysis, ...] = inputs[:-1] if self.survey else inputs
        sketch = _sketch(self.sketch, pages[0].analyser)
        reading = Reading.join([page.reading for page in pages])
        if reading.length < self.min_length:
            return Drawn()
        background = Background(sketch, inputs[-1] if self.survey else None, self.site_weight)
        selection = methods.select(reading, background, self.options)
        if len(selection.keywords) < min(FEWEST_WORDS, self.options.words or FEWEST_WORDS):
            return Drawn()
        html = framed(selection, self.options, self.search, self.label)
        return Drawn(html, Packed.of(selection), pages[0].foreign)


@dataclass(frozen=True)
class SocialImage:
    """Set a page's title and cloud as a PNG."""

    pool: ClassVar[str] = "drawers"
    cloud: str  # the key of a Draw
    options: Options  # of that Draw
    title: str
    site_name: str

    @cached_property
    def key(self) -> str:
        return _digest("social", self.cloud, self.title, self.site_name)

    def run(self, *drawn: Drawn) -> bytes:
        from .frame import social_image

        if not (selection := drawn[0].selection):
            return b""
        return social_image(selection.open(), self.options, self.title, self.site_name)


@dataclass(frozen=True)
class Warm:
    """Import and compile while the generator is still busy with the first pages."""

    pool: ClassVar[str] = ""
    key: ClassVar[str] = ""
    for_pool: str

    def run(self, *_: object) -> None:
        if self.for_pool == Read.pool:
            import spacy  # noqa: F401
        else:
            import scipy.cluster.hierarchy  # noqa: F401

            from ..api import arrange

            arrange([(2, 1)] * 2, [(0, 1), (1, 0)])


@lru_cache(maxsize=8)
def _sketch(resource: Resource, analyser: Identity) -> "Sketch | None":
    from ..background.sketch import open_for

    return open_for(analyser, Path(resource.location) if resource.location else None)
