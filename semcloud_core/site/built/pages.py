"""Read the files of a built site, and turn what is found in them into the engine's pages."""

import json
import posixpath
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from html import unescape
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

from pathspec import GitIgnoreSpec

from ...base.errors import SemcloudError
from ...base.fingerprints import digest
from ..markup.search import SECTIONS, Search
from ..page import Page, Site
from ..settings.site_settings import Config
from ..work.scheduler import Scheduler
from .addresses import Addresses, LinkStyle, stem_of
from .examine import NO_CONTENT, Examine, Findings, Learn, Sample, Theme
from .folder import Folder, skipping, stamp_of
from .generators import HYDRATED, NOINDEX, QUERY
from .lists import find_lists
from .source import checksum, open_source
from .template import Template

Progress = Callable[[Iterable[str], str], Iterable[str]]
_SEARCH_INDEXES = {"search/search_index.json": "docs", "search.json": "items"}  # MkDocs, Zensical
_SAMPLED_PAGES = 120  # the template is learned from at most this many
_SITEMAP_BYTES = 20_000  # the first URLs are enough to find the site's own


class PageFile(NamedTuple):
    digest: str  # a hash of the page without our insertions
    size: int  # the length of that text
    stamp: tuple[int, int]  # tells whether the file has changed since
    inserted: bytes  # the checksum of what it holds from an earlier run


class BuiltPage(NamedTuple):
    found: Findings
    file: PageFile


def examine_all(
    folder: Folder,
    selector: str | None,
    ignore: tuple[str, ...],
    scheduler: Scheduler,
    warn: Callable[[str], None],
    progress: Progress,
) -> tuple[dict[str, BuiltPage], LinkStyle]:
    sample = _sample(folder.pages)
    files = dict(_hashed(folder, sample, warn))
    jobs = [
        Sample(digest("sample", p, file.digest), folder.source / p, p) for p, file in files.items()
    ]
    scheduler.used.update(job.key for job in jobs)
    learn = Learn(digest("learn", [job.key for job in jobs]))
    learned = scheduler.order(learn, lambda: [*map(scheduler.order, jobs)], all_needed=False)
    files.update(_hashed(folder, (path for path in folder.pages if path not in sample), warn))
    theme = Theme(Template(), LinkStyle()) if learned.exception() else learned.result().open()
    settings = digest([sorted(part) for part in theme.template], selector, ignore)
    ordered = {}
    for path, file in sorted(files.items()):
        key = digest("examine", path, file.digest, settings)
        job = Examine(key, folder.source / path, path, file.size, theme.template, selector, ignore)
        ordered[path] = scheduler.order(job)
    pages = {}
    for path in progress(ordered, "reading"):
        if failure := ordered[path].exception():
            warn(skipping(path, failure))
        else:
            pages[path] = BuiltPage(ordered[path].result().open(), files[path])
    _check_that_there_is_content([page.found for page in pages.values()], selector)
    return pages, theme.link_style


def _hashed(
    folder: Folder, paths: Iterable[str], warn: Callable[[str], None]
) -> Iterator[tuple[str, PageFile]]:
    for path in paths:
        file = folder.source / path
        try:
            stamp, source = stamp_of(file), open_source(file)
        except (OSError, SemcloudError) as error:
            warn(skipping(path, error))
        else:
            inserted = checksum(source.insertions)
            yield path, PageFile(source.digest(), len(source.text), stamp, inserted)


def _sample(paths: Iterable[str]) -> dict[str, None]:
    """Sample pages evenly across top folders and depths, since templates differ between those.

    The choice depends only on paths, so editing a page does not change the sample.
    """
    groups = defaultdict(list)
    for path in sorted(paths, key=lambda path: crc32(path.encode(errors="replace"))):
        *folders, _ = stem_of(path).split("/")
        groups[tuple(folders[:1]), len(folders)].append(path)
    turns = ((turn, path) for group in groups.values() for turn, path in enumerate(group))
    return dict.fromkeys(path for _, path in sorted(turns, key=lambda t: t[0])[:_SAMPLED_PAGES])


def _check_that_there_is_content(pages: list[Findings], selector: str | None) -> None:
    if not all(page.skipped not in ("", NOINDEX) for page in pages):
        return
    if name := next((page.generator for page in pages if page.skipped == HYDRATED), ""):
        raise SemcloudError(
            f"this site is built with {name}, whose scripts take each page over in the browser "
            "and do not keep what was added after the build; nothing was changed"
        )
    if selector and any(page.skipped == NO_CONTENT for page in pages):
        raise SemcloudError(f"the selector {selector!r} matches on no page")


