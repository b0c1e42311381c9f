"""A job with its inputs, and how it is carried out, in whichever process."""

from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeVar

from ..base import store
from ..base.errors import SemcloudError
from ..base.serialisation import serialise
from .packed import Packed

Value = TypeVar("Value", covariant=True)


class Job(Protocol[Value]):
    """A job may also have a method `accepts(value)`, which a cached result must pass."""

    @property
    def key(self) -> str:
        """Name the result in the cache. Without a key, it is not kept."""

    def run(self, *inputs: Any) -> Value: ...


class Task(NamedTuple):
    job: Job[Any]
    inputs: tuple[Packed[Any], ...]
    folder: Path | None  # of cached results
    code_folder: Path | None  # of compiled kernels


def result_type(job: Job[Any]) -> Any:
    """The cache stores and checks a result by the return annotation of its job's `run`."""
    return type(job).run.__annotations__["return"]


def carry_out(task: Task) -> Packed[Any] | Exception:
    try:
        with store.keeping_code_in(task.code_folder):
            value = task.job.run(*(each.open() for each in task.inputs))
    except SemcloudError as error:
        return error
    except Exception as error:  # one page must not stop the others; and this much will pickle
        return RuntimeError(f"{type(error).__name__}: {error}")
    if task.folder and task.job.key:
        with suppress(TypeError):  # a page's own settings may hold what JSON cannot, such as a date
            store.Store(task.folder).put(task.job.key, serialise(value, result_type(task.job)))
    return Packed.of(value)
