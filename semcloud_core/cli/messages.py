"""How a command says that it failed."""

import sys

FAILURE, INTERRUPTED, PIPE_CLOSED = 1, 130, 141  # argparse exits with 2 on a usage error


def complain(error: Exception, name: str | None = None) -> None:
    """Print one line that names the file and the cause."""
    cause = str(error) or "out of memory"
    if isinstance(error, OSError) and error.strerror:
        name, cause = error.filename or name, error.strerror.lower()
    print(f"semcloud: error: {f'{name}: ' if name else ''}{cause}", file=sys.stderr)
