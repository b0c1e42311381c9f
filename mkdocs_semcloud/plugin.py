"""The plugin's event handlers. docs/architecture.md says why each one runs when it does."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority, get_plugin_logger
from mkdocs.structure.files import File, Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils import write_file

from semcloud_core.base.cores import usable_cores
from semcloud_core.base.errors import SemcloudError
from semcloud_core.site import data_file
from semcloud_core.site.engine import Engine
from semcloud_core.site.markup import assets, bundle
from semcloud_core.site.settings.site_settings import Config
from semcloud_core.site.work.cache import Folders
from semcloud_core.site.work.scheduler import Scheduler

from . import blog, host, social, templates
from .config import SemcloudConfig
from .searches import Searches
from .titles import distinct_titles

log = get_plugin_logger("semcloud")
SCRIPT, STYLE = "assets/semcloud/semcloud.js", "assets/semcloud/semcloud.css"
_EXTENSION_NAMES = (
    "semcloud",
    "mkdocs_semcloud.extension",
    "mkdocs_semcloud.extension:SemcloudExtension",
)
_MOST_WORKERS = 8  # the default limit; MkDocs cannot supply pages fast enough for more
_DIRTY_WITHOUT_CACHE = (
    "--dirty skips pages that are not in the cache, so overviews, cards and teasers lack them "
    "until a full build"
)


class SemcloudPlugin(BasePlugin[SemcloudConfig]):
    def __init__(self) -> None:
        self._command: str | None = None
        self._dirty = False
        self._navigation: list[str] = []
        self._data: list[bytes] = []  # the data file of each language that has been built
        self._seconds = 0.0
        self._scheduler: Scheduler | None = None
        self._engine: Engine | None = None

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self._command, self._dirty = command, dirty

    def on_config(self, config: MkDocsConfig) -> None:
        self._engine = None
        # A site that is also built by Zensical lists the Markdown extension. Under MkDocs it is
        # removed, because the plugin does its work.
        config.markdown_extensions[:] = [
            name for name in config.markdown_extensions if name not in _EXTENSION_NAMES
        ]
        if not self.config.enabled:
            return
        if SCRIPT not in config.extra_javascript:
            config.extra_javascript.append(SCRIPT)
        if STYLE not in config.extra_css:
            config.extra_css.insert(0, STYLE)  # so that the site's own rules win

    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        if not self.config.enabled:
            return
        self._seconds = 0.0
        self._contents: dict[str, str] = {}
        if not host.is_nested_build(config):
            self._data = []
        with self._timed():
            concurrency = self.config.concurrency or min(usable_cores(), _MOST_WORKERS)
            if not self._scheduler or self._scheduler.concurrency != concurrency:
                self.on_shutdown()
                self._scheduler = Scheduler(concurrency)
            serving, cache_dir = self._command == "serve", self.config.cache_dir
            cached = (
                host.cache_folders(config, cache_dir, serving) if self.config.cache else Folders()
            )
            self._scheduler.begin(cached)
            self._searches = Searches(config)
            settings = Config.of(self.config.chosen())
            self._engine = Engine(settings, host.site_of(config), self._scheduler, log.warning)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        if not self._engine:
            return
        for path, content in ((SCRIPT, bundle.script()), (STYLE, bundle.style_sheet())):
            if not files.get_file_from_path(path):
                file = File.generated(config, path, content=content)
                # static-i18n needs every file to have a path, though it reads none.
                file.abs_src_path = str(assets.FOLDER / Path(path).name)
                files.append(file)

    @event_priority(-100)
    def on_nav(self, nav: Navigation, /, **_: Any) -> None:
        self._navigation = [page.file.src_uri for page in nav.pages]

    @event_priority(-90)
    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, **_: Any) -> None:
        if self._engine:
            with self._timed():
                self._engine.add(host.page_of(page, html, config, self._searches.of(page)))

    def on_env(self, env: Any, /, *, config: MkDocsConfig, files: Files) -> None:
        if self._engine:
            with self._timed():
                if self._dirty:
                    public = (f for f in files.documentation_pages() if f.inclusion.is_included())
                    if not self._engine.recall_unchanged(file.src_uri for file in public):
                        log.info(_DIRTY_WITHOUT_CACHE)
                pages = (file.page for file in files.documentation_pages() if file.page)
                titles = distinct_titles(page for page in pages if not host.is_listing(page))
                self._engine.plan(self._navigation, titles)

    @event_priority(-50)
    def _insert_clouds(self, context: dict[str, Any], /, *, page: Page, **_: Any) -> None:
        uri = page.file.src_uri
        engine = self._engine
        with self._timed():
            result = engine.result(uri, context["base_url"]) if engine else None
            context.update(
                templates.variables(result, lambda: engine.related(uri) if engine else [])
            )
            if result and page.content is not None:
                self._contents[uri] = page.content
                page.content = result.inserted_into(page.content)

    @event_priority(-110)
    def _insert_teasers(self, context: dict[str, Any], /, *, page: Page, **_: Any) -> None:
        if self._engine and self.config.blog and host.is_listing(page):
            with self._timed():
                blog.add_teasers(context, self._engine)

    on_page_context = CombinedEvent(_insert_clouds, _insert_teasers)

    @event_priority(-50)
    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        uri = page.file.src_uri
        if not self._engine or uri not in self._contents:
            return output
        with self._timed():
            # Restore the content without its cloud, for the plugins that write feeds at the end.
            page.content = self._contents.pop(uri)
            png = self._engine.social_image(uri)
            return social.publish(png, output, page, config) if png else output

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        if not (self._engine and self._scheduler):
            return
        with self._timed():
            if self.config.data_file:
                self._data.append(self._engine.data())
                path = Path(config.site_dir, self.config.data_file)
                write_file(data_file.merged(self._data), str(path))
            self._engine.finish(prune=not self._dirty, remember=True)
        if note := self._engine.results.foreign_note():
            log.info(note)
        log.info(f"{self._engine.results.counts()}, {self._seconds:.2f} seconds")
        if self._command == "serve":
            self._engine.warm_up()  # so that the first edit is quick
        elif self._command is None:  # called from Python, where no shutdown event follows
            self.on_shutdown()

    def on_build_error(self, *, error: Exception) -> None:
        self.on_shutdown()

    def on_shutdown(self) -> None:
        if self._scheduler:
            self._scheduler.close()
            self._scheduler = None
        self._engine = None  # or Python would search its many objects for garbage as it exits

    @contextmanager
    def _timed(self) -> Iterator[None]:
        """Count the time that MkDocs waits for us, and report bad input as a `PluginError`."""
        start = time.perf_counter()
        try:
            yield
        except SemcloudError as error:
            raise PluginError(f"semcloud: {error}") from None
        self._seconds += time.perf_counter() - start
