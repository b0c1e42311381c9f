"""Search for a good packing by ruin and recreate.

Each box first takes a free spot near its t-SNE position. Then, again and again, a few neighbours
and a word related to them are lifted out and put back at their cheapest spots. The change is kept
unless it costs too much. Boxes only ever go to free spots, so they cannot overlap.

The state is in plain arrays, which numba compiles quickly:
- `boxes` has the rows named below, and a column for each box.
- `pairs[0]` is what two boxes earn by touching, and `pairs[1]` what their distance costs.
- `placed[0]` counts the boxes that are down, and their indices follow, from left to right.
  The rest of the array is scratch space.
"""

import math

import numpy as np

from ..base.arrays import Floats, Ints, Singles
from .kernels import helper, kernel

LEFT, TOP, RIGHT, BOTTOM, WIDTH, HEIGHT, AIM_X, AIM_Y, PULL, DOWN, TURN = range(11)
OPEN_ABOVE, OPEN_BELOW = 11, 12  # whether a box has had room there in this move
WAS, ROWS = 13, 14  # what a lifted box cost
FRAME_WIDTH, FRAME_HEIGHT, CONTACT, OVERFLOW, START, TOLERANCE, SLACK = range(7)  # of `frame`
WORD, PARTNER, COUNT, ACROSS, ALONG, ORDER, DICE = range(7)  # the random numbers of a move

CENTS = 2.0**24  # costs are whole numbers, whose sum does not depend on the processor's lanes
MAX_LIFTED = 7
_HOPELESS = 0.015 * CENTS  # no neighbours make up for so much more overflow
_RESCUE = 0.3  # how often a box that sticks out is the partner


@kernel
def anneal(
    boxes: Singles, pairs: Singles, frame: Floats, lifted: Ints, placed: Ints, dice: Floats
) -> None:
    n = len(lifted)
    for k in range(n):
        _place(lifted[k], frame[START], boxes, pairs, frame, placed)
    for move in range(len(dice)):
        word = int(dice[move, WORD] * n)
        i, strongest = word, 0.0
        for j in range(n):
            boxes[OPEN_ABOVE, j] = boxes[OPEN_BELOW, j] = 0
            luck = dice[move, PARTNER] * (j * j + 97) * 1009
            luck -= int(luck)
            wish = pairs[0, word, j] * luck
            if _overflow(j, np.float64(boxes[LEFT, j]), np.float64(boxes[TOP, j]), boxes, frame):
                wish += (luck + _RESCUE - 1) * CENTS
            if wish > strongest:
                i, strongest = j, wish
        x = boxes[LEFT, word] + dice[move, ALONG] * boxes[WIDTH, word]
        y = boxes[TOP, word] + (3 * dice[move, ACROSS] - 1) * boxes[HEIGHT, word]
        count = min(n, 2 + int(dice[move, COUNT] * (MAX_LIFTED - 1)))
        change = 0.0
        for m in range(count):
            _lift(i, boxes, placed)
            boxes[AIM_X, i], boxes[AIM_Y, i] = boxes[LEFT, i], boxes[TOP, i]
            left, top = np.float64(boxes[LEFT, i]), np.float64(boxes[TOP, i])
            out = _overflow(i, left, top, boxes, frame)
            boxes[WAS, i] = _cost(i, left, top, boxes, pairs, frame) + out
            luck = dice[move, ORDER] * (m + 1) * 7919
            boxes[TURN, i] = boxes[WIDTH, i] * boxes[HEIGHT, i] * (0.1 + luck - int(luck))
            k = m  # mostly, the large ones go back first
            while k > 0 and boxes[TURN, lifted[k - 1]] < boxes[TURN, i]:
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
        back, tolerance = 0, frame[TOLERANCE] * (1 - move / len(dice))
        # Most moves fail, and show it early: the boxes that remain seldom make up for so much.
        while back < count and change <= tolerance + frame[SLACK]:
            i = lifted[back]
            change += _place(i, 0.0, boxes, pairs, frame, placed) - boxes[WAS, i]
            back += 1
        if change > tolerance:
            for m in range(back):
                _lift(lifted[m], boxes, placed)
            for m in range(count):
                i = lifted[m]
                _put(i, np.float64(boxes[AIM_X, i]), np.float64(boxes[AIM_Y, i]), boxes, placed)


