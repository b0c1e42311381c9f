"""What a Markdown extension can learn about the page that is being converted."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from markdown import Markdown

from .links import Search
from .settings import first_language


class Conversion(NamedTuple):
    name: str
    meta: Mapping[str, Any]
    title: str
    root: Path = Path()
    base_url: str = "."
    language: str | None = None
    search: Search | None = None
    zensical: bool = False

    @classmethod
    def of(cls, md: Markdown) -> "Conversion":
        module = sys.modules.get("zensical.extensions.context")
        context = module.ContextPreprocessor.from_markdown(md) if module else None
        if context is None:
            meta = _plain_meta(md)
            return cls("the text", meta, str(meta.get("title", "")))
        page, site = context.page, context.config
        search = site.get("plugins", {}).get("search", {}).get("config", {})
        return cls(
            name=page.path,
            meta=page.meta,
            title=page.title or "",
            root=Path(site.get("root_dir", ".")),
            base_url="../" * page.url.count("/") or ".",
            language=first_language(site.get("theme", {}).get("language")),
            search=Search("?q={query}") if search.get("enabled", True) else None,
            zensical=True,
        )


def _plain_meta(md: Markdown) -> dict[str, Any]:
    """Python-Markdown's `meta` extension gives every value as a list of lines."""
    flags = {"true": True, "false": False}
    values = {name: " ".join(lines) for name, lines in getattr(md, "Meta", {}).items()}
    return {name: flags.get(value.lower(), value) for name, value in values.items()}
