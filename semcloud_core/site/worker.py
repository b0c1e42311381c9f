"""A worker process: it takes batches of jobs on standard input, and answers on standard output.

It is a program of its own and not a fork, so it is safe beside threads, and unlike
multiprocessing's spawn it never imports the main module of whatever runs the build.
"""

import gc
import os
import pickle
import queue
import sys
import threading
from typing import Any

from .tasks import carry_out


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
