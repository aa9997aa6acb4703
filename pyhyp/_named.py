# Written by tools/write_entries.py from a template in tools/entries. Do not edit.
# fmt: off
"""The named functions that are built on 2F1."""
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from pyhyp._arguments import Array
from pyhyp._evaluate import DEFAULT_RTOL, GRADIENT, TYPED
from pyhyp._forms import call, define

_JACOBI_P = define("jacobi_p", 4, "n alpha beta z", TYPED, "log full")
_GEGENBAUER_C = define("gegenbauer_c", 5, "n lam z", TYPED, "log full")
_LEGENDRE_P = define("legendre_p", 6, "nu mu z", TYPED, "log full")
_LEGENDRE_Q = define("legendre_q", 7, "nu mu z", TYPED, "log full")
_FERRERS_P = define("ferrers_p", 8, "nu mu x", TYPED, "log full")
_FERRERS_Q = define("ferrers_q", 9, "nu mu x", TYPED, "log full")
_BETA_INC = define("beta_inc", 10, "a b z", TYPED, "regularized upper log full")
def jacobi_p(n: ArrayLike, alpha: ArrayLike, beta: ArrayLike, z: ArrayLike, *, log: bool = False,
             full: bool = False, rtol: float = DEFAULT_RTOL, workers: int | None = None,
             out: Array | None = None) -> Any:
    """The Jacobi polynomial P_n^(alpha, beta)(z), and its continuation to any degree.

    It is Gamma(n + alpha + 1) / (Gamma(n + 1) Gamma(alpha + 1)) times
    F(-n, n + alpha + beta + 1; alpha + 1; (1 - z)/2), as in DLMF 18.5.7.

    Parameters
    ----------
    n, alpha, beta, z : array_like
        The degree, the two parameters and the argument. Any of them may be complex.
    log : bool, optional
        Give a logarithm of the value, also where that is outside double range. Its imaginary part
        may differ from the principal one by a multiple of 2 pi.
    full : bool, optional
        Give a `Hyp2F1Result`: the value, an error estimate and a status. The call then never warns.
    rtol : float, optional
        The relative error allowed, from 1e-15 to below 1. A looser one is faster.
    workers : int, optional
        The most threads to use, as in `hyp_2f1`. The result never depends on it.
    out : ndarray, optional
        Where to store the values.

    Returns
    -------
    float64, complex128 or array
        Complex if any input is. With real input it is NaN where the result is not real. A point
        that misses `rtol` draws an `AccuracyWarning`.

    Notes
    -----
    For n = 0, 1, 2, ... it is a polynomial in alpha, beta and z, so it is finite for all of them.
    For any other n it has a cut along z < -1, which is reached from above, and it is singular where
    n + alpha + 1 is zero or a negative integer. Real input gives a number for whole n or z > -1.

    Examples
    --------
    >>> from pyhyp import jacobi_p
    >>> jacobi_p(3, 2, 0.5, [-1, 0, 1]).round(6)
    array([-2.1875  , -0.664062, 10.      ])
    >>> print(f"{jacobi_p(1000, 0, 0, 3, log=True):.6f}")  # the value is about 1e764
    1758.735754
    """
    return call(_JACOBI_P, n, alpha, beta, z, log, full, rtol, "below", workers, out)
def gegenbauer_c(n: ArrayLike, lam: ArrayLike, z: ArrayLike, *, log: bool = False,
                 full: bool = False, rtol: float = DEFAULT_RTOL, workers: int | None = None,
                 out: Array | None = None) -> Any:
    """The Gegenbauer polynomial C_n^(lam)(z), and its continuation to any degree.

    It is Gamma(n + 2 lam) / (Gamma(n + 1) Gamma(2 lam)) times
    F(-n, n + 2 lam; lam + 1/2; (1 - z)/2), as in DLMF 18.5.9.

    Parameters
    ----------
    n, lam, z : array_like
        The degree, the parameter and the argument. Any of them may be complex.
    log : bool, optional
        Give a logarithm of the value, also where that is outside double range. Its imaginary part
        may differ from the principal one by a multiple of 2 pi.
    full : bool, optional
        Give a `Hyp2F1Result`: the value, an error estimate and a status. The call then never warns.
    rtol : float, optional
        The relative error allowed, from 1e-15 to below 1. A looser one is faster.
    workers : int, optional
        The most threads to use, as in `hyp_2f1`. The result never depends on it.
    out : ndarray, optional
        Where to store the values.

    Returns
    -------
    float64, complex128 or array
        Complex if any input is. With real input it is NaN where the result is not real. A point
        that misses `rtol` draws an `AccuracyWarning`.

    Notes
    -----
    For n = 0, 1, 2, ... it is the coefficient of t^n in (1 - 2 z t + t^2)^-lam. So with lam = 0 it
    is 1 for n = 0, and then 0. For any other n it has a cut along z < -1, which is reached from
    above, and it is singular where n + 2 lam is zero or a negative integer. Real input gives a
    number for whole n or z > -1.

    Examples
    --------
    >>> from pyhyp import gegenbauer_c
    >>> gegenbauer_c(2, 1, [0, 0.25, 1]).round(6)  # 4 z^2 - 1
    array([-1.  , -0.75,  3.  ])
    >>> print(f"{gegenbauer_c(0.5, 1, 2j):.6f}")
    1.396660+1.360389j
    """
    return call(_GEGENBAUER_C, n, lam, z, log, full, rtol, "below", workers, out)
