"""A page's bytes as text that can be added to and taken from, with no other byte changed.

All that we insert stands between two comments, and is ASCII, so it suits any encoding.
"""

import codecs
import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ...base.errors import SemcloudError
from ...base.limits import MAX_BYTES
from ...prose.decoding import wide_encoding

BEGIN, END = "<!--semcloud:begin-->", "<!--semcloud:end-->"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",  # before UTF-16, whose mark it starts with
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_SAMPLE = 1024  # bytes in which a page's markup shows whether it is UTF-16

Insertion = tuple[int, str]  # a position in the page as it was built, and the HTML for it


@dataclass(frozen=True)
class Source:
    text: str  # as the generator wrote it
    codec: str  # Latin-1 for any encoding that extends ASCII, since it preserves every byte
    insertions: tuple[Insertion, ...]  # from an earlier run

    @classmethod
    def of(cls, data: bytes) -> "Source":
        marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
        codec = marked or (b"\0" in data[:_SAMPLE] and wide_encoding(data)) or "latin-1"
        codec = "latin-1" if codec == "utf-8-sig" else codec
        try:
            first, *rest = data.decode(codec, "surrogatepass").split(BEGIN)
        except UnicodeError as error:
            raise SemcloudError(f"it is not whole {codec}: {error}") from None
        kept, insertions, size = [first], [], len(first)
        for part in rest:
            ours, end, theirs = part.partition(END)
            if not end:
                raise SemcloudError(f"it has {BEGIN} with no {END}; build it again")
            insertions.append((size, ours))
            kept.append(theirs)
            size += len(theirs)
        return cls("".join(kept), codec, tuple(insertions))

    def encode(self, text: str) -> bytes:
        return text.encode(self.codec, "surrogatepass")

    def digest(self) -> str:
        return hashlib.sha256(self.encode(self.text)).hexdigest()

    def as_unicode(self, start: int, end: int) -> str:
        """Decode a short stretch, such as a marker that names a folder."""
        data = self.encode(self.text[start:end])
        try:
            return data.decode(self.codec.replace("latin-1", "utf-8"))
        except UnicodeError:
            return data.decode(self.codec, "replace")

    def with_only(self, insertions: Iterable[Insertion]) -> bytes:
        parts: list[str] = []
        start = 0
        for at, html in insertions:
            parts += self.text[start:at], BEGIN, html, END
            start = at
        return self.encode("".join(parts) + self.text[start:])


def open_source(file: Path) -> Source:
    if file.stat().st_size > MAX_BYTES:
        raise SemcloudError(f"it is larger than the limit of {MAX_BYTES // 10**6} MB")
    return Source.of(file.read_bytes())


def checksum(insertions: Iterable[Insertion]) -> bytes:
    text = "".join(f"{at}\0{html}\0" for at, html in insertions)
    return hashlib.sha256(text.encode(errors="replace")).digest() if text else b""


def merged(insertions: Iterable[Insertion]) -> tuple[Insertion, ...]:
    """Put insertions in order and in ASCII, one to a place."""
    places: dict[int, str] = {}
    for at, html in insertions:
        plain = html if html.isascii() else html.encode("ascii", "xmlcharrefreplace").decode()
        places[at] = places.get(at, "") + plain
    return tuple(sorted((at, html) for at, html in places.items() if html))
