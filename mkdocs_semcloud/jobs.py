"""The work on a page, as plain requests that any process can carry out.

Nothing heavy is imported until a job runs: a build that finds all in its cache runs none.
"""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from semcloud_core.cloud import from_json
from semcloud_core.options import Options
from semcloud_core.text.analysers import Identity, load_analyser

from .fingerprints import product
from .links import Search

if TYPE_CHECKING:
    from semcloud_core import Sketch
    from semcloud_core.text.reading import Reading

FEWEST_WORDS = 3  # fewer are no cloud


def _digest(*parts: object, text: str = "") -> str:
    data = ascii((product(), parts)) + text
    return hashlib.sha256(data.encode(errors="surrogatepass")).hexdigest()[:32]


class Resource(NamedTuple):
    """A sketch or a pipeline. Only what it holds goes into cache keys, not where it is."""

    location: str | None = None
    fingerprint: str = ""


@dataclass(frozen=True)
class Read:
    """HTML to the analyser's identity, a flag for foreign text, and a Reading."""

    desk: ClassVar[str] = "reader"
    html: str
    title: str
    language: str
    pipeline: Resource
    protect: tuple[str, ...]

    @cached_property
    def key(self) -> str:
        settings = self.title, self.language, self.pipeline.fingerprint, self.protect
        return _digest("read", settings, text=self.html)

    def run(self) -> bytes:
        from semcloud_core.limits import check_length
        from semcloud_core.text.html import from_html
        from semcloud_core.text.language import seems_foreign
        from semcloud_core.text.reading import read

        blocks = from_html(self.html, whole_page=False)
        prose = " ".join(block.text for block in blocks)
        check_length(prose)
        analyser = load_analyser(self.language, self.pipeline.location)
        foreign = analyser.identity.language == "en" and seems_foreign(prose)
        head = json.dumps([analyser.identity, foreign])
        return head.encode() + b"\n" + read(blocks, analyser, self.protect, self.title).to_bytes()


def _opened(results: Sequence[bytes]) -> tuple[Identity, bool, Iterator["Reading"]]:
    """Take the results of Reads apart."""
    from semcloud_core.text.reading import Reading

    identity, foreign = json.loads(results[0].partition(b"\n")[0])
    readings = (Reading.from_bytes(result.partition(b"\n")[2]) for result in results)
    return Identity(*identity), foreign, readings


@dataclass(frozen=True)
class Survey:
    """The results of Reads to the sketch of a site, for its pages to be compared with."""

    desk: ClassVar[str] = "drawer"
    pages: tuple[str, ...]  # keys of Reads

    @cached_property
    def key(self) -> str:
        return _digest("survey", sorted(self.pages))

    def run(self, *results: bytes) -> bytes:
        from semcloud_core.background.blend import pack_site, sketch_site

        analyser, _, readings = _opened(results)
        return pack_site(sketch_site(readings, analyser))


class Drawn(NamedTuple):
    """`html` is empty if there was too little text."""

    html: str = ""
    cloud: str = ""  # as JSON
    foreign: bool = False

    def to_bytes(self) -> bytes:
        return "\0".join([self.html, self.cloud, "1" * self.foreign]).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> "Drawn":
        html, cloud, foreign = data.decode().split("\0")
        return cls(html, cloud, bool(foreign))


@dataclass(frozen=True)
class Draw:
    """The results of Reads, and then of a Survey if there is one, to a Drawn."""

    desk: ClassVar[str] = "drawer"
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

    def run(self, *results: bytes) -> bytes:
        from semcloud_core import pipeline
        from semcloud_core.background.blend import Background, unpack_site
        from semcloud_core.drawing import draw
        from semcloud_core.text.reading import Reading

        from .frame import framed

        analyser, foreign, readings = _opened(results[:-1] if self.survey else results)
        sketch = pipeline.fitting_sketch(_sketch(self.sketch), analyser)
        reading = Reading.join(list(readings))
        if reading.length < self.min_length:
            return Drawn().to_bytes()
        site = unpack_site(results[-1], analyser) if self.survey else None
        background = Background(sketch, site, self.site_weight)
        selection = pipeline.select(reading, background, self.options)
        if len(selection.keywords) < min(FEWEST_WORDS, self.options.words or FEWEST_WORDS):
            return Drawn().to_bytes()
        cloud = draw(selection, self.options)
        return Drawn(framed(cloud, self.search, self.label), cloud.to_json(), foreign).to_bytes()


@dataclass(frozen=True)
class Card:
    """A Drawn to a PNG for social media."""

    desk: ClassVar[str] = "drawer"
    cloud: str  # the key of a Draw
    title: str
    site_name: str

    @cached_property
    def key(self) -> str:
        return _digest("card", self.cloud, self.title, self.site_name)

    def run(self, drawn: bytes) -> bytes:
        from semcloud_core.render.png import CARD, rasterise
        from semcloud_core.render.sheets import social_card

        data = Drawn.from_bytes(drawn).cloud
        if not data:
            return b""
        cloud = from_json(data)
        text = " ".join([*self.title.split(), self.site_name, *(w.text for w in cloud.words)])
        return rasterise(social_card(cloud, self.title, self.site_name), text, CARD[0])


@dataclass(frozen=True)
class Warm:
    """Import and compile while MkDocs is still busy with the first pages."""

    desk: str
    key: ClassVar[str] = ""

    def run(self) -> bytes:
        if self.desk == Read.desk:
            import spacy  # noqa: F401
        else:
            from semcloud_core import arrange, drawing, pipeline  # noqa: F401

            arrange([(2, 1)] * 2, [(0, 1), (1, 0)])
        return b""


Job = Read | Survey | Draw | Card | Warm


@lru_cache(maxsize=8)
def _sketch(resource: Resource) -> "Sketch | None":
    from semcloud_core import Sketch

    return Sketch.load(Path(resource.location)) if resource.location else None
