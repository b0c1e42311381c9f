"""Decide how many worker processes the machine or container can run."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

# A worker that has spaCy and numba loaded holds about 300 MB. As much is reserved for the parent
# process.
_WORKER_BYTES = 300 * 2**20


def usable_cores(root: Path = Path("/")) -> int:
    """Count the cores that can each run a worker, within a container's CPU quota and memory.

    The core count alone is not enough, since a container sees all of its host's cores. `root` is
    the folder that holds Linux's `proc` and `sys`.
    """
    limits = [_visible_cores(), *_cpu_quotas(root)]
    limits += [size // _WORKER_BYTES - 1 for size in _memory_limits(root)]
    return max(1, min(limits))


def _visible_cores() -> int:
    if hasattr(os, "process_cpu_count"):  # from Python 3.13 on; it obeys PYTHON_CPU_COUNT
        return os.process_cpu_count() or 1
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _cpu_quotas(root: Path) -> Iterator[int]:
    for folder in _control_groups(root, "cpu"):
        version_1 = _words(folder / "cpu.cfs_quota_us") + _words(folder / "cpu.cfs_period_us")
        # Without a quota, the file says "max" or is missing.
        with suppress(ValueError, ZeroDivisionError):
            quota, period = map(int, version_1 or _words(folder / "cpu.max"))
            if quota > 0:
                yield math.ceil(quota / period)


def _memory_limits(root: Path) -> Iterator[int]:
    for folder in _control_groups(root, "memory"):
        for name in ("memory.max", "memory.high", "memory.limit_in_bytes"):
            yield from (int(word) for word in _words(folder / name) if word.isdecimal())
    with suppress(AttributeError, ValueError, OSError):  # Windows has no sysconf
        if (size := os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")) > 0:
            yield size


def _control_groups(root: Path, controller: str) -> Iterator[Path]:
    """Yield the folder of this process's cgroup and of each above it, since any may set a limit."""
    # The process's cgroup for each controller. cgroup v2 has one for all, under "".
    groups: dict[str, PurePosixPath] = {}
    for line in _read(root / "proc/self/cgroup").splitlines():
        controllers, _, path = line.partition(":")[2].partition(":")
        groups |= dict.fromkeys(controllers.split(","), PurePosixPath(path))
    for line in _read(root / "proc/self/mountinfo").splitlines():
        with suppress(ValueError, KeyError):
            mount, system = (part.split(" ") for part in line.split(" - "))
            top, point = mount[3:5]
            if system[0] == "cgroup2":
                group = groups[""]
            elif system[0] == "cgroup" and controller in system[-1].split(","):
                group = groups[controller]
            else:
                continue
            # A container may have only its own part of the tree mounted.
            inside = group.relative_to(top) if group.is_relative_to(top) else PurePosixPath()
            yield from (root / point.lstrip("/") / path for path in (inside, *inside.parents))


def _words(path: Path) -> list[str]:
    return _read(path).split()


def _read(path: Path) -> str:
    try:
        return os.fsdecode(path.read_bytes())
    except OSError:
        return ""