def legendre_p(nu: ArrayLike, mu: ArrayLike, z: ArrayLike, *, log: bool = False, full: bool = False,
               rtol: float = DEFAULT_RTOL, workers: int | None = None,
               out: Array | None = None) -> Any:
    """Legendre's function of the first kind, P_nu^mu(z), for z > 1 or complex z.

    It is ((z + 1)/(z - 1))^(mu/2) F(-nu, nu + 1; 1 - mu; (1 - z)/2) / Gamma(1 - mu), as in
    DLMF 14.3.6. Between -1 and 1 you probably want `ferrers_p`.

    Parameters
    ----------
    nu, mu, z : array_like
        The degree, the order and the argument. Any of them may be complex.
    log : bool, optional
        Give a logarithm of the value, also where that is outside double range. Its imaginary part
        may differ from the principal one by a multiple of 2 pi.
    full : bool, optional
        Give a `Hyp2F1Result`: the value, an error estimate and a status. The call then never warns.
    rtol : float, optional
        The relative error allowed, from 1e-15 to below 1. A looser one is faster.
    workers : int, optional
        The most threads to use, as in `hyp_2f1`. The result never depends on it.
    out : ndarray, optional
        Where to store the values.

    Returns
    -------
    float64, complex128 or array
        Complex if any input is. With real input it is NaN where the result is not real. A point
        that misses `rtol` draws an `AccuracyWarning`.

    Notes
    -----
    The cut runs along z < 1, and is reached from above. Real input gives a number for z >= 1, and
    elsewhere if the value is real. Conical functions have nu = -1/2 + i tau, and toroidal ones
    nu = n - 1/2. For whole nu >= 0 it is 0 at whole mu > nu.

    Examples
    --------
    >>> from pyhyp import legendre_p
    >>> legendre_p(2, [0, 2], 3).round(6)
    array([13., 24.])
    >>> print(f"{legendre_p(-0.5 + 10j, 0, 2).real:.6f}")  # a conical function
    0.187985
    """
    return call(_LEGENDRE_P, nu, mu, z, log, full, rtol, "below", workers, out)
def legendre_q(nu: ArrayLike, mu: ArrayLike, z: ArrayLike, *, log: bool = False, full: bool = False,
               rtol: float = DEFAULT_RTOL, workers: int | None = None,
               out: Array | None = None) -> Any:
    """Legendre's function of the second kind, Q_nu^mu(z), for z > 1 or complex z.

    It is the solution of Legendre's equation that goes as z^(-nu - 1), with the factor
    exp(i pi mu) of DLMF 14.3.7. Between -1 and 1 you probably want `ferrers_q`.

    Parameters
    ----------
    nu, mu, z : array_like
        The degree, the order and the argument. Any of them may be complex.
    log : bool, optional
        Give a logarithm of the value, also where that is outside double range. Its imaginary part
        may differ from the principal one by a multiple of 2 pi.
    full : bool, optional
        Give a `Hyp2F1Result`: the value, an error estimate and a status. The call then never warns.
    rtol : float, optional
        The relative error allowed, from 1e-15 to below 1. A looser one is faster.
    workers : int, optional
        The most threads to use, as in `hyp_2f1`. The result never depends on it.
    out : ndarray, optional
        Where to store the values.

    Returns
    -------
    float64, complex128 or array
        Complex if any input is. With real input it is NaN where the result is not real. A point
        that misses `rtol` draws an `AccuracyWarning`.

    Notes
    -----
    The cut runs along z < 1, and is reached from above. It is singular where nu + mu is a negative
    integer. Real input gives a number for z >= 1 and whole mu. For any other order the value is
    complex, so pass a complex argument.

    Examples
    --------
    >>> from pyhyp import legendre_q
    >>> print(f"{legendre_q(0, 0, 3):.6f}")  # log(2) / 2
    0.346574
    >>> print(f"{legendre_q(2000, 0, 3, log=True):.6f}")  # the value is about 1e-1533
    -3530.470433
    """
    return call(_LEGENDRE_Q, nu, mu, z, log, full, rtol, "below", workers, out)
