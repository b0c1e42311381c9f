"""How the shipped ranker's terms compare with graded ones, on sites it was not fitted or tuned to.

python benchmarks/held_out.py HELD_OUT

HELD_OUT is the folder that `tools/grades/build_sets.py --held-out` wrote. Needs the `tools` extra.
"""

import sys
from pathlib import Path

from common import data_folder, print_table

from semcloud_core.scoring.terms.model import Network
from semcloud_core.scoring.terms.prior import Prior

sys.path.insert(0, str(Path(__file__).parents[1] / "tools"))
from ranker import datasets
from ranker.examples import rows_of
from ranker.measures import Figures, figures, means, rank

COLUMNS = ["key", "junk", "top junk", "echo", "terms", "ungraded"]


def measure(dataset: datasets.Dataset) -> Figures:
    """Return the mean figures of a site's graded pages, each ranked with its site."""
    ranked = rank(rows_of(dataset), Network.shipped(), Prior.shipped())
    return means(
        figures(dataset.kind, example.page, terms)
        for example, terms in ranked
        if example.setting == "site"
    )


if __name__ == "__main__":
    folder = data_folder(__doc__)
    paths = sorted(folder.glob("*.held-out.xz"))
    if not paths:
        raise SystemExit(f"{folder} has no *.held-out.xz")
    rows = {dataset.name: measure(dataset) for dataset in map(datasets.load, paths)}
    rows["Mean"] = means(rows.values())
    table = ([site, *(row[name] for name in COLUMNS)] for site, row in rows.items())
    print_table(["Site", *COLUMNS], table)
