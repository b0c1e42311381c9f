"""A Python-Markdown extension that draws the plugin's cloud, for Zensical and other hosts."""

import logging
import threading
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from markdown import Extension, Markdown
from markdown.postprocessors import Postprocessor
from markdown.treeprocessors import Treeprocessor

from semcloud_core.errors import SketchError
from semcloud_core.options import checked, optional, path_or_name
from semcloud_core.store import usual_code_folder

from . import links
from .conversion import Conversion
from .jobs import Draw, Drawn, Read
from .languages import Tools
from .placement import OWN, place, rooted
from .settings import SITE_CHECKS, Settings
from .studio import Studio

log = logging.getLogger("semcloud")
_CHECKS = SITE_CHECKS | {"sketch": optional(path_or_name), "cache_dir": optional(path_or_name)}
_CACHED_RESULTS = 5000  # no event tells us that a build is over, so the oldest go
_ONE_AT_A_TIME = threading.Lock()  # hosts may convert pages on several threads


class SemcloudExtension(Extension):
    def __init__(self, **values: Any) -> None:
        super().__init__()
        values = {name: checked(name, value, _CHECKS) for name, value in values.items()}
        self._sketch, self._cache_dir = values.pop("sketch", None), values.pop("cache_dir", None)
        self._settings = Settings().updated(values, SITE_CHECKS)

    def extendMarkdown(self, md: Markdown) -> None:
        inserter = _Inserter(md, self._settings, self._sketch, self._cache_dir)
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
    def __init__(
        self, md: Markdown, settings: Settings, sketch: str | None, cache_dir: str | None
    ) -> None:
        super().__init__(md)
        self._settings, self._sketch, self._cache_dir = settings, sketch, cache_dir
        self.due = False

    def run(self, text: str) -> str:
        due, self.due = self.due, False
        if not due or not self._settings.enabled:
            return text
        page = Conversion.of(self.md)
        settings = self._settings.with_front_matter(page.meta, page.name)
        if not settings.enabled or page.meta.get("draft") is True:
            return text
        search = links.choose(settings.search_url, page.search)
        html = rooted(self._draw(text, page, settings, search), page.base_url)
        if html and search:
            html += _script(page.zensical)
        return place(text, {OWN: html}, settings.placement)

    def _draw(
        self, html: str, page: Conversion, settings: Settings, search: links.Search | None
    ) -> str:
        options = settings.options
        tools = Tools.find(page.root, options.pipeline, self._sketch)
        language = options.language or page.language or "en"
        read = Read(html, page.title, language, tools.pipeline, (*options.protect,))
        job = Draw((read.key,), options, tools.sketch, settings.min_length, search, settings.label)
        studio = Studio(1)
        if self._cache_dir:
            folder = page.root / self._cache_dir
            studio.begin(folder / "markdown", folder / "compiled")
        else:
            studio.begin(None, usual_code_folder())
        with _ONE_AT_A_TIME:
            future = studio.order(job, lambda: [studio.order(read)])
        if isinstance(error := future.exception(), SketchError):
            raise error
        if error:
            log.warning("semcloud: %s: no cloud could be drawn: %s", page.name, error)
            return ""
        if studio.store and job.key not in studio.cached:
            studio.store.keep_newest(_CACHED_RESULTS)
        drawn = Drawn.from_bytes(future.result())
        if drawn.foreign and not options.language:
            log.warning("semcloud: %s does not seem to be English; set `language`", page.name)
        return drawn.html


@cache
def _script(zensical: bool) -> str:
    """An extension cannot add files to a site. Instant navigation runs this again on each page."""
    names = ["semcloud.js", "zensical.js"][: 1 + zensical]
    code = "".join(Path(__file__).with_name(name).read_text("utf-8") for name in names)
    guarded = f"if (!window.semcloud) {{ window.semcloud = true;\n{code}}}"
    return f'<script data-search-exclude="">{guarded}</script>'
