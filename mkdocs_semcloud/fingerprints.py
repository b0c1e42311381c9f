"""Short stand-ins for everything besides a page that decides its cloud."""

import zlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

import semcloud_core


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
    core, plugin = Path(semcloud_core.__file__).parent, Path(__file__).parent
    files = [*core.rglob("*.py"), *(core / "data").rglob("*")]
    sums = _checksum(core, files), _checksum(plugin, plugin.glob("*.py"))
    return f"{semcloud_core.__version__} {sums} spaCy {_version('spacy')}"


def pipeline(location: str) -> str:
    folder = Path(location)
    if folder.is_dir():
        return str(_checksum(folder, folder.rglob("*")))
    return f"{location} {_version(location)}"
