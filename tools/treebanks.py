"""Read the English treebanks of Universal Dependencies."""

import lzma
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from semcloud_core.prose.spelling import clean


class Gold(NamedTuple):
    """A token with the treebank's lemma and tag, which count as the right answers."""

    form: str
    lemma: str
    tag: str
    space_after: bool


def read(folder: Path, pattern: str) -> Iterator[list[Gold]]:
    """Yield the sentences of the files whose names match, such as `*-train`."""
    paths = sorted(folder.glob(f"{pattern}.conllu.xz"))
    if not paths:
        raise SystemExit(f"no {pattern}.conllu.xz in {folder}")
    for path in paths:
        for lines in lzma.decompress(path.read_bytes()).decode().split("\n\n"):
            rows = [line.split("\t") for line in lines.splitlines() if line[:1].isdigit()]
            sentence = [
                Gold(clean(row[1]), row[2].lower(), row[3], "SpaceAfter=No" not in row[9])
                for row in rows
                if row[0].isdigit()
            ]
            if sentence:
                yield sentence
