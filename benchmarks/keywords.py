"""How the teaser's terms compare with graded ones and with authors' own, on sets left out in turn.

python benchmarks/keywords.py DATA GRADED [SET ...]

For each family of sets, the network and the prior are computed from all the others. Name some sets
to measure only those. GRADED is as for tools/fit_ranker.py. Needs the `tools` extra.
"""

import sys
from collections import defaultdict
from pathlib import Path

from common import data_folder, print_table

from semcloud_core.scoring.terms.model import Network

sys.path.insert(0, str(Path(__file__).parents[1] / "tools"))
from ranker import datasets
from ranker.examples import rows_of
from ranker.measures import Figures, figures, means, rank
from ranker.training import Trainer

GRADED = ["key", "junk", "top junk", "echo", "authors", "terms", "ungraded"]


def measure(trainer: Trainer, names: list[str]) -> dict[tuple[str, str], Figures]:
    """Return the mean figures by set and setting."""
    found = defaultdict(list)
    wanted = [rows for rows in trainer.sets if not names or rows.dataset.name in names]
    wanted = [rows for rows in wanted if rows.dataset.kind != "wikipedia"]  # only to fit to
    groups = defaultdict(list)
    for rows in wanted:
        groups[rows.dataset.family].append(rows)
    for family, group in groups.items():
        network, prior = Network(trainer.fit({family})), trainer.priors.without({family})
        for rows in group:
            for example, terms in rank(rows, network, prior):
                result = figures(rows.dataset.kind, example.page, terms)
                found[rows.dataset.name, example.setting].append(result)
    return {key: means(results) for key, results in found.items()}


def report(results: dict[tuple[str, str], Figures], groups: dict[str, list[str]]) -> None:
    for group, names in groups.items():
        rows = {name: results[name, "site"] for name in names if (name, "site") in results}
        for setting in ("site", "alone", "plain"):
            if part := [results[name, setting] for name in names if (name, setting) in results]:
                rows[f"Mean, {setting}"] = means(part)
        head = [name for name in (*GRADED, "precision", "subject") if name in means(rows.values())]
        table = ([label, *(row.get(name, "") for name in head)] for label, row in rows.items())
        print_table([group, *head], table)


if __name__ == "__main__":
    data = data_folder(__doc__)
    if len(sys.argv) < 3:
        raise SystemExit(__doc__)
    paths = datasets.paths(data, Path(sys.argv[2]))
    sets = [rows_of(datasets.load(path)) for path in paths]
    by_folder = defaultdict(list)
    for path, each in zip(paths, sets, strict=True):
        by_folder[path.parent.name].append(each.dataset.name)
    report(measure(Trainer(sets), sys.argv[3:]), by_folder)
