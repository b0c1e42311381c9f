"""A folder of cached values. A missing, damaged or unreadable entry counts as a cache miss."""

import os
import re
import stat
import time
import zlib
from collections.abc import Container, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from .files import overwrite

# Only files with these names are ever deleted.
_OURS = re.compile(r"[\w-]+\.entry|\.[0-9a-f]{16}\.tmp")
_ABANDONED_SECONDS = 3600


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def get(self, key: str) -> bytes | None:
        path = f"{self.folder}/{key}.entry"  # making a Path takes as long as reading the file
        try:
            if not stat.S_ISREG(os.lstat(path).st_mode):  # a link might lead to an endless device
                return None
            with open(path, "rb", buffering=0) as file:  # noqa: PTH123
                data = file.read()
        except (OSError, ValueError):
            return None
        return data[4:] if data[:4] == _checksum(key, data[4:]) else None

    def has(self, key: str) -> bool:
        return os.path.isfile(f"{self.folder}/{key}.entry")  # noqa: PTH113 (pathlib's may raise)

    def put(self, key: str, value: bytes) -> None:
        with suppress(OSError):
            if not os.path.exists(f"{self.folder}/.gitignore"):  # noqa: PTH110
                self.folder.mkdir(parents=True, exist_ok=True)
                overwrite(self.folder, ".gitignore", b"# semcloud's cache\n*\n")
            data = _checksum(key, value) + value
            try:  # a new entry needs no temporary file, since a part of one fails its checksum
                with open(f"{self.folder}/{key}.entry", "xb", buffering=0) as file:  # noqa: PTH123
                    file.write(data)
            except FileExistsError:
                overwrite(self.folder, f"{key}.entry", data)

    def keep_only(self, keys: Container[str]) -> None:
        for path in self._files():
            with suppress(OSError):
                if path.suffix == ".tmp":  # another build may be writing it
                    stale = path.stat().st_mtime < time.time() - _ABANDONED_SECONDS
                else:
                    stale = path.stem not in keys
                if stale:
                    path.unlink()

    def keep_newest(self, count: int) -> None:
        with suppress(OSError):
            newest = sorted(self._files(), key=lambda path: -path.stat().st_mtime)[:count]
            self.keep_only({path.stem for path in newest})

    def is_empty(self) -> bool:
        with suppress(OSError), os.scandir(self.folder) as found:
            return not any(_OURS.fullmatch(each.name) for each in found)
        return True

    def _files(self) -> list[Path]:
        try:
            return [path for path in self.folder.iterdir() if _OURS.fullmatch(path.name)]
        except OSError:
            return []


def _checksum(key: str, value: bytes) -> bytes:
    return zlib.crc32(value, zlib.crc32(key.encode())).to_bytes(4, "little")


_keeps_code = ContextVar("keeps_code", default=True)


def user_cache_folder() -> Path | None:
    """Return semcloud's folder in the user's cache, or None for a user with no home folder."""
    import platformdirs

    with suppress(RuntimeError, KeyError, OSError):
        if (folder := Path(platformdirs.user_cache_dir(), "semcloud")).is_absolute():
            return folder
    return None


def code_store() -> Store | None:
    """Return the store for the code that numba compiles, or None if that is not cached.

    It lies outside the project, because loading compiled code runs it, and a checkout may come from
    anyone.
    """
    if not _keeps_code.get():
        return None
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    folder = Path(chosen, "semcloud") if chosen else user_cache_folder()
    return Store(folder) if folder else None


@contextmanager
def keeping_code(keep: bool) -> Iterator[None]:
    """Turn `code_store` on or off for the length of a `with` block."""
    token = _keeps_code.set(keep)
    try:
        yield
    finally:
        _keeps_code.reset(token)