def ferrers_p(nu: ArrayLike, mu: ArrayLike, x: ArrayLike, *, log: bool = False, full: bool = False,
              rtol: float = DEFAULT_RTOL, workers: int | None = None,
              out: Array | None = None) -> Any:
    """Ferrers' function of the first kind: the associated Legendre function for -1 < x < 1.

    It is ((1 + x)/(1 - x))^(mu/2) F(-nu, nu + 1; 1 - mu; (1 - x)/2) / Gamma(1 - mu), as in
    DLMF 14.3.1. For whole orders this includes the phase (-1)^m of Condon and Shortley.

    Parameters
    ----------
    nu, mu, x : array_like
        The degree, the order and the argument. Any of them may be complex.
    log : bool, optional
        Give a logarithm of the value, also where that is outside double range. Its imaginary part
        may differ from the principal one by a multiple of 2 pi.
    full : bool, optional
        Give a `Hyp2F1Result`: the value, an error estimate and a status. The call then never warns.
    rtol : float, optional
        The relative error allowed, from 1e-15 to below 1. A looser one is faster.
    workers : int, optional
        The most threads to use, as in `hyp_2f1`. The result never depends on it.
    out : ndarray, optional
        Where to store the values.

    Returns
    -------
    float64, complex128 or array
        Complex if any input is. With real input it is NaN where the result is not real. A point
        that misses `rtol` draws an `AccuracyWarning`.

    Notes
    -----
    The cut along x > 1 is reached from below, and that along x < -1 from above. Real input gives a
    number from -1 to 1, and elsewhere if the value is real. For whole nu >= 0 it is 0 at whole
    mu > nu.

    Examples
    --------
    >>> from pyhyp import ferrers_p
    >>> ferrers_p(2, [0, 1, 2], 0.6).round(6)
    array([ 0.04, -1.44,  1.92])
    >>> print(f"{ferrers_p(2000, 2000, 0.6, log=True):.6f}")  # the value is about 1e6142
    14142.158730
    """
    return call(_FERRERS_P, nu, mu, x, log, full, rtol, "below", workers, out)
def ferrers_q(nu: ArrayLike, mu: ArrayLike, x: ArrayLike, *, log: bool = False, full: bool = False,
              rtol: float = DEFAULT_RTOL, workers: int | None = None,
              out: Array | None = None) -> Any:
    """Ferrers' function of the second kind, for -1 < x < 1.

    With P for `ferrers_p`, it is pi / (2 sin(pi mu)) times
    cos(pi mu) P_nu^mu(x) - Gamma(nu + mu + 1) / Gamma(nu - mu + 1) P_nu^-mu(x), as in DLMF 14.3.2,
    and the limit of that at whole mu.

    Parameters
    ----------
    nu, mu, x : array_like
        The degree, the order and the argument. Any of them may be complex.
    log : bool, optional
        Give a logarithm of the value, also where that is outside double range. Its imaginary part
        may differ from the principal one by a multiple of 2 pi.
    full : bool, optional
        Give a `Hyp2F1Result`: the value, an error estimate and a status. The call then never warns.
    rtol : float, optional
        The relative error allowed, from 1e-15 to below 1. A looser one is faster.
    workers : int, optional
        The most threads to use, as in `hyp_2f1`. The result never depends on it.
    out : ndarray, optional
        Where to store the values.

    Returns
    -------
    float64, complex128 or array
        Complex if any input is. With real input it is NaN where the result is not real. A point
        that misses `rtol` draws an `AccuracyWarning`.

    Notes
    -----
    The cut along x > 1 is reached from below, and that along x < -1 from above. It is singular
    where nu + mu is a negative integer. Real input gives a number from -1 to 1.

    Examples
    --------
    >>> from pyhyp import ferrers_q
    >>> ferrers_q([0, 1], 0, 0.5).round(6)  # artanh(x), and x artanh(x) - 1
    array([ 0.549306, -0.725347])
    """
    return call(_FERRERS_Q, nu, mu, x, log, full, rtol, "below", workers, out)
