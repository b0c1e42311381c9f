"""Phrases, colours, edges and width of the default cloud on real pages and texts.

python benchmarks/clouds.py DATA [-v]

A "term" is found here without the tagger or the product's rule: two content words that stand side
by side three times or more, which is at least half of all uses of the rarer one. `-v` lists
the terms whose words are shown apart.
"""

import re
import sys
from collections import Counter
from itertools import pairwise
from statistics import mean, median

import snowballstemmer
from common import ENGLISH_SITES, data_folder, pages, print_table
from spacy.lang.en.stop_words import STOP_WORDS

from semcloud_core import Cloud, make_cloud
from semcloud_core.layout.typography import PHONE_WIDTH
from semcloud_core.prose.blocks import Block
from semcloud_core.prose.formats import to_prose

stem = snowballstemmer.stemmer("english").stemWord
TOKEN = re.compile(r"\w+(?:[-.'’/]\w+)*|\S")


def terms(blocks: list[Block]) -> set[tuple[str, str]]:
    uses: Counter[str] = Counter()
    pairs: Counter[tuple[str, str]] = Counter()
    for block in blocks:
        tokens = TOKEN.findall(block.text.lower())
        words = [w if w.isalpha() and len(w) > 1 and w not in STOP_WORDS else "" for w in tokens]
        uses.update(map(stem, words))
        pairs.update((a, stem(b)) for a, b in pairwise(words) if a and b and stem(a) != stem(b))
    return {
        (stem(a), b) for (a, b), n in pairs.items() if n >= max(3, min(uses[stem(a)], uses[b]) / 2)
    }


def read_as_one(cloud: Cloud, blocks: list[Block]) -> list[bool]:
    """For each term whose two words are in the cloud, say whether they stand in one phrase."""
    shown = [[stem(part) for part in word.text.lower().split()] for word in cloud.words]
    words = {part for parts in shown for part in parts}
    joined = {pair for parts in shown for pair in pairwise(parts)}
    present = [term for term in sorted(terms(blocks)) if words.issuperset(term)]
    if "-v" in sys.argv:
        for term in set(present) - joined:
            print(
                "apart:",
                term,
                [w.text for w, s in zip(cloud.words, shown, strict=True) if {*s} & {*term}],
            )
    return [term in joined for term in present]


def row(name: str, texts: list[str], format: str) -> list[object]:
    clouds, phrases = [], []
    for text in texts:
        blocks, _ = to_prose(text, format)
        if sum(len(block.text.split()) for block in blocks) >= 100:
            clouds.append(make_cloud(text, format=format))
            phrases += read_as_one(clouds[-1], blocks)
    largest = [max(Counter(w.cluster for w in c.words).values()) / len(c.words) for c in clouds]
    edges = [sum(bool(edge.path) for edge in c.edges) / len(c.words) for c in clouds]
    return [
        name,
        len(clouds),
        f"{sum(phrases)} of {len(phrases)} ({mean(phrases):.1%})",
        f"{median(largest):.0%}",
        f"{median(edges):.2f}",
        sum(cloud.width > PHONE_WIDTH for cloud in clouds),
    ]


if __name__ == "__main__":
    data = data_folder(__doc__)
    texts = [path.read_text("utf-8") for path in sorted((data / "texts").glob("*.txt"))]
    sets = [("texts", texts, "text"), *((s, pages(data, s), "markdown") for s in ENGLISH_SITES)]
    head = ["Set", "Clouds", "Terms that read as one", "Largest colour, median"]
    print_table([*head, "Edges per word, median", "Too wide for a phone"], (row(*s) for s in sets))
