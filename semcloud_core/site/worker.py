"""A worker process: it takes batches of tasks on standard input, and answers on standard output.

It is a program of its own and not a fork, so it is safe beside threads, and unlike
multiprocessing's spawn it never imports the main module of whatever runs the build. It has one
thread: on Windows, a thread that waits on standard input can block another's import of NumPy.
"""

import gc
import os
import pickle
import signal
import sys
from contextlib import suppress

from .tasks import carry_out

READY = "ready"  # the first answer, which tells a failed start from a task that kills its worker


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the build, which then ends us
    if sys.platform != "win32":
        with suppress(OSError):
            os.nice(10)  # the generator is the one that the user waits for
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not get into the answers
    gc.set_threshold(50_000)  # collecting during imports finds nothing

    def answer(value: object) -> None:
        pickle.dump(value, answers)
        answers.flush()

    try:
        answer(READY)
        while True:
            for task in pickle.load(sys.stdin.buffer):
                answer(carry_out(task))
    finally:
        os._exit(0)  # a pipe has closed, so the build has ended or was killed


if __name__ == "__main__":
    main()
