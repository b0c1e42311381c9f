"""Fit the teaser's trees to the terms that people picked, and write data/ranker.json.

python tools/fit_ranker.py DATA

Run it after any change to the candidates or their features. benchmarks/keywords.py measures
the result on sets that it leaves out of the fit.
"""

import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import labelled
import lightgbm
import numpy as np
from labelled import Text

from semcloud_core import Sketch
from semcloud_core.background.blend import Background
from semcloud_core.base.arrays import Floats
from semcloud_core.base.options import Options
from semcloud_core.scoring import forest, wording
from semcloud_core.scoring.candidates import find
from semcloud_core.scoring.doubts import doubt
from semcloud_core.scoring.estimate import shortlist
from semcloud_core.scoring.features import describe
from semcloud_core.scoring.merit import weigh
from semcloud_core.scoring.usage import Usage

# Small and slow to learn, because the sets are few. Deeper or more trees fit them better, and
# the set that is left out no better.
TREES = 160
SETTINGS = {
    "objective": "cross_entropy",
    "num_leaves": forest.LEAVES,
    "learning_rate": 0.06,
    "feature_fraction": 0.4,
    "min_data_in_leaf": 100,
    "lambda_l2": 10,
    "max_bin": 31,
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "verbose": -1,
}
# More of these never lowers an estimate, or never raises it.
RISING = """merit weakest_merit odds surprise weakest_surprise spread sections title
    title_words headings whole_headings whole free best_phrase""".split()
FALLING = "merit_rank weakest_rank strongest_rank first latest_word vague hosted".split()
# The grade of a candidate that is not a picked term, but has only their words.
PARTLY, PARTLY_PLAIN = 0.05, 0.8
FULL_SET = 60  # texts; all sets weigh the same, unless they have fewer


class Examples(NamedTuple):
    names: list[str]
    values: Floats  # a row for each candidate
    grades: Floats
    weight: float


def examples(texts: Sequence[Text]) -> Examples:
    """Describe and grade the candidates that the product would show to the trees."""
    background, rows, grades = Background(Sketch.shipped()), [], []
    for text in texts:
        usage = Usage.of(text.reading, Options())
        c = find(usage)
        merit = weigh(usage, c, background)
        pool, _ = shortlist(c, merit, doubt(usage, c, merit))
        features = describe(usage, c, merit, pool)
        rows.append(np.column_stack(list(features.values())))
        picked, partly = text.words, PARTLY_PLAIN if text.plain else PARTLY
        for index in pool:
            words, starts = c.words[: c.size[index], index], [c.first[index]]
            stems = labelled.stems(wording.of(usage, words.tolist(), starts)[0])
            grades.append(1 if stems in text.terms else partly * (picked >= set(stems or "-")))
    weight = 150 / max(len(texts), FULL_SET)
    return Examples(list(features), np.vstack(rows), np.array(grades), weight)


def fit(sets: Sequence[Examples]) -> list[dict[str, Any]]:
    names = sets[0].names
    if unknown := {*RISING, *FALLING}.difference(names):
        raise SystemExit(f"no such features: {', '.join(sorted(unknown))}")
    table = lightgbm.Dataset(
        np.vstack([each.values for each in sets]),
        np.concatenate([each.grades for each in sets]),
        weight=np.concatenate([np.full(len(each.grades), each.weight) for each in sets]),
    )
    slopes = [(name in RISING) - (name in FALLING) for name in names]
    model = lightgbm.train(SETTINGS | {"monotone_constraints": slopes}, table, TREES)
    return [flatten(tree["tree_structure"], names) for tree in model.dump_model()["tree_info"]]


def flatten(root: dict[str, Any], names: list[str]) -> dict[str, Any]:
    """Turn one of LightGBM's trees into the leaves and splits that `Forest` reads."""
    leaves: list[int] = []
    splits = []

    def visit(node: dict[str, Any]) -> None:
        if "leaf_value" in node:
            leaves.append(round(node["leaf_value"] * forest.UNIT))
            return
        first = len(leaves)
        visit(node["left_child"])
        kept = (1 << forest.LEAVES) - 1 - ((1 << len(leaves)) - (1 << first))
        splits.append([names[node["split_feature"]], float(f"{node['threshold']:.6g}"), kept])
        visit(node["right_child"])

    visit(root)
    return {"leaves": leaves, "splits": splits}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    trees = fit([examples(texts) for texts in labelled.load(Path(sys.argv[1])).values()])
    lines = ",\n".join(json.dumps(tree, separators=(",", ":")) for tree in trees)
    forest.SHIPPED.write_text(f"[\n{lines}\n]\n", encoding="ascii", newline="\n")
    print(f"{len(trees)} trees, {forest.SHIPPED.stat().st_size:,} bytes")
