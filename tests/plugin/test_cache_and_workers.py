import re
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager, suppress
from urllib.request import ProxyHandler, build_opener

import psutil
import pytest
from support import PAGES, SKETCH, TIDES, Site, is_alive, python, wait_for, with_meta

MANY = PAGES | {f"more/{i}.md": f"{SKETCH}\n\nNumber {i}." for i in range(30)}
NEEDS_SIGNALS = pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl-C as a signal")


def entries(built):
    return set(built.root.glob(".cache/plugin/semcloud/site-*/*.entry"))


@contextmanager
def mkdocs(built, *arguments):
    """Yield the running command, once a worker has started, and its workers."""
    command = [sys.executable, "-m", "mkdocs", *arguments]
    # A shell's background job ignores Ctrl-C, and would pass that on. A handler is not passed on.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = psutil.Popen(command, cwd=built.root, stderr=subprocess.PIPE, text=True)
    signal.signal(signal.SIGINT, before)
    try:
        wait_for(lambda: process.children(), "a worker")
        yield process, process.children()
    finally:
        with suppress(psutil.NoSuchProcess):
            process.kill()
        process.communicate()


def test_an_unchanged_build_imports_nothing_heavy_and_parses_no_html(site):
    built = site(settings={"concurrency": 1, "social": True})
    expected = built.build().all_clouds()
    log = python("-X", "importtime", "-m", "mkdocs", "build", cwd=built.root).stderr
    imported = set(re.findall(r"\| +([\w.]+)$", log, re.MULTILINE))
    assert "semcloud_core.site.engine" in imported
    assert not imported & {"spacy", "numba", "numpy", "bs4", "semcloud_core.prose.html"}
    assert "0 clouds drawn, 2 cached" in log
    assert built.all_clouds() == expected


def test_cache_concurrency_and_page_order_change_no_byte(site):
    expected = site(MANY, {"cache": False}).build().all_clouds()
    built = site(MANY, {"concurrency": 3}, nav=sorted(MANY, reverse=True))
    assert built.build().all_clouds() == expected
    assert built.build().all_clouds() == expected
    assert "0 clouds drawn, 32 cached" in built.log


def test_a_damaged_cache_is_redrawn(site):
    built = site().build()
    expected = built.all_clouds()
    for path in entries(built):
        path.write_bytes(path.read_bytes().replace(b"e", b"o"))
    assert built.build().all_clouds() == expected
    assert "2 clouds drawn" in built.log


def test_a_cache_that_cannot_be_written_is_no_obstacle(site, tmp_path):
    (tmp_path / ".cache").write_text("a file in the way stops even root")
    assert site().build().clouds()


def test_stale_entries_are_pruned(site):
    built = site().build()
    before = entries(built)
    built.write("index.md", SKETCH)
    after = entries(built.build())
    assert len(after) == len(before)
    assert len(after - before) == 3  # the page's reading and cloud, and the site's comparison


def test_sites_can_share_a_cache_and_a_checkout_can_move(tmp_path):
    shared = {"cache_dir": "../cache"}
    a, b = (
        Site(tmp_path / "here" / n, {"index.md": t}, shared)
        for n, t in zip("ab", [TIDES, SKETCH], strict=True)
    )
    a.build()
    b.build()
    shutil.copytree(tmp_path / "here", tmp_path / "there", copy_function=shutil.copyfile)
    assert "0 clouds drawn, 1 cached" in Site(tmp_path / "there" / "a", {}, shared).build().log


def test_a_changed_sketch_is_noticed(site, build_sketch, tmp_path):
    words = []
    for background in (TIDES, SKETCH):
        (tmp_path / "corpus.txt").write_text(background, "utf-8")
        build_sketch(tmp_path / "corpus.txt")
        words.append(site(settings={"sketch": "out.sketch"}).build().words())
    assert words[0] != words[1]


@pytest.mark.parametrize("how", [pytest.param("Ctrl-C", marks=NEEDS_SIGNALS), "killed"])
def test_no_process_outlives_an_interrupted_build(site, how):
    with mkdocs(site(MANY, {"concurrency": 2}), "build") as (process, workers):
        process.kill() if how == "killed" else process.send_signal(signal.SIGINT)
        assert process.wait() != 0
        assert wait_for(lambda: not any(map(is_alive, workers)), "the workers to end")


def test_no_process_outlives_a_failed_build(site, tmp_path):
    (tmp_path / "pause.py").write_text(  # until the test has seen the workers
        "import os, time\ndef on_nav(*_, **__):\n  while not os.path.exists('go'): time.sleep(0.01)"
    )
    pages = PAGES | {"z.md": with_meta(TIDES, semcloud={"words": 0})}
    with mkdocs(site(pages, {"concurrency": 2}, hooks=["pause.py"]), "build") as (process, workers):
        (tmp_path / "go").touch()
        assert process.wait() != 0
        assert not any(map(is_alive, workers))


def test_killed_workers_cost_no_cloud(site):
    built = site(MANY, {"concurrency": 2})
    with mkdocs(built, "build", "--strict") as (process, workers):
        for worker in workers:
            worker.kill()
        assert process.wait() == 0
        assert "32 clouds drawn" in process.stderr.read()


@NEEDS_SIGNALS
def test_serve_redraws_an_edited_page_with_the_same_workers(site):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{probe.getsockname()[1]}"

    def shows(word):
        with (
            suppress(OSError),
            build_opener(ProxyHandler({})).open(f"http://{address}/docs/") as page,
        ):
            return f">{word}</text>" in page.read().decode()

    built = site(settings={"concurrency": 2})
    with mkdocs(built, "serve", "--livereload", "-a", address) as (process, workers):
        wait_for(lambda: shows("Moon"), "the first build")
        built.write("index.md", SKETCH)
        wait_for(lambda: shows("bucket"), "the rebuild")
        assert set(process.children()) == set(workers)
        process.send_signal(signal.SIGINT)
        assert "1 clouds drawn, 1 cached" in process.stderr.read()
        assert not any(map(is_alive, workers))
