"""Search for a good packing of boxes by the "ruin and recreate" heuristic.

Each box first takes a free spot near its t-SNE position. Then each move lifts out a few
neighbouring boxes and a word related to them, and puts them back at their cheapest spots. The move
is undone if it raises the cost by more than a tolerance. Boxes only ever go to free spots, so they
cannot overlap.

The state is in plain arrays, which numba compiles quickly. `packing.pack` fills them:
- `boxes` has the rows named below, and a column for each box.
- `pairs[0]` is the gain when two boxes touch, and `pairs[1]` the cost of their distance.
- `frame` holds the size of the area to fill, and the weights that `packing` explains.
- `placed[0]` counts the placed boxes, and their indices follow, from left to right. The rest of the
  array is scratch space.
- `lifted` starts as the order of first placement, and then holds the boxes of each move.
"""

import math

import numpy as np
from numpy.typing import NDArray

from ..base.arrays import Floats, Ints, Singles
from .kernels import helper, kernel

# numba tests each signed index for a negative value, which slows the inner loops.
Indices = NDArray[np.uint32]

# The rows of `boxes`. PULL draws a box to the centre, and PRIORITY orders the lifted boxes.
LEFT, TOP, RIGHT, BOTTOM, WIDTH, HEIGHT, TARGET_X, TARGET_Y, PULL, IS_PLACED, PRIORITY = range(11)
OPEN_ABOVE, OPEN_BELOW = 11, 12  # whether this move has freed space on that side of a box
OLD_COST = 13  # a box's cost before it was lifted
IN_WAY = 14  # whether a box obstructs the line that is being searched for a free spot
ROWS = 15
# The entries of `frame`.
FRAME_WIDTH, FRAME_HEIGHT, CONTACT, OVERFLOW, START, TOLERANCE, SLACK = range(7)
# The columns of `randoms`, which has a row of random numbers for each move.
WORD, PARTNER, COUNT, ACROSS, ALONG, ORDER, RANDOMS_PER_MOVE = range(7)

# Costs are scaled to integers, so that their sum does not depend on the order of a vectorised loop.
COST_SCALE = 2.0**24
MAX_LIFTED = 7
# A spot is skipped if its overflow alone costs this much more than the best spot so far.
_PRUNING_MARGIN = 0.015 * COST_SCALE
# The chance that a box outside the frame is favoured as the related word of a move.
_OVERFLOW_PARTNER_RATE = 0.3


@kernel
def anneal(
    boxes: Singles, pairs: Singles, frame: Floats, lifted: Ints, placed: Indices, randoms: Floats
) -> None:
    """Place every box, and then make one move for each row of `randoms`."""
    n = len(lifted)
    for k in range(n):
        _place(lifted[k], frame[START], boxes, pairs, frame, placed)
    for move in range(len(randoms)):
        word = int(randoms[move, WORD] * n)
        i, strongest = word, 0.0
        for j in range(n):
            boxes[OPEN_ABOVE, j] = boxes[OPEN_BELOW, j] = 0
            noise = randoms[move, PARTNER] * (j * j + 97) * 1009
            noise -= int(noise)
            priority = pairs[0, word, j] * noise
            if _overflow(j, np.float64(boxes[LEFT, j]), np.float64(boxes[TOP, j]), boxes, frame):
                priority += (noise + _OVERFLOW_PARTNER_RATE - 1) * COST_SCALE
            if priority > strongest:
                i, strongest = j, priority
        x = boxes[LEFT, word] + randoms[move, ALONG] * boxes[WIDTH, word]
        y = boxes[TOP, word] + (3 * randoms[move, ACROSS] - 1) * boxes[HEIGHT, word]
        count = min(n, 2 + int(randoms[move, COUNT] * (MAX_LIFTED - 1)))
        change = 0.0
        for m in range(count):
            _lift(i, boxes, placed)
            boxes[TARGET_X, i], boxes[TARGET_Y, i] = boxes[LEFT, i], boxes[TOP, i]
            left, top = np.float64(boxes[LEFT, i]), np.float64(boxes[TOP, i])
            out = _overflow(i, left, top, boxes, frame)
            boxes[OLD_COST, i] = _cost(i, left, top, boxes, pairs, frame) + out
            noise = randoms[move, ORDER] * (m + 1) * 7919
            boxes[PRIORITY, i] = boxes[WIDTH, i] * boxes[HEIGHT, i] * (0.1 + noise - int(noise))
            k = m  # sort by area times noise, so that large boxes mostly go back first
            while k > 0 and boxes[PRIORITY, lifted[k - 1]] < boxes[PRIORITY, i]:
                lifted[k] = lifted[k - 1]
                k -= 1
            lifted[k] = i
            nearest = np.inf
            for k in range(1, placed[0] + 1):
                j = placed[k]
                across = max(boxes[LEFT, j] - x, x - boxes[RIGHT, j])
                gap = max(across, max(boxes[TOP, j] - y, y - boxes[BOTTOM, j]))
                if gap < nearest:
                    i, nearest = j, gap
        back, tolerance = 0, frame[TOLERANCE] * (1 - move / len(randoms))
        # Give up a move once it is clearly worse, since the remaining boxes seldom make up for
        # that.
        while back < count and change <= tolerance + frame[SLACK]:
            i = lifted[back]
            change += _place(i, 0.0, boxes, pairs, frame, placed) - boxes[OLD_COST, i]
            back += 1
        if change > tolerance:
            for m in range(back):
                _lift(lifted[m], boxes, placed)
            for m in range(count):
                i = lifted[m]
                _put(
                    i, np.float64(boxes[TARGET_X, i]), np.float64(boxes[TARGET_Y, i]), boxes, placed
                )


