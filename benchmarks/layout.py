"""Quality and speed of the layout, by the measures of Barth, Kobourov and Pupyrev (2014).

python benchmarks/layout.py DATA

Adjacency is the share of all similarity that touching boxes hold. Distortion is (1 + r) / 2, where
r correlates dissimilarity with the distance between the nearest corners. Compactness is the share
of the bounding box that boxes fill.
"""

import json
import time

import numpy as np
from common import data_folder, print_table

from semcloud_core import arrange
from semcloud_core.base.arrays import Floats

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
    results = []
    for sizes, similarity in cases[:1] + cases:  # the first run compiles
        start = time.process_time()
        centres = arrange(sizes, similarity * (not blind), **options)
        results.append([time.process_time() - start, *quality(centres, sizes, similarity)])
    seconds, *measures = np.mean(results[1:], axis=0).tolist()
    return [name, *measures, f"{1000 * seconds:.0f} ms"]


if __name__ == "__main__":
    lines = (data_folder(__doc__) / "layout" / "cases.jsonl").read_text("utf-8").splitlines()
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
