"""All that the frameworks ask of the extension and of the NumPy layer."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pyhyp import _fortran
from pyhyp._arguments import (
    TIGHTEST_RTOL,
    Array,
    as_numbers,
    broadcast_shape,
    check_rtol,
    is_above,
)
from pyhyp._blocks import VARYING_BLOCK
from pyhyp._evaluate import ABOVE, DEFAULT_RTOL, DEFERRED, LOGARITHM, REAL_ONLY, Routine, evaluate
from pyhyp._status import AccuracyWarning, describe, warn

__all__ = [
    "ABOVE",
    "DEFAULT_RTOL",
    "LOGARITHM",
    "REAL_ONLY",
    "TIGHTEST_RTOL",
    "AccuracyWarning",
    "Array",
    "as_numbers",
    "broadcast_address",
    "by_blocks",
    "check_rtol",
    "describe",
    "hyp_2f1_derivatives",
    "is_above",
    "warn",
    "xla_attributes",
    "xla_handler",
]


def _empty(names: Sequence[str], inputs: Sequence[Array], outputs: int, dtype: type) -> list[Array]:
    shape = broadcast_shape(names, list(inputs))
    return [np.empty(shape, dtype) for _ in range(outputs)]


def hyp_2f1_derivatives(
    inputs: Sequence[Array], rtol: float, flags: int, order: int, outputs: int, workers: int | None
) -> list[Array]:
    """The numbers of fortran/python/frameworks/derivatives.f90, in double precision."""
    block = _fortran.pyhyp_python_derivatives.derivatives_block

    def solve(columns: Sequence[Array], results: Sequence[Array]) -> Array | None:
        found, status = block(rtol, flags, order, outputs, *columns, results[0].size)
        for result, column in zip(results, found.T, strict=True):
            result[:] = column.real if flags & REAL_ONLY else column
        return status if DEFERRED in status else None

    number = np.float64 if flags & REAL_ONLY else np.complex128
    results = _empty("abcz", inputs, outputs, number)
    routine = Routine(solve, "abcz", np.complex128, [number] * outputs, warns=False)
    evaluate(routine, inputs, results, workers)
    return results


def by_blocks(
    solve: Callable[[Sequence[Array]], Array],
    names: Sequence[str],
    inputs: Sequence[Array],
    outputs: int,
    number: type,
    workers: int | None,
) -> list[Array]:
    """Broadcasts `solve`, which takes vectors of one length or 1 and gives a row an output."""

    def fill(columns: Sequence[Array], results: Sequence[Array]) -> None:
        for result, row in zip(results, solve(columns), strict=True):
            result[:] = row

    results = _empty(names, inputs, outputs, number)
    routine = Routine(fill, names, number, [number] * outputs, False, VARYING_BLOCK)
    evaluate(routine, inputs, results, workers)
    return results


def xla_handler() -> Any:
    return _fortran.xla_handler()


def xla_attributes(function: str, rtol: float, flags: int, order: int) -> dict[str, Any]:
    """The options as the handler reads them. It serves only 2F1, so it is not told the function."""
    return {"flags": np.int32(flags), "order": np.int32(order), "rtol": np.float64(rtol)}


def broadcast_address() -> int:
    """Of the routine that pytensor_numba.py calls."""
    return int(_fortran.broadcast_address())
