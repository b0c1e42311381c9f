"""Find for each edge a short curve through the white space between words."""

import numpy as np

from ..base.arrays import Floats, Ints
from ..base.cloud import Point

# In pixels, beside a smallest font of 16.
CLEARANCE = 1.6  # from any word's ink
PORT = 3.4  # between a word's ink and the end of its curve
SHORTEST, BEST, LONGEST = 11.0, 24.0, 90.0  # a shorter stroke looks like punctuation
APART = 4.5  # from other curves
STEEP = 0.45  # the least sine of an S-shaped curve's slope

_T = np.linspace(0, 1, 17)[:, None]
_BERNSTEIN = np.hstack([(1 - _T) * (1 - _T) * (1 - _T), 3 * _T * (1 - _T) * (1 - _T)])
_BERNSTEIN = np.hstack([_BERNSTEIN, _BERNSTEIN[::-1, ::-1]])
_REACHES = (0.0, -9.0, 9.0, -24.0, 24.0)  # of a port along a word, from where the two are closest
_TRIES = 40


def route(ink: Floats, pairs: Ints, size: Point) -> list[tuple[Point, ...]]:
    """Return a cubic curve, or nothing, for each pair. `ink` has left, top, right and bottom."""
    paths: list[tuple[Point, ...]] = [()] * len(pairs)
    a, b = ink[pairs[:, 0]], ink[pairs[:, 1]]
    gaps = np.maximum(a[:, :2] - b[:, 2:], b[:, :2] - a[:, 2:])
    in_reach = np.flatnonzero(gaps.max(axis=1) < LONGEST)
    if not len(in_reach):
        return paths
    curves = _candidates(a[in_reach], b[in_reach])
    blocked = ink + np.array([-1, -1, 1, 1]) * CLEARANCE
    for pair, options, costs in zip(in_reach, curves, _ugliness(curves), strict=True):
        order = np.argsort(costs, kind="stable")[:_TRIES]
        options = options[order[np.isfinite(costs[order])]]
        points = np.add.reduce([_BERNSTEIN[:, k, None] * options[:, k, None] for k in range(4)])
        if len(free := _free(points, blocked, size)):
            paths[pair] = tuple(map(tuple, options[free[0]].round(1).tolist()))
            taken = points[free[0], ::2]
            blocked = np.vstack([blocked, np.hstack([taken - APART, taken + APART])])
    return paths


def _ugliness(curves: Floats) -> Floats:
    """Prefer curves of a modest length that bend little."""
    x, y = curves[..., 0], curves[..., 1]
    across, down = x[..., 3] - x[..., 0], y[..., 3] - y[..., 0]
    span = np.sqrt(across * across + down * down)
    dx, dy = np.diff(x), np.diff(y)
    legs = np.sqrt(dx * dx + dy * dy)
    bend = legs[..., 0] + legs[..., 1] + legs[..., 2] - span
    # A flat S between two lines of text would pass for an underline.
    flat = (dy[..., 0] * dy[..., 2] > 0) & (abs(down) < STEEP * span)
    return np.where(flat | (span < SHORTEST) | (span > LONGEST), np.inf, abs(span - BEST) + bend)


def _free(points: Floats, blocked: Floats, size: Point) -> Ints:
    """List the curves whose points stay in the picture and out of all blocked boxes."""
    if not len(points):
        return np.zeros(0, np.int64)
    x, y = points[..., 0], points[..., 1]
    hit = (np.minimum(x, y) < CLEARANCE) | (np.maximum(x - size[0], y - size[1]) > -CLEARANCE)
    close = (blocked[:, :2] < (x.max(), y.max())) & (blocked[:, 2:] > (x.min(), y.min()))
    left, top, right, bottom = blocked[close.all(axis=1)].T[..., None, None]
    hit |= ((x > left) & (x < right) & (y > top) & (y < bottom)).any(axis=0)
    return np.flatnonzero(~hit.any(axis=1))


def _candidates(a: Floats, b: Floats) -> Floats:
    """Join every port of one word to every port of the other: (pairs, curves, 4 points, 2)."""
    middle = (np.maximum(a[:, 0], b[:, 0]) + np.minimum(a[:, 2], b[:, 2])) / 2
    (start, out), (end, back) = _ports(a, middle), _ports(b, middle)
    start, end = np.broadcast_arrays(start[:, :, None], end[:, None])
    gap = np.abs(end - start)
    # Curves leave a word squarely. They swing out further the more room there is.
    facing = (out[:, None] == -back).all(axis=2) & (out[:, None, 0] == 0)
    swing = np.where(facing, 0.7 * gap[..., 1], 3 + 0.18 * gap.sum(axis=3))[..., None]
    points = [start, start + swing * out[:, None], end + swing * back, end]
    return np.stack(points, axis=3).reshape(len(a), -1, 4, 2)


def _ports(ink: Floats, middle: Floats) -> tuple[Floats, Floats]:
    """Return points above, below and beside words, and the direction away from the word."""
    left, top, right, bottom = ink.T
    inset = np.minimum(6, (right - left) / 2)
    along = [np.clip(middle + reach, left + inset, right - inset) for reach in _REACHES]
    level = (top + bottom) / 2
    ports = [(x, top - PORT) for x in along] + [(x, bottom + PORT) for x in along]
    ports += [(left - PORT, level), (right + PORT, level)]
    directions = [(0, -1)] * len(along) + [(0, 1)] * len(along) + [(-1, 0), (1, 0)]
    return np.array(ports).transpose(2, 0, 1), np.array(directions, np.float64)
