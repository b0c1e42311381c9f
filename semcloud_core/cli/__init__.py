"""The `semcloud` command. Each command imports what it needs, so that `--help` is instant."""

import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from ..errors import OptionError, SemcloudError
from .parser import make_parser

FAILURE, INTERRUPTED, PIPE_CLOSED = 1, 130, 141  # argparse exits with 2 on a usage error


def main(arguments: Sequence[str] | None = None) -> int:
    args = make_parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    module, function = args.run
    try:
        status: int = getattr(import_module(f".{module}", __name__), function)(args)
        sys.stdout.flush()
    except OptionError as error:
        args.parser.error(str(error))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or exit would complain
        return PIPE_CLOSED
    except (SemcloudError, OSError, MemoryError) as error:
        complain(error)
        return FAILURE
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


def complain(error: Exception, name: str | None = None) -> None:
    """Print one line that names the file and the cause."""
    cause = str(error) or "out of memory"
    if isinstance(error, OSError) and error.strerror:
        name, cause = error.filename or name, error.strerror.lower()
    print(f"semcloud: error: {f'{name}: ' if name else ''}{cause}", file=sys.stderr)
