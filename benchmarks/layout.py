"""Quality and speed of the layout, by the measures of Barth, Kobourov and Pupyrev (2014).

python benchmarks/layout.py DATA

Adjacency is the share of all similarity that touching boxes hold. Distortion is (1 + r) / 2, where
r correlates dissimilarity with the distance between the nearest corners. Compactness is the share
of the bounding box that boxes fill.

The second table lays out real pages in both shapes. Blocks that are given no affinity are its
baseline. Words touch there if nothing but a gap lies between them. Order is the rank correlation of
size and rank.
"""

import json
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from common import data_folder, pages, print_table
from scipy.stats import spearmanr

from semcloud_core import arrange, methods
from semcloud_core.api import select_from_text
from semcloud_core.base.arrays import Flags, Floats
from semcloud_core.base.cloud import Drawing
from semcloud_core.base.options import Options
from semcloud_core.layout.block import Bounds
from semcloud_core.methods import block
from semcloud_core.scoring.selection import Selection

SEEDS = range(4)


def quality(centres: Floats, sizes: Floats, similarity: Floats) -> list[float]:
    pairs = np.triu_indices(len(sizes), 1)
    apart, reach = np.abs(centres[:, None] - centres), (sizes[:, None] + sizes) / 2
    touching = (apart - reach < np.minimum(sizes[:, None], sizes) / 100).all(axis=2)
    # On each axis, the nearest edges either face each other or lie on the same side.
    same_side = np.abs(apart - np.abs(sizes[:, None] - sizes) / 2)
    distance = np.linalg.norm(np.minimum(np.abs(apart - reach), same_side), axis=2)
    r = -np.mean((z_scores(similarity) * z_scores(distance))[pairs])
    extent = (centres + sizes / 2).max(axis=0) - (centres - sizes / 2).min(axis=0)
    return [
        np.average(touching[pairs], weights=similarity[pairs]),
        (1 + r) / 2,
        sizes.prod(axis=1).sum() / extent.prod(),
        extent[0] / extent[1],
    ]


def z_scores(values: Floats) -> Floats:
    return (values - values.mean()) / values.std()


def row(
    name: str, cases: list[tuple[Floats, Floats]], blind: bool = False, **options: object
) -> list[object]:
    """Measure one layout. With `blind`, it is not told the similarities, as a baseline."""
    results = []
    for sizes, similarity in cases[:1] + cases:  # the first run compiles
        start = time.process_time()
        centres = arrange(sizes, similarity * (not blind), **options)
        results.append([time.process_time() - start, *quality(centres, sizes, similarity)])
    seconds, *measures = np.mean(results[1:], axis=0).tolist()
    return [name, *measures, f"{1000 * seconds:.0f} ms"]


def touching(drawing: Drawing) -> Flags:
    """Say which pairs of words touch.

    A cloud's boxes include the space around a word. A block's do not, so they get half a gap here.
    """
    centres = np.array([(w.x, w.y) for w in drawing.words])
    sizes = np.array([(w.width, w.height) for w in drawing.words])
    if drawing.shape == "block":
        ems = np.array([w.font_size for w in drawing.words])
        sizes += np.column_stack([np.maximum(0.7 * ems, 17.5), 0.25 * ems + 10])
    gaps = np.abs(centres[:, None] - centres) - (sizes[:, None] + sizes) / 2
    return (gaps.max(axis=2) < 0.2) & ~np.eye(len(sizes), dtype=bool)


def page_row(
    name: str, found: list[Selection], draw: Callable[[Selection], Drawing], blind: bool = False
) -> list[object]:
    results = []
    for page in found[:1] + found:
        given = replace(page, affinity=0 * page.affinity) if blind else page
        start = time.process_time()
        drawing = draw(given)
        seconds, n = time.process_time() - start, len(drawing.words)
        affinity = page.first(n).affinity * ~np.eye(n, dtype=bool)
        order = -spearmanr(range(n), [word.font_size for word in drawing.words])[0]
        results.append([seconds, n, (affinity * touching(drawing)).sum() / affinity.sum(), order])
    seconds, words, *measures = np.mean(results[1:], axis=0).tolist()
    return [name, f"{words:.0f}", *measures, f"{1000 * seconds:.1f} ms"]


def shapes(data: Path) -> None:
    every = {"httpx": 1, "mkdocs": 1, "mkdocs-material": 2, "5thsrd": 20}
    texts = [text for site, step in every.items() for text in pages(data, site)[::step]]
    options = Options()
    found = [select_from_text(text, "markdown", None, options) for text in texts]
    found = [page for page in found if len(page.keywords) >= 12]
    rows = [page_row("cloud", found, partial(methods.draw, options=options))]
    for name, bounds in (("wide", block.WIDE), ("narrow", block.NARROW)):

        def draw(page: Selection, bounds: Bounds = bounds) -> Drawing:
            return block.draw_in([bounds], page, options, automatic=True)[0]

        rows.append(page_row(f"{name} block", found, draw))
        rows.append(page_row(f"{name} block, given no affinity", found, draw, blind=True))
    print_table([f"{len(found)} pages", "Words", "Adjacency", "Order", "Time"], rows)


def boxes(data: Path) -> None:
    lines = (data / "layout" / "cases.jsonl").read_text("utf-8").splitlines()
    cases = [(np.array(c["sizes"]), np.array(c["similarity"])) for c in map(json.loads, lines)]
    joined = [
        (
            np.vstack([sizes for sizes, _ in four]),
            sum(np.kron(np.diag(np.arange(4) == i), s) for i, (_, s) in enumerate(four)),
        )
        for four in (cases[:4], cases[4:8])
    ]
    rows = [row(f"`teaser`, seed {seed}", cases, seed=seed) for seed in SEEDS]
    rows.append(row("`teaser`, given no edges", cases, blind=True))
    rows.append(row("`teaser`, four articles as 200 words", joined))
    rows.append(row("`paper`", cases, method="paper"))
    print_table(["Layout", "Adjacency", "Distortion", "Compactness", "Aspect", "Time"], rows)


if __name__ == "__main__":
    folder = data_folder(__doc__)
    boxes(folder)
    shapes(folder)
