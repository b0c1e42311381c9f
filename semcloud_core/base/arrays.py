"""Names for the NumPy arrays that pass between stages, and small helpers for them."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Singles = NDArray[np.float32]
Ints = NDArray[np.int64]
Hashes = NDArray[np.uint64]
Flags = NDArray[np.bool_]

# Matrix products are cut to this many multiplications, since OpenBLAS uses threads for more.
_PRODUCT = (1 << 19) - 1


class GrowingArray:
    """An array to which rows can be appended as cheaply as to a list."""

    def __init__(self, dtype: type[np.generic], *row_shape: int) -> None:
        self._rows: NDArray[Any] = np.empty((0, *row_shape), dtype)
        self._size = 0

    def extend(self, rows: ArrayLike) -> None:
        new = np.asarray(rows, self._rows.dtype).reshape(-1, *self._rows.shape[1:])
        size = self._size + len(new)
        if size > len(self._rows):
            larger = np.empty((2 * size, *new.shape[1:]), new.dtype)
            larger[: self._size] = self._rows[: self._size]
            self._rows = larger
        self._rows[self._size : size], self._size = new, size

    def take(self, indices: Ints) -> NDArray[Any]:
        return self._rows.take(indices, axis=0)


def upper_pairs(flags: Flags) -> tuple[Ints, Ints]:
    """Return the rows and columns of the flags on and above a matrix's diagonal."""
    rows, columns = flags.nonzero()
    is_upper = rows <= columns
    return rows[is_upper], columns[is_upper]


def order_of(values: NDArray[Any]) -> Ints:
    """Return the stable `argsort` of whole numbers from 0 to 2^32 - 1.

    Sorting them with their indices attached is several times as quick.
    """
    keys: Ints = np.left_shift(values, 31, dtype=np.int64)
    keys += np.arange(len(keys))
    keys.sort()
    keys &= (1 << 31) - 1
    return keys


def distinct(values: Ints) -> tuple[Ints, Ints]:
    """Return the ascending distinct values, and each value's index among them. See `order_of`."""
    order = order_of(values)
    ordered, is_new = values[order], np.ones(len(values), bool)
    is_new[1:] = ordered[1:] != ordered[:-1]
    index = np.empty_like(order)
    index[order] = is_new.cumsum() - 1
    return ordered[is_new], index


def find_sorted(table: NDArray[np.uint32], hashes: Hashes) -> Ints:
    """Return the index of each hash's low 32 bits in an ascending table, or -1 if it is absent."""
    wanted = hashes.astype(np.uint32).ravel()
    order = order_of(wanted)  # searching in order more than pays for the sort
    at = np.empty_like(order)
    at[order] = table[:-1].searchsorted(wanted[order])
    at[table[at] != wanted] = -1
    return at.reshape(hashes.shape)


def multiply(weights: Singles, x: Singles) -> Singles:
    """Return the matrix product, computed a few columns at a time."""
    step = max(_PRODUCT // weights.size // 8, 1) * 8  # whole vector registers
    if x.shape[1] <= step:
        return weights @ x
    y = np.empty((len(weights), x.shape[1]), np.float32)
    whole = x.shape[1] - x.shape[1] % step
    chunks = x[:, :whole].reshape(len(x), -1, step).swapaxes(0, 1)
    np.matmul(weights, chunks, out=y[:, :whole].reshape(len(y), -1, step).swapaxes(0, 1))
    np.matmul(weights, x[:, whole:], out=y[:, whole:])
    return y


def settle(values: Floats) -> Floats:
    """Round to about seven digits, which removes last-bit differences between machines."""
    mantissa, exponent = np.frexp(values)
    return np.asarray(np.ldexp(np.rint(mantissa * 2**24), exponent - 24))
