"""Time and memory, each as a ratio to a baseline from the same run.

python benchmarks/speed.py DATA [cloud] [builds] [serve] [scaling]

Runs alternate with their baseline, and the median of the ratios counts. Needs the tools and test
extras.
"""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from statistics import median

import psutil
from common import data_folder, print_table

ROUNDS = {"httpx": 5, "mkdocs-material": 3, "5thsrd": 3}
MKDOCS = [sys.executable, "-m", "mkdocs"]
ENV = os.environ | {"NO_MKDOCS_2_WARNING": "1"}


def seconds(work: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def opening(data: Path, name: str, words: int) -> str:
    return " ".join((data / "texts" / name).read_text("utf-8").split(" ")[:words])


def cloud(data: Path) -> None:
    from wordcloud import WordCloud

    from semcloud_core import make_cloud

    def ours(text: str) -> str:
        return make_cloud(text, words=50).to_svg()

    def theirs(text: str) -> str:
        return str(WordCloud(width=800, height=494, max_words=50).generate(text).to_svg())

    ours(warm_up := "Another text warms both up, and leaves no words in their memos.")
    theirs(warm_up)
    texts = [opening(data, path.name, 1500) for path in sorted((data / "texts").glob("*.txt"))]
    runs = [(seconds(ours, text), seconds(theirs, text)) for text in texts * 3]
    times = [f"{1000 * median(column):.0f} ms" for column in zip(*runs, strict=True)]
    ratio = median(b / a for a, b in runs)
    print_table(["1,500 words", "semcloud", "wordcloud"], [[f"{ratio:.1f}× faster", *times]])


@contextmanager
def copy_of(site: Path) -> Iterator[Path]:
    """mkdocs.yml builds it plainly, and cloud.yml with the plugin."""
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(shutil.copytree(site, Path(scratch, "site"), copy_function=shutil.copyfile))
        for folder, _, _ in os.walk(root):
            Path(folder).chmod(0o755)
        plain = (root / "mkdocs.yml").read_text("utf-8")
        (root / "cloud.yml").write_text(re.sub(r"(plugins: .*)\]", r"\1, semcloud]", plain))
        yield root


def build(root: Path, config: str, cold: bool = False) -> float:
    if cold:
        shutil.rmtree(root / ".cache", ignore_errors=True)  # it holds the compiled code too
    command = [*MKDOCS, "build", "-q", "-f", config]
    return seconds(lambda: subprocess.run(command, cwd=root, env=ENV, check=True))


def peak_memory(root: Path) -> int:
    """Return the largest resident size of any process of a cold build."""
    shutil.rmtree(root / ".cache", ignore_errors=True)
    process, peak = psutil.Popen([*MKDOCS, "build", "-q", "-f", "cloud.yml"], cwd=root, env=ENV), 0
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, *(p.memory_info().rss for p in [process, *process.children()]))
        time.sleep(0.05)
    return peak


def builds(data: Path) -> None:
    def row(site: str) -> list[str]:
        with copy_of(data / "sites" / site) as root:
            runs = [
                (
                    build(root, "cloud.yml", True),
                    build(root, "mkdocs.yml"),
                    build(root, "cloud.yml"),
                )
                for _ in range(ROUNDS[site])
            ]
            ratios = [f"{median(run[i] / run[1] for run in runs):.2f}×" for i in (0, 2)]
            plain = f"{median(run[1] for run in runs):.1f} s"
            return [site, plain, *ratios, f"{peak_memory(root) / 1e6:.0f} MB"]

    head = ["Site", "Plain build", "No caches", "Nothing changed", "Largest process"]
    print_table(head, map(row, ROUNDS))


def rebuild_time(root: Path, config: str) -> float:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    command = [*MKDOCS, "serve", "--livereload", "-f", config, "-a", address]
    times = []
    with subprocess.Popen(command, cwd=root, env=ENV, stderr=subprocess.PIPE, text=True) as server:
        for line in server.stderr or ():
            if built := re.search(r"Documentation built in ([\d.]+)", line):
                times.append(float(built[1]))
                if len(times) > 5:
                    break
                time.sleep(3)
                with (root / "docs" / "getting-started.md").open("a", encoding="utf-8") as page:
                    page.write(f"\nOne more edited sentence, number {time.time()}.\n")
        server.terminate()
    return median(times[1:])


def serve(data: Path) -> None:
    with copy_of(data / "sites" / "mkdocs-material") as root:
        plain, ours = rebuild_time(root, "mkdocs.yml"), rebuild_time(root, "cloud.yml")
    row = ["mkdocs-material", f"{plain:.1f} s", f"{ours / plain:.2f}×"]
    print_table(["One page edited under serve", "Plain rebuild", "With clouds"], [row])


def scaling(data: Path) -> None:
    from semcloud_core import make_cloud

    short, long = (opening(data, "wikipedia-donald-trump.txt", n) for n in (1500, 15000))
    make_cloud(long)
    text = median(seconds(make_cloud, long) / seconds(make_cloud, short) for _ in range(5))
    with copy_of(data / "sites" / "httpx") as root:
        few = build(root, "cloud.yml", True)
        originals = list((root / "docs").rglob("*.md"))
        for copy in range(9):
            for page in originals:  # each differs from the others, or the cache would serve it
                changed = f"{page.read_text('utf-8')}\n\nCopy {copy}.\n"
                page.with_stem(f"{page.stem}-{copy}").write_text(changed, "utf-8")
        pages = build(root, "cloud.yml", True) / few
    print_table(
        ["Ten times", "Time"], [["the text", f"{text:.1f}×"], ["the pages", f"{pages:.1f}×"]]
    )


if __name__ == "__main__":
    folder = data_folder(__doc__)
    for part in (cloud, builds, serve, scaling):
        if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
            part(folder)
