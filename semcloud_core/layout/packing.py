"""Pack boxes into a rectangular frame so that related ones touch.

This module defines the costs, and `annealing` searches for a cheap packing.
"""

import math
from random import Random

import numpy as np

from ..base.arrays import Floats, settle
from . import annealing as table
from .annealing import COST_SCALE
from .quick_tsne import level

# These were chosen with benchmarks/layout.py, and by eye on real pages. Two words that touch gain
# their share of the total affinity, and the weights below are relative to that gain.
FILL = 0.785  # the share of the frame that the boxes should cover
NEARNESS = 1.7  # draws related words together, and pushes unrelated ones apart
CONTACT = 0.08  # rewards long shared edges, which leave no slivers of white space
OVERFLOW = 0.5  # the cost of sticking out by the whole width or height of the frame
CENTRE = 0.7  # draws words to the middle, the large ones most, which closes holes
START = 5.0  # draws a box to its t-SNE position when it is first placed
# A move may raise the cost by this over the number of words. The tolerance falls to zero.
TOLERANCE = 0.07
SLACK = 0.8  # a move is abandoned halfway once it exceeds the tolerance by this
MOVES_PER_WORD = 5  # 8 would raise the adjacency of 50 words by 2%, in two fifths more time
FEWEST_MOVES = 200  # a small cloud is quick anyway
MAX_WORK = 6e5  # the limit of moves times words, which keeps large clouds quick

# Lengths become integers up to this size. float32 holds them exactly, so touching is exact.
_GRID = 2.0**20
_LANES = 32  # rows are padded to whole vector registers


def pack(points: Floats, sizes: Floats, affinity: Floats, aspect: float, random: Random) -> Floats:
    """Return the centres of boxes of the given sizes, each starting near its t-SNE point."""
    n = len(sizes)
    area = math.fsum(sizes.prod(axis=1)) / FILL
    width = max(math.sqrt(area * aspect), sizes[:, 0].max())
    height = max(area / width, sizes[:, 1].max())
    unit = math.ldexp(1 / _GRID, math.frexp(max(width, height))[1])
    width, height = math.ceil(width / unit), math.ceil(height / unit)
    extents = np.ceil(sizes / unit)
    shares = extents.prod(axis=1) / math.fsum(extents.prod(axis=1))
    targets = _even_out(points, shares)

    boxes = np.zeros((table.ROWS, n + -n % _LANES), np.float32)
    boxes[[table.WIDTH, table.HEIGHT], :n] = extents.T
    boxes[[table.TARGET_X, table.TARGET_Y], :n] = np.round(
        targets * (width, height) - extents / 2
    ).T
    boxes[table.PULL, :n] = COST_SCALE * CENTRE * (shares + 1 / n) / (width * height)
    touch = settle(2 * affinity / (affinity.sum() or 1.0))
    spring = NEARNESS * (touch - touch.any() * 2 / (n * (n - 1))) / math.sqrt(width * height)
    pairs = np.zeros((2, n, boxes.shape[1]), np.float32)
    pairs[:, :, :n] = COST_SCALE * touch, COST_SCALE * spring
    costs = (
        CONTACT / extents.sum(),
        OVERFLOW,
        START / (n * width * height),
        TOLERANCE / n,
        SLACK / n,
    )
    frame = np.array([width, height, *(COST_SCALE * cost for cost in costs)], np.float64)

    moves = int(min(max(MOVES_PER_WORD * n, FEWEST_MOVES), MAX_WORK / n))
    randoms = np.frombuffer(random.randbytes(4 * table.RANDOMS_PER_MOVE * moves), "<u4") / 2**32
    central_and_large = np.square(targets - 0.5).sum(axis=1) / shares
    order = np.argsort(central_and_large, kind="stable").astype(np.int64)
    table.anneal(
        boxes, pairs, frame, order, np.zeros(2 * n + 2, np.uint32), randoms.reshape(moves, -1)
    )
    return np.asarray((boxes[[table.LEFT, table.TOP], :n].T + extents / 2) * unit)


def _even_out(points: Floats, shares: Floats) -> Floats:
    """Make the points' long axis horizontal, and spread them evenly over the unit square."""
    even = np.empty_like(points)
    for axis, values in enumerate(level(points).T):
        order = np.argsort(values, kind="stable")
        even[order, axis] = np.cumsum(shares[order]) - shares[order] / 2
    return even
