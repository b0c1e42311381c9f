"""Find for each edge a short curve through the white space between words."""

import numpy as np

from ..arrays import Floats, Ints
from ..cloud import Point

# In pixels, beside a smallest font of 16.
CLEARANCE = 1.6  # from any word's ink
PORT = 3.4  # between a word's ink and the end of its curve
SHORTEST, BEST, LONGEST = 11.0, 24.0, 90.0  # a shorter stroke looks like punctuation
PORTS_APART = 9.0
STEEP = 0.45

_T = np.linspace(0, 1, 17)[:, None]
_BERNSTEIN = np.hstack([(1 - _T) * (1 - _T) * (1 - _T), 3 * _T * (1 - _T) * (1 - _T)])
_BERNSTEIN = np.hstack([_BERNSTEIN, _BERNSTEIN[::-1, ::-1]])
_REACHES = (0.0, -9.0, 9.0, -24.0, 24.0)  # of a port along a word, from where the two are closest
_TRIES = 40


def route(ink: Floats, pairs: Ints, size: Point) -> list[tuple[Point, ...]]:
    """Return a cubic curve, or nothing, for each pair. `ink` has left, top, right and bottom."""
    if not len(pairs):
        return []
    curves = _candidates(ink[pairs[:, 0]], ink[pairs[:, 1]])
    span = np.sqrt(np.square(curves[:, :, 3] - curves[:, :, 0]).sum(axis=2))
    hull = np.sqrt(np.square(np.diff(curves, axis=2)).sum(axis=3)).sum(axis=2)
    ugliness = np.where(
        (span < SHORTEST) | (span > LONGEST), np.inf, abs(span - BEST) + hull - span
    )
    # A flat S between two lines of text would pass for an underline.
    leave, arrive = curves[:, :, 1, 1] - curves[:, :, 0, 1], curves[:, :, 3, 1] - curves[:, :, 2, 1]
    ugliness[
        (leave * arrive > 0) & (abs(curves[:, :, 3, 1] - curves[:, :, 0, 1]) < STEEP * span)
    ] = np.inf
    low, high = ink[:, :2] - CLEARANCE, ink[:, 2:] + CLEARANCE
    drawn = np.zeros((0, 2))
    paths: list[tuple[Point, ...]] = []
    for options, costs in zip(curves, ugliness, strict=True):
        order = np.argsort(costs, kind="stable")[:_TRIES]
        options = options[order[np.isfinite(costs[order])]]
        if not len(options):
            paths.append(())
            continue
        points = (_BERNSTEIN[:, :, None] * options[:, None]).sum(axis=2)
        start, end = points.min(axis=(0, 1)), points.max(axis=(0, 1))
        close = ((low < end) & (high > start)).all(axis=1)
        x, y = points[:, :, :1], points[:, :, 1:]
        hits = (
            (x > low[close, 0]) & (x < high[close, 0]) & (y > low[close, 1]) & (y < high[close, 1])
        )
        crowded = np.maximum(abs(x - drawn[:, 0]), abs(y - drawn[:, 1])) < PORTS_APART / 2
        outside = (points < CLEARANCE) | (points > np.subtract(size, CLEARANCE))
        free = np.flatnonzero(~np.concatenate([hits, crowded, outside], axis=2).any(axis=(1, 2)))
        paths.append(tuple(map(tuple, options[free[0]].round(1).tolist())) if len(free) else ())
        if len(free):
            drawn = np.vstack([drawn, points[free[0], ::2]])
    return paths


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
