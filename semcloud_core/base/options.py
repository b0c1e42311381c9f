"""Every setting of a cloud, with its default and its check. The plugin and the CLI use these."""

import math
import os
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from .errors import OptionError
from .limits import MAX_WORDS

GOLDEN_RATIO = 1.618
METHODS = {"teaser": "block", "paper": "cloud"}  # each method, and its default shape on a site
SHAPES = ("block", "cloud")
FORMATS = ("text", "markdown", "html")
PALETTES = ("default", "theme", "ocean", "ember", "mono")  # render/palettes.py has their colours
ASPECTS = (0.25, 8.0)

# A check returns the value in its normal form, or raises a ValueError that says what is allowed.
Check = Callable[[Any], Any]


def optional(check: Check) -> Check:
    return lambda value: None if value is None else check(value)


def choice(*allowed: str) -> Check:
    def check(value: Any) -> str:
        if not isinstance(value, str) or value not in allowed:
            raise ValueError(f"one of {', '.join(allowed)}")
        return value

    return check


def whole(low: float = -math.inf, high: float = math.inf) -> Check:
    def check(value: Any) -> int:
        if (
            isinstance(value, Integral)
            and not isinstance(value, bool)
            and low <= int(value) <= high
        ):
            return int(value)
        raise ValueError(f"a whole number{_between(low, high)}")

    return check


def number(low: float, high: float = math.inf) -> Check:
    def check(value: Any) -> float:
        if not isinstance(value, bool) and isinstance(value, Real) and low <= float(value) <= high:
            return float(value)
        raise ValueError(f"a number{_between(low, high)}")

    return check


def _between(low: float, high: float) -> str:
    if high < math.inf:
        return f" from {low:g} to {high:g}"
    return f", {low:g} or more" if low > -math.inf else ""


def flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise ValueError("true or false")
    return value


def strings(value: Any) -> tuple[str, ...]:
    items = [value] if isinstance(value, str) else value
    if isinstance(items, Iterable) and not isinstance(items, Mapping):
        items = sorted(items, key=str) if isinstance(items, set | frozenset) else list(items)
        if all(isinstance(item, str) and item.strip() for item in items):
            return tuple(item.strip() for item in items)
    raise ValueError("a list of strings (in YAML, put quotes around words such as no or 404)")


def path_or_name(value: Any) -> str:
    if isinstance(value, os.PathLike) or (isinstance(value, str) and value):
        return str(os.fspath(value))
    raise ValueError("a name or a path")


def _words(value: Any) -> int | None:
    try:
        return None if value in (None, "auto") else int(whole(1, MAX_WORDS)(value))
    except ValueError as error:
        raise ValueError(f"{error}, or auto") from None


def _aspect(value: Any) -> float:
    try:
        if isinstance(value, str) and (ratio := re.fullmatch(r"([\d.]+)[:/]([\d.]+)", value)):
            value = float(ratio[1]) / float(ratio[2])
        return float(number(*ASPECTS)(value))
    except (ValueError, ZeroDivisionError):
        raise ValueError(
            f'a number{_between(*ASPECTS)}, or a ratio in quotes such as "16:9"'
        ) from None


def _palette(value: Any) -> str | tuple[str, ...]:
    if isinstance(value, str) and value in PALETTES:
        return value
    if isinstance(value, list | tuple) and value:
        colour = re.compile(r"#(?:[0-9a-fA-F]{3}){1,2}")
        if all(isinstance(item, str) and colour.fullmatch(item) for item in value):
            return tuple(value)
    raise ValueError(f'one of {", ".join(PALETTES)}, or a list of colours such as "#0b62a4"')


def base_language(locale: str) -> str:
    """Reduce `pt-BR` or `pt_BR` to `pt`."""
    return locale.replace("_", "-").partition("-")[0].lower()


def _language(value: Any) -> str:
    if isinstance(value, str) and re.fullmatch(r"[A-Za-z]{2,3}(?:[-_][\w-]+)?", value):
        return base_language(value)
    raise ValueError('a language code such as en, pt-BR or "no"')


CHECKS: dict[str, Check] = {
    "words": _words,
    "seed": whole(),
    "method": choice(*METHODS),
    "threshold": optional(number(0)),
    "shape": choice(*SHAPES),
    "aspect": _aspect,
    "palette": _palette,
    "exclude_words": strings,
    "protect": strings,
    "ignore": strings,
    "language": optional(_language),
    "pipeline": optional(path_or_name),
}


def checked(name: str, value: Any, checks: Mapping[str, Check] = CHECKS) -> Any:
    if name not in checks:
        import difflib  # only a mistake needs it

        close = difflib.get_close_matches(str(name), checks, 1)
        hint = f"did you mean {close[0]!r}? " if close else ""
        raise OptionError(f"there is no setting {name!r}; {hint}allowed: {', '.join(checks)}")
    try:
        return checks[name](value)
    except (ValueError, OverflowError) as error:
        raise OptionError(f"{name} must be {error}, not {value!r}") from None


@dataclass(frozen=True)
class Options:
    words: int | None = None  # None lets the method choose the number
    seed: int = 0
    method: str = "teaser"
    threshold: float | None = None
    shape: str = "cloud"
    aspect: float = GOLDEN_RATIO
    palette: str | tuple[str, ...] = "default"
    exclude_words: Iterable[str] = ()
    protect: Iterable[str] = ()
    ignore: Iterable[str] = ()
    language: str | None = None  # None means the pipeline's or the sketch's, or else English
    pipeline: str | None = None

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            object.__setattr__(self, name, checked(name, value))
