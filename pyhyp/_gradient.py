"""The partial derivatives of 2F1 in all four arguments."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyhyp import _fortran
from pyhyp._arguments import Array
from pyhyp._evaluate import DEFAULT_RTOL, FULL, GRADIENT, LARGEST_INTEGER, LOGARITHM, PLAIN, Routine
from pyhyp._ufuncs import Member

_block = _fortran.pyhyp_python_gradient.gradient_block
_DETAILS = np.float64, np.int32, np.int32  # the error, the status and the rung


class Hyp2F1Gradient(NamedTuple):
    """What `hyp_2f1_gradient` returns. The five fields have the same shape.

    Attributes
    ----------
    value : complex128 or array
        The function, or its logarithm.
    da, db, dc, dz : complex128 or array
        The partial derivatives of the value.
    """

    value: Any
    da: Any
    db: Any
    dc: Any
    dz: Any


Hyp2F1Gradient.__module__ = "pyhyp"


def routine(
    flags: float, rtol: float, isa: int = 0, top_rung: int = LARGEST_INTEGER, rung: bool = False
) -> Routine:
    """It gives five numbers; with the flag FULL also the error and status, and then the rung."""
    details = _DETAILS[: 2 + rung] if int(flags) & FULL else ()

    def solve(columns: Sequence[Array], results: Sequence[Array]) -> Array | None:
        outputs = [*results, *(np.empty(results[0].size, x) for x in _DETAILS[len(details) :])]
        unsettled = _block(int(flags) & ~FULL, rtol, isa, top_rung, *columns, *outputs)
        return outputs[6] if unsettled else None

    return Routine(solve, "abcz", np.complex128, (*[np.complex128] * 5, *details), not details)


gradient = Member(f"{__name__}.gradient", routine, PLAIN, DEFAULT_RTOL).ufunc


def hyp_2f1_gradient(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    log: bool = False,
    rtol: float = DEFAULT_RTOL,
    cut: Literal["below", "above"] = "below",
    workers: int | None = None,
) -> Hyp2F1Gradient:
    """F(a, b; c; z) with its partial derivatives in a, b, c and z.

    Parameters
    ----------
    a, b, c, z : array_like
        As in `hyp_2f1`.
    log : bool, optional
        Give log F and its derivatives, also where F is outside double range.
    rtol : float, optional
        The relative error allowed in `value` and in `dz`. Each of `da`, `db` and `dc` is within
        `rtol` times the largest of the three.
    cut, workers : optional
        As in `hyp_2f1`.

    Returns
    -------
    Hyp2F1Gradient
        A partial that does not exist is NaN, such as that in the parameter which ends a series
        before a pole in c.

    Warns
    -----
    AccuracyWarning
        Once a call, if a point misses `rtol`, or would take more work than the budget allows.

    Examples
    --------
    F(a, b; b; z) is (1 - z)^-a, so its derivative in a at a = 0 is -log(1 - z):

    >>> from pyhyp import hyp_2f1_gradient
    >>> g = hyp_2f1_gradient(0, 2.5, 2.5, 0.5)
    >>> print(f"{g.value.real:.12f} {g.da.real:.12f}")
    1.000000000000 0.693147180560
    >>> print(f"{hyp_2f1_gradient(2000, 2.5, 2.5, 0.5, log=True).dz.real:.6f}")
    4000.000000
    """
    if not isinstance(log, bool | np.bool):
        raise TypeError(f"log must be True or False, not {log!r}")
    flags = GRADIENT | (LOGARITHM if log else PLAIN)
    return Hyp2F1Gradient(*_fortran.call(flags, 0, a, b, c, z, rtol, cut, workers, None))
