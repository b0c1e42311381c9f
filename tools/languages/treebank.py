"""Read the treebanks of languages other than English.

A treebank splits contractions such as "du" and "instalarlo". Here they stay whole, as on a page.
"""

import lzma
from pathlib import Path
from typing import NamedTuple

from semcloud_core.prose.spelling import clean


class Gold(NamedTuple):
    """A token with the treebank's lemma and tag, which count as the right answers."""

    text: str
    lemma: str
    tag: str


def read(data: Path, language: str, part: str) -> list[list[Gold]]:
    """Return the sentences of a language's `dev` or `test` files."""
    paths = sorted((data / "treebanks" / "other").glob(f"{language}_*-{part}.conllu.xz"))
    if not paths:
        raise SystemExit(f"no {part} file for {language} in {data}/treebanks/other")
    texts = [lzma.decompress(path.read_bytes()).decode() for path in paths]
    return [_sentence(lines) for text in texts for lines in text.strip().split("\n\n")]


def _sentence(lines: str) -> list[Gold]:
    """Parse a sentence of CoNLL-U. A contraction takes the lemma and the tag of its first part."""
    rows = [line.split("\t") for line in lines.splitlines() if line[:1].isdigit()]
    tokens, covered = [], 0
    for index, row in enumerate(rows):
        first, _, last = row[0].partition("-")
        if first.isdigit() and int(first) > covered:
            covered, head = int(last or first), rows[index + bool(last)]
            tokens.append(Gold(clean(row[1]), head[2].lower().split("|")[0], head[3]))
    return tokens
