"""The jobs that analyse a site's pages and compare them with each other.

A job is plain data with a `run` method, so any process can carry it out. Its `key` is a hash of all
that decides its result, and names the result in the cache. Nothing heavy is imported until a job
runs, and an unchanged build runs none.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from ...base.fingerprints import digest
from ...base.memo import Handover
from ...base.serialisation import deserialise, serialise
from ...language.identity import Identity
from ...prose.blocks import Section
from ..settings.resources import Resource

if TYPE_CHECKING:
    from ...background.sketch import Sketch
    from ...language.reading import Reading


# The readings that this process has made and not yet used, by their serialised form. Taking one
# from here saves rebuilding it. The room is for most sites' pages, and bounds the memory of others.
_FRESH: "Handover[bytes, Reading]" = Handover(room=200)


class PageHashes(NamedTuple):
    """The hashes of a page's terms and blocks, by which it is compared with the other pages."""

    key: str  # the key of the page's `Read` job
    terms: bytes
    blocks: bytes


class SiteContext(NamedTuple):
    """What the other pages of its site say about a page."""

    levels: bytes = b""  # for each of its terms, a byte that says how many other pages have it
    size: int = 0  # 1 to 3 for a small to large site, or 0 if it is too small to compare
    template: bytes = b""  # the hashes of its blocks that many other pages have too


class Analysis(NamedTuple):
    analyser: Identity
    stored_reading: bytes  # serialised, so that the main process can pass it on without NumPy
    foreign: bool  # it was read as English, and does not look it
    sections: tuple[Section, ...]
    hashes: PageHashes

    def reading(self) -> "Reading":
        from ...language.reading import Reading

        return _FRESH.pop(self.stored_reading, None) or deserialise(self.stored_reading, Reading)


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
        from ...background.document_frequency import term_set
        from ...background.template import block_set
        from ...base.limits import check_length
        from ...language.analysers import load_analyser
        from ...language.detection import seems_foreign
        from ...language.reading import Reading, read
        from ...prose.html import from_html
        from ...prose.sections import outline

        blocks = from_html(self.html, whole_page=False, ignore=self.ignore)
        prose = " ".join(block.text for block in blocks)
        check_length(prose)
        analyser = load_analyser(self.language, self.pipeline.location)
        foreign = analyser.identity.language == "en" and seems_foreign(prose)
        reading = read(blocks, analyser, self.protect, self.title)
        hashes = PageHashes(self.key, term_set(reading), block_set(reading))
        stored = serialise(reading, Reading)
        _FRESH.leave(stored, reading)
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
        from ...background.document_frequency import site_frequencies
        from ...background.template import template_blocks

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
    """Build a sketch of a site's pages, to serve as their background."""

    pages: tuple[str, ...]  # keys of Reads

    @cached_property
    def key(self) -> str:
        return digest("survey", sorted(self.pages))

    def run(self, *pages: Analysis) -> "Sketch":
        from ...background.blend import sketch_site

        return sketch_site((page.reading() for page in pages), pages[0].analyser)


@dataclass(frozen=True)
class Warm:
    """Import modules and load the analyser while the generator is busy with its first pages."""

    key: ClassVar[str] = ""
    language: str
    pipeline: str | None

    def run(self, *_: object) -> None:
        from ... import methods  # noqa: F401
        from ...language.analysers import load_analyser
        from ...prose import html  # noqa: F401

        load_analyser(self.language, self.pipeline)
