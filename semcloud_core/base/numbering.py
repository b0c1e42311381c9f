"""Give values consecutive numbers, so that arrays can stand for them."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from .arrays import Ints

Value = TypeVar("Value")


class Numbering(dict[Value, int]):
    """Looking up a new value gives it the next number."""

    def __init__(self) -> None:
        self.listed: list[Value] = []  # the values, by their numbers

    def __missing__(self, value: Value) -> int:
        number = self[value] = len(self.listed)
        self.listed.append(value)
        return number

    def numbers(self, values: Sequence[Value]) -> Ints:
        return np.fromiter(map(self.__getitem__, values), np.int64, len(values))