class Pages:
    """Decides what depends on the whole site: which pages to skip, and each one's search."""

    def __init__(
        self,
        folder: Folder,
        found: dict[str, Findings],
        link_style: LinkStyle,
        config: Config,
        has_selector: bool,
    ) -> None:
        self._found = found
        own = {path: page.canonical for path, page in found.items() if page.canonical}
        link_style = link_style._replace(absolute=(*link_style.absolute, *_in_sitemap(folder)))
        self.addresses = Addresses(folder.files, own, link_style)
        self._indexed = {self.addresses.file(place, "") for place in _in_search_index(folder)}
        self._sections = {posixpath.dirname(stem_of(path)) for path in found}
        # A site may have Pagefind's search on one page alone, which then answers for all.
        hosts = [path for path, page in found.items() if page.page_search.is_pagefind]
        self._pagefind = min(hosts, key=lambda path: ("search" not in path, len(path)), default="")
        self.answering: set[str] = set()  # the Pagefind pages that other pages' words link to
        self.skipped: dict[str, str] = {}  # the reason for each page that is left alone
        self.lists = find_lists({path: page.list_features for path, page in found.items()})
        self.lists |= {path for path, page in found.items() if page.excerpts}
        self._decide(config, not has_selector and any(p.pagefind_body for p in found.values()))
        shown = [page for path, page in found.items() if path not in self.skipped]
        self._name = _commonest(page.site_name for page in shown)
        self._language = _commonest(page.language for page in shown) or "en"

    def site(self, root: Path) -> Site:
        return Site(root, self._name, self._language)

    def page(self, path: str) -> Page:
        found, folder = self._found[path], posixpath.dirname(path)
        # guide/tides/index.html came from guide/tides.md, unless there are pages below it.
        is_leaf = stem_of(path) == folder and folder not in self._sections
        language = None if found.language == self._language else found.language
        return Page(
            path=path,
            html=found.html,
            url=self.addresses.url(path),
            title=found.title,
            language="en" if found.is_english else language,
            search=self.search(path),
            meta={"semcloud": found.settings},
            markers=tuple(spot.marker for spot in found.spots.marked),
            folder=posixpath.dirname(folder) if is_leaf else folder,
            broad=found.broad,
            listing=path in self.lists,
            locale=found.locale,
            original=self._original(path),
        )

    def search(self, path: str) -> Search | None:
        found = self._found[path]
        search, address, is_pagefind, _ = found.page_search
        if self._indexed and path not in self._indexed:
            return SECTIONS
        if search and not address:
            return search
        if search and (target := self.addresses.file(address, path, found.base)):
            url = self.addresses.url(target)
            return search._replace(template=f"{{base_url}}/{url}{search.template}")
        if self._pagefind and not is_pagefind:
            self.answering.add(self._pagefind)
            return Search(f"{{base_url}}/{self.addresses.url(self._pagefind)}{QUERY}")
        return None

    def _decide(self, config: Config, needs_pagefind_body: bool) -> None:
        """Apply the reasons to skip a page, and let `include` and meta tags overrule guesses."""
        included = GitIgnoreSpec.from_lines(config.include)
        # Including a whole folder does not force a cloud onto the lists of posts in it.
        named = GitIgnoreSpec.from_lines(each for each in config.include if not each.endswith("/"))
        for path, page in self._found.items():
            is_wanted = page.settings or included.match_file(path)
            if page.skipped and not (page.skipped == NOINDEX and is_wanted):
                self.skipped[path] = page.skipped
            # As in Pagefind, once one page marks its body, those that do not are left out.
            elif needs_pagefind_body and not (page.pagefind_body or page.spots.marked or is_wanted):
                self.skipped[path] = "no data-pagefind-body"
            if page.settings or named.match_file(path):
                self.lists.discard(path)

    def _original(self, path: str) -> str:
        """Return the page that this one names as canonical, if that is another."""
        found = self._found[path]
        target = found.canonical and self.addresses.file(found.canonical, path, found.base)
        if target == path or target not in self._found:
            return ""
        # Some themes give every page the address of the home page, or of a list.
        is_hub = target == "index.html" or target in self.lists
        return "" if is_hub and self._found[target].title != found.title else target


def _commonest(values: Iterable[str | None]) -> str:
    counts = Counter(filter(None, values))
    return max(counts, key=counts.__getitem__, default="")


def _in_search_index(folder: Folder) -> set[str]:
    """List the URLs in the search index of MkDocs or Zensical, if the site has one."""
    for name, key in _SEARCH_INDEXES.items():
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            entries = json.loads((folder.source / name).read_bytes())[key]
            return {"./" + entry["location"].partition("#")[0] for entry in entries}
    return set()


def _in_sitemap(folder: Folder) -> list[str]:
    with suppress(OSError), (folder.source / "sitemap.xml").open("rb") as file:
        start = file.read(_SITEMAP_BYTES).decode(errors="replace")
        return [unescape(each) for each in re.findall(r"<loc>\s*(http[^<\s]+)", start)]
    return []
