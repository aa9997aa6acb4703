"""Private access to the inside of the core, for the tests and the benchmarks."""

import enum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyhyp import _evaluate, _fortran
from pyhyp._arguments import Array
from pyhyp._forms import FORMS


class Method(enum.IntEnum):
    """As in fortran/core/method.f90."""

    AUTOMATIC = 0
    SERIES = 1
    PFAFF = 2
    CONFORMAL = 3
    ONE = 4
    INFINITY = 5
    TAYLOR = 6
    CONFORMAL_HALVES = 7
    FRACTION = 8
    RECURRENCE = 9
    DESCENT = 10
    ASYMPTOTIC = 11
    UNITY = 12
    INTEGRAL = 13


class Isa(enum.IntEnum):
    """As in fortran/core/request.f90."""

    BEST = 0
    BASELINE = 1
    AVX2 = 2
    AVX512 = 3


class GammaFunction(enum.IntEnum):
    """The functions of pyhyp_gamma_functions. Call a member with z, and eps if it takes one."""

    RECIPROCAL_GAMMA = 1
    LOG_GAMMA = 2
    RECIPROCAL_GAMMA_QUOTIENT = 3
    GAMMA_RATIO_QUOTIENT = 4
    EXPM1 = 5
    LOG1P = 6

    def __call__(self, z: ArrayLike, eps: ArrayLike = 0) -> Array:
        z, eps = np.broadcast_arrays(z, eps)
        f: Array = _fortran.pyhyp_python_gamma.gamma_function(self, z.flatten(), eps.flatten())
        return f.reshape(z.shape)


class Probed(NamedTuple):
    value: Array
    error: Array
    status: Array
    rung: Array


def supported_isas() -> list[Isa]:
    """The instruction sets that this processor runs, the best one last."""
    return [Isa(code) for code in range(1, _fortran.pyhyp_python_solve.best_isa() + 1)]


def _request(
    function: str = "hyp_2f1",
    rtol: float = _evaluate.DEFAULT_RTOL,
    method: int = Method.AUTOMATIC,
    isa: Isa = Isa.BEST,
    top_rung: int = 0,
    **switches: bool,
) -> _evaluate.Request:
    """For a public function. The switches are its logical keywords, `above` and `logarithm`."""
    known = _evaluate.FLAGS | {"above": _evaluate.ABOVE, "logarithm": _evaluate.LOGARITHM}
    flags = FORMS[function].flags & ~_evaluate.TYPED | _evaluate.FULL
    flags |= sum(known[name] for name, chosen in switches.items() if chosen)
    return _evaluate.Request(FORMS[function].function, flags, rtol, 0, method, isa, top_rung)


def probe(*inputs: Any, order: int = 0, workers: int | None = None, **options: Any) -> Probed:
    """The array path with the fields of `_request` laid open. It checks nothing.

    It computes in complex numbers unless `real`. The numbers of a gradient lie along the first
    axis of the value.
    """
    if order:
        inputs, options["function"] = (*inputs[:3], order, inputs[3]), "hyp_2f1_derivative"
    arrays = [np.asarray(x) for x in inputs]
    routine = _request(**options).routine(FORMS[options.get("function", "hyp_2f1")].names, True)
    outputs: list[Array] = [np.empty(np.broadcast(*arrays).shape, x) for x in routine.gives]
    _evaluate.evaluate(routine, arrays, outputs, workers)
    return Probed(np.array(outputs[:-3]) if len(outputs) > 4 else outputs[0], *outputs[-3:])


def probe_gradient(*inputs: Any, **options: Any) -> Probed:
    return probe(*inputs, **{"function": "hyp_2f1_gradient", **options})


def probe_point(*inputs: complex, order: int = 0, **options: Any) -> tuple[Any, ...]:
    """The same for the scalar path, which knows no method, instruction set or rung."""
    if order:
        inputs, options["function"] = (*inputs[:3], order, inputs[3]), "hyp_2f1_derivative"
    request = _request(**options)
    form = FORMS[options.get("function", "hyp_2f1")]
    form = form._replace(flags=request.flags, switches=(), pack=lambda *parts: parts)
    parts: tuple[Any, ...] = _fortran.call(form, *inputs, request.rtol, "below", None, None)
    return parts
