"""What the benchmarks share: the data's path, real pages, and tables."""

import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

ENGLISH_SITES = ("httpx", "mkdocs", "mkdocs-material", "5thsrd")


def data_folder(usage: str | None) -> Path:
    if len(sys.argv) < 2 or not Path(sys.argv[1]).is_dir():
        raise SystemExit(usage)
    return Path(sys.argv[1]).resolve()


def pages(data: Path, site: str) -> list[str]:
    """Return the Markdown of a site's pages."""
    return [path.read_text("utf-8") for path in sorted((data / "sites" / site).rglob("*.md"))]


def print_table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"| {' | '.join(head)} |\n| --- |{' --: |' * (len(head) - 1)}")
    for row in rows:
        cells = (f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in row)
        print(f"| {' | '.join(cells)} |", flush=True)
    print()
