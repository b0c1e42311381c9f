"""One build of a site: decide which pictures it needs, and schedule the jobs that draw them.

Add every page, call `plan`, ask for each page's `result`, and `finish`. Work starts with the first
page, and nothing waits for it until a result is asked for. An "overview" is the cloud of a folder
or of the whole site.
"""

import posixpath
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

from pathspec import GitIgnoreSpec

from ..base import memo
from ..base.fingerprints import digest
from ..base.serialisation import deserialise, serialise
from . import data_file
from .card_selection import CardSelection
from .markup import cards
from .markup.captions import captions
from .markup.cards import Link
from .markup.markers import OFF, OWN, RELATED, marked_in
from .markup.search import choose_search, rooted
from .page import Page, Result, Site
from .settings.site_settings import Config
from .work.page_index import Entries, Entry, is_within
from .work.planner import Planner
from .work.reading_jobs import Analysis
from .work.results import Results
from .work.scheduler import Scheduler
from .work.worker import collecting_rarely

_Manifest = dict[str, Entry | None]  # every page of the last build, by path


class Engine:
    def __init__(
        self, config: Config, site: Site, scheduler: Scheduler, warn: Callable[[str], None]
    ) -> None:
        if config.social:
            from ..render.png import font_files

            font_files()  # a missing extra is reported before any page
        self._config, self._scheduler = config, scheduler
        # The site's language is left out here, so any language in a page's settings must be from
        # its front matter.
        self._settings = replace(config.page, options=replace(config.page.options, language=None))
        self._include = GitIgnoreSpec.from_lines(config.include or ["*"])
        self._exclude = GitIgnoreSpec.from_lines(config.exclude)
        self._entries = Entries()
        self._paths: set[str] = set()  # all pages, including those that have no entry
        self._planner = Planner(config, site, scheduler, self._entries)
        self.results = Results(scheduler, warn)
        self._cards = CardSelection(self._entries, self._planner, scheduler, self.results)
        self._planned = False
        if not scheduler.store or scheduler.store.is_empty():
            self.warm_up()

    def warm_up(self) -> None:
        self._planner.warm_up()

    def add(self, page: Page) -> None:
        """Register a page and start analysing it, while the generator goes on to the next."""
        settings = self._settings.with_front_matter(page.meta, page.path)
        self._paths.add(page.path)
        found = (s.marker for s in marked_in(page.html)) if page.markers is None else page.markers
        markers = tuple(dict.fromkeys(found))
        if page.private or not settings.enabled or OFF in markers:
            return
        entry = self._entries[page.path] = Entry(
            path=page.path,
            url=page.url,
            title=page.title,
            language=settings.options.language or page.language or self._planner.language,
            folder=posixpath.dirname(page.path) if page.folder is None else page.folder,
            settings=settings,
            search=choose_search(settings.search_url, page.search),
            broad=page.broad,
            markers=markers,
            locale=page.locale,
            original=page.original,
        )
        listed = self._include.match_file(page.path) and not self._exclude.match_file(page.path)
        if (listed or page.meta.get("semcloud")) and not page.listing:
            entry.read = self._planner.read(entry, page.html)
            if self._planner.uses_site:
                self._planner.read_ahead(entry.read)
            else:
                self._order_own(entry)

    def recall_unchanged(self, paths: Iterable[str]) -> bool:
        """Bring back pages that an incremental build skipped. Say whether all were in the cache."""
        store = self._scheduler.store
        data = store and store.get(digest("pages"))
        known: _Manifest = {}
        with suppress(ValueError):
            known = deserialise(data or b"", _Manifest)
        skipped = set(paths) - self._paths
        self._paths |= skipped
        for path in sorted(skipped):
            if entry := known.get(path):
                if entry.read and not self._scheduler.recall(entry.read, Analysis):
                    del known[path]
                else:
                    self._entries[path] = replace(entry, clouds={}, image="")
        return skipped <= known.keys()

    @collecting_rarely()
    def plan(self, navigation: Sequence[str] = (), titles: Mapping[str, str] | None = None) -> None:
        """Schedule the jobs that depend on other pages.

        `navigation` has paths in the menu's order. `titles` has, by path, new titles for pages that
        would otherwise share one.
        """
        self._planned, self._cards.navigation = True, navigation
        for path, title in (titles or {}).items():
            if path in self._entries:
                self._entries[path].title = title
        for entry in self._entries.values():
            if entry.read and OWN not in entry.clouds:
                self._order_own(entry)
        for entry in self._entries.values():
            for marker in (each for each in entry.markers if each not in (OWN, RELATED)):
                folder = entry.folder_of(marker)
                if not any(is_within(path, folder) for path in self._paths):
                    complaint = f"{entry.path}: the marker's folder {marker.path!r} has no pages"
                    self.results.warn_once(complaint)
                elif marker.is_overview and (
                    pages := self._entries.with_words(entry.language, folder)
                ):
                    entry.clouds[marker] = self._planner.cloud(entry, pages)
        memo.forget_all()  # with no workers, the pages have just been drawn in this process

    def result(
        self, path: str, base_url: str, menu: Sequence[str] = (), address: str = ""
    ) -> Result | None:
        """Wait for a page's pictures. Before `plan`, only its own cloud is available.

        `base_url` leads from the page to the site's root. `menu` is this page's own order of
        navigation, if it has one. `address` leads to the page itself, if a `base` element makes its
        links start elsewhere.
        """
        if not (entry := self._entries.get(path)):
            return None
        if entry.read and OWN not in entry.clouds:
            self._order_own(entry)
        drawn = {marker: self.results.drawn(key, path) for marker, key in entry.clouds.items()}
        pictures = {marker: each.html for marker, each in drawn.items()}
        if self._planned:
            if entry.settings.related or RELATED in entry.markers:
                heading = entry.settings.related_heading or captions(entry.language).related
                pictures[RELATED] = cards.grid(self._cards.related(entry), heading)
            for marker in (each for each in entry.markers if each.kind == "pages"):
                pictures[marker] = cards.grid(self._cards.contents(entry, marker, menu))
        return Result(
            pictures={marker: rooted(html, base_url, address) for marker, html in pictures.items()},
            placement=entry.settings.placement,
            palette=entry.settings.options.palette,
            keywords=drawn[OWN].keywords if OWN in drawn else (),
        )

    def teaser(self, path: str, base_url: str, address: str = "") -> str:
        """Return a page's own cloud for a list of posts, if the page shows it too."""
        entry = self._entries.get(path)
        if not entry or (entry.settings.placement == "marker" and OWN not in entry.markers):
            return ""
        html = self.results.drawn(entry.clouds.get(OWN, ""), path).html
        return rooted(html, base_url, address, subject=entry.url)

    def related(self, path: str) -> list[Link]:
        entry = self._entries.get(path)
        return [card.link for card in self._cards.related(entry)] if entry else []

    def social_image(self, path: str) -> bytes:
        entry = self._entries.get(path)
        return (entry and self.results.value(entry.image, path)) or b""

    def data(self) -> bytes:
        """Return the content of the data file."""
        entries = [entry for _, entry in sorted(self._entries.items()) if entry.read]
        return data_file.encode(
            (e, self.results.drawn(e.clouds[OWN], e.path).keywords, self.related(e.path))
            for e in entries
        )

    def finish(self, prune: bool, remember: bool = False) -> None:
        """End the build. `prune` deletes unused cache entries.

        `remember` stores the list of pages, which `recall_unchanged` needs in the next build.
        """
        if not (store := self._scheduler.store):
            return
        if remember:
            self._scheduler.used.add(key := digest("pages"))
            pages = {path: self._entries.get(path) for path in sorted(self._paths)}
            manifest = serialise(pages, _Manifest)
            if manifest != store.get(key):
                store.put(key, manifest)
        if prune:
            store.keep_only(self._scheduler.used)

    def _order_own(self, entry: Entry) -> None:
        entry.clouds[OWN] = self._planner.cloud(entry)
        if self._config.social:
            entry.image = self._planner.image(entry)
        if self._settings.related or self._config.data_file:
            self._planner.summary(entry)
