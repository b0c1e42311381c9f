"""Time and memory, each as a ratio to a baseline from the same run.

python benchmarks/speed.py DATA [PART ...]

The parts are cloud, shapes, builds, one_core, profile, serve, scaling, built and related.

Runs alternate with their baseline, and the median of the ratios counts. Needs the tools and test
extras.
"""

import compileall
import os
import re
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from statistics import median, quantiles

import numpy as np
import psutil
import related as relating
from common import data_folder, pages, print_table

ROUNDS = {"httpx": 31, "mkdocs-material": 11, "nsi-fr": 7, "5thsrd": 3}
EDITS = 15
SLICE = 0.1  # seconds; long enough that refilling the processor's caches costs little
MKDOCS = [sys.executable, "-m", "mkdocs"]
ENV = os.environ | {"NO_MKDOCS_2_WARNING": "1"}
SHAPES = ("block", "cloud")


def seconds(work: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def with_spread(ratios: list[float]) -> str:
    """Return the median and the quartiles, which show how much of a ratio is noise."""
    low, middle, high = quantiles(ratios, method="inclusive")
    return f"{middle:.2f}× ({low:.2f} to {high:.2f})"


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


def shapes(data: Path) -> None:
    """From a page's words to its HTML: a block's two layouts, against one cloud."""
    from semcloud_core.api import select_from_text
    from semcloud_core.base.options import Options
    from semcloud_core.site.markup.frame import framed

    texts = pages(data, "httpx") + pages(data, "mkdocs-material")
    chosen = [select_from_text(text, "markdown", None, Options()) for text in texts]
    runs = [
        [seconds(framed, words, Options(shape=shape), None, "") for shape in SHAPES]
        for words in chosen
        if len(words.keywords) > 10
    ]
    print_table(SHAPES, [[f"{1000 * median(each):.1f} ms" for each in zip(*runs, strict=True)]])


@contextmanager
def copy_of(site: Path) -> Iterator[Path]:
    """Copy a site, with three configs.

    mkdocs.yml is without the plugin, cloud.yml with it, and cards.yml has `related` on too.
    """
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(shutil.copytree(site, Path(scratch, "site"), copy_function=shutil.copyfile))
        for folder, _, _ in os.walk(root):
            Path(folder).chmod(0o755)
        plain = (root / "mkdocs.yml").read_text("utf-8")
        (root / "cloud.yml").write_text(re.sub(r"(plugins: .*)\]", r"\1, semcloud]", plain))
        with_cards = r"\1, {semcloud: {related: true}}]"
        (root / "cards.yml").write_text(re.sub(r"(plugins: .*)\]", with_cards, plain))
        # If it can import jieba, which the tests need, Material spends a second on loading it.
        (root / "jieba.py").write_text("raise ImportError")
        yield root


def build(root: Path, config: str, cold: bool = False) -> float:
    if cold:
        shutil.rmtree(root / ".cache", ignore_errors=True)
    command = [*MKDOCS, "build", "-q", "-f", config]
    return seconds(lambda: subprocess.run(command, cwd=root, env=ENV, check=True))


def peak_memory(root: Path, command: list[str]) -> str:
    """Return the largest resident size of any process of a run with no cache."""
    shutil.rmtree(root / ".cache", ignore_errors=True)
    process, peak = psutil.Popen(command, cwd=root, env=ENV, stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, *(p.memory_info().rss for p in [process, *process.children()]))
        time.sleep(0.05)
    return f"{peak / 1e6:.0f} MB"


def timed_inside(root: Path) -> float:
    """Return a build's time over the same build's time outside the plugin."""
    command = [sys.executable, str(Path(__file__).with_name("timed_build.py")), "cloud.yml"]
    return float(subprocess.check_output(command, cwd=root, env=ENV))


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
            ratios = [with_spread([run[i] / run[1] for run in runs]) for i in (0, 2)]
            plain = f"{median(run[1] for run in runs):.1f} s"
            return [
                site,
                plain,
                *ratios,
                f"{median(timed_inside(root) for _ in range(3)):.2f}×",
                peak_memory(root, [*MKDOCS, "build", "-q", "-f", "cloud.yml"]),
            ]

    head = [
        "Site",
        "Plain build",
        "No caches",
        "Nothing changed",
        "Timed inside",
        "Largest process",
    ]
    print_table(head, map(row, ROUNDS))


def sliced_builds(root: Path, config: str) -> Generator[float | None, None, None]:
    """Repeat a first build, a slice for each step. A step that ends a build yields its time."""
    while True:
        shutil.rmtree(root / ".cache", ignore_errors=True)
        spent, start = 0.0, time.perf_counter()
        process = subprocess.Popen([*MKDOCS, "build", "-q", "-f", config], cwd=root, env=ENV)
        ended = os.pidfd_open(process.pid)
        try:
            while not select.select([ended], [], [], SLICE)[0]:
                process.send_signal(signal.SIGSTOP)
                spent += time.perf_counter() - start
                yield None
                start = time.perf_counter()
                process.send_signal(signal.SIGCONT)
        finally:
            process.kill()
            os.close(ended)
        if process.wait():
            raise SystemExit(f"the build of {config} failed")
        yield spent + time.perf_counter() - start


def in_slices(ours: Path, plain: Path, rounds: int) -> list[float]:
    """Let two builds take turns ten times a second, so that both see the same drift in speed.

    For each build with clouds but the last, return how many plain builds ran in the same time.
    """
    with_clouds, without = sliced_builds(ours, "cloud.yml"), sliced_builds(plain, "mkdocs.yml")
    own: list[float] = []
    other: list[float] = []
    with closing(with_clouds), closing(without):
        while len(own) < rounds:
            own += filter(None, [next(with_clouds)])
            other += filter(None, [next(without)])
    # How many plain builds had ended when each build with clouds did.
    progress = np.interp(np.cumsum([0, *own[:-1]]), np.cumsum([0, *other]), range(len(other) + 1))
    return list(np.diff(progress).tolist())


def one_core(data: Path) -> None:
    """A first build with no idle core for a worker. This needs Linux."""
    cores, site = os.sched_getaffinity(0), data / "sites" / "mkdocs-material"
    os.sched_setaffinity(0, {min(cores)})
    try:
        with copy_of(site) as root, copy_of(site) as other:
            rounds = ROUNDS["mkdocs-material"]
            row = [site.name, with_spread(in_slices(root, other, rounds + 1))]
            whole = [
                build(root, "cloud.yml", True) / build(root, "mkdocs.yml") for _ in range(rounds)
            ]
    finally:
        os.sched_setaffinity(0, cores)
    print_table(["On one core", "In slices", "Whole builds in turns"], [[*row, with_spread(whole)]])


def profile(data: Path) -> None:
    command = [sys.executable, str(Path(__file__).with_name("build_profile.py")), "cloud.yml"]
    with copy_of(data / "sites" / "mkdocs-material") as root:
        subprocess.run(command, cwd=root, env=ENV, check=True)


@contextmanager
def served(site: Path, config: str) -> Iterator[Callable[[str], tuple[float, str]]]:
    """Serve a copy of the site. The function edits a page, and gives the rebuild's time and log."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    command = [*MKDOCS, "serve", "--livereload", "-f", config, "-a", address]

    def wait_for(message: str) -> str:
        log = ""
        for line in server.stderr or ():
            if message in line:
                return log
            log += line
        raise SystemExit(f"mkdocs serve ended before it said {message!r}:\n{log}")

    def edit(line: str) -> tuple[float, str]:
        time.sleep(1)
        with (root / "docs" / "getting-started.md").open("a", encoding="utf-8") as page:
            page.write(f"\n{line}\n")
        # MkDocs' own line with the time is left out whenever it repeats an earlier one.
        wait_for("Building documentation...")
        start, log = time.perf_counter(), wait_for("Reloading browsers")
        return time.perf_counter() - start, log

    with (
        copy_of(site) as root,
        subprocess.Popen(command, cwd=root, env=ENV, stderr=subprocess.PIPE, text=True) as server,
    ):
        try:
            wait_for("Serving on")
            yield edit
        finally:
            server.terminate()


def serve(data: Path) -> None:
    """Each edit adds a line of MkDocs' manual, whose words many of the site's pages have too."""
    lines = re.findall(r"^[A-Z][\w ,.]{70,}$", "\n".join(pages(data, "mkdocs")), re.MULTILINE)
    site = data / "sites" / "mkdocs-material"
    with served(site, "mkdocs.yml") as plain, served(site, "cloud.yml") as ours:
        runs = [(plain(line)[0], *ours(line)) for line in lines[:EDITS]]
    inside = [
        total / (total - float(own))
        for _, total, log in runs
        for own in re.findall(r"cached, ([\d.]+) seconds", log)  # as the plugin reports it
    ]
    ratios = with_spread([b / a for a, b, _ in runs]), with_spread(inside)
    head = ["One page edited under serve", "Plain rebuild", "With clouds", "Timed inside"]
    print_table(head, [[site.name, f"{median(run[0] for run in runs):.1f} s", *ratios]])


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
        many = build(root, "cloud.yml", True) / few
    print_table(
        ["Ten times", "Time"], [["the text", f"{text:.1f}×"], ["the pages", f"{many:.1f}×"]]
    )


def built(data: Path) -> None:
    """`semcloud site` on the built 5thsrd, against MkDocs' time to build it, and Pagefind's."""

    def timed(root: Path, *command: str) -> float:
        quiet = {"stdout": subprocess.DEVNULL, "check": True}
        return seconds(lambda: subprocess.run([sys.executable, "-m", *command], cwd=root, **quiet))

    with copy_of(data / "sites" / "5thsrd") as root:
        runs = []
        for _ in range(ROUNDS["5thsrd"]):
            plain = build(root, "mkdocs.yml", True)
            first, again = (timed(root, "semcloud_core", "site", "site") for _ in range(2))
            index = timed(root, "pagefind", "--site", "site", "--output-path", "index", "--silent")
            runs.append((plain, first, again, index))
        timed(root, "semcloud_core", "site", "site", "--remove")
        for copy in range(10):  # each page differs from the others, or the cache would serve it
            for page in Path(shutil.copytree(root / "site", root / "ten" / str(copy))).rglob(
                "*.html"
            ):
                page.write_bytes(page.read_bytes().replace(b"</h1>", b"</h1><p>%d</p>" % copy))
        start = time.perf_counter()
        memory = peak_memory(root, [sys.executable, "-m", "semcloud_core", "site", "ten"])
        ten = (time.perf_counter() - start) / median(run[1] for run in runs)
    names = ["MkDocs' build", "First run", "Nothing changed", "Pagefind"]
    rows = [
        [name, f"{median(r[i] for r in runs):.1f} s", f"{median(r[i] / r[0] for r in runs):.2f}×"]
        for i, name in enumerate(names)
    ]
    print_table(["5thsrd", "Time", "Against the build"], rows)
    print_table(["Ten times the pages", "Largest process"], [[f"{ten:.1f}× the time", memory]])


def related(data: Path) -> None:
    with copy_of(data / "sites" / "mkdocs-material") as root:
        build(root, "cards.yml")
        rounds = range(ROUNDS["mkdocs-material"])
        ratio = median(build(root, "cards.yml") / build(root, "mkdocs.yml") for _ in rounds)
    print_table(["With `related`", "Nothing changed"], [["mkdocs-material", f"{ratio:.2f}×"]])
    relating.scaling(data)


if __name__ == "__main__":
    folder = data_folder(__doc__)
    for package in ("semcloud_core", "mkdocs_semcloud"):  # as pip does when it installs them
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)
    for part in (cloud, shapes, builds, one_core, profile, serve, scaling, built, related):
        if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
            part(folder)
