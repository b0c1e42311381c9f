"""A task, which is a job with its inputs, and the worker process that carries tasks out.

A worker takes batches of tasks on standard input, and answers on standard output. It is a program
of its own and not a fork, so it is safe beside threads, and unlike multiprocessing's spawn it never
imports the main module of whatever runs the build. It has one thread: on Windows, a thread that
waits on standard input can block another's import of NumPy.
"""

import gc
import os
import pickle
import signal
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from ...base import store
from ...base.errors import SemcloudError
from ...base.serialisation import serialise

Value = TypeVar("Value")
Output = TypeVar("Output", covariant=True)

READY = "ready"  # A worker sends this first, so that a failed start is not blamed on a task.
# Workers yield to the generator, which the user waits for. At 10 they starve on a busy machine, and
# the generator then waits for them.
_NICENESS = 4
# Garbage is collected only when this many objects have piled up. Python's default is 700.
_YOUNG_OBJECTS = 50_000


class Outcome(ABC, Generic[Value]):
    """The value that a job gave."""

    @abstractmethod
    def open(self) -> Value: ...


class Packed(Outcome[Value]):
    """A value on its way between a build and its own workers. The cache never holds these."""

    def __init__(self, value: Value) -> None:
        self._data = pickle.dumps(value)

    def open(self) -> Value:
        value: Value = pickle.loads(self._data)
        return value


class Unpacked(Outcome[Value]):
    """A value that the build's own process made or read. It is pickled only if it is sent."""

    def __init__(self, value: Value) -> None:
        self._value = value

    def open(self) -> Value:
        return self._value


class Job(Protocol[Output]):
    """A job may also have a method `accepts(value)`, which a cached result must pass."""

    @property
    def key(self) -> str:
        """Name the result in the cache. Without a key, it is not kept."""

    def run(self, *inputs: Any) -> Output: ...


class Task(NamedTuple):
    job: Job[Any]
    inputs: tuple[Outcome[Any], ...]
    folder: Path | None  # of cached results
    keep_code: bool  # whether compiled kernels are cached


def result_type(job: Job[Any]) -> Any:
    """The cache stores and checks a result by the return annotation of its job's `run`."""
    return type(job).run.__annotations__["return"]


@contextmanager
def collecting_rarely() -> Iterator[None]:
    """Keep the many short-lived objects of jobs from setting off searches of the build's memory."""
    young, *older = gc.get_threshold()
    if not 0 < young < _YOUNG_OBJECTS:  # an outer block, or the program, has seen to it
        yield
        return
    gc.set_threshold(_YOUNG_OBJECTS, *older)
    try:
        yield
    finally:
        gc.set_threshold(young, *older)


@collecting_rarely()
def carry_out(task: Task) -> Outcome[Any] | Exception:
    try:
        with store.keeping_code(task.keep_code):
            value = task.job.run(*(each.open() for each in task.inputs))
    except SemcloudError as error:
        return error
    # One page must not stop the others. The error is wrapped, since it may not pickle.
    except Exception as error:
        return RuntimeError(f"{type(error).__name__}: {error}")
    if task.folder and task.job.key:
        with suppress(TypeError):  # a page's own settings may hold what JSON cannot, such as a date
            store.Store(task.folder).put(task.job.key, serialise(value, result_type(task.job)))
    return Unpacked(value)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the main process handles Ctrl-C
    if sys.platform != "win32":
        with suppress(OSError):
            os.nice(_NICENESS)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get into the answers
    gc.set_threshold(_YOUNG_OBJECTS)

    def answer(value: object) -> None:
        pickle.dump(value, answers)
        answers.flush()

    try:
        answer(READY)
        while True:
            for task in pickle.load(sys.stdin.buffer):
                result = carry_out(task)
                answer(Packed(result.open()) if isinstance(result, Outcome) else result)
    finally:
        os._exit(0)  # a pipe has closed, so the build has ended or was killed
