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
from pyhyp._evaluate import (
    ABOVE,
    DEFAULT_RTOL,
    DERIVATIVES,
    GRADIENT,
    LOGARITHM,
    REAL_ONLY,
    REGULARIZED,
    UPPER,
    Request,
    Routine,
    evaluate,
)
from pyhyp._forms import FORMS
from pyhyp._status import AccuracyWarning, describe, warn

__all__ = [
    "ABOVE",
    "DEFAULT_RTOL",
    "LOGARITHM",
    "REAL_ONLY",
    "REGULARIZED",
    "TIGHTEST_RTOL",
    "UPPER",
    "AccuracyWarning",
    "Array",
    "as_numbers",
    "broadcast_address",
    "by_blocks",
    "check_rtol",
    "derivatives",
    "describe",
    "is_above",
    "number_of",
    "warn",
    "xla_attributes",
    "xla_handler",
]


def _empty(names: Sequence[str], inputs: Sequence[Array], outputs: int, dtype: type) -> list[Array]:
    shape = broadcast_shape(names, list(inputs))
    return [np.empty(shape, dtype) for _ in range(outputs)]


def number_of(function: str) -> int:
    """By which compiled code knows a public function."""
    return FORMS[function].function


def derivatives(
    function: str,
    inputs: Sequence[Array],
    rtol: float,
    flags: int,
    order: int,
    outputs: int,
    workers: int | None,
) -> list[Array]:
    """The numbers of fortran/python/frameworks/derivatives.f90, in double precision."""
    flags |= DERIVATIVES | (GRADIENT if outputs > 1 else 0)
    routine = Request(number_of(function), flags, rtol, order).routine(FORMS[function].names)
    results = _empty(routine.names, inputs, outputs, routine.takes)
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
        for result, row in zip(
            results, solve([np.asarray(x, number) for x in columns]), strict=True
        ):
            result[:] = row

    results = _empty(names, inputs, outputs, number)
    routine = Routine(fill, names, number, [number] * outputs, False, VARYING_BLOCK)
    evaluate(routine, inputs, results, workers)
    return results


def xla_handler() -> Any:
    return _fortran.xla_handler()


def xla_attributes(function: str, rtol: float, flags: int, order: int) -> dict[str, Any]:
    """The options as the handler reads them."""
    integers = {"flags": flags, "function": number_of(function), "order": order}
    return {name: np.int32(x) for name, x in integers.items()} | {"rtol": np.float64(rtol)}


def broadcast_address() -> int:
    """Of the routine that pytensor_numba.py calls."""
    return int(_fortran.addresses()["pyhyp_broadcast_task"])
