"""Bytes to text: the one place that decides a file's encoding."""

import codecs
import re
from typing import NamedTuple

from ..base.errors import SemcloudError
from ..base.limits import MAX_BYTES

_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"%PDF-": "a PDF file; export its text first, for example with pdftotext",
    b"PK\x03\x04": "a Word file or another ZIP archive; save it as text, Markdown or HTML",
    b"\xd0\xcf\x11\xe0": "a Word or other Office file; save it as text, Markdown or HTML",
    b"{\\rtf": "an RTF file; save it as text, Markdown or HTML",
    b"\x89PNG": "a PNG image, not text",
    b"\xff\xd8\xff": "a JPEG image, not text",
    b"\x1f\x8b": "a compressed file; unpack it first",
    b"\xfd7zXZ": "a compressed file; unpack it first",
}
_CODE_PAGES = {
    "cp1252": "ca da de es fi fr is it nb nl no pt sv",
    "cp1250": "cs hr hu pl ro sk sl",
    "cp1251": "be bg mk ru sr uk",
    "cp1253": "el",
    "cp1254": "tr",
    "cp1255": "he",
    "cp1256": "ar fa ur",
    "cp1257": "et lt lv",
    "cp874": "th",
    "cp932": "ja",
    "gb18030": "zh",
    "cp949": "ko",
}
_SAMPLE = 1 << 16
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_MAX_CONTROL_SHARE = 0.05  # random bytes have 0.1
# Signs of another code page read as Western: runs of accented letters, symbols inside words.
_NOT_WESTERN = re.compile(r"[À-ÿ]{4}|[a-z][¹³¿¾±¶¼ŸŽŠ‚ƒ„†‡ˆ‰‹¤¦¨¯¸][a-z]")


class Decoded(NamedTuple):
    text: str
    guess: str | None = None  # the encoding, if it had to be guessed


def wide_encoding(data: bytes) -> str | None:
    """Recognise a byte-order mark, or UTF-16 without one by its zero bytes."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > max(1, len(sample) / 20) and min(even, odd) < max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def decode(data: bytes, encoding: str | None = None, language: str | None = None) -> Decoded:
    if len(data) > MAX_BYTES:
        raise SemcloudError(f"it is larger than the limit of {MAX_BYTES // 10**6} MB")
    for signature, what in _NOT_TEXT.items():
        if data.startswith(signature):
            raise SemcloudError(f"it is {what}")
    wide = wide_encoding(data)
    _refuse_binary(data[:_SAMPLE].decode(encoding or wide or "latin-1", "replace"))
    if encoding:
        try:
            return Decoded(data.decode(encoding))
        except UnicodeError as error:
            raise SemcloudError(f"it is not in {encoding}: {error}") from None
    if wide:
        return Decoded(data.decode(wide, "replace"))
    # ISO 2022 shifts between character sets with escapes, and all its bytes pass for UTF-8.
    if b"\x1b$" in data and (declared := _declared(data)).startswith("iso2022"):
        return Decoded(data.decode(declared, "replace"))
    # Text in another encoding is hardly ever valid UTF-8 by chance. So valid UTF-8 overrides a
    # declared charset, which may be left over from before a conversion.
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    if not damaged:
        return Decoded(text)
    if declared := _declared(data):
        return Decoded(data.decode(declared, "replace"))
    if len(text) - len(text.encode("ascii", "ignore")) > 3 * damaged:
        return Decoded(text, "utf-8")  # with a few stray bytes
    guess = _code_page(data, language)
    return Decoded(data.decode(guess, "replace"), guess)


def _refuse_binary(sample: str) -> None:
    if len(_CONTROL.findall(sample)) > max(16, _MAX_CONTROL_SHARE * len(sample)):
        raise SemcloudError("it is a binary file, not text")


def _declared(data: bytes) -> str:
    from bs4.dammit import EncodingDetector

    name = EncodingDetector.find_declared_encoding(data[:_SAMPLE], is_html=True)
    try:
        b"a".decode(name or "", "replace")
        name = codecs.lookup(name or "").name
    except (LookupError, ValueError):
        return ""
    if name.startswith("utf"):
        return ""  # the bytes are not valid UTF-8, so the declaration is wrong
    return "cp1252" if name in ("ascii", "iso8859-1") else name  # as browsers do


def _code_page(data: bytes, language: str | None) -> str:
    for code_page, languages in _CODE_PAGES.items():
        if language in languages.split() and code_page != "cp1252":
            return code_page
    western = data.decode("cp1252", "replace")
    if "\ufffd" not in western and not _NOT_WESTERN.search(western):
        return "cp1252"
    import charset_normalizer

    choices = [*_CODE_PAGES, "cp950", "koi8_r", "cp850", "mac_roman"]
    best = charset_normalizer.from_bytes(data, cp_isolation=choices).best()
    return best.encoding if best else "cp1252"
