"""One build of a site: which clouds it needs, and from which pages."""

import json
import posixpath
from collections import defaultdict
from collections.abc import Iterable
from concurrent.futures import Future
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.pages import Page
from pathspec import GitIgnoreSpec

from semcloud_core.errors import OptionError

from . import host, links
from .config import SemcloudConfig
from .jobs import Card, Draw, Read, Survey
from .languages import Tools
from .placement import OWN, Marker, markers
from .settings import SITE_CHECKS, Settings
from .studio import Studio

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
    card: str = ""


class Build:
    def __init__(self, config: SemcloudConfig, site: MkDocsConfig, studio: Studio) -> None:
        self._config, self._studio, self._site_name = config, studio, site.site_name
        # Left open, so that a language in the settings is one from front matter.
        self._settings = Settings().updated({**config.page_values(), "language": None}, SITE_CHECKS)
        self._search = host.search_of(site)
        self._include = GitIgnoreSpec.from_lines(config.include or ["*"])
        self._exclude = GitIgnoreSpec.from_lines(config.exclude)
        self._language = config.language or host.site_language(site)
        own = {key: config[key] for key in ("pipeline", "sketch") if config[key]}
        named = config.languages | {self._language: own | config.languages.get(self._language, {})}
        root = Path(site.config_file_path or "mkdocs.yml").absolute().parent
        self._tools = defaultdict(Tools, {k: Tools.find(root, **v) for k, v in named.items()})
        self._reads: dict[str, Read] = {}
        self.pages: dict[str, Entry] = {}

    def add(self, page: Page, html: str) -> None:
        """Start on a page, while MkDocs goes on to the next."""
        uri = page.file.src_uri
        language = host.page_language(page) or self._language
        try:
            settings = self._settings.with_front_matter(page.meta, uri)
        except OptionError as error:
            raise PluginError(str(error)) from None
        entry = self.pages[uri] = Entry(settings.options.language or language)
        if host.is_private(page) or not settings.enabled:
            return
        entry.settings, entry.title = settings, str(page.title or "")
        entry.markers = markers(html)
        listed = self._include.match_file(uri) and not self._exclude.match_file(uri)
        if (listed or page.meta.get("semcloud")) and not host.is_listing(page):
            pipeline = self._tools[entry.language].pipeline
            job = Read(html, entry.title, entry.language, pipeline, (*settings.options.protect,))
            entry.read, self._reads[job.key] = job.key, job
            if not self._site_weight(entry.language):
                self._order_own(entry, None)
            elif self._studio.is_cold:
                self._studio.order(job)

    def recall_unchanged(self, uris: Iterable[str]) -> None:
        """Under `--dirty`, overviews and blog listings still need the pages that were skipped."""
        store = self._studio.store
        known = json.loads((store and store.get(_MANIFEST)) or "{}")
        for uri in uris:
            if uri not in self.pages and uri in known:
                self.pages[uri] = entry = Entry(*known[uri])
                if not self._studio.recall(entry.read):
                    entry.read = ""

    def order_the_rest(self) -> list[str]:
        """Order the clouds that depend on other pages. Return complaints about markers."""
        surveys: dict[str, Survey] = {}
        for entry in self.pages.values():
            if entry.settings and entry.read and self._site_weight(entry.language):
                if entry.language not in surveys:
                    surveys[entry.language] = Survey(self._pages_in(entry.language))
                self._order_own(entry, surveys[entry.language])
        complaints = []
        for uri, entry in self.pages.items():
            for marker in (marker for marker in entry.markers if marker != OWN):
                folder = _folder(uri, marker)
                if pages := self._pages_in(entry.language, folder):
                    entry.clouds[marker] = self._order(entry, pages, None)
                elif not any(other.startswith(folder) for other in self.pages):
                    complaints.append(f"{uri}: the marker's folder {marker.path!r} has no pages")
        return complaints

    def finish(self, prune: bool) -> None:
        if not (store := self._studio.store):
            return
        rows = {uri: (page.language, page.read, page.draw) for uri, page in self.pages.items()}
        if (manifest := json.dumps(rows).encode()) != store.get(_MANIFEST):
            store.put(_MANIFEST, manifest)
        if prune:
            pages = self.pages.values()
            used = {key for page in pages for key in (page.read, page.card, *page.clouds.values())}
            store.keep_only(used | {_MANIFEST})

    def _site_weight(self, language: str) -> float:
        has_other = self._tools[language].have_background(language)
        return float(self._config.site_background) if has_other else 1.0

    def _pages_in(self, language: str, folder: str = "") -> tuple[str, ...]:
        return tuple(
            entry.read
            for uri, entry in sorted(self.pages.items())
            if entry.read and entry.language == language and uri.startswith(folder)
        )

    def _order_own(self, entry: Entry, survey: Survey | None) -> None:
        entry.draw = entry.clouds[OWN] = self._order(entry, (entry.read,), survey)
        if self._config.social:
            card = Card(entry.draw, entry.title, self._site_name)
            self._studio.order(card, partial(self._results, [entry.draw]))
            entry.card = card.key

    def _order(self, entry: Entry, pages: tuple[str, ...], survey: Survey | None) -> str:
        settings = entry.settings or self._settings
        search = links.choose(settings.search_url, self._search)
        sketch = self._tools[entry.language].sketch
        job = Draw(pages, settings.options, sketch, settings.min_length, search, settings.label)
        if survey:
            job = replace(job, survey=survey.key, site_weight=self._site_weight(entry.language))
            self._studio.order(job, lambda: [*self._results(pages), self._surveyed(survey)])
        else:  # an overview can do without a page that failed
            self._studio.order(job, partial(self._results, pages), all_needed=False)
        return job.key

    def _surveyed(self, survey: Survey) -> Future[bytes]:
        return self._studio.order(survey, partial(self._results, survey.pages), all_needed=False)

    def _results(self, keys: Iterable[str]) -> list[Future[bytes]]:
        return [self._studio.recall(key) or self._studio.order(self._reads[key]) for key in keys]


def _folder(uri: str, marker: Marker) -> str:
    """Return the prefix that the paths of an overview's pages share."""
    if marker.scope == "site":
        return ""
    path = posixpath.normpath(posixpath.join("/", posixpath.dirname(uri), marker.path)).strip("/")
    return f"{path}/" if path else ""
