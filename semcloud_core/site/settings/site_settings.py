"""The settings of a whole site, whichever program builds it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import PureWindowsPath
from typing import Any

from ...base.options import (
    CHECKS,
    Check,
    checked,
    flag,
    number,
    optional,
    path_or_name,
    strings,
    whole,
)
from .page_settings import DEFAULTS as PAGE_DEFAULTS
from .page_settings import SITE_CHECKS, Settings

CACHE_DIR = ".cache/plugin/semcloud"
SITE_WEIGHT = 0.5  # the weight that `site_background: true` stands for


def _globs(value: Any) -> tuple[str, ...]:
    import pathspec

    patterns = strings(value)
    try:
        pathspec.GitIgnoreSpec.from_lines(patterns)
    except ValueError:
        raise ValueError("a list of patterns as in .gitignore") from None
    return patterns


def _site_background(value: Any) -> float:
    try:
        return SITE_WEIGHT * value if isinstance(value, bool) else float(number(0, 1)(value))
    except ValueError as error:
        raise ValueError(f"true, false, or {error}") from None


def _inner_file(value: Any) -> str:
    path = PureWindowsPath(value if isinstance(value, str) else "")  # accepts / and \
    if path.anchor or ".." in path.parts or path.suffix != ".json":
        raise ValueError("the path of a .json file inside the built site, such as semcloud.json")
    return path.as_posix()


def _languages(value: Any) -> dict[str, dict[str, str]]:
    try:
        if all(set(entry) <= {"pipeline", "sketch"} for entry in value.values()):
            return {
                CHECKS["language"](code): {key: path_or_name(name) for key, name in entry.items()}
                for code, entry in value.items()
            }
    except (AttributeError, TypeError, ValueError):
        pass
    raise ValueError("a mapping such as `de: {pipeline: de_core_news_sm, sketch: de.sketch}`")


CONFIG_CHECKS: dict[str, Check] = SITE_CHECKS | {
    "include": _globs,
    "exclude": _globs,
    "blog": flag,
    "social": flag,
    "data_file": optional(_inner_file),
    "sketch": optional(path_or_name),
    "site_background": optional(_site_background),
    "languages": _languages,
    "cache": flag,
    "cache_dir": path_or_name,
    "concurrency": optional(whole(1)),
}


@dataclass(frozen=True)
class Config:
    page: Settings = field(default_factory=Settings)  # what front matter can change
    include: tuple[str, ...] = ()
    exclude: tuple[str, ...] = ()
    blog: bool = True
    social: bool = False
    data_file: str | None = None
    sketch: str | None = None
    site_background: float | None = None  # None: the ranking sees the site, with no blending
    languages: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    cache: bool = True
    cache_dir: str = CACHE_DIR
    concurrency: int | None = None

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> "Config":
        """Check a user's settings. One that is None has its default."""
        given = {name: value for name, value in values.items() if value is not None}
        plain = {name: checked(name, value, CONFIG_CHECKS) for name, value in given.items()}
        page = {name: plain.pop(name) for name in SITE_CHECKS if name in plain}
        return cls(Settings().updated(page, SITE_CHECKS), **plain)


DEFAULTS: dict[str, Any] = PAGE_DEFAULTS | {
    each.name: getattr(Config(), each.name) for each in fields(Config)[1:]
}

# One line on each setting, for `semcloud site --help`. A test holds schema.json to the same.
DESCRIPTIONS = {
    "enabled": "Draw clouds at all.",
    "include": "Only pages that match these patterns, as in .gitignore, get a cloud.",
    "exclude": "Pages that match these patterns get no cloud.",
    "min_length": "Words of prose that a page needs for a cloud.",
    "placement": "Where the cloud goes on a page that has no marker.",
    "blog": "Show each post's cloud in the blog's lists of posts.",
    "social": "Write each cloud as a 1200x630 PNG, and set og:image. Needs the png extra.",
    "words": "How many words and phrases. By default it grows with the page.",
    "method": "teaser suits documentation; paper is Schubert et al. 2017 as printed.",
    "threshold": "The least score: a share of the best for teaser, and odds for paper.",
    "exclude_words": "Words or phrases to leave out, in all their forms.",
    "protect": "Terms that are never split or folded.",
    "seed": "Another seed gives another layout.",
    "aspect": "Width over height.",
    "palette": "A palette's name, or a list of colours.",
    "label": "The cloud's name for screen readers. By default in the page's language.",
    "search_url": "A URL with {query} and perhaps {base_url}; section; or false for no links.",
    "language": "The site's language. By default the one that it declares.",
    "pipeline": "A spaCy pipeline's name or folder, for the site's language.",
    "sketch": "A background sketch for the site's language.",
    "languages": "A pipeline and a sketch for each language.",
    "site_background": "false ranks each page alone; a weight, or true, blends the site in.",
    "cache": "Keep results and compiled code between builds.",
    "cache_dir": "The cache's folder.",
    "concurrency": "The most worker processes; with 1, none is started.",
    "shape": "block fills the text column; aspect and the paper's method imply cloud.",
    "ignore": "CSS selectors for parts of a page that are not read.",
    "related": "End each page with this many cards for related pages; true means 3.",
    "related_heading": "The heading of those cards; by default it follows the page's language.",
    "data_file": "Write all pages' keywords and relations to this JSON file in the built site.",
    "content": "A CSS selector for each page's content; by default it is found.",
}
