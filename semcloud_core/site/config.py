"""The settings of a whole site, whichever program builds it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import PureWindowsPath
from typing import Any

from ..base.options import (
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
from .settings import DEFAULTS as PAGE_DEFAULTS
from .settings import SITE_CHECKS, Settings

CACHE_DIR = ".cache/plugin/semcloud"
SITE_WEIGHT = 0.5  # of `site_background: true`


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
    path = PureWindowsPath(value if isinstance(value, str) else "")  # it knows both slashes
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
