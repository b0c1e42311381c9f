"""The files of a built site: list them, and change them so that nothing is lost."""

import os
import re
import shutil
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ...base.errors import OptionError, SemcloudError
from ...base.files import replacing

ASSETS = "assets/semcloud-site"  # only `semcloud site` writes here; the plugin has its own folder
_PAGE = re.compile(r".*\.html?", re.IGNORECASE | re.DOTALL)
_ASSET = re.compile(rf"{ASSETS}/(semcloud\.(css|js)|.*\.png)", re.DOTALL)
# A temporary file that a killed run left behind.
_LEFTOVER = re.compile(r"(.*/)?\.[0-9a-f]{16}\.tmp", re.DOTALL)


class Folder:
    """Pages are read from `source`, and written to `target`, which may be the same."""

    def __init__(
        self, source: Path, output: Path | None, dry_run: bool, warn: Callable[[str], None]
    ) -> None:
        if not source.is_dir():
            what = "is not a folder" if source.exists() else "does not exist; build the site first"
            raise SemcloudError(f"{source} {what}")
        self.source, self.target = source.resolve(), (output or source).resolve()
        self.in_place = self.source == self.target
        nested = self.target.is_relative_to(self.source) or self.source.is_relative_to(self.target)
        if nested and not self.in_place:
            raise OptionError(f"--output {output} must not lie inside {source}, or around it")
        self._dry_run, self._warn = dry_run, warn
        self.changes: list[str] = []
        self.files, self._links = _walk(self.source, warn)
        self.pages = [path for path in self.files if _PAGE.fullmatch(path)]
        if not self.pages:
            raise SemcloudError(f"{source} holds no HTML pages; name the folder of the built site")
        for link in self._links:  # a link within the folder leads to a page that is handled anyway
            file = self.source / link
            if (_PAGE.fullmatch(link) or file.is_dir()) and not _inside(file, self.source):
                warn(f"{link}: skipped, since it is a link to outside the folder")

    def write(self, path: str, data: bytes) -> bool:
        """Write a file unless it already has these bytes, and say whether it changed."""
        file = self.target / path
        if not _inside(file, self.target):
            raise SemcloudError(
                f"cannot write {file}: it leads through a link to outside the folder"
            )
        if file.is_file() and file.stat().st_size == len(data) and file.read_bytes() == data:
            return False
        if not self._dry_run:
            file.parent.mkdir(parents=True, exist_ok=True)
            with replacing(file) as stream:
                stream.write(data)
            if not self.in_place and (self.source / path).is_file():
                shutil.copymode(self.source / path, file)
        self.changes.append(path)
        return True

    def copy_the_rest(self, written: set[str]) -> None:
        """Fill the output with every file that was not written. Nothing in it is deleted."""
        if self.in_place or self._dry_run:
            return
        for path in self.files:
            if path not in written and not (_ASSET.fullmatch(path) or _LEFTOVER.fullmatch(path)):
                original, copy = self.source / path, self.target / path
                if not _inside(copy, self.target):
                    raise SemcloudError(f"cannot write {copy}: it leads through a link to outside")
                copy.parent.mkdir(parents=True, exist_ok=True)
                with original.open("rb") as data, replacing(copy) as stream:
                    shutil.copyfileobj(data, stream)
                shutil.copystat(original, copy)
        for path in self._links:
            original, copy = self.source / path, self.target / path
            if not os.path.lexists(copy) and _inside(copy.parent, self.target):
                real = Path(os.path.realpath(original))
                leads = (
                    os.path.relpath(real, original.parent) if _inside(real, self.source) else real
                )
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.symlink_to(leads, real.is_dir())

    def sweep(self, wanted: set[str]) -> None:
        """Delete our files that no page needs any more, and what a killed run left."""
        present = self.files if self.in_place else _walk(self.target, lambda _: None)[0]
        for path in present:
            if (_ASSET.fullmatch(path) and path not in wanted) or _LEFTOVER.fullmatch(path):
                self.delete(path)

    def delete(self, path: str) -> None:
        self.changes.append(path)
        if not self._dry_run:
            (self.target / path).unlink(missing_ok=True)
            with suppress(OSError):  # stops at the first folder that holds anything
                for folder in Path(path).parents[:-1]:
                    (self.target / folder).rmdir()

    def stale_copies(self, path: str) -> list[str]:
        """List a page's compressed copies that are older than it is."""
        page = self.target / path
        return [
            copy
            for copy in (f"{path}.gz", f"{path}.br", f"{path}.zst")
            if copy in self.files
            and (
                self._dry_run or (self.source / copy).stat().st_mtime_ns <= page.stat().st_mtime_ns
            )
        ]


def stamp_of(file: Path) -> tuple[int, int]:
    stat = file.stat()
    return stat.st_size, stat.st_mtime_ns


def skipping(path: str, error: BaseException) -> str:
    cause = error.strerror.lower() if isinstance(error, OSError) and error.strerror else error
    return f"{path}: skipped: {cause}"


def _inside(path: Path, folder: Path) -> bool:
    return Path(os.path.realpath(path)).is_relative_to(folder)


def _walk(root: Path, warn: Callable[[str], None]) -> tuple[dict[str, None], list[str]]:
    """List the plain files, in order, and the links, which are not followed."""
    files, links, folders = [], [], [""]
    for folder in folders if root.is_dir() else ():  # the list grows during the loop
        try:
            entries = list(os.scandir(root / folder))
        except OSError as error:
            warn(f"{folder or root}: skipped, since it cannot be listed: {error.strerror}")
            continue
        for entry in entries:
            path = folder + entry.name
            # To Windows a junction is no symbolic link, but it leads elsewhere just the same.
            if entry.is_symlink() or (os.name == "nt" and not _inside(Path(entry), root)):
                links.append(path)
            elif entry.is_dir():
                if entry.name != ".git":
                    folders.append(f"{path}/")
            elif entry.is_file():
                files.append(path)
    return dict.fromkeys(sorted(files)), sorted(links)