@helper
def _place(
    i: int, pull: float, boxes: Singles, pairs: Singles, frame: Floats, placed: Indices
) -> float:
    """Put box i at its cheapest free spot above or below a nearby box, and return the cost."""
    w, h = np.float64(boxes[WIDTH, i]), np.float64(boxes[HEIGHT, i])
    target_x, target_y = np.float64(boxes[TARGET_X, i]), np.float64(boxes[TARGET_Y, i])
    free_x, free_y = frame[FRAME_WIDTH] - w, frame[FRAME_HEIGHT] - h
    per_x, per_y = frame[OVERFLOW] / frame[FRAME_WIDTH], frame[OVERFLOW] / frame[FRAME_HEIGHT]
    n = placed[0]
    best, best_x, best_y = np.inf, 0.0, 0.0
    for line in range(-1, 2 * n + 2):
        y = min(max(target_y, 0.0), free_y) if line < 0 else line * free_y
        low, high = -np.inf, np.inf  # the range of x to try
        if line >= 2:
            j = placed[line >> 1]
            if boxes[OPEN_ABOVE + (line & 1), j] == 0:
                continue
            y = boxes[BOTTOM, j] if line & 1 else boxes[TOP, j] - h
            # Over this range, box i touches box j.
            low, high = boxes[LEFT, j] - w, np.float64(boxes[RIGHT, j])
        out_y = per_y * max(max(-y, y - free_y), 0.0)
        if out_y > max(best, 0.0) + _PRUNING_MARGIN:
            continue
        top, bottom = np.float32(y), np.float32(y + h)
        # Mark the boxes that obstruct this line, in a loop that is vectorised. Then list them from
        # left to right, in the scratch space of `placed`.
        near, far = np.float32(low), np.float32(high + w)
        for j in range(boxes.shape[1]):
            level = (boxes[BOTTOM, j] > top) & (boxes[TOP, j] < bottom)
            boxes[IN_WAY, j] = level & (boxes[RIGHT, j] > near) & (boxes[LEFT, j] < far)
        last_in_way = np.uint64(n + 1)
        for k in range(1, n + 1):
            placed[last_in_way] = other = placed[np.uint64(k)]
            last_in_way += np.uint64(np.int32(boxes[IN_WAY, other]))
        start = low  # x is free from `start` to `end`
        for k in range(n + 1, np.int64(last_in_way) + 1):
            end = after = high
            if k < np.int64(last_in_way):
                j = placed[k]
                end, after = boxes[LEFT, j] - w, boxes[RIGHT, j]
            last = np.inf
            for side in range(3 * (start <= end)):
                x = min(max(target_x if side == 1 else side * free_x / 2, start), end)
                out = out_y + per_x * max(max(-x, x - free_x), 0.0)
                if x != last and out < max(best, 0.0) + _PRUNING_MARGIN:
                    cost = _cost(i, x, y, boxes, pairs, frame) + out
                    cost += pull * (
                        (x - target_x) * (x - target_x) + (y - target_y) * (y - target_y)
                    )
                    if cost < best:
                        best, best_x, best_y = cost, x, y
                last = x
            start = max(start, after)
    _put(i, best_x, best_y, boxes, placed)
    return best


