"""Names for the NumPy arrays that pass between stages."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Singles = NDArray[np.float32]
Ints = NDArray[np.int64]
Hashes = NDArray[np.uint64]
Flags = NDArray[np.bool_]


def upper_pairs(flags: Flags) -> tuple[Ints, Ints]:
    """Return the rows and columns of the flags on and above a matrix's diagonal."""
    rows, columns = flags.nonzero()
    is_upper = rows <= columns
    return rows[is_upper], columns[is_upper]


def find_sorted(table: NDArray[np.uint32], hashes: Hashes) -> Ints:
    """Return the index of each hash's low 32 bits in an ascending table, or -1 if it is absent."""
    wanted = hashes.astype(np.uint32)
    at = np.minimum(table.searchsorted(wanted), len(table) - 1)
    return np.where(table[at] == wanted, at, -1)


def settle(values: Floats) -> Floats:
    """Round to about seven digits, which removes last-bit differences between machines."""
    mantissa, exponent = np.frexp(values)
    return np.asarray(np.ldexp(np.rint(mantissa * 2**24), exponent - 24))
