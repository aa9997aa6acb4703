"""One Pöschl-Teller-Ginocchio potential, and all that it gives without a wave function."""

import dataclasses
import enum
import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyhyp import _fortran
from pyhyp._arguments import Array
from pyhyp._ptg.arguments import finite_complex, non_negative, one_real, one_whole, positive, wholes
from pyhyp._ptg.labels import elementwise
from pyhyp._ptg.poles import KINDS, Pole, PoleTable
from pyhyp._ptg.public import public
from pyhyp._status import Status, describe, warn_inaccurate

core = _fortran.pyhyp_python_ptg

# Points in one call to Fortran: few enough for a prompt answer to Ctrl-C.
CHUNK = 4096

# The limits of fortran/ptg/model.f90.
_LARGEST_ELL = 1000
LARGEST_NU = 1e6
_RANGES = {
    "Lambda": (1e-6, 1e6, "positive, from 1e-6 to 1e6"),
    "nu": (-LARGEST_NU, LARGEST_NU, "finite, from -1e6 to 1e6"),
    "a": (0.0, math.nextafter(1, 0), "in [0, 1)"),
}


class RealFunction(enum.IntEnum):
    Y = 1
    POTENTIAL = 2
    MASS = 3
    MASS_DERIVATIVE = 4
    PHASE_SHIFT = 5


