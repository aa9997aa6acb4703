"""The steps that the functions of the 2F1 family take from their arguments to a result."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pyhyp import _fortran
from pyhyp._arguments import (
    Array,
    as_numbers,
    broadcast_shape,
    check_out,
    check_rtol,
    check_workers,
    is_above,
)
from pyhyp._blocks import plain_size
from pyhyp._dispatch import Elementwise, any_foreign
from pyhyp._evaluate import (
    ABOVE,
    COMPLEMENT,
    PLAIN,
    REAL_ONLY,
    Request,
    evaluate,
    evaluate_plain,
    residual,
)
from pyhyp._status import WARNED, Status, describe, warn_inaccurate

scalar = _fortran.scalar
_STATUSES = tuple(Status)


def value_of(
    flags: int,
    n: int,
    a: Any,
    b: Any,
    c: Any,
    z: Any,
    rtol: Any,
    cut: Any,
    workers: Any,
    out: Any,
    point: Any = None,
) -> Any:
    """The n-th derivative of the member of the family that the flags name. Warns.

    `point` is what `scalar` gave, if it has been asked already.
    """
    point = point or scalar(flags, n, a, b, c, z, rtol, cut, workers, out)
    if point is None:
        request, workers = _request(flags, n, rtol, cut), check_workers(workers)
        if out is not None or flags & REAL_ONLY or not (size := plain_size((a, b, c, z))):
            return _on_arrays(a, b, c, z, request=request, workers=workers, out=out)
        value = np.empty(size, np.complex128)
        if misses := evaluate_plain(request, (a, b, c, z), value, workers):
            warn_at(flags, misses.point, misses.status, misses.number, size)
        return value
    if point[2]:
        check_rtol(rtol)
        if point[2] in WARNED:
            warn_at(flags, (a, b, c, z), point[2])
    return point[0]


def value_error_status(
    a: Any, b: Any, c: Any, z: Any, rtol: Any, cut: Any, workers: Any, out: Any
) -> Sequence[Any]:
    point = scalar(PLAIN, 0, a, b, c, z, rtol, cut, workers, out)
    if point is None:
        request, workers = _request(PLAIN, 0, rtol, cut), check_workers(workers)
        *rest, status = _on_arrays(a, b, c, z, request=request, workers=workers, out=out, full=True)
        return *rest, _STATUSES[status] if isinstance(status, np.integer) else status
    if point[2]:
        check_rtol(rtol)
    return point[0], np.float64(point[1]), _STATUSES[point[2]]


def residual_of(*inputs: object) -> Any:
    names = "abczf"
    if any_foreign(*inputs):
        return Elementwise("hyp_2f1_residual", residual_of, 5, 1, {}).dispatch(names, inputs)
    arrays = [as_numbers(name, x) for name, x in zip(names, inputs, strict=True)]
    t = np.empty(broadcast_shape(names, arrays))
    residual(arrays, t)
    return t[()]


def warn_at(
    flags: int, point: Sequence[complex], status: int, count: int = 1, total: int = 1
) -> None:
    warn_inaccurate(count, total, describe(**dict(zip(_names(flags), point, strict=True))), status)


def _names(flags: int) -> tuple[str, ...]:
    return "a", "b", "c", "x" if flags & REAL_ONLY else "one_minus_z" if flags & COMPLEMENT else "z"


def _request(flags: int, order: int, rtol: object, cut: object) -> Request:
    return Request(flags | ABOVE if is_above(cut) else flags, order, check_rtol(rtol))


def _on_arrays(
    *inputs: object, request: Request, workers: int | None, out: Any = None, full: bool = False
) -> Any:
    """The value; or with `full` the value, error and status, and no warning."""
    names = _names(request.flags)
    if isinstance(out, tuple) and out and all(x is None for x in out[1:]):  # as for a ufunc
        out = out[0]
    if any_foreign(*inputs, out):
        options = {"request": request, "workers": workers, "full": full}
        ufunc = Elementwise("hyp_2f1", _on_arrays, 4, 3 if full else 1, options)
        return ufunc.dispatch(names, inputs, out)

    real = bool(request.flags & REAL_ONLY)
    dtype = np.float64 if real else np.complex128
    arrays = [as_numbers(name, x, real) for name, x in zip(names, inputs, strict=True)]
    shape = broadcast_shape(names, arrays)
    value = np.empty(shape, dtype) if out is None else check_out(out, shape, dtype)
    details: list[Array] = [np.empty(value.shape), np.empty(value.shape, np.int32)] if full else []

    misses = evaluate(request, arrays, [value, *details], workers, may_overlap=out is not None)
    result = value if value.ndim or out is not None else value[()]
    if full:
        return result, *(x[()] for x in details)
    if misses:
        warn_at(request.flags, misses.point, misses.status, misses.number, value.size)
    return result
