"""Short stand-ins for everything besides a page that decides its cloud."""

import zlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

from .. import __version__


def _checksum(folder: Path, paths: Iterable[Path]) -> int:
    checksum = 0
    for path in sorted(paths):
        if path.is_file():
            name = path.relative_to(folder).as_posix().encode(errors="replace")
            checksum = zlib.crc32(path.read_bytes(), zlib.crc32(name, checksum))
    return checksum


def _version(distribution: str) -> str:
    with suppress(metadata.PackageNotFoundError, ValueError):
        return metadata.version(distribution)
    return ""


@cache
def product() -> str:
    """Cover our code and data themselves, since installs from git share a version number."""
    core = Path(__file__).parents[1]
    files = [*core.rglob("*.py"), *(core / "data").rglob("*")]
    return f"{__version__} {_checksum(core, files)} spaCy {_version('spacy')}"


def pipeline(location: str) -> str:
    folder = Path(location)
    if folder.is_dir():
        return str(_checksum(folder, folder.rglob("*")))
    return f"{location} {_version(location)}"


def stamp(path: Path) -> tuple[object, ...]:
    """Tell whether a file or a folder has changed, without reading it."""
    files = [file for file in (path, *sorted(path.rglob("*"))) if file.is_file()]
    return tuple((file, (stat := file.stat()).st_size, stat.st_mtime_ns) for file in files)
