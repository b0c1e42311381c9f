"""Fit the trees with LightGBM, and put them in the form that the product reads."""

from collections.abc import Collection, Sequence
from functools import cache
from typing import Any

import lightgbm
import numpy as np

from semcloud_core.base.arrays import Floats, Singles
from semcloud_core.scoring.terms import model
from semcloud_core.scoring.terms.prior import Prior

from .examples import Rows, targets
from .prior import Priors

TREES = 500
SETTINGS = {
    "objective": "cross_entropy",
    "num_leaves": model.LEAVES,
    "learning_rate": 0.09,
    "bagging_fraction": 0.5,
    "bagging_freq": 1,
    "feature_fraction": 0.3,
    "min_data_in_leaf": 100,
    "lambda_l2": 10,
    "max_bin": 31,
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "verbose": -1,
}
# The weight of a page in each setting, and of one that has only its author's terms (in the
# English fit and in the other).
SETTING_WEIGHTS = {"site": 1.0, "alone": 0.5, "small site": 0.5, "plain": 0.5, "bare": 0.3}
AUTHOR_WEIGHTS = {True: {"site": 1.0, "keyphrases": 1.2, "wikipedia": 1.0}, False: {"site": 0.25}}
ENGLISH_FOR_OTHERS = 0.4  # the weight of English pages in the other languages' fit
SAMPLED = 0.5  # rows of less weight are sampled


def table(rows: Rows, prior: Prior | None, used: Any = slice(None)) -> tuple[list[str], Singles]:
    """Return the names and values of all features, with any that the prior gives."""
    if prior is None:
        return rows.names, rows.values[used]
    features = prior.describe(rows.term_hashes[used], rows.word_hashes[:, used])
    added = np.array(list(features.values()), np.float32).T
    return rows.names + list(features), np.hstack([rows.values[used], added])


def labels(rows: Rows, english: bool) -> tuple[Floats, Floats]:
    """Return each row's target and weight, in the English fit or in the other."""
    nested = rows.of_examples(rows.values[:, rows.names.index("outer_count")])
    parts, rng = [], np.random.default_rng(0)
    for example, outer_count in zip(rows.examples, nested, strict=True):
        target, weight = targets(example, rows.dataset.kind, outer_count, english)
        # Rows of little weight are many, so a sample of them stands for all.
        weight = np.where(
            weight < SAMPLED, SAMPLED * (rng.random(len(weight)) < weight / SAMPLED), weight
        )
        if example.page.all_grades:
            weight *= SETTING_WEIGHTS[example.setting]
        else:
            weight *= AUTHOR_WEIGHTS[english].get(rows.dataset.kind, 0)
        parts.append([target, weight])
    target, weight = np.hstack(parts)
    return target, weight


class Trainer:
    def __init__(self, sets: Sequence[Rows]) -> None:
        self.sets, self.priors = sets, Priors(sets)
        self._labels = cache(lambda english: [labels(rows, english) for rows in sets])

    def fit(self, english: bool, left_out: Collection[str] = ()) -> list[dict[str, Any]]:
        """Fit to all but these families. No site sees a prior that holds its own pages.

        The other languages have few graded pages, so their trees learn from English sites too.
        """
        tables, wanted = [], []
        own = next(r for r in self.sets if (r.dataset.language == "en") == english)
        names, _ = table(own, self.priors.without() if english else None, slice(0))
        for rows, (target, weight) in zip(self.sets, self._labels(english), strict=True):
            dataset = rows.dataset
            if dataset.family not in left_out and (dataset.language == "en" or not english):
                prior = self.priors.without({*left_out, dataset.family}) if english else None
                if not english and dataset.language == "en":
                    weight = weight * ENGLISH_FOR_OTHERS
                columns, values = table(rows, prior, weight > 0)
                tables.append(values[:, [columns.index(name) for name in names]])
                wanted.append([target[weight > 0], weight[weight > 0]])
        target, weight = np.hstack(wanted)
        data = lightgbm.Dataset(np.vstack(tables), target, weight=weight)
        trees = lightgbm.train(SETTINGS, data, TREES).dump_model()["tree_info"]
        return [_flatten(tree["tree_structure"], names) for tree in trees]


def _flatten(root: dict[str, Any], names: list[str]) -> dict[str, Any]:
    """Turn one of LightGBM's trees into the leaves and splits that `Forest` reads."""
    leaves: list[int] = []
    splits = []

    def visit(node: dict[str, Any]) -> None:
        if "leaf_value" in node:
            leaves.append(round(node["leaf_value"] * model.UNIT))
            return
        first = len(leaves)
        visit(node["left_child"])
        kept = (1 << model.LEAVES) - 1 - ((1 << len(leaves)) - (1 << first))
        splits.append([names[node["split_feature"]], float(f"{node['threshold']:.6g}"), kept])
        visit(node["right_child"])

    visit(root)
    return {"leaves": leaves, "splits": splits}
