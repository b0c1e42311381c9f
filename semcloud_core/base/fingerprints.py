"""Fingerprints for cache keys, of everything besides a page's text that affects its cloud."""

import hashlib
import os
import re
import zlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from .. import __version__

_FONT_FOLDERS = (
    "/usr/share/fonts /usr/local/share/fonts ~/.fonts ~/.local/share/fonts /Library/Fonts "
    "/System/Library/Fonts ~/Library/Fonts $SYSTEMROOT/Fonts $LOCALAPPDATA/Microsoft/Windows/Fonts"
)
# Sketches and archives have a checksum of their content near one end, so only their ends are read.
_CHECKSUMMED = (".sketch", ".npz", ".gz")
_END_BYTES = 4096


def _checksum(folder: Path, paths: Iterable[Path]) -> int:
    checksum = 0
    for path in sorted(paths):
        if path.is_file():
            name = path.relative_to(folder).as_posix().encode(errors="replace")
            checksum = zlib.crc32(path.read_bytes(), zlib.crc32(name, checksum))
    return checksum


def version(distribution: str) -> str:
    from importlib import metadata

    with suppress(metadata.PackageNotFoundError, ValueError):
        return metadata.version(distribution)
    return ""


@cache
def product() -> str:
    """Fingerprint the package's code and data, since installs from git share a version number."""
    core = Path(__file__).parents[1]
    checksum = 0
    for folder, inner, names in os.walk(core):
        inner[:] = sorted(set(inner) - {"__pycache__"})
        for name in sorted(names):
            with open(f"{folder}/{name}", "rb", buffering=0) as file:  # noqa: PTH123
                if name.endswith(_CHECKSUMMED):
                    checksum = zlib.crc32(file.read(_END_BYTES), checksum)
                    if file.tell() == _END_BYTES:
                        file.seek(-_END_BYTES, os.SEEK_END)
                checksum = zlib.crc32(b"%d" % file.tell() + file.read(), checksum)
    return f"{__version__} {checksum}"


def digest(*parts: object, text: str = "") -> str:
    """Make a cache key."""
    data = ascii((product(), parts)) + text
    return hashlib.sha256(data.encode(errors="surrogatepass")).hexdigest()[:32]


def pipeline(location: str) -> str:
    folder = Path(location)
    if folder.is_dir():
        return str(_checksum(folder, folder.rglob("*")))
    return f"{location} {version(location)}"


def stamp(path: Path) -> tuple[object, ...]:
    """Return the sizes and times of a file or a folder's files, which change when they do."""
    files = [file for file in (path, *sorted(path.rglob("*"))) if file.is_file()]
    return tuple((file, (stat := file.stat()).st_size, stat.st_mtime_ns) for file in files)


def fonts() -> str:
    """Fingerprint the names of the fonts in the folders where the PNG renderer looks."""
    folders = _FONT_FOLDERS.split()
    with suppress(OSError):
        settings = Path(os.environ.get("FONTCONFIG_FILE") or "/etc/fonts/fonts.conf")
        folders += re.findall(r"<dir\b[^<>]*>([^<]+)", settings.read_text("utf-8", "replace"))
    places = (os.path.expandvars(os.path.expanduser(folder)) for folder in folders)  # noqa: PTH111
    return digest(
        sorted(name for place in places for *_, names in os.walk(place) for name in names)
    )
