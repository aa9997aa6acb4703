"""The ufuncs under the 2F1 family, and the calls that fortran/python/short_call.c passes on."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pyhyp import _gradient
from pyhyp._arguments import Array, check_out, check_rtol, check_workers, is_above
from pyhyp._blocks import Block
from pyhyp._evaluate import (
    ABOVE,
    DEFAULT_RTOL,
    FULL,
    GRADIENT,
    PLAIN,
    REAL_ONLY,
    RESIDUAL,
    Request,
    Routine,
    names_of,
    resume,
)
from pyhyp._foreign import Kind, first_out, kind_of
from pyhyp._status import Status, describe, warn_inaccurate
from pyhyp._ufuncs import Member, record, threads_for, warning_once


def _routine(flags: float, order: float, rtol: float) -> Routine:
    return Request(int(flags), int(order), float(rtol)).routine()


hyp_2f1 = Member(f"{__name__}.hyp_2f1", _routine, PLAIN, 0, DEFAULT_RTOL).ufunc
hyp_2f1_real = Member(f"{__name__}.hyp_2f1_real", _routine, REAL_ONLY, 0, DEFAULT_RTOL).ufunc
hyp_2f1_full = Member(f"{__name__}.hyp_2f1_full", _routine, FULL, 0, DEFAULT_RTOL).ufunc
hyp_2f1_residual = Member(f"{__name__}.hyp_2f1_residual", lambda: RESIDUAL).ufunc


def general(flags: int, order: int, *arguments: Any) -> Any:
    """The member that the flags name, of a, b, c, z, rtol, cut, workers and out."""
    *inputs, rtol, cut, workers, out = arguments
    flags |= ABOVE if is_above(cut) else 0
    options = flags, order, check_rtol(rtol), check_workers(workers) or 0
    if flags & GRADIENT:
        return _gradient.gradient(*inputs, flags & ~GRADIENT, *options[2:])
    out = first_out({"out": out})
    ufunc = hyp_2f1_full if flags & FULL else hyp_2f1_real if flags & REAL_ONLY else hyp_2f1
    if out is None:
        return ufunc(*inputs, *options)
    if not flags & FULL:
        return ufunc(*inputs, *options, out=(out,))
    is_double = isinstance(out, np.ndarray) and out.dtype == np.complex128
    if is_double and Kind.OVERRIDING not in map(kind_of, [*inputs, out]):
        return ufunc(*inputs, *options, out=(out, None, None))
    return _stored(out, *ufunc(*inputs, *options))


def _stored(out: Any, value: Any, error: Any, status: Any) -> tuple[Any, Any, Any]:
    """Stores the value. If `out` rounds it, the error and the status describe what is stored."""
    numbers = np.asanyarray(value)
    check_out(out, numbers.shape, np.complex128)
    with np.errstate(all="ignore"):
        out[...] = numbers
        limits = np.finfo(out.dtype)
        if limits.eps > np.finfo(float).eps:
            size = np.maximum(abs(numbers.real), abs(numbers.imag))
            was_ok = np.asanyarray(status) == Status.OK
            over = was_ok & np.isinf(numbers.astype(out.dtype))
            under = was_ok & (size < limits.smallest_normal) & (size > 0)
            status = status + (Status.OVERFLOW * over + Status.UNDERFLOW * under).astype(np.int32)
            error = error + np.where(over, np.inf, np.where(under, 1, float(limits.eps) / 2))
    if out.shape != numbers.shape:
        error, status = (np.broadcast_to(x, out.shape).copy() for x in (error, status))
    return out, error, status


def finish(
    options: tuple[int, int, float],
    workers: int | None,
    inputs: Sequence[Any],
    result: Any,
    status: bytes,
) -> None:
    """Completes a short call in which some point is deferred or to be warned of."""
    flags, order, rtol = options
    outputs = [np.asarray(x) for x in (result if flags & (FULL | GRADIENT) else [result])]
    block = Block([np.asarray(x) for x in inputs], outputs)
    if flags & GRADIENT:
        routine = _gradient.routine(flags & ~GRADIENT, rtol)
    else:
        routine = _routine(flags, order, rtol or DEFAULT_RTOL)

    def complete() -> Array:
        threads = threads_for(check_workers(workers))
        record(resume(routine, block, np.frombuffer(status, np.int32), threads))
        return outputs[0]

    warning_once(complete)


def warn_at(flags: int, point: Sequence[complex], status: int) -> None:
    warn_inaccurate(1, 1, describe(**dict(zip(names_of(flags), point, strict=True))), status)
