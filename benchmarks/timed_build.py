"""Build a site, and print how many times as long it took as it would without the plugin.

python benchmarks/timed_build.py CONFIG

The plugin's cost in an unchanged build is smaller than the noise between two builds. So this times
the plugin's import and events inside one build. speed.py runs it.
"""

import logging
import sys
import time
from collections.abc import Callable
from importlib import import_module


def main(config_file: str) -> float:
    start, own = time.perf_counter(), 0.0
    from mkdocs.commands.build import build
    from mkdocs.config import load_config

    def timed(work: Callable[..., object]) -> Callable[..., object]:
        def run(*arguments: object, **named: object) -> object:
            nonlocal own
            before = time.perf_counter()
            result = work(*arguments, **named)
            own += time.perf_counter() - before
            return result

        return run

    import_module("mkdocs.config.defaults")  # the plugin imports it, but so does any build
    timed(import_module)("mkdocs_semcloud.plugin")
    config = load_config(config_file)
    plugin = config.plugins["semcloud"]
    for handlers in config.plugins.events.values():
        handlers[:] = [timed(h) if getattr(h, "__self__", None) is plugin else h for h in handlers]
    config.plugins.on_startup(command="build", dirty=False)
    build(config)
    config.plugins.on_shutdown()
    total = time.perf_counter() - start
    return total / (total - own)


if __name__ == "__main__":
    sys.path.insert(0, "")  # as `python -m mkdocs` does
    logging.disable(logging.WARNING)
    print(main(sys.argv[1]))
