"""Repeat the evaluation of Schubert et al. 2017, print its tables, and draw its figures.

python benchmarks/paper.py DATA [IMAGES]

It analyses all of DATA/wikipedia/en once more, for exact counts and a table of 2^26 buckets.
"""

import math
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path
from random import Random

import numpy as np
from common import data_folder, print_table

from semcloud_core import Cloud, Sketch, make_cloud
from semcloud_core.background.blend import Background
from semcloud_core.background.build import corpus
from semcloud_core.background.build.builder import batches
from semcloud_core.background.build.executors import run_in_order
from semcloud_core.background.counts import count
from semcloud_core.background.hashing import word_keys
from semcloud_core.background.sketch import estimate
from semcloud_core.background.table import Document, Table
from semcloud_core.base.cores import usable_cores
from semcloud_core.base.options import GOLDEN_RATIO, Options
from semcloud_core.language.analysers import load_analyser
from semcloud_core.language.identity import ENGLISH
from semcloud_core.language.reading import Reading, read
from semcloud_core.language.vocabulary import Vocabulary
from semcloud_core.layout import tsne
from semcloud_core.methods import draw, paper
from semcloud_core.prose.formats import to_prose
from semcloud_core.render.png import rasterise
from semcloud_core.render.sheets import side_by_side
from semcloud_core.scoring.odds import Evidence, best_pair

# The paper's ranks by count, tf-idf, word odds and pair odds, from its table.
PAPER_RANKS = {
    "trump": (1, 1, 1, 5),
    "casino": (14, 2, 41, 13),
    "say": (2, 6, 213, 6),
    "york": (9, 11, 344, 2),
    "campaign": (5, 3, 133, 9),
    "states": (9, 18, 431, 4),
    "presidential": (13, 5, 97, 48),
    "ivanka": (454, 77, 5, 144),
    "estate": (18, 12, 170, 7),
    "tax": (15, 8, 101, 24),
    "golf": (46, 19, 172, 15),
}
CHARACTERS = ("Capulet", "Mercutio", "Benvolio", "Rosaline")


def count_exactly(batch: tuple[list[corpus.Record], int]) -> list[tuple[list[str], Document]]:
    readings = (
        read(corpus.prose_of(record, "text", None, "en")[0], load_analyser("en"))
        for record in batch[0]
    )
    return [(Vocabulary.of(r).keys, Document.of(r)) for r in readings if r.forms]


def sketch_error(data: Path) -> Counter[str]:
    """Print the error of both tables. Return the number of articles that have each word."""
    table, totals, articles = Table(2**26), Counter[str](), Counter[str]()
    tasks = batches(corpus.records(corpus.list_files([data / "wikipedia" / "en"])))
    for documents in run_in_order(count_exactly, tasks, usable_cores(), None):
        for words, document in documents:
            table.add(document)
            totals.update(dict(zip(words, document.shares.tolist(), strict=False)))
            articles.update(words)
    exact = np.array(list(totals.values())) / 2**32 / table.documents
    rows = []
    for name, sketch, step in (
        ("2^26 floats", table.to_sketch(ENGLISH, ""), 2**-22),
        ("Shipped: 2^23 bytes", Sketch.shipped(), 2 ** (1 / 12) - 1),
    ):
        error = estimate(sketch, word_keys(totals)) - exact
        # The error beyond the rounding of the stored numbers.
        beyond = np.maximum(error - step * exact, 0)
        shares = [f"{np.mean(beyond <= most):.2%}" for most in (0, 0.1 / table.documents)]
        rows.append(
            [name, *shares, f"{error.mean():.1e}", f"{beyond.max():.1e}", (error < 0).sum()]
        )
    once = sum(n == 1 for n in articles.values()) / len(articles)
    print(f"{table.documents:,} articles, {len(totals):,} words, {once:.0%} in one article\n")
    head = ["Table", "No error", "Error under β_C / 10", "Mean error", "Largest", "Too low"]
    print_table(head, rows)
    return articles


