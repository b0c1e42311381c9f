"""Sizes past which input is refused rather than left to run for minutes."""

from .errors import SemcloudError

MAX_CHARACTERS = 10_000_000  # three times War and Peace
MAX_BYTES = 4 * MAX_CHARACTERS  # the size of such a text in UTF-32
MAX_WORDS = 500  # in one cloud


def check_length(text: str) -> None:
    if len(text) > MAX_CHARACTERS:
        raise SemcloudError(
            f"the text has {len(text):,} characters, and the limit is {MAX_CHARACTERS:,}"
        )
