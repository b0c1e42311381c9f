"""`semcloud site`."""

import gc
import os
import sys
import time
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction, Namespace
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..base.cores import usable_cores
from ..base.errors import OptionError
from ..base.options import flag, strings
from ..base.store import user_cache_folder
from ..site.settings import config_file
from ..site.settings.site_settings import CACHE_DIR, DEFAULTS, DESCRIPTIONS, Config
from ..site.work.cache import Folders, cache_root, folders_in
from .arguments import commas, palette, typed
from .messages import FAILURE

if TYPE_CHECKING:
    from ..site.built.run import Verdict

ABOUT = "Give every page of a built site its cloud"
EXAMPLES = """examples:
  semcloud site public/
  semcloud site _build/html --related --exclude 'changelog*'
  semcloud site public/ --remove

Settings can also stand in semcloud.yml, or under [tool.semcloud] in pyproject.toml."""
_PATHS = ("sketch", "cache_dir", "pipeline")


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, metavar="DIR", help="the built site")
    add("-o", "--output", type=Path, metavar="DIR", help="write a copy, and leave the site alone")
    add("--remove", action="store_true", help="take out all that an earlier run put in")
    add("--dry-run", action="store_true", help="list the files that would change")
    add("--strict", action="store_true", help="fail on any warning")
    add("-v", "--verbose", action="store_true", help="say what was found on each page")
    add("--config", type=Path, metavar="FILE", help="default: semcloud.yml, or pyproject.toml")
    settings = parser.add_argument_group("settings")
    for name in config_file.CHECKS:
        about = DESCRIPTIONS[name].replace("%", "%%")
        settings.add_argument(
            f"--{name.replace('_', '-')}", default=SUPPRESS, help=about, **_kind(name)
        )


def _kind(name: str) -> dict[str, Any]:
    """Say how a flag takes its value, by its setting's check and default."""
    check, default = config_file.CHECKS[name], DEFAULTS.get(name)
    if check is flag:
        return {"action": BooleanOptionalAction}
    if default == ():
        split = commas if check is strings else lambda text: [text]  # a selector may hold commas
        return {"action": "extend", "type": split, "metavar": "A,B" if check is strings else "X"}
    if default is False or name == "site_background":
        return {"nargs": "?", "const": True, "type": _value, "metavar": "N"}
    special = {"palette": palette, "languages": _value, "search_url": _url}
    is_number = name in ("words", "seed", "threshold", "aspect", "min_length", "concurrency")
    return {"type": special.get(name, typed(check) if is_number else str), "metavar": "X"}


def _value(text: str) -> Any:
    import yaml

    try:
        return yaml.safe_load(text)
    except yaml.YAMLError:
        return text  # the setting's check will reject it with a clear message


def _url(text: str) -> str | bool:
    return {"false": False, "true": True}.get(text, text)


def _settings(args: Namespace) -> tuple[dict[str, Any], Path]:
    """Return the file's settings with the flags over them, and the folder of the file."""
    file = args.config or config_file.find(Path())
    flags = {name: value for name, value in vars(args).items() if name in config_file.CHECKS}
    # A path in a flag is relative to the current folder, and not to the settings file.
    for name in flags.keys() & _PATHS:
        path = Path(os.path.expanduser(flags[name]))  # noqa: PTH111
        if name != "pipeline" or path.is_dir():
            flags[name] = str(path.absolute())
    values = (config_file.load(file) if file else {}) | flags
    return values, (file.parent if file else Path()).absolute()


def _cache(config: Config, root: Path, site: Path, copy: Path, dry_run: bool) -> Folders:
    cache: Path | None = cache_root(root, config.cache_dir) if config.cache else None
    if cache and any(cache.resolve().is_relative_to(folder) for folder in (site, copy)):
        if config.cache_dir != CACHE_DIR:
            raise OptionError("cache_dir must not be inside the site, or it would be published")
        cache = user_cache_folder()
    folders = folders_in(cache, site)
    return Folders(folders.results, read_only=True) if dry_run else folders


def _progress(paths: Iterable[str], doing: str) -> Iterable[str]:
    if not sys.stderr.isatty():
        return paths
    from tqdm import tqdm

    return tqdm(paths, doing, unit=" pages", leave=False)


def _say(kind: str, message: str) -> None:
    clear = "\r\x1b[K" if sys.stderr.isatty() and os.name != "nt" else ""  # erases the progress bar
    print(f"{clear}semcloud: {kind}: {message}", file=sys.stderr)


def _explanation(verdicts: Mapping[str, "Verdict"], verbose: bool) -> Iterator[str]:
    for path, verdict in verdicts.items() if verbose else ():
        outcome = f"skipped ({verdict.skipped})" if verdict.skipped else "cloud"
        yield f"{path}: {'; '.join(filter(None, (outcome, verdict.found)))}"
    if reasons := Counter(each.skipped for each in verdicts.values() if each.skipped):
        counted = (f"{count} {reason}" for reason, count in reasons.most_common())
        yield f"semcloud: skipped: {', '.join(counted)}"
    if links := Counter(each.links for each in verdicts.values() if each.links):
        counted = (
            f"{'' if place == 'nowhere' else 'to '}{place} on {count} page{'s' * (count > 1)}"
            for place, count in links.most_common()
        )
        yield f"semcloud: words lead {', '.join(counted)}"


def run(args: Namespace) -> int:
    from ..base.options import checked
    from ..site.built.folder import Folder
    from ..site.built.run import Run
    from ..site.work.scheduler import Scheduler

    start, warnings = time.perf_counter(), []
    gc.set_threshold(50_000)  # a run keeps most of what it makes, so frequent searches find nothing

    def warn(message: str) -> None:
        warnings.append(message)
        _say("warning", message)

    values, root = _settings(args)
    selector = checked("content", values.pop("content", None), config_file.CHECKS)
    config = Config.of(values)
    folder = Folder(args.folder, args.output, args.dry_run, warn)
    work = Run(folder, config, root, warn, lambda message: _say("note", message), _progress)
    if args.remove or not config.page.enabled:
        work.remove()
        counts = ""
    else:
        scheduler = Scheduler(config.concurrency or usable_cores())
        try:
            scheduler.begin(_cache(config, root, folder.source, folder.target, args.dry_run))
            engine = work.insert(scheduler, selector)
            engine.finish(prune=not args.dry_run)
        finally:
            scheduler.close()
        if note := engine.results.foreign_note():
            _say("note", note)
        skipped = sum(bool(verdict.skipped) for verdict in work.verdicts.values())
        counts = f"{len(work.verdicts) - skipped} with a cloud, {skipped} skipped, "
        # A dry run's output is a list of files, for other programs to read.
        report = sys.stderr if args.dry_run else sys.stdout
        for line in _explanation(work.verdicts, args.verbose):
            print(line, file=report)
    if args.dry_run:
        sys.stdout.writelines(f"{path}\n" for path in sorted(folder.changes))
    changed = f"{work.changed} {'would change' if args.dry_run else 'changed'}"
    seconds = time.perf_counter() - start
    ending = f"{len(warnings)} warnings, {seconds:.1f} seconds"
    print(f"semcloud: {len(folder.pages)} pages, {counts}{changed}, {ending}")
    return FAILURE if args.strict and warnings else 0