@public
@dataclasses.dataclass(frozen=True)
class PTGParameters:
    """One PTG potential in one partial wave. It is immutable, hashable and picklable.

    The attributes are the arguments of `ptg_parameters`. A method takes a number or an array, and
    gives a result of the same shape, with the mask or the labels of the argument.
    """

    kin_fact: float
    ell: int
    Lambda: float
    s: float
    nu: float
    a: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "ell", one_whole("ell", self.ell, _LARGEST_ELL))
        for name in "kin_fact", "s":
            object.__setattr__(self, name, positive(name, getattr(self, name)))
        for name, limits in _RANGES.items():
            object.__setattr__(self, name, one_real(name, getattr(self, name), *limits))

    def y(self, r: ArrayLike) -> Any:
        """The coordinate y(r), which rises from 0 towards 1.

        It solves Λ² s r = artanh y + √d arctan(√d y), with d = Λ² − 1. The potential and the states
        are closed forms in y.

        Parameters
        ----------
        r : float or array_like
            Radii >= 0.

        Returns
        -------
        float or ndarray
            Of the shape of r, with its mask or labels.

        Notes
        -----
        At Λ = 1 it is tanh(sr). Near the origin it is sr for any Λ.

        Examples
        --------
        >>> from pyhyp import ptg_parameters
        >>> p = ptg_parameters(1, 0, Lambda=1, s=0.5, nu=3.2)
        >>> print(f"{p.y(2):.12f} {np.tanh(0.5 * 2):.12f}")
        0.761594155956 0.761594155956
        """
        return _of_radii(self, RealFunction.Y, r)

    def potential(self, r: ArrayLike) -> Any:
        """The potential V(r), without the centrifugal term.

        It is the V of the radial equation −(u′/μ)′ + ℓ(ℓ+1) u/(r² μ) + kin_fact V u = k² u.

        Parameters
        ----------
        r : float or array_like
            Radii >= 0.

        Returns
        -------
        float or ndarray
            Of the shape of r, with its mask or labels.

        Notes
        -----
        It is finite at r = 0. At large r it tends to −ℓ(ℓ+1)/(kin_fact r²), which cancels the
        centrifugal term.

        Examples
        --------
        >>> from pyhyp import ptg_parameters
        >>> print(ptg_parameters(1, 0, Lambda=1, s=1, nu=3).potential(0))
        -12.0
        """
        return _of_radii(self, RealFunction.POTENTIAL, r)

    def effective_mass(self, r: ArrayLike) -> Any:
        """The effective mass μ(r), in units of the free mass.

        It is μ = 1 − a (1 − y²), which rises from 1 − a at the origin to 1 outside the well.

        Parameters
        ----------
        r : float or array_like
            Radii >= 0.

        Returns
        -------
        float or ndarray
            Of the shape of r, with its mask or labels.

        Notes
        -----
        With a = 0 it is 1 everywhere.

        Examples
        --------
        >>> from pyhyp import ptg_parameters
        >>> ptg_parameters(1, 0, Lambda=2, s=1, nu=3, a=0.25).effective_mass([0, 100])
        array([0.75, 1.  ])
        """
        return _of_radii(self, RealFunction.MASS, r)

    def effective_mass_derivative(self, r: ArrayLike) -> Any:
        """The derivative dμ/dr.

        It is 2 a y dy/dr, where μ is `effective_mass`.

        Parameters
        ----------
        r : float or array_like
            Radii >= 0.

        Returns
        -------
        float or ndarray
            Of the shape of r, with its mask or labels.

        Notes
        -----
        It is 0 at the origin, and everywhere if a = 0.

        Examples
        --------
        >>> from pyhyp import ptg_parameters
        >>> p = ptg_parameters(1, 0, Lambda=1, s=1, nu=3, a=0.25)
        >>> print(f"{p.effective_mass_derivative(1):.6f}")
        0.159925
        """
        return _of_radii(self, RealFunction.MASS_DERIVATIVE, r)

    def pole_momentum(self, n: ArrayLike) -> Any:
        """The complex momentum of a pole of the S-matrix.

        At that momentum the solution that vanishes at the origin is a purely outgoing wave.

        Parameters
        ----------
        n : int or array_like
            The numbers of the poles, from 0.

        Returns
        -------
        complex or ndarray
            Of the shape of n, with its mask or labels.

        Notes
        -----
        It is 0 where 2n + ell + 1 = nu, and there is then no state.

        Examples
        --------
        >>> from pyhyp import ptg_parameters
        >>> ptg_parameters(1, 0, Lambda=1, s=1, nu=3.5).pole_momentum([0, 1, 2])
        array([0.+2.5j, 0.+0.5j, 0.-1.5j])
        """
        return elementwise(lambda n: momenta_and_kinds(self, n)[0], wholes, "n", n)

    def poles(self, count: int) -> PoleTable:
        """A table of the first poles of the S-matrix.

        It gives the kind, the momentum, the energy and the width of each. The bound states come
        first.

        Parameters
        ----------
        count : int
            The poles n = 0 to count − 1 are listed.

        Returns
        -------
        PoleTable

        Notes
        -----
        A pole with 2n + ell + 1 = nu does not exist, and is left out.

        Examples
        --------
        >>> from pyhyp import ptg_parameters
        >>> print(ptg_parameters(1, 0, Lambda=1, s=1, nu=3.5).poles(3))
        n  kind       Re k          Im k      Re energy  width
        0  bound         0   2.500000000   -6.250000000      0
        1  bound         0  0.5000000000  -0.2500000000      0
        2  antibound     0  -1.500000000   -2.250000000      0
        """
        n = np.arange(one_whole("count", count, 10**7), dtype=np.int32)
        k, kinds = momenta_and_kinds(self, n)
        energy = energy_of(self, k)
        columns = n, kinds, k, energy, 0 - 2 * energy.imag
        return PoleTable(pole for pole in map(Pole, *(x.tolist() for x in columns)) if pole.kind)

    def s_matrix(self, k: ArrayLike) -> Any:
        """The S-matrix, at any complex momentum.

        It is S = −C⁺/C⁻ = exp(2iδ), where u tends to C⁺ exp(ikr) + C⁻ exp(−ikr).

        Parameters
        ----------
        k : complex or array_like
            The momenta.

        Returns
        -------
        complex or ndarray
            Of the shape of k, with its mask or labels.

        Notes
        -----
        It is infinite exactly on a pole, and has modulus 1 at real k.

        Examples
        --------
        >>> from pyhyp import ptg_parameters
        >>> print(f"{ptg_parameters(1, 0, Lambda=1, s=1, nu=1).s_matrix(2):.6f}")
        0.600000+0.800000j
        """
        function = functools.partial(core.s_matrices, numbers_of(self))
        return elementwise(functools.partial(_of_momenta, function), finite_complex, "k", k)

    def phase_shift(self, k: ArrayLike) -> Any:
        """The phase shift, in radians.

        It is the δ for which u tends to a multiple of sin(kr + δ), on the branch that is continuous
        in k.

        Parameters
        ----------
        k : float or array_like
            Real momenta >= 0.

        Returns
        -------
        float or ndarray
            Of the shape of k, with its mask or labels.

        Notes
        -----
        δ(0) is π times the number of bound states, plus π/2 if a pole is at k = 0. No ℓπ/2 is taken
        out, since the potential cancels the centrifugal term at large r.

        Examples
        --------
        >>> from pyhyp import ptg_parameters
        >>> print(ptg_parameters(1, 0, Lambda=1, s=1, nu=3.5).phase_shift(0) / np.pi)
        2.0
        """
        function = functools.partial(core.real_function, numbers_of(self), RealFunction.PHASE_SHIFT)
        return elementwise(functools.partial(_of_momenta, function), non_negative, "k", k)


