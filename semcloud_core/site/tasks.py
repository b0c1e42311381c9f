"""A job with its inputs, and how it is carried out, in whichever process."""

import pickle
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, NamedTuple, TypeVar

from ..base import store
from ..base.errors import SemcloudError
from .jobs import Job

Value = TypeVar("Value")


@dataclass(frozen=True)
class Packed(Generic[Value]):
    """A job's result, as it travels and is cached. Who only passes it on need not import NumPy."""

    data: bytes

    def open(self) -> Value:
        value: Value = pickle.loads(self.data)
        return value


class Task(NamedTuple):
    job: Job[Any]
    inputs: tuple[Packed[Any], ...]
    folder: Path | None  # of cached results
    code_folder: Path | None  # of compiled kernels


def carry_out(task: Task) -> Packed[Any] | Exception:
    try:
        with store.keeping_code_in(task.code_folder):
            data = pickle.dumps(task.job.run(*(each.open() for each in task.inputs)))
    except SemcloudError as error:
        return error
    except Exception as error:  # one page must not stop the others; and this much will pickle
        return RuntimeError(f"{type(error).__name__}: {error}")
    if task.folder and task.job.key:
        store.Store(task.folder).put(task.job.key, data)
    return Packed(data)
