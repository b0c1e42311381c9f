"""Expand file patterns, and replace files atomically so that no reader sees half of one."""

import errno
import glob
import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from .errors import SemcloudError

# Windows will not replace a file that is open, and virus scanners open each new file for a moment.
_WINDOWS_PAUSES = (0.01, 0.03, 0.1, 0.3, 0.6)  # seconds


def expand_patterns(names: Iterable[str | Path]) -> list[str]:
    """Expand `*`, `?`, `[...]` and `**`, which Windows' shells leave to the program."""
    found = []
    for name in map(str, names):
        if os.path.lexists(name) or not any(sign in name for sign in "*?["):
            found.append(name)
            continue
        # Brackets are tried as literal characters first, since that is what they are in cmd.exe.
        for pattern in (name.replace("[", "[[]"), name):
            if matches := glob.glob(pattern, recursive=True):  # noqa: PTH207
                found += sorted(matches, key=lambda match: Path(match).parts)
                break
        else:
            raise SemcloudError(f"no file matches {name}")
    return found


@contextmanager
def replacing(path: Path, scratch: Path | None = None, durable: bool = False) -> Iterator[BinaryIO]:
    """Open a temporary file, in `scratch` or beside `path`, that replaces `path` on success."""
    if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
        with path.open("wb") as file:
            yield file
        return
    path = Path(os.path.realpath(path))  # replace a symbolic link's target, and not the link
    temporary = (scratch or path.parent) / _temporary_name()
    try:
        with temporary.open("xb") as file:
            # Before writing, so that private content stays private.
            _inherit_access(path, temporary)
            yield file
            if durable:  # survive a power cut
                file.flush()
                os.fsync(file.fileno())
        _replace(temporary, path)
    except OSError as error:
        if error.filename in (None, str(temporary)):
            error.filename = str(path)  # report the user's name for it, not the temporary one
        raise
    finally:
        with suppress(OSError):  # a failed clean-up must not hide the first error
            temporary.unlink()


def overwrite(folder: Path, name: str, data: bytes) -> None:
    """Replace a file of our own. Unlike `replacing`, this keeps no link, owner or mode."""
    temporary = f"{folder}/{_temporary_name()}"  # making a Path takes as long as writing the file
    try:
        with open(temporary, "xb") as file:  # noqa: PTH123
            file.write(data)
        _replace(temporary, f"{folder}/{name}")
    except BaseException:
        with suppress(OSError):
            Path(temporary).unlink()
        raise


def _temporary_name() -> str:
    return f".{os.urandom(8).hex()}.tmp"


def _inherit_access(old: Path, new: Path) -> None:
    """Copy the old file's owner, group and mode, where permissions and the file system allow."""
    # Windows' only mode is read-only, and such a file can be neither replaced nor removed.
    if sys.platform != "win32" and old.exists():
        with suppress(OSError):
            status = old.stat()
            os.chown(new, status.st_uid if os.geteuid() == 0 else -1, status.st_gid)
        with suppress(OSError):
            shutil.copymode(old, new)


def _replace(new: Path | str, old: Path | str) -> None:
    if sys.platform != "win32":
        try:
            os.replace(new, old)  # noqa: PTH105
        except OSError as error:
            if error.errno != errno.EBUSY:
                raise
            shutil.copyfile(new, old)  # one file mounted into a container cannot be replaced
            Path(new).unlink()
        return
    for pause in (0, *_WINDOWS_PAUSES):
        time.sleep(pause)
        with suppress(PermissionError):
            os.replace(new, old)  # noqa: PTH105
            return
    raise PermissionError(errno.EACCES, "It is read-only, or another program has it open", str(old))
