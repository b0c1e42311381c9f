"""Choose the pages for a page's cards: those related to it, or those of a folder.

Jobs are scheduled only when cards are asked for, so a site with no cards does no extra work.
"""

import posixpath
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain, islice

from .markup.cards import Card, Link, shared_words
from .markup.markers import Marker
from .settings.page_settings import MOST_CARDS, USUAL_CARDS
from .work.drawing_jobs import Relate, Summary
from .work.page_index import Entries, Entry
from .work.planner import Planner
from .work.results import Results
from .work.scheduler import Scheduler

# A `pages` marker in a template would put every page's card on every page. So where more pages than
# this list one folder, each shows only `MOST_CARDS`. Fifty pages of fifty cards are about 5 MB.
MOST_FULL_GRIDS = 50


class CardSelection:
    def __init__(
        self, entries: Entries, planner: Planner, scheduler: Scheduler, results: Results
    ) -> None:
        self._entries, self._planner = entries, planner
        self._scheduler, self._results = scheduler, results
        # By language and locale, and then by path.
        self._matches: dict[tuple[str, str], dict[str, list[str]]] = {}
        self._contents: dict[tuple[str, str], dict[str, Entry]] = {}  # by language and folder
        self._keys: dict[str, str] = {}  # the cache key of each page's summary
        self.navigation: Sequence[str] = ()

    def related(self, entry: Entry) -> list[Card]:
        pinned = self._named(entry, "pin", entry.settings.pin)
        barred = {entry.path, *self._named(entry, "bar", entry.settings.bar)}
        original = self._original(entry) or entry
        found = self._matches_of(original) if entry.read else []
        paths = [path for path in dict.fromkeys(pinned + found) if path not in barred]
        own = self._summary(entry).terms if entry.read else ()
        pages = [self._entries[path] for path in paths[: max(_wanted(entry), len(pinned))]]
        return [_card(page, self._summary(page), own) for page in pages]

    def contents(self, entry: Entry, marker: Marker, menu: Sequence[str]) -> list[Card]:
        folder = entry.folder_of(marker)
        if (entry.language, folder) not in self._contents:
            listed = self._entries.contents(entry.language, folder)
            self._contents[entry.language, folder] = {
                page.path: page for page in listed if not self._original(page)
            }
        pages = self._contents[entry.language, folder]
        limit = len(pages)
        is_own_index = entry.is_index and entry.folder == folder
        if self._grids[folder] > MOST_FULL_GRIDS and limit > MOST_CARDS and not is_own_index:
            limit = MOST_CARDS
            self._results.warn_once(
                f"{self._grids[folder]} pages have a `pages` marker for the folder /{folder}, so "
                f"each shows {limit} of its {len(pages)} pages; take the marker out of the template"
            )
        in_menu = (path for path in menu or self.navigation if path in pages)
        paths = dict.fromkeys(chain(in_menu, islice(pages, limit + 1)))
        ordered = [pages[path] for path in paths if path != entry.path][:limit]
        # An index page is often empty, so its card shows the words of its whole section.
        keys = [
            self._planner.summary(page, self._entries.with_words(page.language, page.folder))
            if page.is_index
            else self._key(page)
            for page in ordered
        ]
        return [
            _card(page, self._results.value(key, page.path) or Summary(), None)
            for page, key in zip(ordered, keys, strict=True)
        ]

    def _key(self, entry: Entry) -> str:
        if entry.path not in self._keys:
            self._keys[entry.path] = self._planner.summary(entry)
        return self._keys[entry.path]

    def _summary(self, entry: Entry) -> Summary:
        return self._results.value(self._key(entry), entry.path) or Summary()

    def _original(self, entry: Entry) -> Entry | None:
        """Return the page of which this one is a copy, if a card may show that page."""
        original = self._entries.get(entry.original)
        return original if original and original.read and not original.original else None

    def _matches_of(self, entry: Entry) -> list[str]:
        edition = entry.language, entry.locale
        if edition not in self._matches:
            pages = [
                page
                for page in self._entries.with_words(entry.language)
                if page.locale == entry.locale and not self._original(page)
            ]
            count = max(_wanted(page) + len(page.settings.bar) for page in pages)
            keys = {page.path: self._key(page) for page in pages}
            futures = {path: self._scheduler.recall(key) for path, key in keys.items()}
            sound = {path: each for path, each in futures.items() if each and not each.exception()}
            job = Relate(tuple((path, keys[path]) for path in sound), count)
            self._scheduler.order(job, lambda: list(sound.values()))
            self._matches[edition] = self._results.value(job.key, "the related pages") or {}
        return self._matches[edition].get(entry.path, [])

    @cached_property
    def _grids(self) -> Counter[str]:
        """Count the `pages` markers for each folder."""
        return Counter(
            entry.folder_of(marker)
            for entry in self._entries.values()
            for marker in entry.markers
            if marker.kind == "pages"
        )

    def _named(self, entry: Entry, setting: str, names: Iterable[str]) -> list[str]:
        found = []
        for name in names:
            if path := self._by_stem.get(_stem(entry.resolve(name))):
                found.append(path)
            elif setting == "pin":  # `bar` needs no warning, since such a page is on no card anyway
                self._results.warn_once(
                    f"{entry.path}: pin names {name!r}, which is no page that a card may show"
                )
        return found

    @cached_property
    def _by_stem(self) -> dict[str, str]:
        return {_stem(path): path for path, entry in sorted(self._entries.items()) if entry.read}


def _stem(path: str) -> str:
    """Make one name of guide/tides.md, guide/tides.html and guide/tides/index.html."""
    stem, suffix = posixpath.splitext(path)
    return f"/{stem if suffix in ('.md', '.html', '.htm') else path}".removesuffix("/index") or "/"


def _wanted(entry: Entry) -> int:
    return entry.settings.related or USUAL_CARDS


def _card(page: Entry, summary: Summary, terms: Sequence[str] | None) -> Card:
    words = [word.text for word in summary.picture.words] if summary.picture else []
    marked = shared_words(words, terms) if terms is not None else []
    link = Link(page.title or page.url, page.url, tuple(words[index] for index in marked))
    return Card(link, summary.picture, marked)
