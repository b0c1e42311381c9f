"""Get each job's result: from memory, from the cache, or from a worker once its inputs are in."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from typing import Any

from ...base.serialisation import deserialise
from ...base.store import Store
from .cache import Folders
from .pool import Pool, settle
from .worker import Job, Outcome, Task, Unpacked, Value, result_type

Pending = Future[Outcome[Any]]
Inputs = Callable[[], Sequence[Pending]]


class Scheduler:
    """Runs jobs. One scheduler serves all rebuilds of a preview server, so workers are reused."""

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
        # For each cached result, a function that runs its job again.
        self._repeats: dict[Pending, Callable[[], Pending]] = {}
        self.cached: set[str] = set()  # keys that were found in the cache
        self.used: set[str] = set()  # keys to keep when the cache is pruned

    def warm_up(self, job: Job[None]) -> None:
        if not self._warm:
            self._warm = True
            self._pool.submit(Task(job, (), None, self._folders.keep_code), Future())

    def recall(
        self, key: str, kind: Any = None, accepts: Callable[[Any], bool] | None = None
    ) -> Pending | None:
        """Return the result of a job of this build, or else a cached one of the type `kind`."""
        self.used.add(key)
        if kind and key not in self._futures and self.store and (data := self.store.get(key)):
            with suppress(ValueError):
                value = deserialise(data, kind)
                if accepts is None or accepts(value):
                    self._futures[key] = finished(value)
                    self.cached.add(key)
        return self._futures.get(key)

    def order(
        self, job: Job[Value], inputs: Inputs = list, all_needed: bool = True, keep: bool = True
    ) -> Future[Outcome[Value]]:
        """Schedule a job, unless its result is known. `inputs` is called only if it has to run.

        Without `all_needed`, it runs even if some inputs failed. Without `keep`, it is not cached.
        """
        if job.key in self._futures:
            return self._futures[job.key]
        start = partial(self._start, job, inputs, all_needed, keep)
        kind = result_type(job) if keep and self.store else None
        if known := self.recall(job.key, kind, getattr(job, "accepts", None)):
            self._repeats[known] = start
            return known
        return start()

    def _start(self, job: Job[Any], inputs: Inputs, all_needed: bool, keep: bool) -> Pending:
        future = self._futures[job.key] = Future()
        folders = self._folders

        def submit(needed: Sequence[Pending], target: Pending) -> None:
            errors = [error for each in needed if (error := each.exception())]
            results = tuple(each.result() for each in needed if not each.exception())
            if errors and (all_needed or not results):
                settle(target, errors[0])
            else:  # a result that was made without one of its inputs is not cached
                folder = folders.results if keep and not (errors or folders.read_only) else None
                self._pool.submit(Task(job, results, folder, folders.keep_code), target)

        def conclude(attempt: Pending) -> None:
            """Finish a job. A crash may be due to a cached input, so remake those and try again."""
            if isinstance(attempt.exception(), RuntimeError):
                fresh = [self._repeats[e]() if e in self._repeats else e for e in needed]
                _when_done(fresh, partial(submit, fresh, future))
            else:
                settle(future, attempt.exception() or attempt.result())

        needed, attempt = inputs(), future
        if any(each in self._repeats for each in needed):
            attempt = Future()
            attempt.add_done_callback(conclude)
        _when_done(needed, partial(submit, needed, attempt))
        return future

    def close(self) -> None:
        self._pool.close()


def finished(value: Value) -> Future[Outcome[Value]]:
    future: Future[Outcome[Value]] = Future()
    future.set_result(Unpacked(value))
    return future


def _when_done(futures: Sequence[Pending], action: Callable[[], None]) -> None:
    pending = [future for future in futures if not future.done()]
    if not pending:
        action()
        return
    left = threading.Semaphore(len(pending) - 1)
    for future in pending:
        future.add_done_callback(lambda _: None if left.acquire(blocking=False) else action())
