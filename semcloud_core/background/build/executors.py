"""Where the builder's batches run: in this process, on its cores, or on a Dask cluster."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import Any, TypeVar

from ...base.errors import MissingExtraError, SemcloudError

Task = TypeVar("Task")
Result = TypeVar("Result")

_AHEAD = 3  # tasks in flight per worker, which bounds the memory
_CONNECT_SECONDS = 15
_MOST_ON_WINDOWS = 61  # ProcessPoolExecutor refuses more


def run_in_order(
    work: Callable[[Task], Result], tasks: Iterable[Task], jobs: int, scheduler: str | None
) -> Iterator[Result]:
    """Yield each task's result once and in order, so that a count of records marks a checkpoint."""
    if scheduler:
        return _on_cluster(work, tasks, scheduler)
    return _on_cores(work, tasks, jobs) if jobs > 1 else map(work, tasks)


def _windowed(futures: Iterable[Any], workers: Callable[[], int]) -> Iterator[Any]:
    pending: deque[Any] = deque()
    for future in futures:
        pending.append(future)
        while len(pending) >= _AHEAD * workers():
            yield pending.popleft().result()
    while pending:
        yield pending.popleft().result()


def _on_cores(work: Callable[[Task], Result], tasks: Iterable[Task], jobs: int) -> Iterator[Result]:
    jobs = min(jobs, _MOST_ON_WINDOWS) if sys.platform == "win32" else jobs
    try:
        # Windows cannot fork, and on macOS it is unsafe, so every system starts its workers anew.
        pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _follow_parent)
    except (NotImplementedError, OSError):  # a sandbox without semaphores
        yield from map(work, tasks)
        return
    try:
        yield from _windowed((pool.submit(work, task) for task in tasks), lambda: jobs)
    except BrokenProcessPool:
        raise SemcloudError("a worker was killed; run the same command to resume") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end when it does, even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for name in ("OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):  # NumPy is yet to be imported
        os.environ.setdefault(name, "1")

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _on_cluster(
    work: Callable[[Task], Result], tasks: Iterable[Task], scheduler: str
) -> Iterator[Result]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise MissingExtraError("building on a Dask cluster", "dask") from None
    from concurrent.futures import CancelledError

    try:
        client = Client(scheduler, timeout=_CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise SemcloudError(f"cannot reach the Dask scheduler {scheduler}: {error}") from None
    # Dask runs a lost worker's tasks again elsewhere. Nothing is counted twice, because only this
    # process adds up results.
    with client:
        futures = (client.submit(work, task, pure=False) for task in tasks)
        try:
            yield from _windowed(futures, lambda: max(1, len(client.nthreads())))
        except (KilledWorker, CancelledError, OSError) as error:
            raise SemcloudError(
                f"the cluster failed; run the same command to resume ({error})"
            ) from None
