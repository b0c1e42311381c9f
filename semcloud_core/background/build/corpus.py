"""Stream the records of a corpus: files, lines of JSON, and pages of a MediaWiki dump.

Records stay as bytes here, so that the workers can decode and parse them in parallel.
"""

import bz2
import codecs
import gzip
import io
import json
import lzma
import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import IO, Any, Literal, NamedTuple

from ...base.errors import SemcloudError
from ...base.files import expand_patterns
from ...base.limits import MAX_BYTES
from ...prose.blocks import Block
from ...prose.decoding import decode, wide_encoding
from ...prose.formats import SUFFIXES, guess_format, to_prose
from .dumps import articles

_OPENERS: dict[str, Callable[..., Any]] = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}
_JSON_LINES = (".jsonl", ".ndjson")
_SNIFFED = 4096
# In a folder, these names tell a dump from a sitemap.xml or a package.json.
_DUMP_NAME = re.compile(r".*wik[it].*\.xml[^.]*|.*(cirrus|wik[it].*content).*\.json", re.IGNORECASE)
# A CirrusSearch dump has one such line before each article.
_INDEX_LINE = re.compile(r'[^{]{0,3}\{\s*"index"\s*:\s*\{[^{}]*\}\s*\}\s*')


class Record(NamedTuple):
    kind: Literal["file", "json", "wiki", "broken"]
    where: str
    data: bytes  # for a broken record, the reason why it is broken


def _inner(path: Path) -> Path:
    """Return the name without the suffix of its compression."""
    return path.with_suffix("") if path.suffix.lower() in _OPENERS else path


def list_files(sources: Sequence[Path]) -> list[Path]:
    """List each file once, in an order that is the same everywhere."""
    found: dict[Path, Path] = {}
    for source in map(Path, expand_patterns(sources)):
        if not source.exists():
            raise SemcloudError(f"{source}: no such file or folder")
        paths = [source]
        if source.is_dir():
            paths = sorted(
                (path for path in source.rglob("*") if _is_corpus(path, source)), key=Path.as_posix
            )
            if not paths:
                raise SemcloudError(f"{source} holds no text, Markdown, HTML, JSON Lines or dump")
        for path in paths:
            found.setdefault(path.resolve(), path)
    return list(found.values())


def _is_corpus(path: Path, folder: Path) -> bool:
    if any(part.startswith(".") for part in path.relative_to(folder).parts) or not path.is_file():
        return False
    suffix = _inner(path).suffix.lower()
    dump = bool(_DUMP_NAME.fullmatch(_inner(path).name))
    return suffix in SUFFIXES or suffix in _JSON_LINES or dump


def records(paths: Sequence[Path], encoding: str | None = None) -> Iterator[tuple[Record, int]]:
    """Yield each record, with the bytes of all files that have been read so far."""
    done = 0
    for path in paths:
        size = path.stat().st_size
        try:
            with path.open("rb") as raw:
                opener = _OPENERS.get(path.suffix.lower())
                stream = io.BufferedReader(opener(raw), _SNIFFED) if opener else raw
                for record in _records(stream, _inner(path), encoding):
                    yield record, done + (raw.tell() if size else 0)
        except (OSError, EOFError, lzma.LZMAError, zlib.error) as error:
            reason = f"the file cannot be read to its end: {error}"
            yield Record("broken", str(path), reason.encode(errors="replace")), done + size
        done += size


def _records(stream: io.BufferedReader, name: Path, encoding: str | None) -> Iterator[Record]:
    start = stream.peek(_SNIFFED)[:_SNIFFED]
    suffix = name.suffix.lower()
    wide = wide_encoding(start)
    head = start.decode(wide or "latin-1", "ignore").lstrip()
    if suffix in SUFFIXES:
        yield Record("file", str(name), stream.read(MAX_BYTES + 1))
    elif head.startswith("<") and "<mediawiki" in head:
        yield from _pages(stream, name, wide or "utf-8")
    elif suffix in _JSON_LINES or head.startswith("{"):
        yield from _lines(stream, name, encoding or wide)
    else:
        yield Record("file", str(name), stream.read(MAX_BYTES + 1))


def _lines(stream: IO[bytes], name: Path, encoding: str | None) -> Iterator[Record]:
    # Latin-1 keeps the bytes as they are, for `decode` to judge line by line.
    text = io.TextIOWrapper(stream, encoding or "latin-1", "replace")
    number = 0
    while line := text.readline(MAX_BYTES):
        number += 1
        where = f"{name}, line {number}"
        if len(line) == MAX_BYTES:
            while line and not line.endswith("\n"):
                line = text.readline(MAX_BYTES)
            yield Record("broken", where, b"it is too long")
        elif line.strip() and not _INDEX_LINE.fullmatch(line):
            data = codecs.BOM_UTF8 + line.encode() if encoding else line.encode("latin-1")
            yield Record("json", where, data)
    text.detach()  # otherwise the wrapper would close the caller's file


def _pages(stream: IO[bytes], name: Path, encoding: str) -> Iterator[Record]:
    text = io.TextIOWrapper(stream, encoding, "replace")
    for title, wikitext, damage in articles(text):
        yield Record(
            "broken" if damage else "wiki", f"{name}, {title}", (damage or wikitext).encode()
        )
    text.detach()


def prose_of(
    record: Record, field: str, encoding: str | None, language: str
) -> tuple[list[Block], str | None]:
    """Return a record's blocks, and its encoding if that was guessed. Raise if it is unreadable."""
    if record.kind == "broken":
        raise SemcloudError(record.data.decode())
    if record.kind == "wiki":
        from .wikitext import from_wikitext

        return from_wikitext(record.data.decode()), None
    if record.kind == "file":
        text, guess = decode(record.data, encoding, language)
        return to_prose(text, guess_format(text, record.where))[0], guess
    line, guess = decode(record.data, None, language)
    try:
        fields = json.loads(line.lstrip("\ufeff"), strict=False)
    except (ValueError, RecursionError) as error:
        raise SemcloudError(f"it is not JSON ({error})") from None
    if not (isinstance(fields, dict) and isinstance(fields.get(field), str)):
        raise SemcloudError(f'it has no "{field}" string; --field names another')
    return to_prose(fields[field], "text")[0], guess
