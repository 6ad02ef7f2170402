"""How the hot loops are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(function: _Function) -> _Function:
    """Compile on first use, and keep the machine code on disk.

    numba notices a change only in the file of the function that Python calls. After editing a
    function that others call from another file, delete `__pycache__`.
    """
    return cast(_Function, numba.njit(cache=True, nogil=True)(function))


def inlined(function: _Function) -> _Function:
    """Compile a small helper into its callers, where a call would cost more than its work."""
    return cast(_Function, numba.njit(forceinline=True)(function))


def lean(function: _Function) -> _Function:
    """Make a function both `compiled` and `inlined`. It must make no arrays.

    It counts no references to those that it is given, which makes the refinement thrice as fast.
    """
    options: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "forceinline": True}
    return cast(_Function, numba.njit(cache=True, nogil=True, **options)(function))
