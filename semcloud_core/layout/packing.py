"""Pack boxes into a frame so that related ones touch: what is wanted, and how much.

`annealing` does the search.
"""

import math
from random import Random

import numpy as np

from ..base.arrays import Floats, settle
from . import annealing as table
from .annealing import CENTS
from .quick_tsne import level

# Chosen with benchmarks/layout.py, and by eye on real pages. Touching pairs earn their share of
# all affinity, and the other costs are weighed against that.
FILL = 0.785  # of the frame
NEARNESS = 1.7  # of related words that do not touch, and distance between unrelated ones
CONTACT = 0.08  # a shared edge leaves no sliver of white
OVERFLOW = 0.5  # per share of the frame that a box sticks out
CENTRE = 0.7  # draws words to the middle, the large ones most, which closes holes
START = 5.0  # draws a box to its t-SNE position when it is first placed
TOLERANCE = 0.07  # of a change for the worse, in words' shares; it falls to zero
SLACK = 0.8  # beyond that, at which a move is given up halfway
MOVES_PER_WORD = 8
MAX_WORK = 6e5  # moves times words, which keeps large clouds quick

_GRID = 2.0**20  # whole numbers of this size are exact in float32, so touching is too
_LANES = 32  # rows are padded to whole vector registers


def pack(points: Floats, sizes: Floats, affinity: Floats, aspect: float, random: Random) -> Floats:
    n = len(sizes)
    area = math.fsum(sizes.prod(axis=1)) / FILL
    width = max(math.sqrt(area * aspect), sizes[:, 0].max())
    height = max(area / width, sizes[:, 1].max())
    unit = math.ldexp(1 / _GRID, math.frexp(max(width, height))[1])
    width, height = math.ceil(width / unit), math.ceil(height / unit)
    extents = np.ceil(sizes / unit)
    shares = extents.prod(axis=1) / math.fsum(extents.prod(axis=1))
    aims = _even_out(points, shares)

    boxes = np.zeros((table.ROWS, n + -n % _LANES), np.float32)
    boxes[[table.WIDTH, table.HEIGHT], :n] = extents.T
    boxes[[table.AIM_X, table.AIM_Y], :n] = np.round(aims * (width, height) - extents / 2).T
    boxes[table.PULL, :n] = CENTS * CENTRE * (shares + 1 / n) / (width * height)
    touch = settle(2 * affinity / (affinity.sum() or 1.0))
    spring = NEARNESS * (touch - touch.any() * 2 / (n * (n - 1))) / math.sqrt(width * height)
    pairs = np.zeros((2, n, boxes.shape[1]), np.float32)
    pairs[:, :, :n] = CENTS * touch, CENTS * spring
    costs = (
        CONTACT / extents.sum(),
        OVERFLOW,
        START / (n * width * height),
        TOLERANCE / n,
        SLACK / n,
    )
    frame = np.array([width, height, *(CENTS * cost for cost in costs)], np.float64)

    moves = int(min(MOVES_PER_WORD * n, MAX_WORK / n))
    dice = np.frombuffer(random.randbytes(4 * table.DICE * moves), "<u4") / 2**32
    central_and_large = np.square(aims - 0.5).sum(axis=1) / shares
    order = np.argsort(central_and_large, kind="stable").astype(np.int64)
    table.anneal(boxes, pairs, frame, order, np.zeros(2 * n + 2, np.int64), dice.reshape(moves, -1))
    return np.asarray((boxes[[table.LEFT, table.TOP], :n].T + extents / 2) * unit)


def _even_out(points: Floats, shares: Floats) -> Floats:
    """Turn the points' long axis level, and spread them evenly over the unit square."""
    even = np.empty_like(points)
    for axis, values in enumerate(level(points).T):
        order = np.argsort(values, kind="stable")
        even[order, axis] = np.cumsum(shares[order]) - shares[order] / 2
    return even
