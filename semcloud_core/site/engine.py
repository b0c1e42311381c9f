"""One build of a site: which clouds it needs, and from which pages.

Add every page, call `plan`, ask for each page's `result`, and `finish`. Work starts with the
first page, and only `result` and `social_image` wait for it.
"""

import json
import posixpath
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from pathspec import GitIgnoreSpec

from ..render.png import font_files
from .config import Config
from .jobs import Draw, Read, SocialImage, Survey
from .markers import OWN, Marker, markers, rooted
from .packed import Packed
from .page import Page, Result, Site
from .resources import Tools, find_tools
from .results import Results
from .scheduler import Scheduler
from .search import choose_search
from .settings import Settings

_MANIFEST = "pages"


@dataclass
class Entry:
    """A page's part in the build. `--dirty` recalls the first three fields of unchanged pages."""

    language: str
    read: str = ""  # the key of its Read, if its words may appear in clouds
    draw: str = ""  # the key of its own cloud's Draw
    settings: Settings | None = None
    title: str = ""
    markers: list[Marker] = field(default_factory=list)
    clouds: dict[Marker, str] = field(default_factory=dict)  # keys of Draws
    image: str = ""


class Engine:
    def __init__(
        self, config: Config, site: Site, scheduler: Scheduler, warn: Callable[[str], None]
    ) -> None:
        self._config, self._site, self._scheduler, self._warn = config, site, scheduler, warn
        if config.social:
            font_files()
        options = config.page.options
        # Left open, so that a language in the settings is one from front matter.
        self._settings = replace(config.page, options=replace(options, language=None))
        self._include = GitIgnoreSpec.from_lines(config.include or ["*"])
        self._exclude = GitIgnoreSpec.from_lines(config.exclude)
        self._language = options.language or site.language
        own = {"pipeline": options.pipeline, "sketch": config.sketch}
        named = {
            **config.languages,
            self._language: {**own, **config.languages.get(self._language, {})},
        }
        self._tools = {code: find_tools(site.root, code, **each) for code, each in named.items()}
        self._reads: dict[str, Read] = {}
        self._pages: dict[str, Entry] = {}
        self.results = Results(scheduler, warn)

    def add(self, page: Page) -> None:
        """Start on a page, while the generator goes on to the next."""
        settings = self._settings.with_front_matter(page.meta, page.path)
        entry = Entry(settings.options.language or page.language or self._language)
        self._pages[page.path] = entry
        if page.private or not settings.enabled:
            return
        entry.settings, entry.title, entry.markers = settings, page.title, markers(page.html)
        listed = self._include.match_file(page.path) and not self._exclude.match_file(page.path)
        if (listed or page.meta.get("semcloud")) and not page.listing:
            pipeline = self._tools_of(entry.language).pipeline
            job = Read(
                page.html, entry.title, entry.language, pipeline, (*settings.options.protect,)
            )
            entry.read, self._reads[job.key] = job.key, job
            if not self._site_weight(entry.language):
                self._order_own(entry, None)
            elif self._scheduler.is_cold:
                self._scheduler.order(job)

    def recall_unchanged(self, paths: Iterable[str]) -> None:
        """Under `--dirty`, overviews and blog listings still need the pages that were skipped."""
        store = self._scheduler.store
        known = json.loads((store and store.get(_MANIFEST)) or "{}")
        for path in paths:
            if path not in self._pages and path in known:
                self._pages[path] = entry = Entry(*known[path])
                if not self._scheduler.recall(entry.read):
                    entry.read = ""

    def plan(self, whole_site: bool = True) -> None:
        """Order the clouds that depend on other pages, unless only some pages are known."""
        surveys: dict[str, Survey] = {}
        for entry in self._pages.values():
            if entry.settings and entry.read and self._site_weight(entry.language):
                if whole_site and entry.language not in surveys:
                    surveys[entry.language] = Survey(self._pages_in(entry.language))
                self._order_own(entry, surveys.get(entry.language))
        for path, entry in self._pages.items() if whole_site else ():
            for marker in (marker for marker in entry.markers if marker != OWN):
                folder = _folder(path, marker)
                if pages := self._pages_in(entry.language, folder):
                    entry.clouds[marker] = self._order(entry, pages, None)
                elif not any(other.startswith(folder) for other in self._pages):
                    self._warn(f"{path}: the marker's folder {marker.path!r} has no pages")

    def result(self, path: str, base_url: str) -> Result | None:
        """Wait for a page's pictures. `base_url` leads from where they stand to the site's root."""
        if not (entry := self._pages.get(path)) or not (entry.settings or entry.draw):
            return None
        pictures = {
            marker: rooted(self.results.drawn(key, path).html, base_url)
            for marker, key in (entry.clouds | {OWN: entry.draw}).items()
        }
        placement = entry.settings.placement if entry.settings else "title"
        return Result(pictures, placement, OWN in entry.markers)

    def social_image(self, path: str) -> bytes:
        return self.results.image(self._pages[path].image, path)

    def finish(self, prune: bool) -> None:
        if not (store := self._scheduler.store):
            return
        rows = {path: (page.language, page.read, page.draw) for path, page in self._pages.items()}
        if (manifest := json.dumps(rows).encode()) != store.get(_MANIFEST):
            store.put(_MANIFEST, manifest)
        if prune:
            pages = self._pages.values()
            used = {key for page in pages for key in (page.read, page.image, *page.clouds.values())}
            store.keep_only(used | {_MANIFEST})

    def _tools_of(self, language: str) -> Tools:
        if language not in self._tools:
            self._tools[language] = find_tools(self._site.root, language)
        return self._tools[language]

    def _site_weight(self, language: str) -> float:
        has_other = self._tools_of(language).sketch.location
        return float(self._config.site_background) if has_other else 1.0

    def _pages_in(self, language: str, folder: str = "") -> tuple[str, ...]:
        return tuple(
            entry.read
            for path, entry in sorted(self._pages.items())
            if entry.read and entry.language == language and path.startswith(folder)
        )

    def _order_own(self, entry: Entry, survey: Survey | None) -> None:
        entry.draw = entry.clouds[OWN] = self._order(entry, (entry.read,), survey)
        if self._config.social:
            image = SocialImage(
                entry.draw, (entry.settings or self._settings).options, entry.title, self._site.name
            )
            self._scheduler.order(image, partial(self._inputs, [entry.draw]))
            entry.image = image.key

    def _order(self, entry: Entry, pages: tuple[str, ...], survey: Survey | None) -> str:
        settings = entry.settings or self._settings
        search = choose_search(settings.search_url, self._site.search)
        sketch = self._tools_of(entry.language).sketch
        job = Draw(pages, settings.options, sketch, settings.min_length, search, settings.label)
        if survey:
            job = replace(job, survey=survey.key, site_weight=self._site_weight(entry.language))
            self._scheduler.order(job, lambda: [*self._inputs(pages), self._surveyed(survey)])
        else:  # an overview can do without a page that failed
            self._scheduler.order(job, partial(self._inputs, pages), all_needed=False)
        return job.key

    def _surveyed(self, survey: Survey) -> Future[Packed[Any]]:
        return self._scheduler.order(survey, partial(self._inputs, survey.pages), all_needed=False)

    def _inputs(self, keys: Iterable[str]) -> list[Future[Packed[Any]]]:
        return [
            self._scheduler.recall(key) or self._scheduler.order(self._reads[key]) for key in keys
        ]


def _folder(path: str, marker: Marker) -> str:
    """Return the prefix that the paths of an overview's pages share."""
    if marker.scope == "site":
        return ""
    folder = posixpath.normpath(posixpath.join("/", posixpath.dirname(path), marker.path)).strip(
        "/"
    )
    return f"{folder}/" if folder else ""
