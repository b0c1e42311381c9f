"""Where a site keeps results and compiled code between builds."""

import hashlib
import os
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple


class Folders(NamedTuple):
    results: Path | None = None
    keep_code: bool = False  # in the user's cache folder
    read_only: bool = False


def cache_root(start: Path, cache_dir: str) -> Path:
    return start / os.path.expanduser(cache_dir)  # noqa: PTH111 (pathlib's raises with no home)


def folders_in(root: Path | None, owner: Path, edition: str = "") -> Folders:
    """Each site and language prunes a folder of its own, so they can share one root."""
    if root is None:
        return Folders()
    with suppress(ValueError):  # on another drive
        owner = Path(os.path.relpath(owner, root))  # so that a checkout can move
    name = hashlib.sha256(ascii((owner.as_posix(), edition)).encode()).hexdigest()
    return Folders(root / f"site-{name[:12]}", keep_code=True)
