"""Get each job's result: from memory, from the cache, or from a worker once its inputs are in."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from typing import Any

from ..base.store import Store
from .cache import Folders
from .packed import Packed, Value
from .pool import Pool, settle
from .tasks import Job, Task

Pending = Future[Packed[Any]]
Inputs = Callable[[], Sequence[Pending]]


class Scheduler:
    """It lasts across the rebuilds of a preview server, and its workers stay warm."""

    def __init__(self, concurrency: int) -> None:
        self.concurrency = concurrency
        self._pool = Pool(concurrency if concurrency > 1 else 0)
        self._warm = concurrency == 1
        self.begin(Folders())

    def begin(self, folders: Folders) -> None:
        """Start a build."""
        self.store = Store(folders.results) if folders.results else None
        self._folders = folders
        self._futures: dict[str, Pending] = {}
        self.cached: set[str] = set()  # keys that were found
        self.used: set[str] = set()  # keys that the next build may want

    def warm_up(self, job: Job[None]) -> None:
        if not self._warm:
            self._warm = True
            self._pool.submit(Task(job, (), None, self._folders.code), Future())

    def recall(self, key: str) -> Pending | None:
        """Return a result that is on its way or in the cache."""
        self.used.add(key)
        if key not in self._futures and self.store and (data := self.store.get(key)) is not None:
            self._futures[key] = Future()
            self._futures[key].set_result(Packed(data))
            self.cached.add(key)
        return self._futures.get(key)

    def order(
        self, job: Job[Value], inputs: Inputs = list, all_needed: bool = True, keep: bool = True
    ) -> Future[Packed[Value]]:
        """`inputs` is called only if the job has to run."""
        if known := self.recall(job.key):
            return known
        future = self._futures[job.key] = Future()
        needed, folders = inputs(), self._folders

        def submit() -> None:
            errors = [error for each in needed if (error := each.exception())]
            results = tuple(each.result() for each in needed if not each.exception())
            if errors and (all_needed or not results):
                settle(future, errors[0])
            else:  # what lacks an input is not cached
                folder = folders.results if keep and not (errors or folders.read_only) else None
                self._pool.submit(Task(job, results, folder, folders.code), future)

        _when_done(needed, submit)
        return future

    def close(self) -> None:
        self._pool.close()


def _when_done(futures: Sequence[Pending], action: Callable[[], None]) -> None:
    pending = [future for future in futures if not future.done()]
    left = threading.Semaphore(max(len(pending) - 1, 0))
    for future in pending:
        future.add_done_callback(lambda _: None if left.acquire(blocking=False) else action())
    if not pending:
        action()
