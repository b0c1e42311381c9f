"""Speed and memory of `semcloud sketch build`.

python benchmarks/builder.py DATA
"""

import re
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from common import data_folder, print_table


def row(name: str, sources: list[Path], *options: str) -> list[str]:
    with tempfile.TemporaryDirectory() as scratch:
        command = [sys.executable, "-m", "semcloud_core", "sketch", "build", *map(str, sources)]
        start, peak = time.perf_counter(), 0
        process = psutil.Popen([*command, *options, "-o", f"{scratch}/s"], stderr=subprocess.PIPE)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children()]))
            time.sleep(0.2)
        seconds = time.perf_counter() - start
    log = process.stderr.read().decode()
    if not (found := re.search(r"([\d,]+) words;", log)):
        raise SystemExit(log)
    speed = int(found[1].replace(",", "")) / seconds
    return [name, found[1], f"{speed:,.0f}", f"{peak / 1e6:,.0f} MB"]


if __name__ == "__main__":
    wikipedia = data_folder(__doc__) / "wikipedia"
    parts, dumps = sorted((wikipedia / "en").iterdir()), sorted(wikipedia.glob("*.xml.bz2"))
    runs = [
        ("JSON Lines, one core", parts[:1], "--jobs", "1"),
        ("JSON Lines, two cores", parts[:1], "--jobs", "2"),
        ("Four times as much, two cores", parts[:4], "--jobs", "2"),
        ("2^26 buckets, two cores", parts[:1], "--jobs", "2", "--buckets", "2^26"),
        ("MediaWiki dump, one core", dumps, "--jobs", "1"),
    ]
    print_table(["Build", "Words", "Words/s", "Memory of all processes"], (row(*r) for r in runs))
