"""The partial derivatives of 2F1 in all four arguments."""

from typing import Any, Literal, NamedTuple

from numpy.typing import ArrayLike

from pyhyp._evaluate import DEFAULT_RTOL, GRADIENT, HYP_2F1
from pyhyp._forms import call, define


class Hyp2F1Gradient(NamedTuple):
    """What `hyp_2f1_gradient` returns. The five fields have the same shape.

    Attributes
    ----------
    value : complex128, float64 or array
        The function, or its logarithm.
    da, db, dc, dz : complex128, float64 or array
        The partial derivatives of the value.
    """

    value: Any
    da: Any
    db: Any
    dc: Any
    dz: Any


Hyp2F1Gradient.__module__ = "pyhyp"
_FORM = define(
    "hyp_2f1_gradient", HYP_2F1, "a b c z", GRADIENT, "log complement real", Hyp2F1Gradient
)


def hyp_2f1_gradient(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    log: bool = False,
    complement: bool = False,
    real: bool = False,
    rtol: float = DEFAULT_RTOL,
    cut: Literal["below", "above"] = "below",
    workers: int | None = None,
) -> Any:
    """F(a, b; c; z) with its partial derivatives in a, b, c and z.

    F is analytic in each argument, so these are ordinary complex derivatives.

    Parameters
    ----------
    a, b, c, z : array_like
        As in `hyp_2f1`.
    log : bool, optional
        Give log F and its derivatives, also where F is outside double range.
    complement : bool, optional
        The last argument is 1 - z, as in `hyp_2f1_complement`, and `dz` is the derivative in it.
    real : bool, optional
        Take and give real numbers, as `hyp_2f1_real` does. A result that is not real is NaN.
    rtol : float, optional
        The relative error allowed in each result. The notes say what holds for a small derivative.
    cut, workers : optional
        As in `hyp_2f1`.

    Returns
    -------
    Hyp2F1Gradient
        A named tuple of `value`, `da`, `db`, `dc` and `dz`. If a point misses `rtol`, the call
        gives one `AccuracyWarning`.

    Notes
    -----
    A derivative can pass through zero. So the error allowed in each of `da`, `db` and `dc` is
    ``rtol * max(abs(d), floor)``, where d is that derivative and
    ``floor = min(abs(F), max(abs(da), abs(db), abs(dc)))``. With `log`, 1 takes the place of F.

    A derivative that does not exist is NaN. For example, F(-2, 3; -4; z) is finite only because
    a = -2 ends the series before the pole in c, so it has no derivative in a.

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
    return call(_FORM, a, b, c, z, log, complement, real, rtol, cut, workers, None)
