"""Fit the teaser's ranking, and write its network and its prior to semcloud_core/data.

python tools/fit_ranker.py DATA GRADED

GRADED is the folder that tools/grades/build_sets.py wrote. Run this after any change to the
analysers, the candidates or their features. benchmarks/keywords.py measures the result on sets
that it leaves out of the fit.
"""

import sys
from pathlib import Path

import numpy as np
from ranker import datasets
from ranker.examples import rows_of
from ranker.training import Trainer

from semcloud_core.scoring.terms import model, prior


def write(trainer: Trainer) -> None:
    np.savez(model.SHIPPED, **trainer.fit())  # uncompressed, since every first build loads it
    hashes, values = trainer.priors.without()
    np.savez_compressed(prior.SHIPPED, hashes=hashes, values=values)
    for path in (model.SHIPPED, prior.SHIPPED):
        print(f"{path.name}: {path.stat().st_size:,} bytes")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        raise SystemExit(__doc__)
    paths = datasets.paths(Path(sys.argv[1]), Path(sys.argv[2]))
    write(Trainer([rows_of(datasets.load(path)) for path in paths]))
