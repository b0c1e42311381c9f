"""Hand tasks to worker processes, which start only when there is work.

The pools of the standard library and of loky leave their workers running when a build is killed,
and fail every task when one worker dies. These workers exit when their pipes close.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from .worker import READY, Outcome, Task, carry_out

# The threads that feed the workers compete with the build for the GIL, so they send up to this many
# tasks at a time.
_BATCH = 12
_BACKLOG = 24  # another worker is started when each has this many tasks waiting
# The errors that reading from or writing to a dead worker can raise.
_BROKEN = (OSError, EOFError, ValueError, pickle.UnpicklingError)
_IN_PROCESS = threading.Lock()

Process = subprocess.Popen[bytes]
Entry = tuple[Task, Future[Outcome[Any]]]


def settle(future: Future[Outcome[Any]], result: Outcome[Any] | BaseException) -> None:
    if isinstance(result, Outcome):
        future.set_result(result)
    else:
        future.set_exception(result)


class Pool:
    """Up to `size` processes. With none, or if none will start, tasks run in this one."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._queue: deque[Entry] = deque()
        self._changed = threading.Condition()
        self._threads: list[threading.Thread] = []
        self._processes: list[Process] = []
        self._closed = False

    def submit(self, task: Task, future: Future[Outcome[Any]]) -> None:
        if not self._size:
            settle(future, carry_out(task))
            return
        with self._changed:
            if self._closed:
                return
            self._queue.append((task, future))
            running = len(self._threads)
            if running < self._size and len(self._queue) > running * _BACKLOG:
                self._threads.append(threading.Thread(target=self._serve, daemon=True))
                self._threads[-1].start()
            self._changed.notify()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        for process in list(self._processes):
            process.kill()
            process.wait()

    def _serve(self) -> None:
        process = self._start()
        while batch := self._take():
            suspect = None
            while batch and process:
                for answer in _ask(process, [task for task, _ in batch]):
                    settle(batch.pop(0)[1], answer)
                if batch:  # the worker died; blame the task only if that happens twice
                    if batch[0] is suspect:
                        settle(batch.pop(0)[1], RuntimeError("it crashed its worker twice"))
                    suspect = batch[0] if batch else None
                    _stop(process)
                    process = self._start()
            for task, future in batch:
                settle(future, self._rescue(task))
        _stop(process)

    def _take(self) -> list[Entry]:
        with self._changed:
            self._changed.wait_for(lambda: self._queue or self._closed)
            share = -(-len(self._queue) // len(self._threads))  # so that all finish together
            count = 0 if self._closed else min(_BATCH, share)
            return [self._queue.popleft() for _ in range(count)]

    def _rescue(self, task: Task) -> Outcome[Any] | Exception:
        """Run a task in this process, because no worker will start."""
        with _IN_PROCESS:
            return RuntimeError("the build has ended") if self._closed else carry_out(task)

    def _start(self) -> Process | None:
        """Return a worker that is ready. One more is tried, in case the first was killed."""
        for _ in range(2):
            if (process := self._spawn()) and process.stdout:
                with suppress(*_BROKEN):
                    if pickle.load(process.stdout) == READY:
                        return process
            _stop(process)
        return None

    def _spawn(self) -> Process | None:
        paths = os.pathsep.join(os.path.abspath(path) for path in sys.path)  # noqa: PTH100
        with self._changed, suppress(OSError):
            # In a frozen program, `sys.executable` is that program and no Python.
            if not self._closed and sys.executable and not getattr(sys, "frozen", False):
                process = subprocess.Popen(
                    [sys.executable, "-P", "-c", f"from {__package__}.worker import main; main()"],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
                )
                self._processes.append(process)
                return process
        return None


def _ask(process: Process, tasks: list[Task]) -> Iterator[Outcome[Any] | Exception]:
    """Yield the answers as they come. They end early if the worker does."""
    if process.stdin and process.stdout:
        with suppress(*_BROKEN):
            process.stdin.write(pickle.dumps(tasks))
            process.stdin.flush()
            for _ in tasks:
                yield pickle.load(process.stdout)


def _stop(process: Process | None) -> None:
    if process:
        process.kill()
        with suppress(OSError), process:  # closes its pipes, and waits for it
            pass
