"""A worker process: it takes batches of jobs on standard input, and answers on standard output.

It is a program of its own and not a fork, so it is safe beside threads, and unlike
multiprocessing's spawn it never imports the main module of whatever runs MkDocs.
"""

import gc
import os
import pickle
import queue
import sys
import threading
from pathlib import Path
from typing import Any, NamedTuple

from semcloud_core import store
from semcloud_core.errors import SemcloudError

from .jobs import Job


class Task(NamedTuple):
    job: Job
    inputs: tuple[bytes, ...]
    folder: Path | None  # of cached results
    code_folder: Path | None  # of compiled kernels


def carry_out(task: Task) -> bytes | Exception:
    try:
        with store.keeping_code_in(task.code_folder):
            result = task.job.run(*task.inputs)
    except SemcloudError as error:
        return error
    except Exception as error:  # one page must not stop the others; and this much will pickle
        return RuntimeError(f"{type(error).__name__}: {error}")
    if task.folder and task.job.key:
        store.Store(task.folder).put(task.job.key, result)
    return result


def main() -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get into the answers
    gc.set_threshold(50_000)  # collecting during imports and compilation finds nothing
    batches: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                batches.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)  # the build has ended or was killed, so stop even in mid-job

    threading.Thread(target=listen, daemon=True).start()
    while True:
        for task in batches.get():
            pickle.dump(carry_out(task), answers)
            answers.flush()


if __name__ == "__main__":
    main()
