"""Where the command line's text comes from, and where its results go."""

import errno
import sys
from argparse import Namespace
from pathlib import Path

from ..base.errors import OptionError, SemcloudError
from ..base.files import expand_patterns, replacing
from ..base.limits import MAX_BYTES, check_length
from ..language.detection import seems_foreign
from ..prose.decoding import decode
from ..prose.formats import guess_format

STANDARD = "-"


def inputs(args: Namespace) -> list[str]:
    if not args.files and sys.stdin.isatty():
        raise OptionError("name a FILE, or pipe text in")
    return expand_patterns(args.files) or [STANDARD]


def shown(name: str) -> str:
    return "standard input" if name == STANDARD else name


def read_text(name: str, args: Namespace) -> tuple[str, str]:
    """Return a file's text and its format."""
    if name == STANDARD:
        data = sys.stdin.buffer.read(MAX_BYTES + 1)
    else:
        with Path(name).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    text, guess = decode(data, args.encoding, args.language)
    check_length(text)
    if guess:
        note(name, f"its encoding is ambiguous; read as {guess}, and --encoding names another")
    chosen = args.language or args.pipeline or getattr(args, "sketch", None)
    if not chosen and seems_foreign(text):
        note(name, "it is read as English but does not look it; --language names another")
    return text, args.format or guess_format(text, name)


def note(name: str, message: str) -> None:
    print(f"semcloud: note: {shown(name)}: {message}", file=sys.stderr)


def write(data: bytes, target: str | None, sources: list[str]) -> None:
    if target is None or target == STANDARD:
        _print(data)
        return
    path = Path(target)
    if path.is_file() and any(Path(name).exists() and path.samefile(name) for name in sources):
        raise SemcloudError(f"the output {target} would overwrite an input")
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as file:
        file.write(data)


def _print(data: bytes) -> None:
    """Give a pipe or a file the bytes, and a terminal the text in its own encoding."""
    try:
        if sys.stdout.isatty():
            sys.stdout.write(data.decode(errors="replace"))
        else:
            sys.stdout.flush()
            sys.stdout.buffer.write(data)
        sys.stdout.flush()
    except OSError as error:
        # Windows reports a closed pipe as EINVAL.
        if sys.platform == "win32" and error.errno == errno.EINVAL:
            raise BrokenPipeError from None
        raise
