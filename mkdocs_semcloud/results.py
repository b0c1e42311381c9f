"""Wait for a build's results, and tell the user what went wrong and what was done."""

from mkdocs.exceptions import PluginError
from mkdocs.plugins import get_plugin_logger

from semcloud_core.errors import AnalyserError, SketchError

from .jobs import Drawn
from .studio import Studio

log = get_plugin_logger("semcloud")
_NAMED = 3  # pages in one message


class Results:
    def __init__(self, studio: Studio) -> None:
        self._studio = studio
        self._clouds: set[str] = set()
        self._foreign: dict[str, None] = {}
        self._said: set[str] = set()

    def data(self, key: str, uri: str) -> bytes:
        """Return a job's result, or nothing if it failed: the page is built all the same."""
        future = self._studio.recall(key) if key else None
        error = future and future.exception()
        if isinstance(error, SketchError):
            raise PluginError(f"semcloud: {error}")
        if error:
            lacking = isinstance(error, AnalyserError)  # the same for every page of a language
            message = str(error) if lacking else f"{uri}: no cloud could be drawn: {error}"
            if message not in self._said:
                self._said.add(message)
                log.warning(message)
        return future.result() if future and not error else b""

    def html(self, key: str, uri: str) -> str:
        data = self.data(key, uri)
        drawn = Drawn.from_bytes(data) if data else Drawn()
        if drawn.html:
            self._clouds.add(key)
        if drawn.foreign:
            self._foreign[uri] = None
        return drawn.html

    def report(self, seconds: float) -> None:
        if self._foreign:
            names = ", ".join([*self._foreign][:_NAMED]) + ", ..." * (len(self._foreign) > _NAMED)
            log.info(f"read as English, which they do not seem to be (set `language`): {names}")
        cached = len(self._clouds & self._studio.cached)
        log.info(
            f"{len(self._clouds) - cached} clouds drawn, {cached} cached, {seconds:.2f} seconds"
        )
