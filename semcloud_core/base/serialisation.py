"""Store typed values as JSON and raw bytes, and check every part of them when they are read.

Unlike a pickle, the data names no class and no function. The reader says which type it expects, and
that type's annotations decide what is built. Anything else in the data is a ValueError.
"""

import dataclasses
import json
import types
import typing
from collections import abc
from collections.abc import Callable
from enum import IntEnum
from functools import cache, partial
from itertools import accumulate, pairwise
from typing import Any, NamedTuple, TypeVar

Value = TypeVar("Value")

# The Python types that JSON may give for an annotation.
_SCALARS: dict[Any, set[type]] = {
    str: {str},
    bool: {bool},
    int: {int, bool},
    float: {float, int},
    type(None): {type(None)},
}
_COLLECTIONS: dict[Any, Any] = {
    list: list,
    set: set,
    frozenset: frozenset,
    tuple: tuple,
    abc.Sequence: tuple,
    abc.Iterable: tuple,
}
_JSON = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"))
_SEPARATOR = "\0"  # between the strings of a list
_ARRAY_TYPES = ("|b1", "|u1", "|i1", "<u2", "<i2", "<u4", "<i4", "<u8", "<i8", "<f4", "<f8")


class _Codec(NamedTuple):
    """Converts a whole list of values of one type at once, which is far quicker than one by one.

    Both functions also take the list of byte strings, which the JSON refers to by index.
    """

    write: Callable[[list[Any], list[bytes]], Any]
    read: Callable[[Any, list[bytes]], list[Any]]


def serialise(value: Value, kind: type[Value]) -> bytes:
    blobs: list[bytes] = []
    tree = _codec(kind).write([value], blobs)  # type: ignore[arg-type]
    text = _JSON.encode([tree, [*map(len, blobs)]])
    return b"".join([text.encode(errors="surrogatepass"), b"\n", *blobs])


def deserialise(data: bytes, kind: type[Value]) -> Value:
    codec = _codec(kind)  # type: ignore[arg-type]
    try:
        text, _, rest = data.partition(b"\n")
        tree, sizes = json.loads(text.decode(errors="surrogatepass"))
        [value] = codec.read(tree, _split(rest, sizes))
    except Exception as error:  # whatever trips over the data, it is not a value of this type
        raise ValueError(f"not a stored {kind}: {error}") from None
    return typing.cast(Value, value)


def _split(items: Any, sizes: Any) -> list[Any]:
    if sizes == [len(items)]:  # the usual case: one collection
        return [items]
    if min(_checked(sizes, {int}), default=0) < 0 or sum(sizes) != len(items):
        raise ValueError("the sizes do not add up")
    return [items[start:end] for start, end in pairwise(accumulate(sizes, initial=0))]


def _checked(values: Any, allowed: set[type]) -> list[Any]:
    if type(values) is not list or not allowed.issuperset(map(type, values)):
        raise ValueError("a value has the wrong type")
    return values


@cache
def _codec(kind: Any) -> _Codec:
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if kind is str:
        return _Codec(_write_strings, _read_strings)
    if kind is bool:
        return _bytewise({0: False, 1: True})
    if kind in _SCALARS:
        return _Codec(lambda values, _: values, lambda data, _: _checked(data, _SCALARS[kind]))
    if kind is Any:  # settings as YAML gives them
        plain = {dict, list, str, bool, int, float, type(None)}
        return _Codec(lambda values, _: values, lambda data, _: _checked(data, plain))
    if kind is bytes:
        return _Codec(_write_bytes, lambda data, blobs: [blobs[at] for at in data])
    if origin in (types.UnionType, typing.Union):
        return _union(arguments)
    if origin is tuple and arguments[-1] is not ...:
        return _record(arguments, tuple)
    if origin in _COLLECTIONS:
        return _collection(arguments[0], _COLLECTIONS[origin])
    if origin in (dict, abc.Mapping):
        pairs = _collection(types.GenericAlias(tuple, arguments), dict)
        return pairs._replace(write=lambda maps, b: pairs.write([m.items() for m in maps], b))
    if getattr(origin, "__name__", "") in ("ndarray", "NDArray"):
        return _Codec(_write_arrays, partial(_read_arrays, arguments[-1]))
    if isinstance(kind, type) and issubclass(kind, IntEnum):
        return _bytewise({each.value: each for each in kind})
    hints = typing.get_type_hints(kind)
    if dataclasses.is_dataclass(kind) and isinstance(kind, type):
        names = [field.name for field in dataclasses.fields(kind)]
        fields = tuple(hints[name] for name in names)
        return _record(fields, lambda row: kind(*row), lambda v: [getattr(v, n) for n in names])
    if hasattr(kind, "_fields"):
        return _record(tuple(hints.values()), partial(tuple.__new__, kind))
    raise TypeError(f"cannot store a {kind}")


