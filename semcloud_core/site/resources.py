"""The pipeline and the sketch for each language of a site."""

from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from ..background import header
from ..language.identity import is_shipped
from . import fingerprints


class Resource(NamedTuple):
    """A sketch or a pipeline. Only what it holds goes into cache keys, not where it is."""

    location: str | None = None
    fingerprint: str = ""


class Tools(NamedTuple):
    pipeline: Resource
    sketch: Resource


def find_tools(
    root: Path, language: str, pipeline: str | None = None, sketch: str | None = None
) -> Tools:
    """Paths are relative to `root`. A damaged sketch is reported here, before any page."""
    analyser = background = Resource()
    if pipeline:
        location = str(root / pipeline) if (root / pipeline).is_dir() else pipeline
        analyser = _pipeline(location, fingerprints.stamp(Path(location)))
    elif not is_shipped(language, None):
        analyser = _stop_words()
    if sketch:
        background = _sketch(root / sketch, fingerprints.stamp(root / sketch))
    elif shipped := header.default_sketch(language, pipeline):
        background = Resource(str(shipped))  # the product's own fingerprint covers it
    return Tools(analyser, background)


@cache
def _stop_words() -> Resource:
    return Resource(None, f"spaCy {fingerprints.version('spacy')}")


# The Markdown extension asks for every page, so files are read again only when their stamp changes.
@lru_cache(maxsize=32)
def _pipeline(location: str, stamp: object) -> Resource:
    return Resource(location, f"{fingerprints.pipeline(location)} {_stop_words().fingerprint}")


@lru_cache(maxsize=32)
def _sketch(path: Path, stamp: object) -> Resource:
    head, _, checksum = header.read(path)
    return Resource(str(path), f"{head} {checksum}")
