"""The wave functions of a PTG potential: pole states and scattering states."""

import dataclasses
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyhyp._arguments import Array
from pyhyp._ptg.arguments import finite_complex, non_negative
from pyhyp._ptg.parameters import PTGParameters, energy_of, momenta_and_kinds
from pyhyp._ptg.poles import Pole, pole_numbers
from pyhyp._ptg.public import public
from pyhyp._ptg.tables import WaveTable, residual_table
from pyhyp._status import describe

# By the codes of fortran/ptg/state.f90.
_SINGULARITIES = {
    1: "has no state: 2n + ell + 1 = nu puts the pole at k = 0",
    2: "cannot be normalised: Delta = 0, so two poles meet there",
    3: "cannot be normalised: a gamma function cancels this pole, and its state does not exist",
    4: "cannot be normalised: it meets a second pole, at a half-integer beta",
    5: "is on a pole or a zero of the S-matrix, where a scattering state cannot be normalised",
}


@dataclasses.dataclass(frozen=True, eq=False)
class State:
    """What pole states and scattering states have in common."""

    parameters: PTGParameters
    k: Any
    energy: Any
    r: Any = dataclasses.field(repr=False)
    u: Any = dataclasses.field(repr=False)
    du: Any = dataclasses.field(repr=False)
    d2u: Any = dataclasses.field(repr=False)
    c0: Any
    c_plus: Any

    def residual(self) -> Any:
        """A check of the wave function against its radial equation.

        It is the sum of the terms of that equation at each point, relative to their size.

        Returns
        -------
        float or ndarray
            Of the shape of `u`.

        Notes
        -----
        It is a real check, since `d2u` does not come from that equation.

        Examples
        --------
        >>> from pyhyp import ptg_parameters, ptg_scat
        >>> state = ptg_scat(ptg_parameters(0.0482, 1, 7, 0.04, 4.8), 0.8, [0, 1, 5, 10])
        >>> print(state.residual().max() < 1e-12)
        True
        """
        return residual_table(self.parameters, self.k, self.r, self.u, self.du, self.d2u)


@public
@dataclasses.dataclass(frozen=True, eq=False)
class PoleState(State):
    """The result of `ptg_pole`.

    Attributes
    ----------
    parameters : PTGParameters
    r : float or ndarray
    u, du, d2u : complex or ndarray
        The wave function and its two derivatives in r, of shape ``n.shape + r.shape``.
    n, kind, k, energy : scalar or ndarray
        As in `Pole`, and of the shape of n.
    c0, c_plus : complex or ndarray
        u tends to ``c0 * r**(ell + 1)`` at 0, and to ``c_plus * exp(1j * k * r)`` at infinity.
    """

    n: Any
    kind: Any


@public
@dataclasses.dataclass(frozen=True, eq=False)
class ScatteringState(State):
    """The result of `ptg_scat`.

    Attributes
    ----------
    parameters : PTGParameters
    r : float or ndarray
    u, du, d2u : complex or ndarray
        The wave function and its two derivatives in r, of shape ``k.shape + r.shape``.
    k, energy : complex or ndarray
    c0, c_plus, c_minus : complex or ndarray
        u tends to ``c0 * r**(ell + 1)`` at 0, and at infinity to
        ``c_plus * exp(1j * k * r) + c_minus * exp(-1j * k * r)``.
    """

    c_minus: Any


@public
def ptg_pole(
    p: PTGParameters,
    n: ArrayLike | Pole | Sequence[Pole],
    r: ArrayLike,
    *,
    workers: int | None = None,
) -> PoleState:
    """The bound, antibound, virtual and resonant states of a PTG potential.

    Each vanishes at the origin, and is a purely outgoing wave at large r. It is normalised to ∫u²
    dr = 1, with no complex conjugate.

    Parameters
    ----------
    p : PTGParameters
    n : int, array_like, Pole or PoleTable
        The numbers of the poles, from 0, or the poles themselves.
    r : float or array_like
        Radii >= 0, in any order.
    workers : int, optional
        The most threads to use, as in `hyp_2f1`. The result never depends on it.

    Returns
    -------
    PoleState
        Every n at every r.

    Raises
    ------
    ValueError
        For bad input, or a state that does not exist or cannot be normalised.

    Warns
    -----
    AccuracyWarning
        If some values may be less accurate than 1e-12 of the local size of u.

    Notes
    -----
    Only bound states decay. For the others the integral is defined by analytic continuation, and u
    is infinite once it leaves double range.

    Examples
    --------
    >>> from pyhyp import ptg_parameters, ptg_pole
    >>> state = ptg_pole(ptg_parameters(1, 0, Lambda=1, s=1, nu=2), 0, 1.0)
    >>> print(state.kind, f"{state.u.real:.10f} {3**0.5 * np.tanh(1) / np.cosh(1):.10f}")
    bound 0.8548612063 0.8548612063
    """
    n, r = pole_numbers("n", n), non_negative("r", r)
    u, du, d2u, c0, c_plus, _ = _solve(p, "n", n, r, workers)
    k, kind = momenta_and_kinds(p, n)
    return PoleState(p, k[()], energy_of(p, k), r[()], u, du, d2u, c0, c_plus, n[()], kind[()])


@public
def ptg_scat(
    p: PTGParameters, k: ArrayLike, r: ArrayLike, *, workers: int | None = None
) -> ScatteringState:
    """The scattering states of a PTG potential, at real or complex momenta.

    Each vanishes at the origin. They are normalised to ∫u(k) u(k′) dr = δ(k − k′), with no complex
    conjugate.

    Parameters
    ----------
    p : PTGParameters
    k : complex or array_like
        The momenta. k = 0 gives the limit along the positive real axis.
    r : float or array_like
        Radii >= 0, in any order.
    workers : int, optional
        The most threads to use, as in `hyp_2f1`. The result never depends on it.

    Returns
    -------
    ScatteringState
        Every k at every r. One call for a whole basis is much faster than one for each state.

    Raises
    ------
    ValueError
        For bad input, or k on a pole or a zero of the S-matrix.

    Warns
    -----
    AccuracyWarning
        If some values may be less accurate than 1e-12 of the local size of u.

    Notes
    -----
    A state of real k is real, and starts out positive. Along a complex contour the sign of u can
    jump, which no product u(r) u(r′) sees.

    Examples
    --------
    >>> from pyhyp import ptg_parameters, ptg_scat
    >>> p = ptg_parameters(0.0482, 1, 7, 0.04, 4.8, 0.1)
    >>> ptg_scat(p, [0.8, 1.2 - 0.1j], np.linspace(0, 20, 201)).u.shape
    (2, 201)
    """
    k, r = finite_complex("k", k), non_negative("r", r)
    fields = _solve(p, "k", k, r, workers)
    return ScatteringState(p, k[()], energy_of(p, k), r[()], *fields)


def _solve(p: PTGParameters, name: str, labels: Array, r: Array, workers: int | None) -> list[Any]:
    """u, du, d2u, c0, c_plus and c_minus, in their final shapes."""
    table = WaveTable(p, name, labels.ravel(), workers)
    for j in np.flatnonzero(table.singularities)[:1]:
        label = f"n={labels.flat[j]}" if name == "n" else describe(k=labels.flat[j])
        raise ValueError(f"{label} {_SINGULARITIES[table.singularities[j]]}")
    waves = [x.reshape(labels.shape + r.shape)[()] for x in table.evaluate(r.ravel())]
    return waves + [x.reshape(labels.shape)[()] for x in table.constants]
