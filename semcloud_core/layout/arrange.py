"""The layout as one call."""

from random import Random

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats
from ..errors import SemcloudError
from ..limits import MAX_WORDS
from ..options import GOLDEN_RATIO, Options
from . import gravity, packing, tsne


def arrange(
    sizes: ArrayLike,
    affinity: ArrayLike,
    seed: int = 0,
    method: str = "teaser",
    *,
    aspect: float = GOLDEN_RATIO,
) -> Floats:
    """Return the centres of boxes that do not overlap, with related boxes close together.

    `sizes` holds n widths and heights, space between words included. `affinity` is n by n and
    not negative; its scale and its diagonal do not matter. The layout's corner is at (0, 0).
    """
    options = Options(seed=seed, method=method, aspect=aspect)
    boxes, weights = _checked(sizes, affinity)
    if len(boxes) < 2:
        return boxes / 2
    random = Random(str(options.seed))  # as a number, -1 would be the same seed as 1
    points = tsne.embed(weights, random)
    if method == "paper":
        centres = gravity.compress(points * (options.aspect, 1.0), boxes)
    else:
        centres = packing.pack(points, boxes, weights, options.aspect, random)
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
