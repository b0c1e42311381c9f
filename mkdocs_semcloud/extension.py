"""A Python-Markdown extension that draws the plugin's cloud, for Zensical and other hosts."""

import logging
import threading
from functools import cache, partial
from html import escape
from typing import Any
from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.postprocessors import Postprocessor
from markdown.treeprocessors import Treeprocessor

from semcloud_core.base.options import checked, optional, path_or_name
from semcloud_core.site.engine import Engine
from semcloud_core.site.markup import bundle, frame
from semcloud_core.site.markup.markers import OWN
from semcloud_core.site.page import Result
from semcloud_core.site.settings.page_settings import SITE_CHECKS
from semcloud_core.site.settings.site_settings import Config
from semcloud_core.site.work.cache import Folders, cache_root
from semcloud_core.site.work.scheduler import Scheduler

from .conversion import Conversion

log = logging.getLogger("semcloud")
_CHECKS = {name: check for name, check in SITE_CHECKS.items() if not name.startswith("related")}
_CHECKS |= {"sketch": optional(path_or_name), "cache_dir": optional(path_or_name)}
# An extension is not told when a build ends, so the cache is pruned to this many newest entries.
_CACHED_RESULTS = 5000
_ONE_AT_A_TIME = threading.Lock()  # hosts may convert pages on several threads
# Zensical copies a page's content into its feeds, except for the permalinks of headings. To stay
# out of a feed, a cloud is stored in an attribute of a hidden permalink, and a script at the page's
# end replaces that link with the cloud.
_PLACEHOLDER = '<a class="headerlink" hidden data-semcloud="{}"></a>'
_EXPAND_PLACEHOLDERS = (
    '<script data-search-exclude="">for(const a of document.querySelectorAll("a[data-semcloud]"))'
    "a.replaceWith(new Range().createContextualFragment(a.dataset.semcloud))</script>"
)


class SemcloudExtension(Extension):
    def __init__(self, **values: Any) -> None:
        super().__init__()
        values = {name: checked(name, value, _CHECKS) for name, value in values.items()}
        self._config = Config.of(values | {"cache": bool(values.get("cache_dir"))})

    def extendMarkdown(self, md: Markdown) -> None:
        inserter = _Inserter(md, self._config)
        md.treeprocessors.register(_PageDetector(md, inserter), "semcloud", -100)
        md.postprocessors.register(inserter, "semcloud", -100)


def makeExtension(**values: Any) -> SemcloudExtension:
    return SemcloudExtension(**values)


class _PageDetector(Treeprocessor):
    """Tell the inserter that its next run is on the whole page.

    Postprocessors also run on each heading. Only the run after the last tree processor is the
    page's.
    """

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
        conversion = Conversion.of(self.md, text)
        with _ONE_AT_A_TIME:
            result = self._draw(conversion)
        if not (result and result.cloud):
            return text
        # An extension cannot add files to a site, so the page carries the style and the script.
        html = f'<style data-search-exclude="">{_style(result.palette)}</style>{result.cloud}'
        if "<a " in result.cloud:
            html += f'<script data-search-exclude="">{_script()}</script>'
        if conversion.in_feed:
            html, text = _PLACEHOLDER.format(escape(html)), text + _EXPAND_PLACEHOLDERS
        return result._replace(pictures={OWN: html}).inserted_into(text)

    def _draw(self, conversion: Conversion) -> Result | None:
        config, page, scheduler = self._config, conversion.page, Scheduler(1)
        folder = cache_root(conversion.site.root, config.cache_dir)
        scheduler.begin(Folders(folder / "markdown" if config.cache else None, keep_code=True))
        engine = Engine(config, conversion.site, scheduler, partial(log.warning, "semcloud: %s"))
        engine.add(page)
        result = engine.result(page.path, conversion.base_url)
        if scheduler.store and not scheduler.cached:
            scheduler.store.keep_newest(_CACHED_RESULTS)
        if engine.results.foreign and not config.page.options.language:
            log.warning("semcloud: %s does not seem to be English; set `language`", page.path)
        return result


@cache
def _style(palette: str | tuple[str, ...]) -> str:
    return frame.style_sheet(palette)


@cache
def _script() -> str:
    return bundle.script()
