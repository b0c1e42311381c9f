"""Values as they travel between a build and its own workers. The cache never holds these."""

import pickle
from dataclasses import dataclass
from typing import Generic, TypeVar

Value = TypeVar("Value")


@dataclass(frozen=True)
class Packed(Generic[Value]):
    """Who only passes a value on need not unpickle it."""

    data: bytes

    @classmethod
    def of(cls, value: Value) -> "Packed[Value]":
        return cls(pickle.dumps(value))

    def open(self) -> Value:
        value: Value = pickle.loads(self.data)
        return value
