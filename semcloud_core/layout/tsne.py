"""Exact t-SNE on given affinities (sections 2.2 and 3.3)."""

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
    """Return (n, 2) points whose Student-t affinities q resemble the given ones."""
    n = len(affinity)
    p = settle(affinity / (affinity.sum() or 1.0))
    y: Floats = START_SPREAD * (
        np.array([random.random() for _ in range(2 * n)]).reshape(n, 2) - 0.5
    )
    # Steps stay stable while eta times the strongest word's attraction is below about one.
    eta = 1 / (4 * max(float(settle(p.sum(axis=1)).max()), 1 / n))
    velocity, forces = np.zeros((n, 2)), np.zeros((n, 4))
    descend(p * EXAGGERATION, y, velocity, forces, eta / EXAGGERATION, EARLY_MOMENTUM, EARLY_STEPS)
    descend(p, y, velocity, forces, eta, LATE_MOMENTUM, LATE_STEPS)
    return y


@kernel
def descend(
    p: Floats, y: Floats, velocity: Floats, forces: Floats, eta: float, alpha: float, steps: int
) -> None:
    """Y <- Y - eta dC/dY + alpha (Y - Y_before), with dC/dy_i = 4 sum (p - q) q Z (y_i - y_j)."""
    for _ in range(steps):
        z = _sum_forces(p, y, forces)
        for i in range(len(y)):
            for axis in range(2):
                gradient = 4 * (forces[i, axis] - forces[i, 2 + axis] / z)
                velocity[i, axis] = alpha * velocity[i, axis] - eta * gradient
                y[i, axis] += velocity[i, axis]


@helper
def _sum_forces(p: Floats, y: Floats, forces: Floats) -> float:
    """Write each point's attraction and its repulsion times Z, and return Z."""
    z = -1.0 * len(y)  # the loop counts each point with itself
    for i in range(len(y)):
        pull_x = pull_y = push_x = push_y = 0.0
        for j in range(len(y)):
            dx, dy = y[i, 0] - y[j, 0], y[i, 1] - y[j, 1]
            qz = 1 / (1 + dx * dx + dy * dy)
            z += qz
            pull_x += p[i, j] * qz * dx
            pull_y += p[i, j] * qz * dy
            push_x += qz * qz * dx
            push_y += qz * qz * dy
        forces[i, 0], forces[i, 1], forces[i, 2], forces[i, 3] = pull_x, pull_y, push_x, push_y
    return z