@helper
def _place(
    i: int, pull: float, boxes: Singles, pairs: Singles, frame: Floats, placed: Ints
) -> float:
    """Slide box i along the lines above and below nearby boxes, and put it at the best spot."""
    w, h = np.float64(boxes[WIDTH, i]), np.float64(boxes[HEIGHT, i])
    aim_x, aim_y = np.float64(boxes[AIM_X, i]), np.float64(boxes[AIM_Y, i])
    free_x, free_y = frame[FRAME_WIDTH] - w, frame[FRAME_HEIGHT] - h
    per_x, per_y = frame[OVERFLOW] / frame[FRAME_WIDTH], frame[OVERFLOW] / frame[FRAME_HEIGHT]
    n = placed[0]
    best, best_x, best_y = np.inf, 0.0, 0.0
    for line in range(-1, 2 * n + 2):
        y = min(max(aim_y, 0.0), free_y) if line < 0 else line * free_y
        low, high = -np.inf, np.inf  # of x
        if line >= 2:
            j = placed[line >> 1]
            if boxes[OPEN_ABOVE + (line & 1), j] == 0:
                continue
            y = boxes[BOTTOM, j] if line & 1 else boxes[TOP, j] - h
            low, high = boxes[LEFT, j] - w, np.float64(boxes[RIGHT, j])  # where it touches j
        out_y = per_y * max(max(-y, y - free_y), 0.0)
        if out_y > max(best, 0.0) + _HOPELESS:
            continue
        top, bottom = np.float32(y), np.float32(y + h)
        last_in_way = np.uint64(n + 1)  # those in the way are listed behind the placed ones
        near, far = np.float32(low), np.float32(high + w)
        for k in range(1, n + 1):
            placed[last_in_way] = other = np.uint64(placed[np.uint64(k)])
            if boxes[LEFT, other] >= far:
                break
            level = (boxes[BOTTOM, other] > top) & (boxes[TOP, other] < bottom)
            last_in_way += np.uint64(level & (boxes[RIGHT, other] > near))
        start = low  # x is free from `start` to `end`
        for k in range(n + 1, np.int64(last_in_way) + 1):
            end = after = high
            if k < np.int64(last_in_way):
                j = placed[k]
                end, after = boxes[LEFT, j] - w, boxes[RIGHT, j]
            last = np.inf
            for side in range(3 * (start <= end)):
                x = min(max(aim_x if side == 1 else side * free_x / 2, start), end)
                out = out_y + per_x * max(max(-x, x - free_x), 0.0)
                if x != last and out < max(best, 0.0) + _HOPELESS:
                    cost = _cost(i, x, y, boxes, pairs, frame) + out
                    cost += pull * ((x - aim_x) * (x - aim_x) + (y - aim_y) * (y - aim_y))
                    if cost < best:
                        best, best_x, best_y = cost, x, y
                last = x
            start = max(start, after)
    _put(i, best_x, best_y, boxes, placed)
    return best


@helper
def _cost(i: int, x: float, y: float, boxes: Singles, pairs: Singles, frame: Floats) -> float:
    """Price the lifted box i at (x, y). The loop has no branch, so that it is vectorised."""
    left, top = np.float32(x), np.float32(y)
    right, bottom = left + boxes[WIDTH, i], top + boxes[HEIGHT, i]
    contact, zero = np.float32(frame[CONTACT]), np.float32(0)
    total = np.int32(0)  # a wider sum would halve the lanes
    for j in range(boxes.shape[1]):
        dx = max(left, boxes[LEFT, j]) - min(right, boxes[RIGHT, j])
        dy = max(top, boxes[TOP, j]) - min(bottom, boxes[BOTTOM, j])
        gap_x, gap_y = max(dx, zero), max(dy, zero)
        gap = math.sqrt(gap_x * gap_x + gap_y * gap_y)
        touching = np.float32(gap == zero) * (contact * (dx + dy) - pairs[0, i, j])
        total = np.int32(total + np.int32((pairs[1, i, j] * gap + touching) * boxes[DOWN, j]))
    off_x = x - (frame[FRAME_WIDTH] - boxes[WIDTH, i]) / 2
    off_y = y - (frame[FRAME_HEIGHT] - boxes[HEIGHT, i]) / 2
    centring: float = boxes[PULL, i] * (off_x * off_x + off_y * off_y)
    return total + centring


@helper
def _overflow(i: int, x: float, y: float, boxes: Singles, frame: Floats) -> float:
    width, height = frame[FRAME_WIDTH], frame[FRAME_HEIGHT]
    out_x = max(max(-x, x + boxes[WIDTH, i] - width), 0.0)
    out_y = max(max(-y, y + boxes[HEIGHT, i] - height), 0.0)
    cost: float = frame[OVERFLOW] * (out_x / width + out_y / height)
    return cost


@helper
def _put(i: int, x: float, y: float, boxes: Singles, placed: Ints) -> None:
    boxes[LEFT, i], boxes[RIGHT, i] = x, x + boxes[WIDTH, i]
    boxes[TOP, i], boxes[BOTTOM, i] = y, y + boxes[HEIGHT, i]
    boxes[DOWN, i] = boxes[OPEN_ABOVE, i] = boxes[OPEN_BELOW, i] = 1
    placed[0] += 1
    k = placed[0]
    while k > 1 and boxes[LEFT, placed[k - 1]] > x:
        placed[k] = placed[k - 1]
        k -= 1
    placed[k] = i


@helper
def _lift(i: int, boxes: Singles, placed: Ints) -> None:
    """Take box i out, and mark the sides that face its hole."""
    kept = 0
    boxes[DOWN, i] = 0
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
