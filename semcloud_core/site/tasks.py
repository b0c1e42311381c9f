"""A job with its inputs, and how it is carried out, in whichever process."""

from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeVar

from ..base import store
from ..base.errors import SemcloudError
from .packed import Packed

Value = TypeVar("Value", covariant=True)


class Job(Protocol[Value]):
    @property
    def key(self) -> str:
        """Name the result in the cache. Without a key, it is not kept."""

    def run(self, *inputs: Any) -> Value: ...


class Task(NamedTuple):
    job: Job[Any]
    inputs: tuple[Packed[Any], ...]
    folder: Path | None  # of cached results
    code_folder: Path | None  # of compiled kernels


def carry_out(task: Task) -> Packed[Any] | Exception:
    try:
        with store.keeping_code_in(task.code_folder):
            result = Packed.of(task.job.run(*(each.open() for each in task.inputs)))
    except SemcloudError as error:
        return error
    except Exception as error:  # one page must not stop the others; and this much will pickle
        return RuntimeError(f"{type(error).__name__}: {error}")
    if task.folder and task.job.key:
        store.Store(task.folder).put(task.job.key, result.data)
    return result
