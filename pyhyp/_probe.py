"""Private access to the inside of the core, for the tests and the benchmarks."""

import enum
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyhyp import _evaluate, _fortran, _gradient
from pyhyp._arguments import Array


class Method(enum.IntEnum):
    """As in fortran/core/request.f90."""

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
    return [Isa(code) for code in range(1, _fortran.pyhyp_python_hyp_2f1.best_isa() + 1)]


def probe(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    rtol: float = _evaluate.DEFAULT_RTOL,
    above: bool = False,
    complement: bool = False,
    regularized: bool = False,
    logarithm: bool = False,
    order: int = 0,
    method: Method = Method.AUTOMATIC,
    isa: Isa = Isa.BEST,
    top_rung: int = _evaluate.LARGEST_INTEGER,
    workers: int | None = None,
) -> Probed:
    """The array path with the fields of the core's request laid open. It checks nothing."""
    flags = (
        above * _evaluate.ABOVE
        | complement * _evaluate.COMPLEMENT
        | regularized * _evaluate.REGULARIZED
        | logarithm * _evaluate.LOGARITHM
    )
    inputs = [np.asarray(x) for x in (a, b, c, z)]
    shape = np.broadcast(*inputs).shape
    result = Probed(*(np.empty(shape, dtype) for dtype in (complex, float, np.int32, np.int32)))
    request = _evaluate.Request(flags | _evaluate.FULL, order, rtol, method, isa, top_rung)
    _evaluate.evaluate(request.routine(rung=True), inputs, result, workers)
    return result


def probe_gradient(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    rtol: float = _evaluate.DEFAULT_RTOL,
    above: bool = False,
    logarithm: bool = False,
    isa: Isa = Isa.BEST,
    top_rung: int = _evaluate.LARGEST_INTEGER,
    workers: int | None = None,
) -> Probed:
    """The same for the gradient, whose five numbers lie along the first axis of the value."""
    flags = above * _evaluate.ABOVE | logarithm * _evaluate.LOGARITHM | _evaluate.FULL
    inputs = [np.asarray(x) for x in (a, b, c, z)]
    routine = _gradient.routine(flags, rtol, isa, top_rung, rung=True)
    shape = np.broadcast(*inputs).shape
    outputs: list[Array] = [np.empty(shape, dtype) for dtype in routine.gives]
    _evaluate.evaluate(routine, inputs, outputs, workers)
    return Probed(np.array(outputs[:5]), *outputs[5:])