def _bytewise(members: dict[int, Any]) -> _Codec:
    """Flags, and the members of an enum, which must be under 256, are stored as a byte each."""
    return _Codec(
        lambda values, blobs: _write_bytes([bytes(values)], blobs)[0],
        lambda data, blobs: [*map(members.__getitem__, blobs[data])],
    )


def _record(
    kinds: tuple[Any, ...], from_row: Callable[[Any], Any], to_row: Callable[[Any], Any] = iter
) -> _Codec:
    """Records are stored as one column for each field."""
    codecs = [_codec(kind) for kind in kinds]

    def write(values: list[Any], blobs: list[bytes]) -> Any:
        columns = zip(*map(to_row, values), strict=True)
        return values and [c.write([*part], blobs) for c, part in zip(codecs, columns, strict=True)]

    def read(data: Any, blobs: list[bytes]) -> list[Any]:
        if data == []:
            return []
        columns = [codec.read(part, blobs) for codec, part in zip(codecs, data, strict=True)]
        return [*map(from_row, zip(*columns, strict=True))]

    return _Codec(write, read)


def _collection(kind: Any, make: Callable[[Any], Any]) -> _Codec:
    """Collections are stored as their sizes, and all their items in one list."""
    codec = _codec(kind)

    def write(values: list[Any], blobs: list[bytes]) -> Any:
        items: list[Any] = []
        for value in values:
            items += sorted(value) if make in (set, frozenset) else value
        return [*map(len, values)], codec.write(items, blobs)

    def read(data: Any, blobs: list[bytes]) -> list[Any]:
        sizes, items = data
        return [*map(make, _split(codec.read(items, blobs), sizes))]

    return _Codec(write, read)


def _union(kinds: tuple[Any, ...]) -> _Codec:
    """Values of several types are stored as which type each has, and a list for each type."""
    if all(kind in _SCALARS for kind in kinds):
        allowed = set().union(*(_SCALARS[kind] for kind in kinds))
        return _Codec(lambda values, _: values, lambda data, _: _checked(data, allowed))
    codecs = [_codec(kind) for kind in kinds]
    classes = [(*_SCALARS.get(kind, [typing.get_origin(kind) or kind]),) for kind in kinds]

    def write(values: list[Any], blobs: list[bytes]) -> Any:
        which = [[isinstance(value, each) for each in classes].index(True) for value in values]
        return which, [
            codec.write([v for v, w in zip(values, which, strict=True) if w == index], blobs)
            for index, codec in enumerate(codecs)
        ]

    def read(data: Any, blobs: list[bytes]) -> list[Any]:
        which, parts = data
        found = [iter(codec.read(part, blobs)) for codec, part in zip(codecs, parts, strict=True)]
        return [next(found[index]) for index in which]

    return _Codec(write, read)


def _write_strings(values: list[str], blobs: list[bytes]) -> Any:
    """Join the strings into one byte string, which is several times as quick as JSON."""
    joined = _SEPARATOR.join(values)
    if joined.count(_SEPARATOR) != len(values) - 1:  # there are none, or one holds the separator
        return values
    return _write_bytes([joined.encode(errors="surrogatepass")], blobs)[0]


def _read_strings(data: Any, blobs: list[bytes]) -> list[str]:
    if type(data) is int:
        return blobs[data].decode(errors="surrogatepass").split(_SEPARATOR)
    return _checked(data, {str})


def _write_bytes(values: list[bytes], blobs: list[bytes]) -> Any:
    blobs += values
    return [*range(len(blobs) - len(values), len(blobs))]


def _write_arrays(arrays: list[Any], blobs: list[bytes]) -> Any:
    import numpy as np  # only here, since a build that finds all in its cache does without it

    found = []
    for array in arrays:
        # Most whole numbers fit in one or two bytes. `bits` is negative if any number is.
        if array.dtype.kind == "i" and (bits := int(np.bitwise_or.reduce(array, None))) >= 0:
            array = array.astype(np.min_scalar_type(bits))
        array = array.astype(array.dtype.newbyteorder("<"), copy=False)
        found.append([array.dtype.str, array.shape, *_write_bytes([array.tobytes()], blobs)])
    return found


def _read_arrays(dtype: Any, data: Any, blobs: list[bytes]) -> list[Any]:
    import numpy as np

    [wanted] = typing.get_args(dtype) or [dtype]  # NumPy's versions spell `NDArray` differently
    return [
        np.frombuffer(blobs[at], _ARRAY_TYPES[_ARRAY_TYPES.index(stored)])
        .astype(wanted)
        .reshape(shape)
        for stored, shape, at in data
    ]
