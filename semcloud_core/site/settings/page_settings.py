"""The settings of one page's cloud, and how front matter changes them."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from ...base.errors import OptionError
from ...base.options import (
    CHECKS,
    METHODS,
    Check,
    Options,
    checked,
    choice,
    flag,
    optional,
    strings,
    whole,
)
from ...prose.selectors import check_selector

PLACEMENTS = ("title", "end", "marker")
USUAL_CARDS, MOST_CARDS = 3, 24  # three cards fill one row of a text column


def first_language(*candidates: object) -> str | None:
    for candidate in filter(None, candidates):
        with suppress(ValueError):  # Material's language can be a custom file's name
            return str(CHECKS["language"](str(candidate)))
    return None


def _related(value: Any) -> int:
    try:
        return USUAL_CARDS * value if isinstance(value, bool) else int(whole(0, MOST_CARDS)(value))
    except ValueError as error:
        raise ValueError(f"true, false, or {error}") from None


def selector(value: Any) -> str:
    try:
        check_selector(_text(value))
    except ValueError as error:
        raise ValueError(f"valid CSS ({error})") from None
    return str(value)


def _text(value: Any) -> str:
    if not (isinstance(value, str) and value.strip()):
        raise ValueError("some text")
    return value


def _search_url(value: Any) -> str | bool:
    if isinstance(value, bool):
        return value
    if isinstance(value, str) and (value == "section" or "{query}" in value):
        return value
    raise ValueError(
        "a URL with {query} in it, section for links into the page, or false for no links"
    )


@dataclass(frozen=True)
class Settings:
    options: Options = Options(shape="block", palette="theme")  # noqa: RUF009 (it is frozen)
    enabled: bool = True
    placement: str = "title"
    min_length: int = 80  # words of prose; a shorter page is read at a glance as it is
    label: str | None = None  # None: by the page's language
    search_url: str | bool | None = None  # None: the theme's search
    related: int = False  # how many cards end the page
    related_heading: str | None = None  # None: by the page's language
    pin: tuple[str, ...] = ()  # paths of pages that come first among its cards
    bar: tuple[str, ...] = ()  # paths of pages that are kept off its cards

    def updated(self, values: Mapping[str, Any], checks: Mapping[str, Check]) -> "Settings":
        plain = {name: checked(name, value, checks) for name, value in values.items()}
        options = {name: plain.pop(name) for name in CHECKS if name in plain}
        if "aspect" in options or METHODS.get(options.get("method", "")) == "cloud":
            options.setdefault("shape", "cloud")  # neither setting would affect a block
        return replace(self, options=replace(self.options, **options), **plain)

    def with_front_matter(self, meta: Mapping[str, Any], page: str) -> "Settings":
        value = meta.get("semcloud")
        if value is None:
            return self
        if isinstance(value, bool):
            return replace(self, enabled=value)
        where = f"in the front matter of {page}"
        if not isinstance(value, Mapping):
            raise OptionError(f"{where}, semcloud must be true, false or a mapping, not {value!r}")
        try:
            return self.updated(value, PAGE_CHECKS)
        except OptionError as error:
            raise OptionError(f"{where}, {error}") from None


SITE_CHECKS: dict[str, Check] = CHECKS | {
    "enabled": flag,
    "ignore": lambda value: tuple(map(selector, strings(value))),
    "placement": choice(*PLACEMENTS),
    "min_length": whole(0),
    "label": optional(_text),
    "search_url": optional(_search_url),
    "related": _related,
    "related_heading": optional(_text),
}
# A pipeline is code that gets imported, and goes with a sketch: the site chooses it, not a page.
PAGE_CHECKS = {name: check for name, check in SITE_CHECKS.items() if name != "pipeline"}
PAGE_CHECKS |= {"pin": strings, "bar": strings}
DEFAULTS: dict[str, Any] = vars(Settings().options) | {
    name: value for name, value in vars(Settings()).items() if name in SITE_CHECKS
}
