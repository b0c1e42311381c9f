"""Get each job's result: from memory, from the cache, or from a worker once its inputs are in."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from pathlib import Path
from typing import Any

from ..base.store import Store
from .jobs import Draw, Job, Read, Warm
from .packed import Packed, Value
from .pool import Pool, settle
from .tasks import Task

Inputs = Callable[[], Sequence[Future[Packed[Any]]]]


class Scheduler:
    """It lasts across the rebuilds of `mkdocs serve`, and its workers stay warm.

    Readers import spaCy and drawers numba. Apart, the two start-ups overlap.
    """

    def __init__(self, concurrency: int) -> None:
        self.concurrency = concurrency
        readers = max(1, concurrency // 3) if concurrency > 1 else 0
        drawers = concurrency - readers if concurrency > 1 else 0
        self._pools = {Read.pool: Pool(readers), Draw.pool: Pool(drawers)}
        self._warm = concurrency == 1
        self.begin(None, None)

    def begin(self, folder: Path | None, code_folder: Path | None) -> None:
        """Start a build whose results are cached in `folder`."""
        self.store = Store(folder) if folder else None
        self.is_cold = not self.store or self.store.is_empty()
        self._folders = folder, code_folder
        self._futures: dict[str, Future[Packed[Any]]] = {}
        self.cached: set[str] = set()

    def warm_up(self) -> None:
        if not self._warm:
            self._warm = True
            for pool in (Draw.pool, Read.pool):
                self._pools[pool].submit(Task(Warm(pool), (), *self._folders), Future())

    def recall(self, key: str) -> Future[Packed[Any]] | None:
        """Return a result that is on its way or in the cache."""
        if key not in self._futures and self.store and (data := self.store.get(key)) is not None:
            self._futures[key] = Future()
            self._futures[key].set_result(Packed(data))
            self.cached.add(key)
        return self._futures.get(key)

    def order(
        self, job: Job[Value], inputs: Inputs = list, all_needed: bool = True
    ) -> Future[Packed[Value]]:
        """`inputs` is called only if the job has to run."""
        if known := self.recall(job.key):
            return known
        self.warm_up()
        future = self._futures[job.key] = Future()
        needed, (folder, code_folder) = inputs(), self._folders

        def submit() -> None:
            errors = [error for each in needed if (error := each.exception())]
            results = tuple(each.result() for each in needed if not each.exception())
            if errors and (all_needed or not results):
                settle(future, errors[0])
            else:  # what lacks an input is not cached
                task = Task(job, results, None if errors else folder, code_folder)
                self._pools[job.pool].submit(task, future)

        _when_done(needed, submit)
        return future

    def close(self) -> None:
        for pool in self._pools.values():
            pool.close()


def _when_done(futures: Sequence[Future[Packed[Any]]], action: Callable[[], None]) -> None:
    pending = [future for future in futures if not future.done()]
    left = threading.Semaphore(max(len(pending) - 1, 0))
    for future in pending:
        future.add_done_callback(lambda _: None if left.acquire(blocking=False) else action())
    if not pending:
        action()