def beta_inc(a: ArrayLike, b: ArrayLike, z: ArrayLike, *, regularized: bool = False,
             upper: bool = False, log: bool = False, full: bool = False, rtol: float = DEFAULT_RTOL,
             workers: int | None = None, out: Array | None = None) -> Any:
    """The incomplete beta function B(a, b; z), regularized or not, from either end.

    It is the integral of t^(a-1) (1-t)^(b-1) from 0 to z, continued to all a, b and z as
    z^a/a F(a, 1 - b; a + 1; z), as in DLMF 8.17.7.

    Parameters
    ----------
    a, b, z : array_like
        The two parameters and the argument. Any of them may be complex.
    regularized : bool, optional
        Divide by the beta function B(a, b). That gives the tails of the beta distribution, and is
        `scipy.special.betainc`.
    upper : bool, optional
        Integrate from z to 1. That is ``beta_inc(b, a, 1 - z)``, with 1 - z not rounded.
    log : bool, optional
        Give a logarithm of the value, also where that is outside double range. Its imaginary part
        may differ from the principal one by a multiple of 2 pi.
    full : bool, optional
        Give a `Hyp2F1Result`: the value, an error estimate and a status. The call then never warns.
    rtol : float, optional
        The relative error allowed, from 1e-15 to below 1. A looser one is faster.
    workers : int, optional
        The most threads to use, as in `hyp_2f1`. The result never depends on it.
    out : ndarray, optional
        Where to store the values.

    Returns
    -------
    float64, complex128 or array
        Complex if any input is. With real input it is NaN where the result is not real. A point
        that misses `rtol` draws an `AccuracyWarning`.

    Notes
    -----
    For a, b > 0 and 0 <= z <= 1, both tails and their logarithms keep their digits, next to 1 and
    far below the range of a double. The parameters may then have any size.

    The cut z < 0 is reached from above, and the cut z > 1 from below. With `upper`, those rules
    apply to 1 - z in the place of z.

    B is singular where a is zero or a negative integer, unless b is one of 1, 2, ..., -a. The
    regularized function is singular where a + b is zero or a negative integer. Apart from that, it
    is 1 where a is such a number, and 0 where b is.

    Examples
    --------
    >>> from pyhyp import beta_inc
    >>> beta_inc(2, 3, [0, 0.5, 1], regularized=True).round(6)
    array([0.    , 0.6875, 1.    ])
    >>> print(f"{beta_inc(200, 6, 0.01, regularized=True, log=True):.6f}")  # about 1e-391
    -899.305621
    >>> print(f"{beta_inc(40, 201, 0.5, regularized=True, upper=True):.6e}")
    8.808915e-28
    >>> print(f"{beta_inc(1, 0, 0.5):.6f}")  # -log(1 - z)
    0.693147
    """
    return call(_BETA_INC, a, b, z, regularized, upper, log, full, rtol, "below", workers, out)
class BetaIncGradient(NamedTuple):
    """What `beta_inc_gradient` returns: the value and its partial derivatives, of one shape.

    Examples
    --------
    >>> from pyhyp import BetaIncGradient
    >>> BetaIncGradient._fields
    ('value', 'da', 'db', 'dz')
    """

    value: Any
    da: Any
    db: Any
    dz: Any


BetaIncGradient.__module__ = "pyhyp"
_BETA_INC_GRADIENT = define("beta_inc_gradient", 10, "a b z", TYPED | GRADIENT,
                            "regularized upper log", BetaIncGradient)


def beta_inc_gradient(a: ArrayLike, b: ArrayLike, z: ArrayLike, *, regularized: bool = False,
                      upper: bool = False, log: bool = False, rtol: float = DEFAULT_RTOL,
                      workers: int | None = None) -> Any:
    """The incomplete beta function with its derivatives in a, b and z.

    With ``log=True`` they are those of its logarithm, also where the function is out of range.

    Parameters
    ----------
    a, b, z : array_like
        The two parameters and the argument. Any of them may be complex.
    regularized, upper : bool, optional
        As in `beta_inc`.
    log : bool, optional
        Give the logarithm and its derivatives, also where the value is outside double range.
    rtol : float, optional
        The relative error allowed, from 1e-15 to below 1. A looser one is faster.
    workers : int, optional
        The most threads to use, as in `hyp_2f1`. The result never depends on it.

    Returns
    -------
    BetaIncGradient
        Complex if any input is. A partial that does not exist, or with real input is not real, is
        NaN. A point that misses `rtol` draws an `AccuracyWarning`.

    Notes
    -----
    The value and `dz` are each within `rtol`. The error allowed in `da` and in `db` is
    ``rtol * max(abs(d), floor)``, where d is that derivative and
    ``floor = min(abs(value), max(abs(da), abs(db)))``. With `log`, 1 takes the place of the value.

    Real input gives real derivatives for 0 <= z <= 1.

    Examples
    --------
    >>> from pyhyp import beta_inc_gradient
    >>> g = beta_inc_gradient(2, 3, 0.5, regularized=True)
    >>> print(f"{g.value:.6f} {g.da:.6f} {g.db:.6f} {g.dz:.6f}")
    0.687500 -0.195289 0.154108 1.500000
    """
    return call(_BETA_INC_GRADIENT, a, b, z, regularized, upper, log, rtol, "below", workers, None)