def ranks(reading: Reading, articles: Counter[str]) -> None:
    vocabulary, sketch = Vocabulary.of(reading), Sketch.shipped()
    keys = vocabulary.keys
    counts = count(vocabulary.word, reading.position, len(keys))
    evidence = Evidence.gather(counts, word_keys(keys), Background(sketch))
    idf = [math.log(sketch.documents / (1 + articles[key])) for key in keys]
    odds = evidence.word_odds(1 / sketch.documents)
    pairs = np.maximum(odds, best_pair(counts, evidence.pair_odds(1 / sketch.documents)))
    scores = {
        "Count": counts.words,
        "tf-idf": counts.words * idf,
        "Word odds": odds,
        "Pair odds": pairs,
    }
    rows = []
    for key in PAPER_RANKS.keys() & keys:
        word = keys.index(key)
        ours = [(score > score[word]).sum() + 1 for score in scores.values()]
        cells = [f"{a} ({b})" for a, b in zip(ours, PAPER_RANKS[key], strict=True)]
        rows.append((min(ours), [vocabulary.shown(word), *cells]))
    print_table(["Word", *scores], [row for _, row in sorted(rows)])
    tops = {n: map(vocabulary.shown, np.argsort(-s, kind="stable")[:10]) for n, s in scores.items()}
    print_table(["Ranking", "Top ten"], [[name, ", ".join(top)] for name, top in tops.items()])


def uncompressed(cloud: Cloud, affinity: np.ndarray) -> Cloud:
    """Draw the words at their t-SNE positions, scaled so that a fifth of them overlap another."""
    sizes = np.array([(word.width, word.height) for word in cloud.words])
    points = tsne.embed(affinity, Random("0")) * (GOLDEN_RATIO, 1)
    apart = (np.abs(points[:, None] - points) / ((sizes[:, None] + sizes) / 2)).max(axis=2)
    centres = points / np.quantile(np.sort(apart, axis=1)[:, 1], 0.2)
    centres -= (centres - sizes / 2).min(axis=0)
    words = [replace(w, x=x, y=y) for w, (x, y) in zip(cloud.words, centres.tolist(), strict=True)]
    width, height = (centres + sizes / 2).max(axis=0).tolist()
    ends = [(word.x, word.y) for word in words]
    edges = [replace(edge, path=(ends[edge.source], ends[edge.target])) for edge in cloud.edges]
    return Cloud(tuple(words), tuple(edges), width, height)


def filled(cloud: Cloud) -> str:
    return f"{sum(w.width * w.height for w in cloud.words) / (cloud.width * cloud.height):.1%}"


def neighbours(cloud: Cloud) -> set[tuple[int, int]]:
    points = np.array([(word.x, word.y) for word in cloud.words])
    nearest = np.argsort(np.linalg.norm(points[:, None] - points, axis=2), axis=1)[:, 1:6]
    return {(word, other) for word, row in enumerate(nearest.tolist()) for other in row}


def figures(texts: dict[str, str]) -> dict[str, list[tuple[str, Cloud]]]:
    wikipedia, options = Background(Sketch.shipped()), Options(words=100, method="paper")
    play, rows, pair = reading_of(texts["romeo-and-juliet-play"]), [], []
    for name, background in (("No background", Background()), ("Wikipedia", wikipedia)):
        pair.append((name, draw(paper.select(play, background, options), options)))
        top = [word.text for word in pair[-1][1].words]
        places = [top.index(name) + 1 if name in top else "–" for name in CHARACTERS]
        rows.append([name, *places, ", ".join(top[:8])])
    print_table(["The play", *CHARACTERS, "Top eight"], rows)

    options = replace(options, words=50)
    chosen = paper.select(reading_of(texts["wikipedia-romeo-and-juliet"]), wikipedia, options)
    compressed = draw(chosen, options)
    layouts = [
        ("t-SNE alone", uncompressed(compressed, chosen.affinity)),
        ("With gravity", compressed),
    ]
    print_table(["Layout", "Frame filled"], [[name, filled(cloud)] for name, cloud in layouts])

    article = texts["wikipedia-machine-learning"]
    seeds = [(f"Seed {seed}", make_cloud(article, 50, seed, "paper")) for seed in range(4)]
    first = neighbours(seeds[0][1])
    rows = [
        [name, filled(c), f"{len(neighbours(c) & first) / len(first):.0%}"] for name, c in seeds
    ]
    print_table(["Seed", "Frame filled", "Five nearest words shared with seed 0"], rows)
    return {"paper-background": pair, "paper-compression": layouts, "paper-seeds": seeds}


def reading_of(text: str) -> Reading:
    return read(to_prose(text, "text")[0], load_analyser("en"))


if __name__ == "__main__":
    folder = data_folder(__doc__)
    sources = {path.stem: path.read_text("utf-8") for path in (folder / "texts").glob("*.txt")}
    for figure, clouds in figures(sources).items():
        if sys.argv[2:]:
            Path(sys.argv[2], f"{figure}.png").write_bytes(
                rasterise(side_by_side(clouds), "", 1400)
            )
    ranks(reading_of(sources["wikipedia-donald-trump"]), sketch_error(folder))
