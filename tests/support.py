"""Sample prose, and real builds of small sites."""

import json
import logging
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from itertools import combinations
from pathlib import Path
from time import monotonic, sleep

import jinja2
import psutil
import yaml
from bs4 import BeautifulSoup
from mkdocs.commands.build import build
from mkdocs.config import load_config

from semcloud_core.language.analysers import load_analyser
from semcloud_core.language.reading import read
from semcloud_core.prose.formats import to_prose

ROOT = Path(__file__).parents[1]
FIXTURES = ROOT / "tests" / "fixtures"


def example(path):
    """Return a page of the example site, without its front matter."""
    text = (ROOT / "example-site" / "docs" / path).read_text("utf-8")
    return re.sub(r"\A---\n.*?\n---\n", "", text, flags=re.DOTALL)


TIDES, SOURDOUGH, SKETCH = (example(f"blog/posts/{n}.md") for n in ("tides", "sourdough", "sketch"))
FRENCH = example("tour/french.md")
PAGES = {"index.md": TIDES, "bread/starter.md": SOURDOUGH}


def reading_of(text, format="text", language="en", **options):
    return read(to_prose(text, format)[0], load_analyser(language), **options)


def texts(items):
    return [item.text for item in items]


def overlaps(boxes, tolerance=1e-9):
    """List the pairs of (x, y, width, height), around their centres, that overlap."""
    return [
        (a, b)
        for a, b in combinations(boxes, 2)
        if all(abs(a[i] - b[i]) < (a[i + 2] + b[i + 2]) / 2 - tolerance for i in (0, 1))
    ]


def with_meta(text, **meta):
    return f"---\n{yaml.safe_dump(meta)}---\n{text}"


def python(*arguments, env=None, check=True, **options):
    result = subprocess.run(
        [sys.executable, *map(str, arguments)],
        env=os.environ | (env or {}),
        capture_output=True,
        encoding="utf-8",
        **options,
    )
    assert not (check and result.returncode), result.stdout + result.stderr
    return result


def wait_for(condition, what):
    deadline = monotonic() + 180  # only so that a failure does not hang
    while not (value := condition()):
        assert monotonic() < deadline, f"gave up waiting for {what}"
        sleep(0.05)
    return value


@contextmanager
def collecting_logs(records):
    handler = logging.Handler()
    handler.emit = records.append
    logger = logging.getLogger("mkdocs")
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)


def clouds_in(soup):
    """A block has a second layout for phones. This gives each picture's first."""
    return soup.select("svg.semcloud:not(svg + svg)")


def write_files(root, files):
    for name, content in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return root


def files_in(root):
    found = (path for path in sorted(root.rglob("*")) if path.is_file())
    return {path.relative_to(root).as_posix(): path.read_bytes() for path in found}


class CompiledTemplates(jinja2.BytecodeCache):
    """Compile each version of a theme's template once. That is a third of a small build's time."""

    def __init__(self):
        self.code = {}

    def load_bytecode(self, bucket):
        bucket.code = self.code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket):
        self.code[bucket.key, bucket.checksum] = bucket.code

    def on_env(self, env, **_):
        env.bytecode_cache = self


TEMPLATES = CompiledTemplates()


class Site:
    """A site on disk. `build` runs in this process, which is quick, and `command` in a new one."""

    def __init__(self, root, pages=PAGES, settings=None, plugins=("search",), **config):
        self.root, self.out = Path(root), Path(root) / "site"
        self.root.mkdir(parents=True, exist_ok=True)
        self.plugins, self.config = list(plugins), config
        for path, text in pages.items():
            self.write(path, text)
        self.configure(**settings or {})

    def write(self, path, text):
        file = self.root / "docs" / path
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, "utf-8")

    def configure(self, **settings):
        plugins = [*self.plugins, {"semcloud": {"concurrency": 1} | settings}]
        config = {"site_name": "Test", "site_url": "https://example.org/docs/", "plugins": plugins}
        (self.root / "mkdocs.yml").write_text(yaml.safe_dump(config | self.config), "utf-8")
        return self

    def build(self, dirty=False, strict=True, command="build", serve_url=None):
        self.records = []
        with collecting_logs(self.records):
            config = load_config(str(self.root / "mkdocs.yml"), strict=strict)
            config.plugins["compiled-templates"] = TEMPLATES
            config.plugins.on_startup(command=command, dirty=dirty)
            try:
                build(config, dirty=dirty, serve_url=serve_url)
            finally:
                config.plugins.on_shutdown()
        return self

    def command(self, *arguments, tool="mkdocs", **options):
        return python("-m", tool, *arguments or ["build", "--strict"], cwd=self.root, **options)

    @property
    def log(self):
        return "\n".join(record.getMessage() for record in self.records)

    @property
    def warnings(self):
        return [r.getMessage() for r in self.records if r.levelno >= logging.WARNING]

    def html(self, url=""):
        path = self.out / url
        return (path if path.suffix else path / "index.html").read_text("utf-8")

    def soup(self, url=""):
        return BeautifulSoup(self.html(url), "html.parser")

    def clouds(self, url=""):
        return clouds_in(self.soup(url))

    def words(self, url=""):
        return [text.get_text() for cloud in self.clouds(url) for text in cloud.select("text")]

    def all_clouds(self):
        paths = (path.relative_to(self.out).as_posix() for path in self.out.rglob("*.html"))
        return {path: str(self.clouds(path)) for path in paths}

    def search_index(self):
        return json.loads((self.out / "search" / "search_index.json").read_text("utf-8"))["docs"]


def paragraphs():
    return [p for text in (TIDES, SOURDOUGH, SKETCH) for p in text.split("\n\n") if len(p) > 100]


def write_corpus(path, documents, opener=open):
    with opener(path, "wt", encoding="utf-8") as file:
        file.writelines(json.dumps({"text": text}) + "\n" for text in documents)
    return path


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
