"""Turn pages into jobs, and hand them to the scheduler with their inputs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache, partial
from typing import Any

from ...base import fingerprints
from ...base.options import Options
from ..markup.captions import captions
from ..page import Site
from ..settings.resources import Tools, find_tools
from ..settings.site_settings import Config
from .drawing_jobs import Draw, SocialImage, Subject, Summarise
from .page_index import Entries, Entry
from .reading_jobs import Compare, Read, SiteContext, Survey, Warm
from .scheduler import Pending, Scheduler, finished
from .worker import Job


class Planner:
    """Schedules a build's jobs. A method that returns a job's key does not wait for the job."""

    def __init__(self, config: Config, site: Site, scheduler: Scheduler, entries: Entries) -> None:
        self._config, self._site, self._scheduler, self._entries = config, site, scheduler, entries
        self.language = config.page.options.language or site.language
        own = {"pipeline": config.page.options.pipeline, "sketch": config.sketch}
        named = {
            **config.languages,
            self.language: {**own, **config.languages.get(self.language, {})},
        }
        self._tools = {code: find_tools(site.root, code, **each) for code, each in named.items()}
        self._reads: dict[str, Read] = {}
        self._surveys: dict[str, Survey] = {}  # by language
        self._contexts: dict[str, dict[str, SiteContext]] = {}  # by language, and by a Read's key

    def warm_up(self) -> None:
        self._scheduler.warm_up(Warm(self.language, self._tools[self.language].pipeline.location))

    def read(self, entry: Entry, html: str) -> str:
        """Register a page's analysis, which runs only once an uncached job needs it."""
        options, pipeline = entry.settings.options, self._tools_of(entry.language).pipeline
        job = Read(
            html, entry.title, entry.language, pipeline, (*options.protect,), (*options.ignore,)
        )
        self._reads[job.key] = job
        self._scheduler.used.add(job.key)
        return job.key

    def read_ahead(self, key: str) -> None:
        """Let a worker start on a page that the cache lacks, while the generator goes on.

        With no workers it is quicker to read all pages in one go, once they are needed.
        """
        store = self._scheduler.store
        if self._scheduler.concurrency > 1 and not (store and store.has(key)):
            self.analyses([key])

    def analyses(self, keys: Sequence[str]) -> list[Pending]:
        """Schedule the analyses. Those of pages that an incremental build skipped are recalled."""
        found = (
            self._scheduler.order(self._reads[key])
            if key in self._reads
            else self._scheduler.recall(key)
            for key in keys
        )
        return [future for future in found if future]

    @property
    def uses_site(self) -> bool:
        """Say whether a page's words depend on the other pages."""
        return self._config.site_background != 0

    def cloud(self, entry: Entry, pages: Sequence[Entry] = ()) -> str:
        """Schedule a page's own cloud, or an overview of `pages` with its settings."""
        subject, settings = self._subject(entry, pages), entry.settings
        label = settings.label or captions(entry.language).cloud
        urls = tuple(page.url for page in pages)
        job = Draw(subject, settings.min_length, entry.search, label, entry.broad, urls)
        return self._order(job, subject)

    def image(self, entry: Entry) -> str:
        subject, least = self._subject(entry), entry.settings.min_length
        return self._order(
            SocialImage(subject, least, entry.title, self._site.name, self._fonts), subject
        )

    def summary(self, entry: Entry, pages: Sequence[Entry] = ()) -> str:
        subject = self._subject(entry, pages)
        return self._order(Summarise(subject), subject)

    @cached_property
    def _fonts(self) -> str:
        return fingerprints.fonts()

    def _tools_of(self, language: str) -> Tools:
        if language not in self._tools:
            self._tools[language] = find_tools(self._site.root, language)
        return self._tools[language]

    def _subject(self, entry: Entry, pages: Sequence[Entry] = ()) -> Subject:
        keys = tuple(page.read for page in pages or [entry])
        options = _in_language(entry.settings.options, entry.language)
        parts = keys, options, self._tools_of(entry.language).sketch
        if pages or not self.uses_site:
            return Subject(*parts)
        context = self._contexts_in(entry.language).get(entry.read, SiteContext())
        # Without a sketch, the site is the only background that there is.
        weight = (self._config.site_background or 0) if parts[2].location else 1.0
        survey = self._surveys[entry.language]
        if weight and survey.pages[1:]:
            return Subject(*parts, survey.key, weight, context)
        return Subject(*parts, context=context)

    def _contexts_in(self, language: str) -> dict[str, SiteContext]:
        """Compare a language's pages, and wait for the result: it is part of every later key."""
        if language not in self._contexts:
            reads = tuple(page.read for page in self._entries.with_words(language))
            job = Compare(tuple(sorted(set(reads))))
            self._surveys[language], self._contexts[language] = Survey(reads), {}

            def hashes() -> list[Pending]:
                sound = (each for each in self.analyses(job.pages) if not each.exception())
                return [finished([each.result().open().hashes for each in sound])]

            if job.pages[1:] and not (future := self._scheduler.order(job, hashes)).exception():
                self._contexts[language] = future.result().open()
        return self._contexts[language]

    def _order(self, job: Job[Any], subject: Subject) -> str:
        def inputs() -> list[Pending]:
            surveys = [each for each in self._surveys.values() if each.key == subject.survey]
            # The site's sketch is not cached. It is large, and would be out of date whenever a
            # cloud has to be drawn again.
            return self.analyses(subject.pages) + [
                self._scheduler.order(
                    each, partial(self.analyses, each.pages), all_needed=False, keep=False
                )
                for each in surveys[:1]
            ]

        # An overview can do without a page that failed.
        self._scheduler.order(job, inputs, all_needed=len(subject.pages) == 1)
        return job.key


@lru_cache(maxsize=32)  # most pages share their options, and making new ones checks every value
def _in_language(options: Options, language: str) -> Options:
    """The layout needs the language to know whether a block reads from right to left."""
    return replace(options, language=language)
