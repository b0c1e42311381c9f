"""Give the pages of a built site their pictures, or take them away again."""

import posixpath
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from pathspec import GitIgnoreSpec

from ...base.errors import OptionError, SemcloudError
from .. import data_file
from ..engine import Engine
from ..markup import assets, bundle
from ..markup.markers import OWN, Spots, edits
from ..markup.search import choose_search
from ..markup.social import missing_tags
from ..page import Result
from ..settings.site_settings import Config
from ..work.scheduler import Scheduler
from .examine import Findings
from .folder import ASSETS, Folder, skipping, stamp_of
from .generators import HYDRATED
from .pages import BuiltPage, Pages, Progress, examine_all
from .source import Insertion, checksum, merged, open_source

_STYLE, _SCRIPT = f"{ASSETS}/semcloud.css", f"{ASSETS}/semcloud.js"
_HYDRATED_SPOTS = Spots(0, 1, ())  # dummy positions, which only tell the title from the end


class Verdict(NamedTuple):
    skipped: str  # why the page has no cloud; empty if it has one
    found: str = ""  # its content and its title
    links: str = ""  # where its words lead


@dataclass
class Run:
    folder: Folder
    config: Config
    root: Path  # the settings' paths start here
    warn: Callable[[str], None]
    note: Callable[[str], None]
    progress: Progress

    def __post_init__(self) -> None:
        self.changed = 0  # pages
        self.verdicts = dict.fromkeys(self.folder.pages, Verdict("unreadable"))
        self._written: set[str] = set()
        self._has_pictures = False
        self._include = GitIgnoreSpec.from_lines(self.config.include or ["*"])
        self._exclude = GitIgnoreSpec.from_lines(self.config.exclude)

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
        ignore = tuple(self.config.page.options.ignore)
        built, link_style = examine_all(
            self.folder, selector, ignore, scheduler, self.warn, self.progress
        )
        found = {path: page.found for path, page in built.items()}
        self._pages = pages = Pages(self.folder, found, link_style, self.config, bool(selector))
        engine = Engine(self.config, pages.site(self.root), scheduler, self.warn)
        for path in (path for path in built if path not in pages.skipped):
            try:
                engine.add(pages.page(path))
            except OptionError as error:
                pages.skipped[path] = "faulty meta tag"
                self.warn(str(error).replace("front matter", "meta tag", 1))
        engine.plan()
        self._take_note(found)
        self._is_hydrated = any(page.hydrated_content for page in found.values())
        for path in self.progress(built, "drawing"):
            wanted = merged(self._insertions(engine, path, found[path]))
            if checksum(wanted) != built[path].file.inserted or not self.folder.in_place:
                self._write(path, wanted, built[path])
            for copy in self.folder.stale_copies(path) if wanted else ():
                self.warn(
                    f"{copy} is older than its page and has no cloud; compress after this step"
                )
        if name:
            self._put(name, engine.data())
        if not self._has_pictures:
            reasons = Counter(verdict.skipped for verdict in self.verdicts.values())
            reason = reasons.most_common(1)[0][0]
            self.warn(f"nothing was drawn; the commonest reason to skip a page was: {reason}")
        self._finish()
        return engine

    def _insertions(self, engine: Engine, path: str, found: Findings) -> Iterator[Insertion]:
        pages = self._pages
        base_url = pages.addresses.to_root(path, found.base, moves=bool(found.hydrated_content))
        # The address may be from the cache, so load no script from a host that the page lacks.
        if "//" in base_url and not self._mentions(path, base_url.split("/")[2]):
            base_url = pages.addresses.to_root(path)
        pictures: list[Insertion] = []
        if reason := pages.skipped.get(path):
            self.verdicts[path] = Verdict(reason)
        else:
            pictures += self._pictures(engine, path, found, base_url)
            yield from self._social_tags(engine, path, found, base_url)
        self._has_pictures |= bool(pictures)
        if content := escape(found.hydrated_content):
            for at, html in pictures:
                place = "end" if at == _HYDRATED_SPOTS.end else "title"
                data = f'data-semcloud-place="{place}" data-content="{content}"'
                yield found.head, f"<template {data}>{html}</template>"
        else:
            yield from pictures
        # A hydrated site may go from any page to one with a cloud without loading more files, so
        # every page needs them.
        if pictures or content:
            self._put_once(_STYLE, bundle.style_sheet)
            yield found.head, f'<link rel="stylesheet" href="{escape(base_url)}/{_STYLE}">'
        has_links = any("xlink:href" in html for _, html in pictures)
        if has_links or content or path in pages.answering:
            self._put_once(_SCRIPT, self._script)
            # The script goes inside the content, since Material's instant navigation runs no
            # others.
            at = found.spots.end if has_links and not content else found.head
            yield at, f'<script src="{escape(base_url)}/{_SCRIPT}" defer></script>'

    def _mentions(self, path: str, host: str) -> bool:
        with suppress(OSError, SemcloudError):
            return f"//{host}/" in open_source(self.folder.source / path).text
        return False

    def _pictures(
        self, engine: Engine, path: str, found: Findings, base_url: str
    ) -> Iterator[Insertion]:
        addresses = self._pages.addresses
        itself = addresses.to_itself(path, found.base)
        menu = [addresses.file(link, path, found.base) for link in found.menu]
        placed = []
        if result := engine.result(path, base_url, menu, itself):
            pictures = {
                marker: html
                for marker, html in result.pictures.items()
                if not (found.has_cloud if marker == OWN or marker.is_overview else found.has_cards)
            }
            spots = _HYDRATED_SPOTS if found.hydrated_content else found.spots
            placed = edits(spots, pictures, result.placement)
            yield from ((end, html) for _, end, html in placed)
        cloud = next((each.html for each in placed if "semcloud-frame" in each.html), "")
        self.verdicts[path] = Verdict(
            "" if cloud else self._why_no_cloud(path, found, result),
            f'{found.description} "{found.title}"',
            self._where_words_lead(path, found, cloud) if cloud else "",
        )
        for at, link in found.excerpts if self.config.blog and not found.has_cloud else ():
            if teaser := engine.teaser(addresses.file(link, path, found.base), base_url, itself):
                yield at, teaser

    def _why_no_cloud(self, path: str, found: Findings, result: Result | None) -> str:
        is_listed = self._include.match_file(path) and not self._exclude.match_file(path)
        reasons = {
            "turned off": not result,
            "has a cloud already": found.has_cloud,
            "excluded": not (is_listed or found.settings),
            "list of pages": path in self._pages.lists,
            "no marker": result and result.cloud,
        }
        return next((reason for reason, holds in reasons.items() if holds), "too little text")

    def _where_words_lead(self, path: str, found: Findings, cloud: str) -> str:
        if "xlink:href" not in cloud:
            return "nowhere"
        own = found.settings if isinstance(found.settings, dict) else {}
        setting = own.get("search_url", self.config.page.search_url)
        search = choose_search(setting, self._pages.search(path))
        if search and search.template:
            return f"the search at {search.template.removeprefix('{base_url}')}"
        has_box = search and search.fill_box and found.page_search.has_box
        return "the page's search box" if has_box else "the page's sections"

    def _social_tags(
        self, engine: Engine, path: str, found: Findings, base_url: str
    ) -> Iterator[Insertion]:
        if png := engine.social_image(path):
            addresses = self._pages.addresses
            image = f"{ASSETS}/{posixpath.splitext(path)[0]}.png"
            self._put(image, png)
            url = f"{addresses.root or base_url}/{quote(image, errors='surrogateescape')}"
            yield found.head, missing_tags(found.social_tags, url, found.title, addresses.own(path))

    def _script(self) -> str:
        code = bundle.script(*["pagefind"] * bool(self._pages.answering))
        return code + (assets.FOLDER / "hydrated.js").read_text("utf-8") * self._is_hydrated

    def _write(
        self, path: str, wanted: tuple[Insertion, ...], page: BuiltPage | None = None
    ) -> None:
        file = self.folder.source / path
        try:
            source = open_source(file)
            if page and stamp_of(file) != page.file.stamp:
                raise SemcloudError("it changed during the run")
        except (OSError, SemcloudError) as error:
            self.warn(skipping(path, error))
        else:
            self.changed += self._put(path, source.with_only(wanted))

    def _put(self, path: str, data: bytes) -> bool:
        self._written.add(path)
        return self.folder.write(path, data)

    def _put_once(self, path: str, make: Callable[[], str]) -> None:
        """Write a shared file on first need, so that it exists before any page that loads it."""
        if path not in self._written:
            self._put(path, make().encode())

    def _take_note(self, found: dict[str, Findings]) -> None:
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
