"""The head of a sketch file, which is read without NumPy. docs/sketches.md has the format."""

import json
import struct
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from ..base.errors import SketchError
from ..language.identity import STOP_WORDS, Identity, is_shipped

SHIPPED = Path(__file__).parents[1] / "data" / "wikipedia-en.sketch"
FREQUENCIES = SHIPPED.parent / "frequencies"  # sketches of single words, one for each language
FORMAT = 1
MAGIC = b"SEMCLOUD"
BUCKET_BITS = range(8, 31)
LEVELS = 256  # the values that a bucket can have in a table of one byte per bucket

_PREFIX = struct.Struct("<8sIII")  # magic, format, length of the JSON, CRC-32 of all that follows
_ALIGNMENT = 64
_CHUNK = 1 << 20
_SAME_LANGUAGE = {"no": "nb", "iw": "he", "bs": "sh", "hr": "sh"}


@dataclass(frozen=True)
class Header:
    analyser: Identity
    documents: int
    source: str
    buckets: int
    encoding: str  # "float32" or "byte"
    pairs: bool = True  # only the shipped sketches of word frequencies have none

    @property
    def body_size(self) -> int:
        return 4 * self.buckets if self.encoding == "float32" else 4 * LEVELS + self.buckets


def write(file: BinaryIO, header: Header, body: Iterable[memoryview]) -> None:
    fields = vars(header) | {"analyser": header.analyser._asdict()}
    if header.pairs:
        del fields["pairs"]  # earlier releases refuse a field that they do not know
    text = json.dumps(fields, sort_keys=True).encode()
    parts = [memoryview(text + b" " * (-(_PREFIX.size + len(text)) % _ALIGNMENT)), *body]
    checksum = 0
    for part in parts:
        checksum = zlib.crc32(part, checksum)
    file.write(_PREFIX.pack(MAGIC, FORMAT, len(parts[0]), checksum))
    for part in parts:
        file.write(part)


def read(path: Path) -> tuple[Header, int, int]:
    """Check a whole file. Return its header, where its body starts, and its checksum."""
    try:
        with path.open("rb") as file:
            return _read(file, path.stat().st_size)
    except OSError as error:
        raise SketchError(f"cannot open the sketch {path}: {error.strerror}") from None
    except SketchError as error:
        raise SketchError(f"{path} {error}") from None


def _read(file: BinaryIO, size: int) -> tuple[Header, int, int]:
    prefix = file.read(_PREFIX.size)
    if not prefix or not MAGIC.startswith(prefix[: len(MAGIC)]):
        raise SketchError("is not a sketch file; `semcloud sketch build` makes one")
    if len(prefix) < _PREFIX.size:
        raise SketchError("is cut short, inside its header")
    _, version, length, checksum = _PREFIX.unpack(prefix)
    if version > FORMAT:
        raise SketchError(
            f"has format {version}, and this release reads up to format {FORMAT}; "
            "upgrade to a newer mkdocs-semcloud"
        )
    start = _PREFIX.size + length
    if start > size:
        raise SketchError("is cut short or damaged: its header ends past the end of the file")
    text = file.read(length)
    header = _parse(text) if version else None
    if header is None:
        raise SketchError("is damaged: its header cannot be read")
    if size < start + header.body_size:
        raise SketchError(f"is cut short: it has {size:,} of {start + header.body_size:,} bytes")
    found = zlib.crc32(text)
    while chunk := file.read(_CHUNK):
        found = zlib.crc32(chunk, found)
    if found != checksum:
        raise SketchError("is damaged: its checksum does not match")
    return header, start, checksum


def _parse(text: bytes) -> Header | None:
    try:
        fields = json.loads(text)
        header = Header(**fields | {"analyser": Identity(**fields["analyser"])})
    except (ValueError, TypeError, KeyError, RecursionError):
        return None
    sound = (
        all(isinstance(value, str) for value in (*header.analyser, header.source))
        and type(header.documents) is type(header.buckets) is int
        and type(header.pairs) is bool
        and header.documents > 0
        and header.buckets in [2**bits for bits in BUCKET_BITS]
        and header.encoding in ("float32", "byte")
    )
    return header if sound else None


def default_sketch(language: str, pipeline: str | None) -> Path | None:
    """Return the shipped sketch for a language, if there is one."""
    if is_shipped(language, pipeline):
        return SHIPPED
    path = FREQUENCIES / f"{_SAME_LANGUAGE.get(language, language)}.sketch"
    return path if path.is_file() else None


def pipeline_for(built_with: Identity, language: str, pipeline: str | None) -> str | None:
    """Name the pipeline to read a text with, given the analyser that built its sketch.

    A sketch that was counted without lemmas has other keys, so its text is read without them too.
    """
    without_lemmas = (built_with.language, built_with.name) == (language, STOP_WORDS)
    return pipeline or (STOP_WORDS if without_lemmas else None)


def check_fit(header: Header, analyser: Identity) -> None:
    if header.pairs:
        fits = header.analyser.fits(analyser)
    else:  # the frequencies of a language's words serve any analyser of that language
        fits = header.analyser.language == _SAME_LANGUAGE.get(analyser.language, analyser.language)
    if not fits:
        raise SketchError(
            f"the sketch of {header.source} was built with the analyser {header.analyser}, but "
            f"the text is read with {analyser}; use the sketch's language and pipeline, or "
            "build a sketch with this analyser"
        )
