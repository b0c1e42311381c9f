"""A short t-SNE in NumPy, for the block, which needs neighbourhoods and no exact places."""

import math
from random import Random

import numpy as np

from ..base.arrays import Floats, settle

# More steps do not raise the block's adjacency in benchmarks/layout.py.
STEPS, MOMENTUM = 12, 0.6
START_SPREAD = 0.3


def embed(affinity: Floats, random: Random) -> Floats:
    """Return (n, 2) points, with their long axis level. `tsne.descend` has the equation."""
    n = len(affinity)
    y: Floats = START_SPREAD * np.array([random.random() for _ in range(2 * n)]).reshape(2, n)
    if n < 2:
        return y.T
    p = settle(affinity / (affinity.sum() or 1.0))
    eta = 1 / max(float(settle(p.sum(axis=1)).max()), 1 / n)
    velocity = np.zeros((2, n))
    for _ in range(STEPS):
        apart = y[:, :, None] - y[:, None]
        squares = apart * apart
        qz = 1 / (1 + squares[0] + squares[1])
        # Sums down an axis add row by row, in the same order on every processor.
        z = math.fsum(qz.sum(axis=0).tolist()) - n
        velocity = MOMENTUM * velocity + eta * ((p - qz / z) * qz * apart).sum(axis=1)
        y = y + velocity
    return level(y.T)


def level(points: Floats) -> Floats:
    """Turn the points so that their long axis is level. Their scale is not kept."""
    x, y = (column - math.fsum(column) / len(column) for column in points.T)
    xx, xy, yy = math.fsum(x * x), math.fsum(x * y), math.fsum(y * y)
    cos, sin = xx - yy + math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy), 2 * xy
    if cos == sin == 0:
        sin = 1.0
    return np.column_stack([cos * x + sin * y, cos * y - sin * x])
