"""The `semcloud` command. Each command imports what it needs, so that `--help` is instant."""

import io
import os
import sys
from collections.abc import Sequence

from ..base.errors import OptionError, SemcloudError
from .messages import FAILURE, INTERRUPTED, PIPE_CLOSED, complain
from .parser import make_parser


def main(arguments: Sequence[str] | None = None) -> int:
    args = make_parser().parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        status: int = args.run(args)
        sys.stdout.flush()
    except OptionError as error:
        args.parser.error(str(error))
    except BrokenPipeError:
        # Otherwise Python would report the broken pipe again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return PIPE_CLOSED
    except (SemcloudError, OSError, MemoryError) as error:
        complain(error)
        return FAILURE
    except KeyboardInterrupt:
        return INTERRUPTED
    return status
