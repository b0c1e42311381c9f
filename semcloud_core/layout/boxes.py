"""The steps that all box layouts share: checking the input, seeding, and moving to the origin."""

from collections.abc import Callable
from random import Random

import numpy as np
from numpy.typing import ArrayLike

from ..base.arrays import Floats
from ..base.errors import SemcloudError
from ..base.limits import MAX_WORDS

# A layout algorithm. It takes box sizes, affinities, the aspect ratio and a random generator, and
# returns the boxes' centres.
Placer = Callable[[Floats, Floats, float, Random], Floats]


def lay_out(
    place: Placer, sizes: ArrayLike, affinity: ArrayLike, seed: int, aspect: float
) -> Floats:
    """Check the input, place the boxes, and move the layout's corner to (0, 0)."""
    boxes, weights = _checked(sizes, affinity)
    if len(boxes) < 2:
        return boxes / 2
    random = Random(str(seed))  # `Random` would treat the integers -1 and 1 alike
    centres = place(boxes, weights, aspect, random)
    return np.asarray(centres - (centres - boxes / 2).min(axis=0))


def _checked(sizes: ArrayLike, affinity: ArrayLike) -> tuple[Floats, Floats]:
    try:
        boxes = np.array(sizes, np.float64, order="C")
        weights = np.array(affinity, np.float64, order="C")
    except (TypeError, ValueError) as error:
        raise SemcloudError(f"sizes and affinity must be arrays of numbers: {error}") from None
    if not boxes.size and not weights.size:
        return np.zeros((0, 2)), np.zeros((0, 0))
    if boxes.ndim != 2 or boxes.shape[1] != 2 or weights.shape != (len(boxes), len(boxes)):
        raise SemcloudError(
            "sizes must have the shape (n, 2) and affinity (n, n), "
            f"not {boxes.shape} and {weights.shape}"
        )
    if len(boxes) > MAX_WORDS:
        raise SemcloudError(f"there are {len(boxes):,} boxes, and the limit is {MAX_WORDS}")
    if not ((boxes > 1e-100) & (boxes < 1e100)).all():
        raise SemcloudError("sizes must be positive and finite")
    np.fill_diagonal(weights, 0)
    if not (np.isfinite(weights) & (weights >= 0)).all():
        raise SemcloudError("affinity must be finite and not negative")
    weights /= weights.max() or 1.0
    return boxes, weights + weights.T
