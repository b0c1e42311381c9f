"""A Python-Markdown extension that draws the plugin's cloud, for Zensical and other hosts."""

import logging
import threading
from dataclasses import replace
from functools import cache, partial
from typing import Any
from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.postprocessors import Postprocessor
from markdown.treeprocessors import Treeprocessor

from semcloud_core.base.options import checked, optional, path_or_name
from semcloud_core.base.store import usual_code_folder
from semcloud_core.site import assets, frame
from semcloud_core.site.config import Config
from semcloud_core.site.engine import Engine
from semcloud_core.site.markers import OWN
from semcloud_core.site.scheduler import Scheduler
from semcloud_core.site.settings import SITE_CHECKS

from .conversion import Conversion

log = logging.getLogger("semcloud")
_CHECKS = SITE_CHECKS | {"sketch": optional(path_or_name), "cache_dir": optional(path_or_name)}
_CACHED_RESULTS = 5000  # no event tells us that a build is over, so the oldest go
_ONE_AT_A_TIME = threading.Lock()  # hosts may convert pages on several threads


class SemcloudExtension(Extension):
    def __init__(self, **values: Any) -> None:
        super().__init__()
        values = {name: checked(name, value, _CHECKS) for name, value in values.items()}
        self._config = Config.of(values | {"cache": bool(values.get("cache_dir"))})

    def extendMarkdown(self, md: Markdown) -> None:
        inserter = _Inserter(md, self._config)
        md.treeprocessors.register(_Signal(md, inserter), "semcloud", -100)
        md.postprocessors.register(inserter, "semcloud", -100)


def makeExtension(**values: Any) -> SemcloudExtension:
    return SemcloudExtension(**values)


class _Signal(Treeprocessor):
    """Postprocessors also run on each heading. The run after the last tree stage is the page's."""

    def __init__(self, md: Markdown, inserter: "_Inserter") -> None:
        super().__init__(md)
        self._inserter = inserter

    def run(self, root: Element) -> None:
        # mkdocstrings converts each docstring with a copy of the site's extensions.
        self._inserter.due = "mkdocstrings_headings" not in self.md.treeprocessors


class _Inserter(Postprocessor):
    def __init__(self, md: Markdown, config: Config) -> None:
        super().__init__(md)
        self._config = config
        self.due = False

    def run(self, text: str) -> str:
        due, self.due = self.due, False
        if not due or not self._config.page.enabled:
            return text
        site, page, base_url, zensical = Conversion.of(self.md, text)
        scheduler = Scheduler(1)
        if self._config.cache:
            folder = site.root / self._config.cache_dir
            scheduler.begin(folder / "markdown", folder / "compiled")
        else:
            scheduler.begin(None, usual_code_folder())
        with _ONE_AT_A_TIME:
            engine = Engine(self._config, site, scheduler, partial(log.warning, "semcloud: %s"))
            engine.add(page)
            engine.plan(whole_site=False)
        if not (result := engine.result(page.path, base_url)):
            return text
        if scheduler.store and not scheduler.cached:
            scheduler.store.keep_newest(_CACHED_RESULTS)
        if engine.results.foreign and not self._config.page.options.language:
            log.warning("semcloud: %s does not seem to be English; set `language`", page.path)
        if result.cloud:
            style = f'<style data-search-exclude="">{frame.style_sheet()}</style>'
            script = _script(zensical) if "<a " in result.cloud else ""
            result = replace(result, pictures={OWN: style + result.cloud + script})
        return result.inserted_into(text)


@cache
def _script(zensical: bool) -> str:
    """An extension cannot add files to a site. Instant navigation runs this again on each page."""
    names = ["semcloud.js", "zensical.js"][: 1 + zensical]
    code = "".join((assets.FOLDER / name).read_text("utf-8") for name in names)
    guarded = f"if (!window.semcloud) {{ window.semcloud = true;\n{code}}}"
    return f'<script data-search-exclude="">{guarded}</script>'
