import bz2
import gzip
import json
import lzma
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from xml.sax.saxutils import escape

import psutil
import pytest
from distributed import Client
from support import is_alive, paragraphs, python, wait_for, write_corpus

from semcloud_core import Sketch
from semcloud_core.background.build.wikitext import from_wikitext

WIKITEXT = """{{Infobox|name=leak}}
'''Otters''' swim in [[river]]s and [[Lake|ponds]].<ref name="a">{{cite|leak}} ''leak</ref>
[[File:leak.jpg|thumb|A [[leak]]]]<!-- leak -->
== Leak ==
{| class="wikitable"
| leak || {{leak}}
|}
* leak
They eat&nbsp;fish <math>leak</math>daily.<ref name="a" /> [http://leak.org]
[[Category:Leak]] [[de:Leak]]"""
# The command line with small batches. It saves a checkpoint after the first batch, and then waits
# for as long as the file that its first argument names exists.
PAUSING = """if True:
    import os, sys, time
    from semcloud_core.background.build import builder
    from semcloud_core.cli import main

    def save_and_pause(*arguments, save=builder.Checkpoint.save):
        save(*arguments)
        while os.path.exists(sys.argv[1]):
            time.sleep(0.02)

    builder._BATCH_BYTES, builder._CHECKPOINT_SECONDS = 10_000, 0
    builder.Checkpoint.save = save_and_pause
    sys.exit(main(sys.argv[2:]))"""


@pytest.fixture
def corpus(tmp_path):
    return write_corpus(tmp_path / "corpus.jsonl", paragraphs())


@pytest.fixture(scope="module")
def long_corpus(tmp_path_factory):
    """Make a corpus of far more small batches than two workers are given at once."""
    return write_corpus(tmp_path_factory.mktemp("long") / "long.jsonl", paragraphs() * 40)


@contextmanager
def running(*arguments):
    command = [sys.executable, *map(str, arguments)]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def build_command(corpus, output, *options):
    small = ("--buckets", "2^16", "--source", "test")
    return ("sketch", "build", corpus, "-o", output, *small, *options)


@pytest.fixture
def pause(tmp_path_factory):
    """A file that holds a `PAUSING` build at its checkpoint, until the file is deleted."""
    path = tmp_path_factory.mktemp("pause") / "pause"
    path.touch()
    return path


@pytest.fixture(scope="module")
def long_sketch(long_corpus):
    output = long_corpus.with_suffix(".sketch")
    python("-m", "semcloud_core", *build_command(long_corpus, output, "--jobs", 2))
    return output.read_bytes()


@pytest.mark.parametrize(("suffix", "module"), [("gz", gzip), ("bz2", bz2), ("xz", lzma)])
def test_compression_changes_nothing(build_sketch, corpus, tmp_path, suffix, module):
    packed = write_corpus(tmp_path / f"c.jsonl.{suffix}", paragraphs(), module.open)
    assert build_sketch(packed, name="a").read_bytes() == build_sketch(corpus).read_bytes()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_and_lines_are_read_as_the_command_line_reads_them(build_sketch, tmp_path, encoding):
    text = "The café serves crème."
    folder = tmp_path / "folder"
    (folder / ".git").mkdir(parents=True)
    files = {
        "a.txt": text,
        "b.md": f"{text}\r\n\r\n    code",
        "c.html": f"<nav>menu</nav><p>{text}",
        "d.jsonl": json.dumps({"text": text}, ensure_ascii=False) + "\r\n",
        ".git/e.txt": "hidden",
        "f.css": "ignored",
    }
    for name, content in files.items():
        (folder / name).write_bytes(content.encode(encoding))
    clean = build_sketch(write_corpus(tmp_path / "clean.jsonl", [text] * 4), name="clean")
    assert build_sketch(folder).read_bytes() == clean.read_bytes()
    assert ("4 records is ambiguous" in build_sketch.messages) == (encoding == "cp1252")


def test_unreadable_records_are_counted_and_named(build_sketch, corpus, tmp_path):
    corpus.write_text('{"text": "A cat."}\n{broken\n{"title": 1}\n\n{"text": "12"}\n')
    (tmp_path / "cut.jsonl.gz").write_bytes(gzip.compress(b'{"text": "A dog."}')[:-12])
    (tmp_path / "paper.txt").write_bytes(b"%PDF-1.7")
    assert Sketch.load(build_sketch(tmp_path)).documents == 1
    for part in ("line 2: it is not JSON", 'line 3: it has no "text"', "cut.jsonl.gz", "a PDF"):
        assert part in build_sketch.messages
    assert "4 unreadable records, 1 without words" in build_sketch.messages
    assert "100%" in build_sketch.messages


