"""Wait for a build's results, and tell the user what went wrong and what was done."""

from collections.abc import Callable
from typing import Any

from ...base.errors import AnalyserError, SketchError
from .drawing_jobs import Drawn
from .scheduler import Scheduler

_NAMED = 3  # pages in one message


class Results:
    def __init__(self, scheduler: Scheduler, warn: Callable[[str], None]) -> None:
        self._scheduler, self._warn = scheduler, warn
        self._clouds: set[str] = set()
        self._said: set[str] = set()
        self._failed: set[str] = set()
        self.foreign: dict[str, None] = {}  # pages that were read as English, and do not look it

    def warn_once(self, message: str) -> None:
        if message not in self._said:
            self._said.add(message)
            self._warn(message)

    def value(self, key: str, path: str) -> Any:
        """Return a job's result, or None if it failed: the page is built all the same."""
        future = self._scheduler.recall(key) if key else None
        error = future and future.exception()
        if isinstance(error, SketchError):
            raise error
        if isinstance(error, AnalyserError):  # the same for every page of a language
            self.warn_once(str(error))
        elif error and path not in self._failed:
            self._failed.add(path)
            self.warn_once(f"{path}: no cloud could be drawn: {error}")
        return future.result().open() if future and not error else None

    def drawn(self, key: str, path: str) -> Drawn:
        drawn: Drawn = self.value(key, path) or Drawn()
        if drawn.html:
            self._clouds.add(key)
        if drawn.foreign:
            self.foreign[path] = None
        return drawn

    def foreign_note(self) -> str:
        names = ", ".join([*self.foreign][:_NAMED]) + ", ..." * (len(self.foreign) > _NAMED)
        return names and f"read as English, which they do not seem to be (set `language`): {names}"

    def counts(self) -> str:
        cached = len(self._clouds & self._scheduler.cached)
        return f"{len(self._clouds) - cached} clouds drawn, {cached} cached"
