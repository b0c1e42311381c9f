"""The pipeline and the sketch for each language of a site."""

from pathlib import Path
from typing import NamedTuple

from semcloud_core.background import header
from semcloud_core.text.analysers import ENGLISH

from . import fingerprints
from .jobs import Resource


class Tools(NamedTuple):
    pipeline: Resource = Resource()
    sketch: Resource = Resource()

    @classmethod
    def find(cls, root: Path, pipeline: str | None = None, sketch: str | None = None) -> "Tools":
        """Paths are relative to `root`. A damaged sketch is reported here, before any page."""
        tools = cls()
        if pipeline:
            location = str(root / pipeline) if (root / pipeline).is_dir() else pipeline
            tools = tools._replace(pipeline=Resource(location, fingerprints.pipeline(location)))
        if sketch:
            head, _, checksum = header.read(root / sketch)
            tools = tools._replace(sketch=Resource(str(root / sketch), f"{head} {checksum}"))
        return tools

    def have_background(self, language: str) -> bool:
        shipped_fits = language == ENGLISH.language and not self.pipeline.location
        return shipped_fits or bool(self.sketch.location)
