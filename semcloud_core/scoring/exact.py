"""An approximate logarithm and its inverse, which give the same bits on every machine.

NumPy's differ in the last bit between processors, which is enough to cross a threshold in the
ranking. These use only arithmetic that IEEE 754 fixes. The logarithm's error is under 0.01.
"""

import numpy as np

from ..base.arrays import Floats

_BULGE = 0.3466  # the curvature of the parabola that is closest to log2 between 1 and 2


def log2(values: Floats) -> Floats:
    x, exponent = np.frexp(values)  # the steps work in place, since the arrays may be large
    x *= 2
    x -= 1
    exponent -= 1
    bulge = _BULGE * x
    bulge *= 1 - x
    x += exponent
    x += bulge
    return np.asarray(x)


def exp2(values: Floats) -> Floats:
    whole = np.floor(values)
    x = values - whole
    return np.asarray(np.ldexp(1 + x - _BULGE * x * (1 - x), whole.astype(np.int32)))
