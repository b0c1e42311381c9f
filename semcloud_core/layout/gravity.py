"""The paper's gravity compression (section 3.4)."""

import numpy as np

from ..base.arrays import Floats, Ints
from .kernels import helper, kernel

# The paper moves words "slightly". Here a step is a share of the distance to the centre of gravity,
# and the next smaller step is taken when the cloud stops shrinking.
STEPS = (0.1, 0.03, 0.01, 0.003)
MAX_ROUNDS = 25  # for each step size, since words can move back and forth for ever
SETTLED = 0.002  # the share of its area by which a round must still shrink the cloud
_CLEARANCE = 1 + 1e-9


def spread(points: Floats, sizes: Floats) -> Floats:
    """Scale the points so that the closest boxes just touch, as if all words had grown."""
    apart = np.abs(points[:, None] - points) / ((sizes[:, None] + sizes) / 2)
    closest = apart.max(axis=2)[np.triu_indices(len(points), 1)].min()
    return np.asarray(points * (_CLEARANCE / closest))


def compress(points: Floats, sizes: Floats) -> Floats:
    n = len(points)
    # t-SNE can put two words on the same point, which no scaling separates, so each is offset a
    # little.
    centres = spread(points + 1e-6 * np.ptp(points) * np.arange(n)[:, None] / n, sizes)
    orders = np.tile(np.arange(n, dtype=np.int64), (n, 1))
    distances, blockers = np.zeros(n), np.zeros(n, np.int64)
    for step in STEPS:
        for _ in range(MAX_ROUNDS):
            before = np.ptp(centres, axis=0).prod()
            attract(centres, sizes / 2, step, orders, distances, blockers)
            centres = spread(centres - centres[0], sizes)
            if np.ptp(centres, axis=0).prod() > (1 - SETTLED) * before:
                break
    return centres


@kernel
def attract(
    centres: Floats, halves: Floats, step: float, orders: Ints, distances: Floats, blockers: Ints
) -> None:
    """Make each word the centre of gravity in turn, and move the others, the nearest first."""
    n = len(centres)
    for g in range(n):
        for i in range(n):
            dx, dy = centres[g, 0] - centres[i, 0], centres[g, 1] - centres[i, 1]
            distances[i] = dx * dx + dy * dy
        for k in range(1, n):  # insertion sort, as the last round's order is nearly right
            i = orders[g, k]
            while k > 0 and distances[orders[g, k - 1]] > distances[i]:
                orders[g, k] = orders[g, k - 1]
                k -= 1
            orders[g, k] = i
        for k in range(1, n):
            i = orders[g, k]
            x = centres[i, 0] + step * (centres[g, 0] - centres[i, 0])
            y = centres[i, 1] + step * (centres[g, 1] - centres[i, 1])
            if _is_free(i, x, y, centres, halves, blockers):
                centres[i, 0], centres[i, 1] = x, y


@helper
def _is_free(i: int, x: float, y: float, centres: Floats, halves: Floats, blockers: Ints) -> bool:
    for k in range(-1, len(centres)):
        j = blockers[i] if k < 0 else k  # the last obstacle is the likeliest, so try it first
        if (
            j != i
            and abs(y - centres[j, 1]) < halves[i, 1] + halves[j, 1]
            and abs(x - centres[j, 0]) < halves[i, 0] + halves[j, 0]
        ):
            blockers[i] = j
            return False
    return True
