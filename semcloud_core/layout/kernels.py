"""Compile hot loops with numba, and cache the machine code.

numba's own cache writes beside the source and is keyed on its modification time, which every `pip
install` changes. It also trusts a damaged file. The cache here is keyed on the source's content,
and has a checksum.
"""

import hashlib
import inspect
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

from ..base.errors import SemcloudError
from ..base.store import code_store

try:
    import numba
    from numba.core import caching, compiler, serialize
except ImportError as error:  # some platforms have no wheel of it
    raise SemcloudError(
        f"the shape cloud needs numba ({error}); install it, or use the shape block"
    ) from error

Function = TypeVar("Function", bound=Callable[..., Any])

# No kernel allocates or raises, and leaving out the support for that halves the compile time.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls."""
    compiled: Any = numba.njit(nogil=True, **_OPTIONS)(function)
    if not numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
        compiled._cache = _Cache(function)
    return cast(Function, compiled)


def helper(function: Function) -> Function:
    """Compile a function that only kernels of its own module call."""
    options: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True}
    compiled: Function = numba.njit(**options)(function)
    return compiled


class _Cache(caching.NullCache):
    """A cache that relies on numba's internals. If they change, kernels are compiled every time."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def _key(self, signature: Any, codegen: Any) -> str:
        source = Path(inspect.getfile(self._function)).read_bytes()
        target = (_OPTIONS, sys.version, numba.__version__, codegen.magic_tuple(), str(signature))
        digest = hashlib.sha256(source + repr(target).encode()).hexdigest()[:32]
        return f"{self._function.__name__}-{digest}"

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with suppress(Exception):
            store = code_store()
            if store and (data := store.get(self._key(sig, target_context.codegen()))):
                target_context.refresh()
                return compiler.CompileResult._rebuild(target_context, *pickle.loads(data))
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        with suppress(Exception):
            if store := code_store():
                store.put(self._key(sig, cres.codegen), serialize.dumps(cres._reduce()))
                store.keep_newest(24)  # a few kernels, for a few Pythons and processors
