"""The Gauss hypergeometric function and its family."""

import reprlib
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from pyhyp._arguments import Array, as_numbers, check_workers
from pyhyp._evaluate import (
    COMPLEMENT,
    DEFAULT_RTOL,
    FULL,
    HYP_2F1,
    HYP_2F1_DERIVATIVE,
    LOGARITHM,
    PLAIN,
    REAL_ONLY,
    REGULARIZED,
)
from pyhyp._foreign import Kind, kind_of
from pyhyp._forms import call, define
from pyhyp._forms import hyp_2f1_residual as _residual
from pyhyp._result import Hyp2F1Result

Cut = Literal["below", "above"]

_PLAIN = define("hyp_2f1", HYP_2F1, "a b c z", PLAIN)
_FULL = define("hyp_2f1_full", HYP_2F1, "a b c z", FULL)
_REAL = define("hyp_2f1_real", HYP_2F1, "a b c x", REAL_ONLY, "log")
_REGULARIZED = define("hyp_2f1_regularized", HYP_2F1, "a b c z", REGULARIZED, "log")
_COMPLEMENT = define("hyp_2f1_complement", HYP_2F1, "a b c one_minus_z", COMPLEMENT, "log")
_DERIVATIVE = define("hyp_2f1_derivative", HYP_2F1_DERIVATIVE, "a b c n z", PLAIN, "log")
_LOGARITHM = define("log_hyp_2f1", HYP_2F1, "a b c z", LOGARITHM)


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

    For |z| < 1 it is the sum over k of (a)_k (b)_k z^k / ((c)_k k!). Elsewhere it is the analytic
    continuation of that sum, with a cut along z > 1 (DLMF 15.2.1).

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
        Infinite at a pole and on overflow, and NaN where there is no value. If a point misses
        `rtol`, the call gives one `AccuracyWarning`. `hyp_2f1_full` gives each point's status.

    Notes
    -----
    F has a pole at c = -m, for m = 0, 1, 2, ... But if a or b is -n with n <= m, the series ends
    first, and F is that polynomial. At z = 1, F is finite if Re(c - a - b) > 0 or the series ends.

    The method extends that of N. Michel and M. V. Stoitsov, Comput. Phys. Commun. 178 (2008) 535.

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
    return call(_PLAIN, a, b, c, z, rtol, cut, workers, out)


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
    """F(a, b; c; z) with an error estimate and a status for each point.

    The value is that of `hyp_2f1`. Use this form to act on a failure in your own code.

    Parameters
    ----------
    a, b, c, z, rtol, cut, workers, out
        As for `hyp_2f1`. `out` takes the value.

    Returns
    -------
    Hyp2F1Result
        A named tuple of value, error (estimated, relative) and status.

    Notes
    -----
    It never warns. The status is a `Status` for scalars, and an array of its codes otherwise.

    Examples
    --------
    >>> from pyhyp import Status, hyp_2f1_full
    >>> value, error, status = hyp_2f1_full(20 + 30j, -15, 2.5j, 0.9)
    >>> status is Status.OK and bool(error <= 1e-13)
    True
    >>> [Status(s).name for s in hyp_2f1_full(250, 250, 1, [0.1, 0.9, 1, float("nan")]).status]
    ['OK', 'OVERFLOW', 'SINGULAR', 'INVALID']
    """
    result: Hyp2F1Result = call(_FULL, a, b, c, z, rtol, cut, workers, out)
    return result


