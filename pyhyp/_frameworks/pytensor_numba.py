# mypy: disable-error-code="no-untyped-def, untyped-decorator"
"""The primitive in numba, for PyTensor, through fortran/python/blocks.c or Python."""

import functools
import hashlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from llvmlite import binding
from numba import from_dtype, objmode, types
from numba.extending import register_jitable
from numba.np.unsafe.ndarray import to_fixed_tuple
from pytensor.link.numba.cache import compile_numba_function_src
from pytensor.link.numba.dispatch.basic import numba_njit

from pyhyp._frameworks import core
from pyhyp._frameworks.derivative import Derivative

# Named by symbol and not by address, so that the compiled code can be cached.
_broadcast = types.ExternalFunction(
    "pyhyp_broadcast_task",
    types.intc(
        types.float64, *[types.intc] * 7, types.CPointer(types.uintp), types.CPointer(types.int64)
    ),
)
binding.add_symbol(_broadcast.symbol, core.broadcast_address())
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
    size = len(may_stretch)
    for axis in range(shapes.shape[1]):
        length = -1
        for k in range(size):
            if not may_stretch[k, axis]:
                if length >= 0 and length != shapes[k, axis]:
                    raise ValueError("the arguments differ along an axis that is not broadcastable")
                length = shapes[k, axis]
        for k in range(size, shapes.shape[0]):
            shapes[k, axis] = abs(length)


def _by_extension(what: Derivative, number: np.dtype[Any], rank: int) -> Any:
    rtol, flags, order, outputs = what[:4]
    size, is_single = what.size, int(np.finfo(number).bits == 32)
    task = rtol, core.number_of(what.name), flags, size, outputs, order, is_single, rank

    @register_jitable
    def solve(inputs, shapes):
        shape = to_fixed_tuple(shapes[size], rank)
        results = [np.empty(shape, number) for _ in range(outputs)]
        data = np.empty(size + outputs, np.uintp)
        for k in range(size):
            data[k] = inputs[k].ctypes.data
        for k in range(outputs):
            data[size + k] = results[k].ctypes.data
        if not _broadcast(*task, data.ctypes, shapes.ctypes):
            raise MemoryError
        return results, inputs  # numba frees an array after its last use

    return solve


def _in_python(what: Derivative, inputs: Sequence[core.Array], shapes: core.Array) -> core.Array:
    arrays = [x.reshape(shape) for x, shape in zip(inputs, shapes, strict=False)]
    return np.array([x.ravel() for x in what.on_arrays(arrays, workers=1)])


def _by_python(what: Derivative, number: np.dtype[Any], rank: int) -> Any:
    call, rows = functools.partial(_in_python, what), types.Array(from_dtype(number), 2, "C")

    @register_jitable
    def solve(inputs, shapes):
        with objmode(found=rows):
            found = call(inputs, shapes)
        shape = to_fixed_tuple(shapes[-1], rank)
        return [found[k].reshape(shape) for k in range(len(found))], inputs

    return solve


def compiled(
    what: Derivative, dtype: str, broadcastable: Sequence[Sequence[bool]]
) -> tuple[Callable[..., Any], str]:
    """The function of the arguments' arrays, and a key under which it may be cached."""
    may_stretch = np.array(broadcastable, bool)
    rank, number = may_stretch.shape[1], np.dtype(dtype)
    # As text, because numba cannot build a tuple in a loop.
    arguments = range(what.size)
    source = f"""
def primitive({", ".join(f"x{k}" for k in arguments)}):
    shapes = np.empty(({what.size + what.outputs}, {rank}), np.int64)
    inputs = {", ".join(f"flat(x{k}, shapes[{k}], number)" for k in arguments)}
    fill_output_shapes(shapes, may_stretch)
    results = solve(inputs, shapes)[0]
    return {", ".join(f"results[{k}]" for k in range(what.outputs))}
"""
    names = {
        "np": np,
        "flat": _flat,
        "fill_output_shapes": _fill_output_shapes,
        "may_stretch": may_stretch,
        "number": number,
        "solve": (_by_extension if what.is_compiled else _by_python)(what, number, rank),
    }
    key = hashlib.sha256(_SOURCE + repr((what, dtype, broadcastable)).encode()).hexdigest()
    return numba_njit(compile_numba_function_src(source, "primitive", globals() | names)), key
