"""A few steps of t-SNE in NumPy. The block layout needs only rough positions, and avoids numba."""

import math

import numpy as np

from ..base.arrays import Floats, settle

# Chosen with benchmarks/layout.py, where more steps do not raise the block's adjacency.
STEPS, MOMENTUM = 8, 0.5
START_SPREAD = 4.0  # the width of the starting positions, whose height is 1
ANCHOR = 0.06  # the share of the way back to its starting x that a point goes at each step


def embed(affinity: Floats, start: Floats) -> Floats:
    """Return (n, 2) points. `tsne.descend` has the equation.

    `start` has points in the unit square. A spring ties each to its starting x, so that a small
    change in the input makes a small change in the result.
    """
    n = len(affinity)
    y: Floats = np.ascontiguousarray(start.T) * [[START_SPREAD], [1.0]]
    if n < 2:
        return y.T
    p = settle(affinity / (affinity.sum() or 1.0))
    eta = 1 / max(float(settle(p.sum(axis=1)).max()), 1 / n)
    anchors, velocity = y[0], np.zeros((2, n))
    for _ in range(STEPS):
        apart = y[:, :, None] - y[:, None]
        squares = apart * apart
        qz = 1 / (1 + squares[0] + squares[1])
        # Sums down an axis add row by row, in the same order on every processor.
        z = math.fsum(qz.sum(axis=0).tolist()) - n
        velocity = MOMENTUM * velocity + eta * ((p - qz / z) * qz * apart).sum(axis=1)
        velocity[0] += ANCHOR * (anchors - y[0])
        y = y + velocity
    return y.T


def level(points: Floats) -> Floats:
    """Rotate the points so that their long axis is horizontal. Their scale is not kept."""
    x, y = (column - math.fsum(column) / len(column) for column in points.T)
    xx, xy, yy = math.fsum(x * x), math.fsum(x * y), math.fsum(y * y)
    cos, sin = xx - yy + math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy), 2 * xy
    if cos == sin == 0:
        sin = 1.0
    return np.column_stack([cos * x + sin * y, cos * y - sin * x])