@public
def ptg_parameters(
    kin_fact: float, ell: int, Lambda: float, s: float, nu: float, a: float = 0.0
) -> PTGParameters:
    """A Pöschl-Teller-Ginocchio potential in one partial wave.

    It is a well V, with an optional effective mass μ, for which the radial equation
    −(u′/μ)′ + ℓ(ℓ+1) u/(r² μ) + kin_fact V u = k² u has exact solutions. The energy is k²/kin_fact.

    Parameters
    ----------
    kin_fact : float
        2m/ħ² > 0; about 0.0482 / (MeV fm²) for a nucleon.
    ell : int
        The orbital angular momentum.
    Lambda : float
        The shape, > 0: 1 is Pöschl-Teller, and a large value gives a flat bottom.
    s : float
        The scale, > 0, an inverse length.
    nu : float
        The depth. Pole n is bound if 2n + ell + 1 < nu.
    a : float
        The strength of the effective mass, in [0, 1).

    Returns
    -------
    PTGParameters

    Raises
    ------
    ValueError
        If a parameter is out of its range.

    Notes
    -----
    The units are the caller's: with kin_fact in 1/(MeV fm²), r is in fm and V in MeV. Replacing nu
    by −1 − nu gives the same potential.

    Examples
    --------
    >>> from pyhyp import ptg_parameters
    >>> ptg_parameters(0.0482, 1, 7, 0.04, 4.8)
    PTGParameters(kin_fact=0.0482, ell=1, Lambda=7.0, s=0.04, nu=4.8, a=0.0)
    """
    return PTGParameters(kin_fact, ell, Lambda, s, nu, a)


def check_parameters(p: object) -> None:
    if not isinstance(p, PTGParameters):
        raise TypeError(f"p must be the result of ptg_parameters, not {type(p).__name__}")


def numbers_of(p: PTGParameters) -> Array:
    """The potential as Fortran takes it."""
    check_parameters(p)
    return np.array([p.kin_fact, p.ell, p.Lambda, p.s, p.nu, p.a])


def bound_numbers(p: PTGParameters) -> Array:
    """The n of the bound states."""
    return np.arange(math.ceil((abs(p.nu + 0.5) - p.ell - 1.5) / 2))


def chunks(count: int, size: int = CHUNK) -> list[slice]:
    return [slice(start, start + size) for start in range(0, count, size)]


def momenta_and_kinds(p: PTGParameters, n: Array) -> tuple[Array, Array]:
    k, codes = np.empty(n.size, complex), np.empty(n.size, int)
    for part in chunks(n.size):
        k[part], codes[part] = core.poles(numbers_of(p), n.ravel()[part])
    return k.reshape(n.shape), np.array(KINDS)[codes].reshape(n.shape)


def energy_of(p: PTGParameters, k: Array) -> Any:
    with np.errstate(over="ignore", under="ignore", invalid="ignore"):
        return k * k / p.kin_fact + 0j  # The addition clears the sign of a zero part.


def _by_chunks(function: Callable[[Array], Array], x: Array) -> Array:
    result = np.empty(x.size, x.dtype)
    for part in chunks(x.size):
        result[part] = function(x.ravel()[part])
    return result.reshape(x.shape)


def _of_radii(p: PTGParameters, code: RealFunction, r: ArrayLike) -> Any:
    function = functools.partial(core.real_function, numbers_of(p), code)
    return elementwise(functools.partial(_by_chunks, function), non_negative, "r", r)


def _of_momenta(function: Callable[[Array], Array], k: Array) -> Array:
    values = _by_chunks(function, k)
    # The input has been checked, so NaN can only mean that k is too large.
    if (missed := np.isnan(values)).any():
        warn_inaccurate(int(missed.sum()), k.size, describe(k=k[missed][0]), Status.TOO_LARGE)
    return values
