"""Convert MkDocs' config and pages into the plain data that the site engine takes."""

import os
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

from semcloud_core.base.errors import OptionError
from semcloud_core.base.store import user_cache_folder
from semcloud_core.site import page as plain
from semcloud_core.site.markup.search import Search
from semcloud_core.site.settings.page_settings import first_language
from semcloud_core.site.work.cache import Folders, cache_root, folders_in

from .titles import title_of

_MKDOCS_THEME = f"{os.sep}themes{os.sep}mkdocs"


def config_file(config: MkDocsConfig) -> Path:
    return Path(config.config_file_path or "mkdocs.yml").absolute()


def site_of(config: MkDocsConfig) -> plain.Site:
    root = config_file(config).parent
    return plain.Site(root, config.site_name, _site_language(config))


def page_of(page: Page, html: str, config: MkDocsConfig, search: Search | None) -> plain.Page:
    return plain.Page(
        path=page.file.src_uri,
        html=html,
        url=page.url.removeprefix("./"),
        title=title_of(page),
        search=search,
        language=first_language(getattr(page.file, "locale", None)),
        meta=page.meta,
        broad=_is_broad(page, config),
        private=_is_private(page),
        listing=is_listing(page),
    )


def cache_folders(config: MkDocsConfig, cache_dir: str, serving: bool) -> Folders:
    root: Path | None = cache_root(config_file(config).parent, cache_dir)
    if root and root.resolve().is_relative_to(Path(config.site_dir).resolve()):
        raise OptionError("cache_dir must not be inside site_dir, or it would be published")
    docs = Path(config.docs_dir).resolve()
    if root and root.resolve().is_relative_to(docs):  # as the default is under mkdocs-same-dir
        if not any(part.startswith(".") for part in root.resolve().relative_to(docs).parts):
            raise OptionError("cache_dir must not be inside docs_dir, or MkDocs would publish it")
        if serving:  # `mkdocs serve` watches docs_dir, and would rebuild after each write
            root = user_cache_folder()
    return folders_in(root, config_file(config), edition(config))


def edition(config: MkDocsConfig) -> str:
    """Return the language of the current build of mkdocs-static-i18n, or "" without that plugin."""
    return str(getattr(config.plugins.get("i18n"), "current_language", ""))


def is_nested_build(config: MkDocsConfig) -> bool:
    return bool(getattr(config.plugins.get("i18n"), "building", False))


def _site_language(config: MkDocsConfig) -> str:
    """Return the site's main language.

    static-i18n changes the theme's language for each of its builds, so its default is tried first.
    """
    default = getattr(config.plugins.get("i18n"), "default_language", None)
    return first_language(default, config.theme.get("language"), config.theme.get("locale")) or "en"


def _is_broad(page: Page, config: MkDocsConfig) -> bool:
    """Say whether the column is broad, as in the mkdocs theme or Material without a sidebar."""
    if any(folder.endswith(_MKDOCS_THEME) for folder in map(str, config.theme.dirs)):
        return True
    hidden, features = page.meta.get("hide"), config.theme.get("features")
    # A blog post hides the navigation, but has its date and authors in that sidebar.
    sidebars = ["toc"] if page.meta.get("template") == "blog-post.html" else ["navigation", "toc"]
    return (isinstance(hidden, list) and any(each in hidden for each in sidebars)) or (
        isinstance(features, list) and "toc.integrate" in features
    )


def _is_private(page: Page) -> bool:
    """Say whether a page is a draft or will be encrypted, so that its words must not be shown."""
    draft = page.file.inclusion.is_excluded() or page.meta.get("draft") is True
    return draft or hasattr(page, "encryptcontent")


def is_listing(page: Page) -> bool:
    """Say whether this is an index, archive or category page of Material's blog."""
    return isinstance(getattr(page, "posts", None), list)
