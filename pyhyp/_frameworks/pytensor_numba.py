# mypy: disable-error-code="no-untyped-def, untyped-decorator"
"""The primitive in numba, for PyTensor, through fortran/python/frameworks/broadcast.c."""

import hashlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from llvmlite import binding
from numba import types
from numba.extending import register_jitable
from numba.np.unsafe.ndarray import to_fixed_tuple
from pytensor.link.numba.dispatch.basic import numba_njit

from pyhyp import _fortran
from pyhyp._frameworks import Derivative

# Named by symbol and not by address, so that the compiled code can be cached.
_broadcast = types.ExternalFunction(
    "pyhyp_broadcast",
    types.intc(
        types.float64, *[types.intc] * 5, types.CPointer(types.uintp), types.CPointer(types.int64)
    ),
)
binding.add_symbol(_broadcast.symbol, _fortran.broadcast_address())
_SOURCE = Path(__file__).read_bytes()


@register_jitable
def _flat(x, shape, dtype):
    """The elements in C order. Their shape goes into the given row."""
    array = np.asarray(x)
    for axis in range(array.ndim):
        shape[axis] = array.shape[axis]
    return array.ravel().astype(dtype)


@register_jitable
def _fill_output_shapes(shapes, may_stretch):
    """By PyTensor's rule: only an axis that is declared to have length 1 may stretch."""
    for axis in range(shapes.shape[1]):
        length = -1
        for k in range(4):
            if not may_stretch[k, axis]:
                if length >= 0 and length != shapes[k, axis]:
                    raise ValueError("a, b, c and z differ along an axis that is not broadcastable")
                length = shapes[k, axis]
        for k in range(4, shapes.shape[0]):
            shapes[k, axis] = abs(length)


def compiled(
    what: Derivative, dtype: str, broadcastable: Sequence[Sequence[bool]]
) -> tuple[Callable[..., Any], str]:
    """The function of four arrays, and a key under which it may be cached."""
    rtol, flags, order, outputs = what
    may_stretch = np.array(broadcastable, bool)
    rank, number = may_stretch.shape[1], np.dtype(dtype)
    is_single = int(np.finfo(number).bits == 32)

    @register_jitable
    def solve(a, b, c, z):
        shapes = np.empty((4 + outputs, rank), np.int64)
        inputs = (
            _flat(a, shapes[0], number),
            _flat(b, shapes[1], number),
            _flat(c, shapes[2], number),
            _flat(z, shapes[3], number),
        )
        _fill_output_shapes(shapes, may_stretch)
        shape = to_fixed_tuple(shapes[4], rank)
        results = [np.empty(shape, number) for _ in range(outputs)]
        data = np.empty(4 + outputs, np.uintp)
        for k in range(4):
            data[k] = inputs[k].ctypes.data
        for k in range(outputs):
            data[4 + k] = results[k].ctypes.data
        if not _broadcast(rtol, flags, order, is_single, rank, outputs, data.ctypes, shapes.ctypes):
            raise MemoryError
        return results, inputs  # numba frees an array after its last use

    def value(a, b, c, z):
        return solve(a, b, c, z)[0][0]

    def value_and_partials(a, b, c, z):
        f, da, db, dc, dz = solve(a, b, c, z)[0]
        return f, da, db, dc, dz

    key = hashlib.sha256(_SOURCE + repr((what, dtype, broadcastable)).encode()).hexdigest()
    return numba_njit(value_and_partials if what.has_partials else value), key
