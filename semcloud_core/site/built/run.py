"""Give the pages of a built site their pictures, or take them away again."""

import posixpath
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from html import escape
from pathlib import Path
from urllib.parse import quote

from ...base.errors import OptionError, SemcloudError
from .. import bundle, data_file
from ..config import Config
from ..engine import Engine
from ..markers import OWN, edits
from ..scheduler import Scheduler
from ..social import missing_tags
from .addresses import root_from, url_of
from .findings import HYDRATED, Findings
from .folder import ASSETS, Folder
from .pages import (
    BuiltPage,
    Pages,
    Progress,
    checksum,
    examine_all,
    open_source,
    site_of,
    skipping,
    stamp_of,
)
from .source import Insertion, merged

_STYLE, _SCRIPT = f"{ASSETS}/semcloud.css", f"{ASSETS}/semcloud.js"


@dataclass
class Run:
    folder: Folder
    config: Config
    root: Path  # the settings' paths start here
    warn: Callable[[str], None]
    note: Callable[[str], None]
    progress: Progress

    def __post_init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self._written: set[str] = set()

    def remove(self) -> None:
        for path in self.progress(self.folder.pages, "removing"):
            self._write(path, ())
        if (name := self.config.data_file) and _is_ours(self.folder.target / name):
            self._written.add(name)
            self.folder.delete(name)
        self._finish()

    def insert(self, scheduler: Scheduler, selector: str | None) -> Engine:
        name = self.config.data_file
        if name and name in self.folder.files and not _is_ours(self.folder.source / name):
            raise OptionError(f"data_file would overwrite the site's own {name}")
        built = examine_all(self.folder, selector, scheduler, self.warn, self.progress)
        site = site_of(self.root, (page.found for page in built.values()))
        pages, engine = (
            Pages(self.folder, site, built),
            Engine(self.config, site, scheduler, self.warn),
        )
        shown = {path: page.found for path, page in built.items() if not page.found.skipped}
        for path, found in shown.items():
            try:
                engine.add(pages.page(path, found))
            except OptionError as error:
                self.warn(str(error).replace("front matter", "meta tag", 1))
        engine.plan()
        self._take_note(built)
        finders = [finder for path, found in shown.items() if (finder := pages.finder(path, found))]
        self._scripts = sorted({finder.script for finder in finders} - {""})
        answering = {finder.needs for finder in finders if finder.script}
        for path in self.progress(built, "drawing"):
            page = built[path]
            insertions = [*self._pictures(engine, path, page.found)] if path in shown else []
            wanted = merged(self._with_assets(insertions, path, page.found, path in answering))
            if checksum(wanted) != page.inserted or not self.folder.in_place:
                self._write(path, wanted, page)
            for copy in self.folder.stale_copies(path) if wanted else ():
                self.warn(
                    f"{copy} is older than its page and has no cloud; compress after this step"
                )
        if name:
            self._put(name, engine.data())
        self._finish()
        return engine

    def _pictures(self, engine: Engine, path: str, found: Findings) -> Iterator[Insertion]:
        base_url = _base_url(path, found)
        if result := engine.result(path, base_url, found.menu):
            pictures = {
                marker: html
                for marker, html in result.pictures.items()
                if not (found.has_cloud if marker == OWN or marker.is_overview else found.has_cards)
            }
            placed = edits(found.spots, pictures, result.placement)
            self.counts["with a cloud"] += any("semcloud-frame" in each.html for each in placed)
            yield from ((end, html) for _, end, html in placed)
        if self.config.blog and not found.has_cloud:
            yield from ((at, engine.teaser(post, base_url)) for at, post in found.excerpts)
        if png := engine.social_image(path):
            image = f"{ASSETS}/{posixpath.splitext(path)[0]}.png"
            self._put(image, png)
            url = f"{_site_url(path, found) or base_url}/{quote(image, errors='surrogateescape')}"
            yield found.head, missing_tags(found.social_tags, url, found.title)

    def _with_assets(
        self, insertions: list[Insertion], path: str, found: Findings, answers: bool
    ) -> Iterator[Insertion]:
        """`answers` says that other pages' words lead to this one's search."""
        yield from insertions
        base_url = _base_url(path, found)
        html = "".join(
            html for at, html in insertions if at != found.head or at == found.spots.title
        )
        if html:
            self._put_once(_STYLE, bundle.style_sheet)
            yield found.head, f'<link rel="stylesheet" href="{escape(base_url)}/{_STYLE}">'
        if answers or "xlink:href" in html:
            self._put_once(_SCRIPT, lambda: bundle.script(*self._scripts))
            # Inside the content, since instant navigation runs no other script of a page.
            at = found.spots.end if html else found.head
            yield at, f'<script src="{escape(base_url)}/{_SCRIPT}" defer></script>'

    def _write(
        self, path: str, wanted: tuple[Insertion, ...], page: BuiltPage | None = None
    ) -> None:
        file = self.folder.source / path
        try:
            source = open_source(file)
            if page and stamp_of(file) != page.stamp:
                raise SemcloudError("it changed during the run")
        except (OSError, SemcloudError) as error:
            self.warn(skipping(path, error))
        else:
            self.counts["changed"] += self._put(path, source.with_only(wanted))

    def _put(self, path: str, data: bytes) -> bool:
        self._written.add(path)
        return self.folder.write(path, data)

    def _put_once(self, path: str, make: Callable[[], str]) -> None:
        """A file is in place before the first page that loads it."""
        if path not in self._written:
            self._put(path, make().encode())

    def _take_note(self, built: dict[str, BuiltPage]) -> None:
        found = {path: page.found for path, page in built.items()}
        self.counts["skipped"] = sum(bool(each.skipped) for each in found.values())
        if taken := [each.generator for each in found.values() if each.skipped == HYDRATED]:
            self.note(
                f"{len(taken)} pages are left alone, since {taken[0]}'s scripts take them over"
            )
        guesses = [
            (path, each.guessed_encoding) for path, each in found.items() if each.guessed_encoding
        ]
        if guesses:
            path, guess = guesses[0]
            self.note(f"{len(guesses)} pages declare no encoding, such as {path}, read as {guess}")

    def _finish(self) -> None:
        self.folder.copy_the_rest(self._written)
        self.folder.sweep(self._written)


def _is_ours(file: Path) -> bool:
    return file.is_file() and file.read_bytes().startswith(data_file.START)


def _base_url(path: str, found: Findings) -> str:
    """A page with a `base` element has its links start at the site's root."""
    return "." if found.has_base else root_from(path)


def _site_url(path: str, found: Findings) -> str:
    """Social sites need whole addresses, and only a canonical link tells the site's."""
    address = found.canonical.removesuffix("index.html").rstrip("/")
    own = f"/{url_of(path)}".rstrip("/")
    for ending in (own, own.removesuffix(".html")) if "://" in address else ():
        if address.endswith(ending):
            return address.removesuffix(ending)
    return ""
