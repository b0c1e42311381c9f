"""Read the files of a built site, and turn what is found in them into the engine's pages."""

import hashlib
import json
import posixpath
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ...base.errors import SemcloudError
from ...base.limits import MAX_BYTES
from ..fingerprints import digest
from ..page import Page, Site
from ..scheduler import Scheduler
from ..search import Search
from .addresses import resolve, stem_of, url_of
from .findings import HYDRATED, NO_CONTENT, Finder, Findings
from .folder import Folder
from .source import Insertion, Source

Progress = Callable[[Iterable[str], str], Iterable[str]]
_SEARCH_INDEXES = {"search/search_index.json": "docs", "search.json": "items"}  # MkDocs, Zensical


@dataclass(frozen=True)
class Examine:
    """A worker opens the file itself, which is quicker than sending it."""

    key: str
    file: Path
    path: str
    selector: str | None

    def run(self, *_: object) -> Findings:
        from .examine import examine

        return examine(self.file.read_bytes(), self.path, self.selector)


class BuiltPage(NamedTuple):
    found: Findings
    stamp: tuple[int, int]  # tells whether the file has changed since
    inserted: bytes  # the checksum of what it holds from an earlier run


def stamp_of(file: Path) -> tuple[int, int]:
    stat = file.stat()
    return stat.st_size, stat.st_mtime_ns


def checksum(insertions: Iterable[Insertion]) -> bytes:
    text = "".join(f"{at}\0{html}\0" for at, html in insertions)
    return hashlib.sha256(text.encode(errors="replace")).digest() if text else b""


def open_source(file: Path) -> Source:
    if file.stat().st_size > MAX_BYTES:
        raise SemcloudError(f"it is larger than the limit of {MAX_BYTES // 10**6} MB")
    return Source.of(file.read_bytes())


def skipping(path: str, error: BaseException) -> str:
    cause = error.strerror.lower() if isinstance(error, OSError) and error.strerror else error
    return f"{path}: skipped: {cause}"


def examine_all(
    folder: Folder,
    selector: str | None,
    scheduler: Scheduler,
    warn: Callable[[str], None],
    progress: Progress,
) -> dict[str, BuiltPage]:
    ordered = {}
    for path in folder.pages:
        file = folder.source / path
        try:
            stamp, source = stamp_of(file), open_source(file)
        except (OSError, SemcloudError) as error:
            warn(skipping(path, error))
            continue
        content = hashlib.sha256(source.encode(source.text)).hexdigest()
        job = Examine(digest("examine", path, selector, content), file, path, selector)
        ordered[path] = scheduler.order(job), stamp, checksum(source.insertions)
    pages = {}
    for path in progress(ordered, "reading"):
        future, stamp, inserted = ordered[path]
        if failure := future.exception():
            warn(skipping(path, failure))
        else:
            pages[path] = BuiltPage(future.result().open(), stamp, inserted)
    _check_that_there_is_content([page.found for page in pages.values()], selector)
    # As in Pagefind, once one page marks its body, those that do not are left out.
    if not selector and any(page.found.pagefind_body for page in pages.values()):
        for path, page in pages.items():
            if not (page.found.pagefind_body or page.found.skipped or page.found.spots.marked):
                found = replace(page.found, skipped="no data-pagefind-body")
                pages[path] = page._replace(found=found)
    return pages


def _check_that_there_is_content(pages: list[Findings], selector: str | None) -> None:
    if not all(page.skipped for page in pages):
        return
    if name := next((page.generator for page in pages if page.skipped == HYDRATED), ""):
        raise SemcloudError(
            f"this site is built with {name}, whose scripts take each page over in the browser "
            "and do not keep what was added after the build; nothing was changed"
        )
    if any(page.skipped == NO_CONTENT for page in pages):
        raise SemcloudError(
            f"the selector {selector!r} matches on no page"
            if selector
            else "no page has a main or an article element; name the content with --content"
        )


def site_of(root: Path, pages: Iterable[Findings]) -> Site:
    found = [page for page in pages if not page.skipped]
    name, language = (
        max(counts := Counter(filter(None, values)), key=counts.__getitem__, default="")
        for values in ((page.site_name for page in found), (page.language for page in found))
    )
    return Site(root, name, language or "en")


class Pages:
    """Decides what only the whole site can tell about a page: its search and its folder."""

    def __init__(self, folder: Folder, site: Site, pages: dict[str, BuiltPage]) -> None:
        self._files, self._site = folder.files, site
        self._indexed = _indexed(folder)
        self._sections = {posixpath.dirname(stem_of(path)) for path in pages}
        # A site may have Pagefind's search on one page alone, which then answers for all.
        hosts = [
            p for p, page in pages.items() if (f := page.found.finder) and f.script == "pagefind"
        ]
        host = min(hosts, key=lambda path: ("search" not in path, len(path)), default="")
        self._elsewhere = Finder(
            Search(f"{{base_url}}/{url_of(host)}?q={{query}}"), host, "pagefind"
        )

    def finder(self, path: str, found: Findings) -> Finder | None:
        finder = found.finder
        if not finder or (finder.needs and finder.needs not in self._files):
            return self._elsewhere if self._elsewhere.needs else None
        return None if self._indexed and path not in self._indexed else finder

    def page(self, path: str, found: Findings) -> Page:
        finder, folder = self.finder(path, found), posixpath.dirname(path)
        # guide/tides/index.html came from guide/tides.md, unless there are pages below it.
        is_leaf = stem_of(path) == folder and folder not in self._sections
        return Page(
            path=path,
            html=found.html,
            url=url_of(path),
            title=found.title,
            language=None if found.language == self._site.language else found.language,
            search=finder.search if finder else None,
            meta={"semcloud": found.settings},
            markers=tuple(spot.marker for spot in found.spots.marked),
            folder=posixpath.dirname(folder) if is_leaf else folder,
            broad=found.broad,
            listing=found.listing,
        )


def _indexed(folder: Folder) -> set[str]:
    """List the pages that the search knows, where its index tells."""
    for name, key in _SEARCH_INDEXES.items():
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            entries = json.loads((folder.source / name).read_bytes())[key]
            places = {entry["location"].partition("#")[0] for entry in entries}
            return {resolve(f"/{place}", "") for place in places}
    return set()