def hyp_2f1_real(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    x: ArrayLike,
    *,
    log: bool = False,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Any:
    """F(a, b; c; x) for real arguments, as a real number.

    It is the function of `hyp_2f1`, with a result that real code can use as it is.

    Parameters
    ----------
    a, b, c, x : array_like
        Real numbers. A complex one is a TypeError.
    log : bool, optional
        Give the principal logarithm of the result, also where that is outside double range.
    rtol, cut, workers, out
        As for `hyp_2f1`. A real value is the same on both sides of the cut.

    Returns
    -------
    float64 or array

    Notes
    -----
    The result is NaN where it is not real: on the cut x > 1, except for polynomials and the like,
    and with `log` where F is negative.

    Examples
    --------
    >>> from pyhyp import hyp_2f1_real
    >>> hyp_2f1_real(0.5, 0.5, 1.5, [0.25, 1, 2]).round(6)  # arcsin(sqrt x) / sqrt x
    array([1.047198, 1.570796,      nan])
    """
    return call(_REAL, a, b, c, x, log, rtol, cut, workers, out)


def hyp_2f1_regularized(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    log: bool = False,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Any:
    """F(a, b; c; z) / Gamma(c), which has no poles in c.

    For |z| < 1 it is the sum over k of (a)_k (b)_k z^k / (Gamma(c + k) k!) (DLMF 15.2.2).

    Parameters
    ----------
    a, b, c, z, rtol, cut, workers, out
        As for `hyp_2f1`.
    log : bool, optional
        Give the principal logarithm of the result, also where that is outside double range.

    Returns
    -------
    complex128 or array

    Notes
    -----
    It is right wherever the quotient is in double range, even if F or Gamma(c) is not.

    Examples
    --------
    >>> from pyhyp import hyp_2f1_regularized
    >>> hyp_2f1_regularized(1, 1, [1, 0, -1], 0.25).real.round(6)
    array([1.333333, 0.444444, 0.296296])
    """
    return call(_REGULARIZED, a, b, c, z, log, rtol, cut, workers, out)


def hyp_2f1_complement(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    one_minus_z: ArrayLike,
    *,
    log: bool = False,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Any:
    """F(a, b; c; z) from 1 - z, for z too near 1 to be written as a double.

    It is `hyp_2f1(a, b, c, 1 - one_minus_z)`, without the rounding of that difference.

    Parameters
    ----------
    a, b, c, rtol, cut, workers, out
        As for `hyp_2f1`.
    one_minus_z : array_like
        Taken as exact, whatever its size.
    log : bool, optional
        Give the principal logarithm of the result, also where that is outside double range.

    Returns
    -------
    complex128 or array

    Notes
    -----
    `cut` names the side from which z reaches the cut, so 1 - z comes from the other side.

    Examples
    --------
    >>> from pyhyp import hyp_2f1_complement
    >>> print(f"{hyp_2f1_complement(1, 1, 2, 1e-200).real:.9f}")  # -log(1 - z) / z
    460.517018599
    """
    return call(_COMPLEMENT, a, b, c, one_minus_z, log, rtol, cut, workers, out)


def hyp_2f1_derivative(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    n: ArrayLike = 1,
    *,
    log: bool = False,
    rtol: float = DEFAULT_RTOL,
    cut: Cut = "below",
    workers: int | None = None,
    out: Array | None = None,
) -> Any:
    """The n-th derivative of F(a, b; c; z) in z.

    It is (a)_n (b)_n / (c)_n times F(a + n, b + n; c + n; z) (DLMF 15.5.2).

    Parameters
    ----------
    a, b, c, z, rtol, cut, workers, out
        As for `hyp_2f1`.
    n : array_like, optional
        Whole numbers from 0 up, which are broadcast with the other arguments.
    log : bool, optional
        Give the principal logarithm of the result, also where that is outside double range.

    Returns
    -------
    complex128 or array

    Notes
    -----
    `log=True` gives the logarithm of the derivative; `hyp_2f1_gradient` gives the derivative of the
    logarithm. An n that is negative or not whole raises a ValueError. Inside an xarray, pandas,
    dask or masked array it gives NaN instead.

    Examples
    --------
    >>> from pyhyp import hyp_2f1_derivative
    >>> print(f"{hyp_2f1_derivative(1, 2, 2, 0.5, n=3).real:.9f}")  # 3! / (1 - z)^4
    96.000000000
    """
    if type(n) is not int or not 0 <= n < 2**53:
        n = _checked_orders(n)
    return call(_DERIVATIVE, a, b, c, n, z, log, rtol, cut, workers, out)


def _checked_orders(n: Any) -> Any:
    if kind_of(n) is not Kind.PLAIN:
        return n
    orders = as_numbers("n", min(n, 2**1023) if isinstance(n, int) else n, real=True)
    if not (np.isfinite(orders) & (orders >= 0) & (np.floor(orders) == orders)).all():
        raise ValueError(f"n must be a whole number, 0 or more, not {reprlib.repr(n)}")
    return orders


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

    It is log |F| + i arg F, found without forming F as a double.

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

    Notes
    -----
    Where F is exactly 0, the real part is minus infinity.

    Examples
    --------
    >>> from pyhyp import log_hyp_2f1
    >>> print(f"{log_hyp_2f1(250, 250, 1, 0.9).real:.6f}")  # F is about 7e641
    1477.901364
    >>> print(f"{log_hyp_2f1(1, 1, 2, 1e-30).real:.6e}")
    5.000000e-31
    """
    return call(_LOGARITHM, a, b, c, z, rtol, cut, workers, out)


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