@helper
def _cost(i: int, x: float, y: float, boxes: Singles, pairs: Singles, frame: Floats) -> float:
    """Return the cost of box i at (x, y). The loop has no branch, so that it is vectorised."""
    left, top = np.float32(x), np.float32(y)
    right, bottom = left + boxes[WIDTH, i], top + boxes[HEIGHT, i]
    contact, zero = np.float32(frame[CONTACT]), np.float32(0)
    total = np.int32(0)  # a 64-bit sum would halve the values per vector instruction
    for j in range(boxes.shape[1]):
        dx = max(left, boxes[LEFT, j]) - min(right, boxes[RIGHT, j])
        dy = max(top, boxes[TOP, j]) - min(bottom, boxes[BOTTOM, j])
        gap_x, gap_y = max(dx, zero), max(dy, zero)
        gap = math.sqrt(gap_x * gap_x + gap_y * gap_y)
        touching = np.float32(gap == zero) * (contact * (dx + dy) - pairs[0, i, j])
        total = np.int32(total + np.int32((pairs[1, i, j] * gap + touching) * boxes[IS_PLACED, j]))
    off_x = x - (frame[FRAME_WIDTH] - boxes[WIDTH, i]) / 2
    off_y = y - (frame[FRAME_HEIGHT] - boxes[HEIGHT, i]) / 2
    centring: float = boxes[PULL, i] * (off_x * off_x + off_y * off_y)
    return total + centring


@helper
def _overflow(i: int, x: float, y: float, boxes: Singles, frame: Floats) -> float:
    """Return the cost of the part of box i that would stick out of the frame at (x, y)."""
    width, height = frame[FRAME_WIDTH], frame[FRAME_HEIGHT]
    out_x = max(max(-x, x + boxes[WIDTH, i] - width), 0.0)
    out_y = max(max(-y, y + boxes[HEIGHT, i] - height), 0.0)
    cost: float = frame[OVERFLOW] * (out_x / width + out_y / height)
    return cost


@helper
def _put(i: int, x: float, y: float, boxes: Singles, placed: Indices) -> None:
    boxes[LEFT, i], boxes[RIGHT, i] = x, x + boxes[WIDTH, i]
    boxes[TOP, i], boxes[BOTTOM, i] = y, y + boxes[HEIGHT, i]
    boxes[IS_PLACED, i] = boxes[OPEN_ABOVE, i] = boxes[OPEN_BELOW, i] = 1
    placed[0] += 1
    k = placed[0]
    while k > 1 and boxes[LEFT, placed[k - 1]] > x:
        placed[k] = placed[k - 1]
        k -= 1
    placed[k] = i


@helper
def _lift(i: int, boxes: Singles, placed: Indices) -> None:
    """Take box i out, and mark the sides of its neighbours that face the freed space."""
    kept = 0
    boxes[IS_PLACED, i] = 0
    for k in range(1, placed[0] + 1):
        j = placed[k]
        if j != i:
            kept += 1
            placed[kept] = j
            dx = max(boxes[LEFT, j] - boxes[RIGHT, i], boxes[LEFT, i] - boxes[RIGHT, j])
            dy = max(boxes[TOP, j] - boxes[BOTTOM, i], boxes[TOP, i] - boxes[BOTTOM, j])
            if max(dx, dy) <= 0:
                if boxes[TOP, j] > boxes[TOP, i]:
                    boxes[OPEN_ABOVE, j] = 1
                if boxes[BOTTOM, j] < boxes[BOTTOM, i]:
                    boxes[OPEN_BELOW, j] = 1
    placed[0] = kept
