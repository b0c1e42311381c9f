"""Fit the network with PyTorch, and put it in the form that the product reads."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np
import torch
from torch import nn

from semcloud_core.base.arrays import Floats, Ints, Singles, find_sorted
from semcloud_core.scoring.terms import model, prior
from semcloud_core.scoring.terms.prior import Prior

from .examples import Rows, targets
from .prior import Priors
from .word_vectors import word_vectors

# These were chosen by the squared error on sites that were left out.
HIDDEN, EMBEDDED, PROJECTED = (128, 32), 4, 6  # the widths of layers, categories and word vectors
EPOCHS, BATCH, LEARNING_RATE = 5, 1024, 0.005
DECAY, EMBEDDING_DECAY = 0.05, 1.5
DROPPED_FEATURES, DROPPED_CATEGORIES, DROPPED_UNITS = 0.05, 0.3, 0.15
FEWEST_SETS = 10  # that must have a category for it to get an embedding; rarer ones overfit
AS_FOREIGN = 0.1  # the share of English rows that are shown without what only English has

# The weight of a graded page in each setting, and of a page that has only its author's terms.
SETTING_WEIGHTS = {
    "site": 1.0,
    "alone": 0.7,
    "small site": 0.7,
    "short": 0.7,
    "plain": 0.7,
    "bare": 0.5,
}
AUTHOR_WEIGHTS = {"site": 1.0, "keyphrases": 1.2, "wikipedia": 1.0}
FOREIGN_WEIGHTS = {True: 2.0, False: 0.25}  # for other languages, by whether a page is graded
SAMPLED = 0.7  # rows of less weight are sampled


class Table(NamedTuple):
    """The rows to fit to, one for each candidate."""

    values: Singles  # NaN where a language lacks a feature
    categories: np.ndarray
    vectors: Ints
    target: Floats
    weight: Floats


def table(rows: Rows, known: Prior, used: np.ndarray | slice = slice(None)) -> Singles:
    """Return the values of all features, with those that the prior gives to an English set."""
    values = rows.values[used]
    added = np.full((len(values), len(prior.NAMES)), np.nan, np.float32)
    if rows.dataset.language == "en":
        added.T[:] = [*known.describe(rows.term_hashes[used], rows.word_hashes[:, used]).values()]
    return np.hstack([values, added])


def labels(rows: Rows) -> Floats:
    """Return a row of targets and one of weights."""
    nested = rows.of_examples(rows.values[:, rows.names.index("outer_count")])
    parts, rng, english = [], np.random.default_rng(0), rows.dataset.language == "en"
    for example, outer_count in zip(rows.examples, nested, strict=True):
        target, weight = targets(example, rows.dataset.kind, outer_count, english)
        if graded := bool(example.page.all_grades):
            weight *= SETTING_WEIGHTS[example.setting]
        else:
            weight *= AUTHOR_WEIGHTS.get(rows.dataset.kind, 0)
        weight *= 1 if english else FOREIGN_WEIGHTS[graded]
        # Rows of little weight are many, so a sample of them stands for all.
        is_sampled = rng.random(len(weight)) < weight / SAMPLED
        parts.append([target, np.maximum(weight, SAMPLED) * is_sampled])
    return np.hstack(parts)


class Trainer:
    def __init__(self, sets: Sequence[Rows]) -> None:
        self.sets, self.priors = sets, Priors(sets)
        self.names = [*sets[0].names, *prior.NAMES]
        self.labels = [labels(rows) for rows in sets]

    def fit(self, left_out: Collection[str] = ()) -> dict[str, np.ndarray]:
        """Fit to all but these families. No site sees a prior that holds its own pages."""
        parts, (words, _) = [], word_vectors()
        for rows, (target, weight) in zip(self.sets, self.labels, strict=True):
            if rows.dataset.family not in left_out:
                known, used = self.priors.without({*left_out, rows.dataset.family}), weight > 0
                vectors = find_sorted(words, rows.outer_keys[used])
                found = table(rows, known, used), rows.categories[used], vectors
                parts.append(Table(*found, target[used], weight[used]))
        distinct = np.concatenate([np.unique(part.categories) for part in parts])
        categories, sets = np.unique(distinct, return_counts=True)
        categories = categories[sets >= FEWEST_SETS]
        rows = Table(*map(np.concatenate, zip(*parts, strict=True)))
        scales = _standardise(rows.values)
        rows = rows._replace(categories=find_sorted(categories, rows.categories))
        arrays = {"names": np.array(self.names), "scales": scales, "categories": categories}
        arrays["words"] = words
        return arrays | _train(rows, len(categories), self.names.index("english")).arrays()


def _standardise(values: Singles) -> Floats:
    """Scale the features in place as the product will, and return the three numbers for each."""
    scales = []
    for column in values.T:
        given = column[:: len(column) // 50_000 + 1].astype(np.float64)
        given = given[~np.isnan(given)]
        typical = np.median(np.abs(given[given != 0]))
        given = model.compressed(given, typical)
        scales.append([typical, given.mean(), given.std()])
    typical, mean, deviation = np.array(scales, np.float32).T
    for part in np.array_split(values, len(values) // 1000 + 1):  # a little at a time is quicker
        scaled = (model.compressed(part, typical) - mean) / deviation
        part[:] = scaled.clip(-model.DEVIATIONS, model.DEVIATIONS)
    return np.array([typical, mean, deviation], np.float64)


class _Network(nn.Module):
    """`model.Network` in real numbers. Word vectors pass a narrow layer, against overfitting."""

    def __init__(self, features: int, categories: int) -> None:
        super().__init__()
        # The last row is for categories that have no embedding.
        self.embeddings = nn.Parameter(0.02 * torch.randn(categories + 1, EMBEDDED))
        self.vectors = torch.tensor(word_vectors()[1])
        self.projection = nn.Linear(self.vectors.shape[1], PROJECTED, bias=False)
        widths = features + EMBEDDED + 2 * PROJECTED, *HIDDEN, 2
        self.layers = nn.ModuleList(map(nn.Linear, widths, widths[1:]))

    def forward(
        self, values: torch.Tensor, categories: torch.Tensor, vectors: torch.Tensor
    ) -> torch.Tensor:
        rows = self.embeddings.index_select(0, categories.ravel() % len(self.embeddings))
        embedded = _drop(rows.view(*categories.shape, -1), DROPPED_CATEGORIES).sum(1)
        projected = self.projection(self.vectors[vectors]).flatten(1)
        first, second, last = self.layers
        inputs = torch.cat([_drop(values, DROPPED_FEATURES), embedded, projected], 1)
        return last(second(_drop(first(inputs).relu(), DROPPED_UNITS)).relu())

    def arrays(self) -> dict[str, np.ndarray]:
        """Round to whole numbers. The word vectors are kept as the narrow layer leaves them."""
        arrays = {
            "embeddings": self.embeddings * model.UNIT,
            "vectors": self.projection(self.vectors) * model.UNIT,
        }
        for at, layer in enumerate(self.layers):
            rows = layer.weight.T * model.WEIGHT_UNIT, layer.bias * model.UNIT
            arrays[f"layer{at}"] = torch.vstack(rows)
        return {
            name: values.detach().round().numpy().astype(np.int16)
            for name, values in arrays.items()
        }


def _drop(values: torch.Tensor, share: float) -> torch.Tensor:
    """Dropout along the second axis. Rows share 64 masks, since drawing them takes most time."""
    masks = (torch.rand(64, values.shape[1], *[1] * (values.dim() - 2)) > share) / (1 - share)
    return (values.view(-1, 64, *values.shape[1:]) * masks).view(values.shape)


def _train(rows: Table, categories: int, english: int) -> _Network:
    torch.manual_seed(0)
    torch.set_num_threads(1)
    # The other languages have few graded pages, so some English rows are shown as they would be.
    missing = np.isnan(rows.values)
    is_foreign = missing.any(axis=1)
    lacked = torch.tensor(missing[is_foreign.argmax()])
    rows.values[missing] = 0
    foreign = float(rows.values[is_foreign.argmax(), english])
    values, ids, vectors = map(torch.as_tensor, rows[:3])
    target, weight = (torch.tensor(each, dtype=torch.float32)[:, None] for each in rows[3:])
    # The two outputs are the chances of being a key term, and of being no junk.
    target = torch.hstack([(target - model.OK) / (1 - model.OK), target / model.OK]).clamp(0, 1)

    network = _Network(values.shape[1], categories)
    dense = [*network.layers.parameters(), network.projection.weight]
    groups = [{"params": dense}, {"params": [network.embeddings], "weight_decay": EMBEDDING_DECAY}]
    optimiser = torch.optim.AdamW(groups, weight_decay=DECAY, fused=True)
    steps, hidden = len(values) // BATCH, round(AS_FOREIGN * BATCH)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, LEARNING_RATE, total_steps=EPOCHS * steps, pct_start=0.1
    )
    for _ in range(EPOCHS):
        for batch in torch.randperm(len(values))[: steps * BATCH].view(steps, BATCH):
            inputs = [each.index_select(0, batch) for each in (values, ids, vectors)]
            inputs[0][:hidden, lacked], inputs[0][:hidden, english] = 0, foreign
            inputs[2][:hidden] = -1
            loss = nn.functional.binary_cross_entropy_with_logits(
                network(*inputs), target[batch], weight[batch]
            )
            optimiser.zero_grad()
            loss.backward()
            optimiser.step()
            schedule.step()
    return network
