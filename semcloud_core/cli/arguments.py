"""Turn the command line's strings into checked values."""

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ..base.options import CHECKS, Check
from ..prose.selectors import check_selector


def add_reading_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--encoding", type=_encoding, metavar="NAME", help="such as cp1252 (default: detected)")
    add("--language", type=typed(CHECKS["language"]), metavar="CODE", help="such as de")
    add("--pipeline", metavar="NAME", help="a spaCy pipeline's name or folder")


def typed(check: Check) -> Callable[[str], Any]:
    def convert(text: str) -> Any:
        value: Any = text
        for kind in (float, int):
            with suppress(ValueError):
                value = kind(text)
        try:
            result = check(value)
        except (ValueError, OverflowError) as error:
            raise ArgumentTypeError(f"must be {error}, not {text!r}") from None
        return text if result is None else result  # None would make `--words auto` look unset

    return convert


def commas(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def css(text: str) -> str:
    try:
        check_selector(text)
    except ValueError as error:
        raise ArgumentTypeError(str(error)) from None
    return text


def palette(text: str) -> str | list[str]:
    return commas(text) if text.startswith("#") else text


def _encoding(name: str) -> str:
    try:
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        raise ArgumentTypeError(f"{name!r} is not a text encoding") from None
    return name
