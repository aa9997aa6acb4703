"""The Gauss hypergeometric function and its family."""

from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyhyp import _fortran
from pyhyp._arguments import Array, check_whole, check_workers
from pyhyp._call import hyp_2f1_residual as _residual
from pyhyp._evaluate import (
    COMPLEMENT,
    DEFAULT_RTOL,
    FULL,
    LARGEST_INTEGER,
    LOGARITHM,
    PLAIN,
    REAL_ONLY,
    REGULARIZED,
)
from pyhyp._status import Status

Cut = Literal["below", "above"]

_call = _fortran.call
_STATUSES = tuple(Status)
_INTEGERS = int, np.integer


class Hyp2F1Result(NamedTuple):
    """What `hyp_2f1_full` returns. The three fields have the same shape.

    Attributes
    ----------
    value : complex128 or array
        The function.
    error : float64 or array
        An estimate of the relative error of the value.
    status : Status or array of int32
        What became of each point. Compare it with the members of `Status`.
    """

    value: Any
    error: Any
    status: Any


Hyp2F1Result.__module__ = "pyhyp"


def hyp_2f1(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Any:
    """The Gauss hypergeometric function F(a, b; c; z).

    Parameters
    ----------
    a, b, c, z : array_like
        Real or complex numbers, which are broadcast together. xarray, pandas, dask and masked
        arrays give a result of their own kind.
    rtol : float, optional
        The relative error allowed, from 1e-15 to below 1. A looser one is faster.
    cut : {"below", "above"}, optional
        The side from which the cut z > 1 is reached. The sign of a zero imaginary part is ignored.
    workers : int, optional
        The most threads to use. By default, the cores that the process may use, capped by
        OMP_NUM_THREADS; -1 means all those cores. The result never depends on it.
    out : ndarray, optional
        Where to store the result. It may be one of the inputs.

    Returns
    -------
    complex128 or array
        Infinite at a pole and on overflow; NaN where there is no value, as `Status` details.

    Warns
    -----
    AccuracyWarning
        Once a call, if a point misses `rtol`, or would take more work than the budget allows.

    See Also
    --------
    hyp_2f1_full : The same with an error estimate and a status for each point.

    Notes
    -----
    Where c is zero or a negative integer, a series that ends at or before the pole is that
    polynomial. The method extends that of N. Michel and M. V. Stoitsov, Comput. Phys. Commun. 178
    (2008) 535.

    Examples
    --------
    >>> import numpy as np
    >>> from pyhyp import hyp_2f1
    >>> print(f"{hyp_2f1(1, 1, 2, -1).real:.12f}")  # log 2
    0.693147180560
    >>> hyp_2f1(0.5, 1j, 2 - 1j, [0, 0.5, 3 + 4j]).round(6)
    array([1.      +0.j      , 0.927763+0.095661j, 0.54477 -0.099695j])
    >>> print(f"{hyp_2f1(0.3, 0.7, 1.4, 2, cut='above'):.6f}")
    1.075610+0.548051j
    """
    return _call(PLAIN, 0, a, b, c, z, rtol, cut, workers, out)


def hyp_2f1_full(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Hyp2F1Result:
    """F(a, b; c; z) with an error estimate and a status for each point. It never warns.

    Parameters
    ----------
    a, b, c, z, rtol, cut, workers, out
        As for `hyp_2f1`. `out` takes the value.

    Returns
    -------
    Hyp2F1Result
        A named tuple of value, error (estimated, relative) and status.

    Examples
    --------
    >>> from pyhyp import Status, hyp_2f1_full
    >>> value, error, status = hyp_2f1_full(20 + 30j, -15, 2.5j, 0.9)
    >>> status is Status.OK and bool(error <= 1e-13)
    True
    >>> [Status(s).name for s in hyp_2f1_full(250, 250, 1, [0.1, 0.9, 1, float("nan")]).status]
    ['OK', 'OVERFLOW', 'SINGULAR', 'INVALID']
    """
    value, error, status = _call(FULL, 0, a, b, c, z, rtol, cut, workers, out)
    if isinstance(status, _INTEGERS):
        status = _STATUSES[status]
    return Hyp2F1Result(value, error, status)


def hyp_2f1_real(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    x: ArrayLike,
    *,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Any:
    """F(a, b; c; x) for real arguments, as a real number.

    Parameters
    ----------
    a, b, c, x : array_like
        Real numbers. A complex one is a TypeError.
    rtol, cut, workers, out
        As for `hyp_2f1`. A real value is the same on both sides of the cut.

    Returns
    -------
    float64 or array
        NaN where the value is not real: on the cut x > 1, but for polynomials and the like.

    Examples
    --------
    >>> from pyhyp import hyp_2f1_real
    >>> hyp_2f1_real(0.5, 0.5, 1.5, [0.25, 1, 2]).round(6)  # arcsin(sqrt x) / sqrt x
    array([1.047198, 1.570796,      nan])
    """
    return _call(REAL_ONLY, 0, a, b, c, x, rtol, cut, workers, out)


def hyp_2f1_regularized(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Any:
    """F(a, b; c; z) / Gamma(c), which has no poles in c (DLMF 15.2.2).

    It is right wherever the quotient is in double range, even if neither of its terms is.

    Parameters
    ----------
    a, b, c, z, rtol, cut, workers, out
        As for `hyp_2f1`.

    Returns
    -------
    complex128 or array

    Examples
    --------
    >>> from pyhyp import hyp_2f1_regularized
    >>> hyp_2f1_regularized(1, 1, [1, 0, -1], 0.25).real.round(6)
    array([1.333333, 0.444444, 0.296296])
    """
    return _call(REGULARIZED, 0, a, b, c, z, rtol, cut, workers, out)


def hyp_2f1_complement(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    one_minus_z: ArrayLike,
    *,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Any:
    """F(a, b; c; z) from 1 - z, for z too near 1 to be written as a double.

    Parameters
    ----------
    a, b, c, rtol, workers, out
        As for `hyp_2f1`.
    one_minus_z : array_like
        Taken as exact, whatever its size.
    cut : {"below", "above"}, optional
        The side from which z, not 1 - z, reaches the cut.

    Returns
    -------
    complex128 or array

    Examples
    --------
    >>> from pyhyp import hyp_2f1_complement
    >>> print(f"{hyp_2f1_complement(1, 1, 2, 1e-200).real:.9f}")  # -log(1 - z) / z
    460.517018599
    """
    return _call(COMPLEMENT, 0, a, b, c, one_minus_z, rtol, cut, workers, out)


def hyp_2f1_derivative(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    n: int = 1,
    *,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Any:
    """The n-th derivative of F(a, b; c; z) in z (DLMF 15.5.2).

    Parameters
    ----------
    a, b, c, z, rtol, cut, workers, out
        As for `hyp_2f1`.
    n : int, optional
        One order for all points, a whole number from 0 up.

    Returns
    -------
    complex128 or array

    Examples
    --------
    >>> from pyhyp import hyp_2f1_derivative
    >>> print(f"{hyp_2f1_derivative(1, 2, 2, 0.5, n=3).real:.9f}")  # 3! / (1 - z)^4
    96.000000000
    """
    order = min(check_whole("n", n), LARGEST_INTEGER)
    return _call(PLAIN, order, a, b, c, z, rtol, cut, workers, out)


def log_hyp_2f1(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Any:
    """The principal logarithm of F(a, b; c; z), also where F is outside double range.

    Parameters
    ----------
    a, b, c, z, cut, workers, out
        As for `hyp_2f1`.
    rtol : float, optional
        The relative error allowed in the logarithm, even where F is next to 1.

    Returns
    -------
    complex128 or array
        With an imaginary part from -pi to pi.

    Examples
    --------
    >>> from pyhyp import log_hyp_2f1
    >>> print(f"{log_hyp_2f1(250, 250, 1, 0.9).real:.6f}")  # F is about 7e641
    1477.901364
    >>> print(f"{log_hyp_2f1(1, 1, 2, 1e-30).real:.6e}")
    5.000000e-31
    """
    return _call(LOGARITHM, 0, a, b, c, z, rtol, cut, workers, out)


def hyp_2f1_residual(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    f: ArrayLike,
    *,
    workers: int | None = None,
) -> Any:
    """How far a value f is from solving the hypergeometric equation: the test of the 2008 paper.

    With F' and F'' evaluated afresh, and each complex number measured by its larger part, it is
    |F'' + ((c - (a + b + 1) z) F' - a b f) / (z (1 - z))| / (|f| + |F'| + |F''|).

    Parameters
    ----------
    a, b, c, z : array_like
        As for `hyp_2f1`. On the cut, f is taken as the limit from below.
    f : array_like
        The values to test.
    workers : int, optional
        As for `hyp_2f1`.

    Returns
    -------
    float64 or array
        NaN where a derivative does not exist.

    Notes
    -----
    A residual is no bound on the error, and it overstates the error next to z = 0 and z = 1. The
    estimate of `hyp_2f1_full` is the better guide.

    Examples
    --------
    >>> from pyhyp import hyp_2f1, hyp_2f1_residual
    >>> f = hyp_2f1(1, 1, 2, -1)
    >>> hyp_2f1_residual(1, 1, 2, -1, [f, 0.693]) < 1e-13
    array([ True, False])
    """
    return _residual(a, b, c, z, f, check_workers(workers) or 0)
