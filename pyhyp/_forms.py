"""The way from a public function to the core.

Each function passes its `Form` and its arguments to `call`. That is fortran/python/short_call.c,
which answers a short call on plain numbers itself, and hands the others to `Form.general`.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from pyhyp import _fortran
from pyhyp._arguments import Array, check_out, check_rtol, check_switch, check_workers, is_above
from pyhyp._blocks import Block
from pyhyp._evaluate import (
    ABOVE,
    DEFAULT_RTOL,
    FLAGS,
    FULL,
    HYP_2F1,
    REAL_ONLY,
    RESIDUAL,
    TYPED,
    Request,
    Routine,
    resume,
)
from pyhyp._foreign import Kind, first_out, kind_of
from pyhyp._result import Hyp2F1Result
from pyhyp._status import Status
from pyhyp._ufuncs import Member, record, threads_for, warning_once

call = _fortran.call

_STATUSES = tuple(Status)
_INTEGERS = int, np.integer


def _full_result(value: Any, error: Any, status: Any) -> Hyp2F1Result:
    return Hyp2F1Result(
        value, error, _STATUSES[status] if isinstance(status, _INTEGERS) else status
    )


class Form(NamedTuple):
    """A row of fortran/functions/functions.toml, as one public function offers it."""

    function: int
    flags: int  # those that always hold
    names: tuple[str, ...]  # of the inputs
    switches: tuple[int, ...]  # the flags that its logical keywords add
    pack: Callable[..., Any]  # makes the result, where that has several parts
    name: str
    keywords: tuple[str, ...]  # those logical ones

    def routine(self, flags: float, rtol: float, is_complex: bool = True) -> Routine:
        real = REAL_ONLY if int(flags) & TYPED and not is_complex else 0
        return Request(self.function, int(flags) | real, float(rtol)).routine(self.names)

    def ufunc_name(self, flags: int) -> str:
        """A switch that changes the types of the result needs a ufunc of its own."""
        added = flags & ~self.flags
        return self.name + "_full" * bool(added & FULL) + "_real" * bool(added & REAL_ONLY)

    def general(self, *arguments: Any) -> Any:
        *given, rtol, cut, workers, out = arguments
        inputs, switches = given[: len(self.names)], given[len(self.names) :]
        flags = self.flags | (ABOVE if is_above(cut) else 0)
        for keyword, switch in zip(self.keywords, switches, strict=True):
            flags |= FLAGS[keyword] if check_switch(keyword, switch) else 0
        ufunc = globals()[self.ufunc_name(flags)]
        operands = *inputs, flags, check_rtol(rtol), check_workers(workers) or 0
        out = first_out({"out": out})
        if not flags & FULL:
            result = ufunc(*operands) if out is None else ufunc(*operands, out=(out,))
            return self.pack(*result) if ufunc.nout > 1 else result
        if out is None:
            return self.pack(*ufunc(*operands))
        is_double = isinstance(out, np.ndarray) and out.dtype in (np.float64, np.complex128)
        if is_double and Kind.OVERRIDING not in map(kind_of, [*inputs, out]):
            return self.pack(*ufunc(*operands, out=(out, None, None)))
        return self.pack(*_stored(out, *ufunc(*operands)))


FORMS: dict[str, Form] = {}


def define(
    name: str,
    function: int,
    inputs: str,
    flags: int,
    keywords: str = "",
    pack: Callable[..., Any] = _full_result,
) -> Form:
    """The form of the public function of that name. Its ufuncs stay here, for pickles to find."""
    switches = tuple(FLAGS[keyword] for keyword in keywords.split())
    form = Form(function, flags, (*inputs.split(),), switches, pack, name, (*keywords.split(),))
    for ufunc, variant in {form.ufunc_name(flags | x): flags | x for x in (*switches, 0)}.items():
        globals()[ufunc] = Member(f"{__name__}.{ufunc}", form.routine, variant, DEFAULT_RTOL).ufunc
    FORMS[name] = form
    return form


hyp_2f1_residual = Member(f"{__name__}.hyp_2f1_residual", lambda is_complex: RESIDUAL).ufunc


def _stored(out: Any, value: Any, error: Any, status: Any) -> tuple[Any, Any, Any]:
    """Stores the value. If `out` rounds it, the error and the status describe what is stored."""
    numbers = np.asanyarray(value)
    check_out(out, numbers.shape, numbers.dtype.type)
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
    form: Form | None,
    flags: int,
    rtol: float,
    workers: int | None,
    inputs: Sequence[Any],
    outputs: Sequence[Any],
    status: bytes,
) -> None:
    """Completes a short call in which some point is deferred or to be warned of."""
    routine = form.routine(flags, rtol) if form else Request(HYP_2F1, flags).routine("abcz")
    block = Block([np.asarray(x) for x in inputs], [np.asarray(x) for x in outputs])

    def complete() -> Array:
        threads = threads_for(check_workers(workers))
        record(resume(routine, block, np.frombuffer(status, np.int32), threads))
        return block.outputs[0]

    warning_once(complete)
