"""The plugin's settings in mkdocs.yml. schema.json describes the same ones to editors."""

from collections.abc import Mapping
from typing import Any

import pathspec
from mkdocs.config import base

from semcloud_core.errors import OptionError
from semcloud_core.options import (
    CHECKS,
    Check,
    checked,
    number,
    optional,
    path_or_name,
    strings,
    whole,
)

from .settings import DEFAULTS, SITE_CHECKS, flag

CACHE_DIR = ".cache/plugin/semcloud"
SITE_WEIGHT = 0.5  # of `site_background: true`


def _globs(value: Any) -> tuple[str, ...]:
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


_CHECKS: dict[str, Check] = SITE_CHECKS | {
    "include": _globs,
    "exclude": _globs,
    "blog": flag,
    "social": flag,
    "sketch": optional(path_or_name),
    "site_background": _site_background,
    "languages": _languages,
    "cache": flag,
    "cache_dir": path_or_name,
    "concurrency": optional(whole(1)),
}


class Setting(base.BaseConfigOption[Any]):
    """Checked by the same rule as in front matter, in Python and on the command line."""

    def __init__(self, default: Any = None) -> None:
        super().__init__()
        self.default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name
        self.default = DEFAULTS.get(name, self.default)

    def run_validation(self, value: object) -> Any:
        try:
            return checked(self._name, self.default if value is None else value, _CHECKS)
        except OptionError as error:
            raise base.ValidationError(str(error)) from None


class SemcloudConfig(base.Config):
    enabled = Setting()
    include = Setting(())
    exclude = Setting(())
    min_length = Setting()
    placement = Setting()
    blog = Setting(True)
    social = Setting(False)

    words = Setting()
    method = Setting()
    threshold = Setting()
    exclude_words = Setting()
    protect = Setting()
    seed = Setting()
    aspect = Setting()
    palette = Setting()
    label = Setting()
    search_url = Setting()

    language = Setting()
    pipeline = Setting()
    sketch = Setting()
    languages = Setting({})
    site_background = Setting(False)

    cache = Setting(True)
    cache_dir = Setting(CACHE_DIR)
    concurrency = Setting()

    def validate(self) -> tuple[base.ConfigErrors, base.ConfigWarnings]:
        """MkDocs only warns of an unknown setting, and does not say which ones there are."""
        errors, warnings = super().validate()
        for name in self.keys() - _CHECKS.keys():
            try:
                checked(name, None, _CHECKS)
            except OptionError as error:
                errors.append((name, base.ValidationError(str(error))))
        return errors, [warning for warning in warnings if warning[0] in _CHECKS]

    def page_values(self) -> Mapping[str, Any]:
        return {name: self[name] for name in SITE_CHECKS}
