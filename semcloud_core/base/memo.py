"""Remember the results of a function that runs once for each word of each page."""

from collections.abc import Callable
from typing import Any, TypeVar
from weakref import WeakValueDictionary

Key = TypeVar("Key")
Value = TypeVar("Value")

_LIMIT = 1 << 16  # results; a large site has fewer distinct words


class _Memo(dict[Key, Value]):
    def __init__(self, function: Callable[[Key], Value]) -> None:
        self._function = function
        _memos[id(self)] = self

    def __missing__(self, key: Key) -> Value:
        if len(self) >= _LIMIT:
            self.clear()
        value = self[key] = self._function(key)
        return value


_memos: WeakValueDictionary[int, dict[Any, Any]] = WeakValueDictionary()


def memoised(function: Callable[[Key], Value]) -> Callable[[Key], Value]:
    """Like `lru_cache`, but quicker, since a call is a plain look-up. It forgets all at once."""
    return _Memo(function).__getitem__


class Handover(dict[Key, Value]):
    """Keeps values for the step that will `pop` them. When it is full, it forgets them all."""

    def __init__(self, room: int) -> None:
        self._room = room
        _memos[id(self)] = self

    def leave(self, key: Key, value: Value) -> None:
        if len(self) >= self._room:
            self.clear()
        self[key] = value


def forget_all() -> None:
    """Empty every memo. What they hold makes each full garbage collection of the process slower."""
    for memo in list(_memos.values()):
        memo.clear()
