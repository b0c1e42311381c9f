"""Find for each edge a short curve through the white space between words."""

import math
from collections.abc import Sequence

import numpy as np

from ..base.arrays import Floats
from ..base.cloud import Point
from .kernels import helper, kernel

# Lengths are in pixels, for a cloud whose smallest font size is 16. "Ink" is the bounding box of a
# word's glyphs, and a "port" is a point near it where a curve may end.
CLEARANCE = 1.6  # the least distance from a curve to any word's ink
PORT = 3.4  # the distance from a word's ink to its ports
# Lengths of curves; a shorter one looks like punctuation.
SHORTEST, BEST, LONGEST = 11.0, 24.0, 90.0
APART = 4.5  # the least distance between two curves
STEEP = 0.45  # the least sine of an S-shaped curve's slope

# The offsets of the ports along a word, from the place where the two words are closest.
_REACHES = np.array([0.0, -9, 9, -24, 24])
_PORTS = 2 * len(_REACHES) + 2
_AWAY = np.array([(0.0, -1.0)] * len(_REACHES) + [(0, 1)] * len(_REACHES) + [(-1, 0), (1, 0)])
# A curve is tested for collisions at this many steps. Every second point then blocks later curves.
_STEPS = 16


def route(ink: Floats, pairs: Sequence[tuple[int, int]], size: Point) -> list[tuple[Point, ...]]:
    """Return a cubic curve, or nothing, for each pair. `ink` has left, top, right and bottom."""
    a, b = ink[np.array(pairs, np.int64).reshape(-1, 2).T]
    middle = (np.maximum(a[:, 0], b[:, 0]) + np.minimum(a[:, 2], b[:, 2])) / 2
    blocked = np.zeros((len(ink) + (_STEPS // 2 + 1) * len(pairs), 4))
    blocked[: len(ink)] = ink + np.array([-1, -1, 1, 1]) * CLEARANCE
    curves = np.full((len(pairs), 8), np.nan)
    _choose(_ports(a, middle), _ports(b, middle), _AWAY, blocked, len(ink), *size, curves)
    return [
        () if math.isnan(curve[0]) else tuple(zip(curve[::2], curve[1::2], strict=True))
        for curve in curves.round(1).tolist()
    ]


def _ports(ink: Floats, middle: Floats) -> Floats:
    """Return points above, below and beside words, in the order of `_AWAY`."""
    left, top, right, bottom = ink.T[:, :, None]
    inset = np.minimum(6, (right - left) / 2)
    along = np.clip(middle[:, None] + _REACHES, left + inset, right - inset)
    level, each = (top + bottom) / 2, np.ones(len(_REACHES))
    x = np.hstack([along, along, left - PORT, right + PORT])
    y = np.hstack([(top - PORT) * each, (bottom + PORT) * each, level, level])
    return np.stack([x, y], axis=2)


@kernel
def _choose(
    starts: Floats,
    ends: Floats,
    away: Floats,
    blocked: Floats,
    count: int,
    width: float,
    height: float,
    curves: Floats,
) -> None:
    """Join the ports of each pair by the best free curve: of a modest length, and bent little."""
    for pair in range(len(curves)):
        best = np.inf
        for i in range(_PORTS):
            for j in range(_PORTS):
                x0, y0 = starts[pair, i, 0], starts[pair, i, 1]
                x3, y3 = ends[pair, j, 0], ends[pair, j, 1]
                across, down = abs(x3 - x0), abs(y3 - y0)
                span = _length(across, down)
                # A curve leaves a word at a right angle, and swings out more between distant ports.
                facing = away[i, 1] * away[j, 1] < 0
                swing = 0.7 * down if facing else 3 + 0.18 * (across + down)
                x1, y1 = x0 + swing * away[i, 0], y0 + swing * away[i, 1]
                x2, y2 = x3 + swing * away[j, 0], y3 + swing * away[j, 1]
                cost = abs(span - BEST) + 2 * swing + _length(x2 - x1, y2 - y1) - span
                # A flat S between two lines of text would pass for an underline.
                flat = facing and down < STEEP * span
                if flat or span < SHORTEST or span > LONGEST or cost >= best:
                    continue
                curve = (x0, y0, x1, y1, x2, y2, x3, y3)
                if _is_free(curve, blocked, count, width, height):
                    best = cost
                    for k in range(8):
                        curves[pair, k] = curve[k]
                    for step in range(_STEPS // 2 + 1):
                        x, y = _point(curve, 2 * step / _STEPS)
                        blocked[count + step, 0], blocked[count + step, 1] = x - APART, y - APART
                        blocked[count + step, 2], blocked[count + step, 3] = x + APART, y + APART
        if best < np.inf:
            count += _STEPS // 2 + 1


@helper
def _is_free(
    curve: tuple[float, ...], blocked: Floats, count: int, width: float, height: float
) -> bool:
    """Say whether the curve stays in the picture and out of the first `count` blocked boxes."""
    for step in range(_STEPS + 1):
        # Start in the middle, where hits are likeliest.
        x, y = _point(curve, (8 + 5 * step) % (_STEPS + 1) / _STEPS)
        if min(x, y) < CLEARANCE or max(x - width, y - height) > -CLEARANCE:
            return False
        for k in range(count):
            if (
                (blocked[k, 1] < y)
                & (y < blocked[k, 3])
                & (blocked[k, 0] < x)
                & (x < blocked[k, 2])
            ):
                return False
    return True


@helper
def _point(curve: tuple[float, ...], t: float) -> Point:
    s = 1 - t
    a, b, c, d = s * s * s, 3 * t * s * s, 3 * t * t * s, t * t * t
    return (
        a * curve[0] + b * curve[2] + c * curve[4] + d * curve[6],
        a * curve[1] + b * curve[3] + c * curve[5] + d * curve[7],
    )


@helper
def _length(x: float, y: float) -> float:
    return math.sqrt(x * x + y * y)
