"""Pause Python's collector of cyclic garbage."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Reading a text makes many short-lived objects, and each batch of them would set off a search
    of the host program's memory. They hold no cycles, so they are freed all the same.
    """
    if not gc.isenabled():  # by the host program, or by another thread, which will enable it again
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
