"""The plugin's events. docs/architecture.md says why each one runs when it does."""

import hashlib
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from markupsafe import Markup
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, CombinedEvent, event_priority
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

from semcloud_core.cores import usable_cores
from semcloud_core.errors import SemcloudError
from semcloud_core.render.png import font_files

from . import blog, host, social
from .build import Build
from .config import SemcloudConfig
from .placement import OWN, place, rooted
from .results import Results, log
from .studio import Studio

SCRIPT = "assets/semcloud/semcloud.js"
_EXTENSION_NAMES = ("semcloud", "mkdocs_semcloud.extension")
_MOST_WORKERS = 8  # by default; more would wait for MkDocs


class SemcloudPlugin(BasePlugin[SemcloudConfig]):
    def __init__(self) -> None:
        self._command: str | None = None
        self._dirty = False
        self._studio: Studio | None = None
        self._build: Build | None = None

    def on_startup(self, *, command: str, dirty: bool) -> None:
        self._command, self._dirty = command, dirty

    def on_config(self, config: MkDocsConfig) -> None:
        self._build = None
        if not self.config.enabled:
            return
        # A site that Zensical builds too lists the extension. Here the plugin does its work.
        config.markdown_extensions[:] = [
            name for name in config.markdown_extensions if name not in _EXTENSION_NAMES
        ]
        if SCRIPT not in config.extra_javascript:
            config.extra_javascript.append(SCRIPT)

    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        if not self.config.enabled:
            return
        self._seconds = 0.0
        self._contents: dict[str, str] = {}
        with self._timed():
            concurrency = self.config.concurrency or min(usable_cores(), _MOST_WORKERS)
            if not self._studio or self._studio.concurrency != concurrency:
                self.on_shutdown()
                self._studio = Studio(concurrency)
            self._studio.begin(*self._cache_folders(config))
            if self._studio.is_cold:
                self._studio.warm_up()
            try:
                if self.config.social:
                    font_files()
                self._build = Build(self.config, config, self._studio)
            except SemcloudError as error:
                raise PluginError(f"semcloud: {error}") from None
            self._results = Results(self._studio)

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> None:
        if self._build and not files.get_file_from_path(SCRIPT):
            # By path and not by content, since static-i18n needs every file to have one.
            script = str(Path(__file__).with_name("semcloud.js"))
            files.append(File.generated(config, SCRIPT, abs_src_path=script))

    @event_priority(-90)
    def on_page_content(self, html: str, /, *, page: Page, **_: Any) -> None:
        if self._build:
            with self._timed():
                self._build.add(page, html)

    def on_env(self, env: Any, /, *, config: MkDocsConfig, files: Files) -> None:
        if self._build:
            with self._timed():
                if self._dirty:
                    public = (f for f in files.documentation_pages() if f.inclusion.is_included())
                    self._build.recall_unchanged(file.src_uri for file in public)
                for complaint in self._build.order_the_rest():
                    log.warning(complaint)

    @event_priority(-50)
    def _insert_clouds(self, context: dict[str, Any], /, *, page: Page, **_: Any) -> None:
        uri = page.file.src_uri
        entry = self._build and self._build.pages.get(uri)
        context["semcloud"] = Markup()
        if not (entry and entry.settings and page.content is not None):
            return
        with self._timed():
            clouds = {
                marker: rooted(self._results.html(key, uri), context["base_url"])
                for marker, key in entry.clouds.items()
            }
            context["semcloud"] = Markup(clouds.get(OWN, ""))
            self._contents[uri] = page.content
            page.content = place(page.content, clouds, entry.settings.placement)

    @event_priority(-110)
    def _insert_teasers(self, context: dict[str, Any], /, *, page: Page, **_: Any) -> None:
        if self._build and self.config.blog and host.is_listing(page):
            with self._timed():
                blog.add_teasers(context, self._build, self._results)

    on_page_context = CombinedEvent(_insert_clouds, _insert_teasers)

    @event_priority(-50)
    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        uri = page.file.src_uri
        if not self._build or uri not in self._contents:
            return output
        with self._timed():
            page.content = self._contents.pop(uri)  # for feeds that are written at the end
            png = self._results.data(self._build.pages[uri].card, uri)
            return social.publish(png, output, page, config) if png else output

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        if not (self._build and self._studio):
            return
        with self._timed():
            self._build.finish(prune=not self._dirty)
        self._results.report(self._seconds)
        if self._command == "serve":
            self._studio.warm_up()  # for the first edit
        elif self._command is None:  # called from Python, where no shutdown event follows
            self.on_shutdown()

    def on_build_error(self, *, error: Exception) -> None:
        self.on_shutdown()

    def on_shutdown(self) -> None:
        if self._studio:
            self._studio.close()
            self._studio = None

    def _cache_folders(self, config: MkDocsConfig) -> tuple[Path | None, Path | None]:
        """Each site and language prunes its own folder, so they can share `cache_dir`."""
        if not self.config.cache:
            return None, None
        file = Path(config.config_file_path or "mkdocs.yml").absolute()
        root = file.parent / Path(self.config.cache_dir).expanduser()
        if root.resolve().is_relative_to(Path(config.docs_dir).resolve()):
            raise PluginError("semcloud: cache_dir must not be inside docs_dir")
        with suppress(ValueError):  # on another drive
            file = Path(os.path.relpath(file, root))
        name = hashlib.sha256(ascii((file.as_posix(), host.edition(config))).encode()).hexdigest()
        return root / f"site-{name[:12]}", root / "compiled"

    @contextmanager
    def _timed(self) -> Iterator[None]:
        """Count the time for which MkDocs waits for us."""
        start = time.perf_counter()
        yield
        self._seconds += time.perf_counter() - start