def test_only_running_prose_comes_out_of_wikitext():
    prose = " ".join(block.text for block in from_wikitext(WIKITEXT)).replace("\ufffc", "")
    assert " ".join(prose.split()) == "Otters swim in rivers and ponds. They eat fish daily."


def test_a_dump_gives_its_articles_alone(build_sketch, tmp_path):
    page = "<page><title>T</title><ns>{}</ns>{}<revision><text>{}</text></revision></page>".format
    pages = (
        page(0, "", escape(WIKITEXT))
        + page(0, '<redirect title="A"/>', "leak")
        + page(4, "", "leak")
    )
    dump = f'<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/">{pages}</mediawiki>'
    (tmp_path / "dump.xml.bz2").write_bytes(bz2.compress(dump.encode()))
    sketch = Sketch.load(build_sketch(tmp_path / "dump.xml.bz2"))
    assert (sketch.documents, sketch.frequency("leak")) == (1, 0)
    assert sketch.frequency("river") > 0


def test_a_failed_build_leaves_the_old_sketch_and_nothing_else(cli, build_sketch, corpus, tmp_path):
    output = build_sketch(corpus)
    before = output.read_bytes()
    corpus.write_text("{broken\n")
    run = cli("sketch", "build", corpus, "-o", output, "--jobs", 1)
    assert (run.status, "no readable document" in run.err) == (1, True)
    assert output.read_bytes() == before
    assert set(tmp_path.iterdir()) == {corpus, output}


def test_a_source_is_never_overwritten(cli, corpus):
    assert cli("sketch", "build", corpus, "-o", corpus).status == 1
    assert corpus.read_text().startswith('{"text"')


def test_a_killed_build_resumes_to_the_same_sketch(
    build_sketch, long_corpus, long_sketch, pause, tmp_path
):
    output = tmp_path / "out.sketch"
    output.write_bytes(b"the old sketch")
    with running("-c", PAUSING, pause, *build_command(long_corpus, output, "--jobs", 2)) as process:
        wait_for((tmp_path / "out.sketch.partial" / "checkpoint").exists, "a checkpoint")
        children = psutil.Process(process.pid).children()
    wait_for(lambda: not any(map(is_alive, children)), "the workers to end")
    assert output.read_bytes() == b"the old sketch"
    assert build_sketch(long_corpus, "--jobs", 2).read_bytes() == long_sketch
    assert "resuming after" in build_sketch.messages
    assert list(tmp_path.iterdir()) == [output]


def test_a_dask_worker_may_die(long_corpus, long_sketch, pause, tmp_path):
    local, file = ("--host", "127.0.0.1", "--no-dashboard"), tmp_path / "scheduler.json"
    with ExitStack() as stack:
        scheduler = ("-m", "dask", "scheduler", "--port", 0, "--dashboard-address", "127.0.0.1:0")
        stack.enter_context(running(*scheduler, *local, "--scheduler-file", file))
        wait_for(lambda: file.exists() and file.read_text().endswith("}"), "the scheduler")
        address = json.loads(file.read_text())["address"]
        worker = ("-m", "dask", "worker", address, "--no-nanny", "--nthreads", 1, *local)
        stack.enter_context(running(*worker))
        client = stack.enter_context(Client(address))
        client.wait_for_workers(1, timeout=120)
        survivors = set(client.nthreads())
        command = build_command(long_corpus, tmp_path / "out", "--scheduler", address)
        build = stack.enter_context(running("-c", PAUSING, pause, *command))
        wait_for((tmp_path / "out.partial" / "checkpoint").exists, "a checkpoint")
        # The victim is suspended, so it is sure to hold a batch when it is killed. It joins only
        # now, or the build could wait for a result that it holds and hand out no more batches.
        victim = stack.enter_context(running(*worker))
        (its_address,) = wait_for(lambda: set(client.nthreads()) - survivors, "the second worker")
        # Once it has run a task, the scheduler is sure to count it as ready.
        client.submit(int, workers=[its_address]).result()
        psutil.Process(victim.pid).suspend()
        pause.unlink()
        wait_for(lambda: client.processing()[its_address], "the suspended worker to get a batch")
        victim.kill()
        assert build.wait() == 0
    assert (tmp_path / "out").read_bytes() == long_sketch
