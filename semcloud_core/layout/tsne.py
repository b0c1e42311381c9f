"""Exact t-SNE on given affinities (sections 2.2 and 3.3 of the paper)."""

from random import Random

import numpy as np

from ..base.arrays import Floats, settle
from .kernels import helper, kernel

# The paper gives no schedule. This is van der Maaten's, shortened for a few dozen points.
EXAGGERATION = 4.0
EARLY_STEPS, EARLY_MOMENTUM = 60, 0.5
LATE_STEPS, LATE_MOMENTUM = 140, 0.8
START_SPREAD = 0.01


def embed(affinity: Floats, random: Random) -> Floats:
    """Return (n, 2) points whose Student-t affinities q resemble the given, symmetric ones."""
    n = len(affinity)
    p = settle(affinity / (affinity.sum() or 1.0))
    start = np.array([random.random() for _ in range(2 * n)]).reshape(n, 2)
    y = np.ascontiguousarray(START_SPREAD * (start.T - 0.5))  # a row for each axis
    # Steps stay stable while eta times the strongest word's attraction is below about one.
    eta = 1 / (4 * max(float(settle(p.sum(axis=1)).max()), 1 / n))
    velocity, forces = np.zeros((2, n)), np.zeros((5, n))
    descend(p * EXAGGERATION, y, velocity, forces, eta / EXAGGERATION, EARLY_MOMENTUM, EARLY_STEPS)
    descend(p, y, velocity, forces, eta, LATE_MOMENTUM, LATE_STEPS)
    return np.ascontiguousarray(y.T)


@kernel
def descend(
    p: Floats, y: Floats, velocity: Floats, forces: Floats, eta: float, alpha: float, steps: int
) -> None:
    """Y <- Y - eta dC/dY + alpha (Y - Y_before), with dC/dy_i = 4 sum (p - q) q Z (y_i - y_j)."""
    for _ in range(steps):
        z = _sum_forces(p, y, forces)
        for axis in range(2):
            for i in range(len(p)):
                gradient = 4 * (forces[axis, i] - forces[2 + axis, i] / z)
                velocity[axis, i] = alpha * velocity[axis, i] - eta * gradient
                y[axis, i] += velocity[axis, i]
                forces[axis, i] = forces[2 + axis, i] = 0


@helper
def _sum_forces(p: Floats, y: Floats, forces: Floats) -> float:
    """Add up each point's attraction and its repulsion times Z, and return Z.

    The inner loop applies one point's force to all the others. It can therefore be vectorised
    without changing the order of any sum.
    """
    for j in range(len(p)):
        x_j, y_j = y[0, j], y[1, j]
        for i in range(len(p)):
            dx, dy = y[0, i] - x_j, y[1, i] - y_j
            qz = 1 / (1 + dx * dx + dy * dy)
            pull, push = p[j, i] * qz, qz * qz
            forces[0, i] += pull * dx
            forces[1, i] += pull * dy
            forces[2, i] += push * dx
            forces[3, i] += push * dy
            forces[4, i] += qz
    z = -1.0 * len(p)  # the loop has counted each point with itself
    for i in range(len(p)):
        z += forces[4, i]
        forces[4, i] = 0
    return z
