"""Build a site in one process, and print each part's CPU time as a share of MkDocs' own.

python benchmarks/build_profile.py CONFIG

The parts are timed by wrapping their functions. A part's time leaves out that of the parts that it
calls.
"""

import logging
import sys
import time
from collections import Counter
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from pkgutil import resolve_name

from common import print_table

HOST, START = "MkDocs", "Imports, and loading the analyser"
PARTS = {
    "prose.html:from_html": "Prose from HTML",
    "language.english.tagger:Tagger.predict": "The tagger",
    "language.english.tagger:Tagger.embed": "The tagger",
    "language.reading:read": "The rest of the analyser",
    "site.work.reading_jobs:Read.run": "Hashing and serialising the readings",
    "methods:select": "Ranking",
    "methods.block:draw_in": "Setting two blocks",
    "site.work.drawing_jobs:Draw.run": "Opening the readings, links and SVG",
}
EVENTS = "The cache, and the plugin's events"

seconds: Counter[str] = Counter()
running = [HOST]


def timed(part: str, work: Callable[..., object]) -> Callable[..., object]:
    @wraps(work)
    def run(*arguments: object, **named: object) -> object:
        start = time.process_time()
        running.append(part)
        try:
            return work(*arguments, **named)
        finally:
            running.pop()
            seconds[part] += (spent := time.process_time() - start)
            seconds[running[-1]] -= spent

    return run


def load() -> None:
    import_module("mkdocs_semcloud.plugin")
    resolve_name("semcloud_core.site.work.reading_jobs:Warm")("en", None).run()


def main(config_file: str) -> None:
    from mkdocs.commands.build import build
    from mkdocs.config import load_config

    import_module("mkdocs.config.defaults")  # the plugin imports it, but so does any build
    timed(START, load)()
    for name, part in PARTS.items():
        module, _, path = name.partition(":")
        owner, _, function = path.rpartition(".")
        holder = resolve_name(f"semcloud_core.{module}:{owner}")
        setattr(holder, function, timed(part, getattr(holder, function)))
    config = load_config(config_file)
    plugin = config.plugins["semcloud"]
    plugin.config.concurrency = 1
    for handlers in config.plugins.events.values():
        handlers[:] = [
            timed(EVENTS, h) if getattr(h, "__self__", None) is plugin else h for h in handlers
        ]
    config.plugins.on_startup(command="build", dirty=False)
    build(config)
    config.plugins.on_shutdown()
    host = time.process_time() + seconds.pop(HOST)
    rows = [(part, seconds[part]) for part in (START, *dict.fromkeys(PARTS.values()), EVENTS)]
    rows.append(("All", sum(seconds.values())))
    print_table(["Part", "Share of a plain build"], [[p, f"{s / host:.1%}"] for p, s in rows])


if __name__ == "__main__":
    sys.path.insert(0, "")  # as `python -m mkdocs` does
    logging.disable(logging.WARNING)
    main(sys.argv[1])
