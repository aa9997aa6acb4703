"""The levels of one partial wave, with their wave functions."""

import dataclasses
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyhyp._arguments import Array
from pyhyp._levels import panels
from pyhyp._levels.contour import suited_basis
from pyhyp._levels.elements import matrix_elements
from pyhyp._levels.outgoing import Outgoing
from pyhyp._ptg.arguments import finite_complex, one_whole, positive
from pyhyp._ptg.basis import BerggrenBasis
from pyhyp._ptg.contour import MOST_POINTS
from pyhyp._ptg.fit import ptg_fit
from pyhyp._ptg.mean_field import FunctionOrTable
from pyhyp._ptg.poles import aligned
from pyhyp._ptg.public import public

_LARGEST_A = 0.9
# With this many momenta the end of the contour sets the error. The softer edge of the s wave's fit
# then makes a better basis than the partial wave's own.
_ENOUGH_POINTS = 30


@public
@dataclasses.dataclass(frozen=True, eq=False)
class LevelStates:
    """The result of `Levels.states`.

    Attributes
    ----------
    k, energy : complex ndarray
        One entry for each level.
    r : float, complex or ndarray
    u, du : complex ndarray
        The wave functions and their derivatives in r, with a row for each level.
    """

    k: Array
    energy: Array
    r: Any = dataclasses.field(repr=False)
    u: Array = dataclasses.field(repr=False)
    du: Array = dataclasses.field(repr=False)


@public
@dataclasses.dataclass(frozen=True, eq=False)
class Levels:
    """The result of `find_levels`. It prints as a table, and can be pickled.

    Attributes
    ----------
    kin_fact, ell, r_max, coulomb
        As given to `find_levels`.
    energy : complex ndarray
        E − iΓ/2 of each level, in order of rising E.
    width : float ndarray
        Γ.
    k : complex ndarray
        The momentum, whose square is ``kin_fact * energy``.
    error : float ndarray
        An estimate from above of the error of `energy`, which includes the effect of cutting the
        potential off at `r_max`.
    anc : complex ndarray
        The asymptotic normalisation coefficient: u(r) over the outgoing wave, at large r. That wave
        is exp(ikr) for a neutron. For a proton, with η = kin_fact coulomb/2k, it is
        exp(−κr) (2κr)^(−iη) if the level is bound, with κ = −ik, and exp(ikr) (2kr)^(−iη) if not.
    """

    kin_fact: float
    ell: int
    r_max: float
    coulomb: float
    k: Array
    energy: Array
    error: Array
    anc: Array
    # Pickles hold what follows, so it is plain numbers whose meaning must not change.
    # The edges of the panels, and at their Gauss nodes V, μ, and the pair u and u′/μ of each level.
    _edges: Array
    _potential: Array
    _mass: Array
    _waves: Array
    # Before the first edge u goes as r to this power.
    _power: complex
    # After the last it is `Outgoing` times the exponential of this.
    _log_factor: Array

    @property
    def width(self) -> Array:
        return np.asarray(0 - 2 * self.energy.imag)

    def __len__(self) -> int:
        return self.k.size

    def __repr__(self) -> str:
        rows = [["n", "kind", "Re energy", "width", "error"]]
        errors = 10 ** np.ceil(np.log10(self.error))
        for n, (e, error) in enumerate(zip(self.energy, errors, strict=True)):
            numbers = (f"{x:#.7g}" if x else "0" for x in (e.real, -2 * e.imag))
            rows.append([str(n), "resonant" if e.real > 0 else "bound", *numbers, f"{error:.0e}"])
        return aligned(rows)

    def states(self, r: ArrayLike) -> LevelStates:
        """The wave function of every level at every radius.

        The functions are normalised to ∫u² dr = 1, with no complex conjugate. For a resonance that
        integral is taken along a line in the complex r plane on which u decays.

        Parameters
        ----------
        r : float or array_like
            Radii >= 0, however large. Those with |r| >= r_max may be complex, with Re r >= 0.

        Returns
        -------
        LevelStates
            Its `u` and `du` have a row for each level.

        Notes
        -----
        A bound state of a real potential is real, and starts out positive. A resonance grows
        without bound along the real axis, and is infinite once it leaves double range.

        Examples
        --------
        >>> from pyhyp import find_levels
        >>> levels = find_levels(lambda r: -6 / np.cosh(r) ** 2, kin_fact=1, ell=0)
        >>> print(f"{levels.states(1.0).u[0].real:.10f} {3**0.5 * np.tanh(1) / np.cosh(1):.10f}")
        0.8548612063 0.8548612063
        """
        given = finite_complex("r", r)
        is_bad = (given.real < 0) | ((given.imag != 0) & (abs(given) < self.r_max * (1 - 1e-12)))
        for x in given[is_bad][:1]:
            raise ValueError(
                f"r must not be negative, nor complex before r_max = {self.r_max:g}, "
                f"but is {x if x.imag else x.real:g}"
            )
        radii = given.ravel()
        waves = np.empty((2, len(self), radii.size), complex)
        is_outside = (radii.imag != 0) | (radii.real > self._edges[-1])
        waves[:, :, ~is_outside] = self._inside(radii[~is_outside].real)

        log, slope = self._outgoing(self.k[:, np.newaxis], radii[is_outside])
        with np.errstate(over="ignore", invalid="ignore"):
            u = np.exp(log + self._log_factor[:, np.newaxis])
            waves[:, :, is_outside] = u, slope * u
        if not np.iscomplexobj(self._potential):
            waves.imag[:, (self.k.real == 0)[:, np.newaxis] & (radii.imag == 0)] = 0
        u, du = waves.reshape(2, len(self), *given.shape)
        given = given if given.imag.any() else given.real
        return LevelStates(self.k.copy(), self.energy.copy(), given[()], u, du)

    def matrix(self, f: FunctionOrTable, other: "Levels | None" = None) -> Array:
        """The matrix elements of a function of r, between these levels or with another set.

        They are ∫u f v dr from 0 to infinity, with no complex conjugate. Beyond `r_max` the path
        turns into the complex plane if that is needed for the integral to converge, as it is for
        resonances.

        Parameters
        ----------
        f : callable or (r, values)
            A function must take complex radii, unless all levels are bound or it has died out by
            `r_max`. A table is zero beyond its end. f may jump, or grow as 1/r² at the origin.
        other : Levels, optional
            The levels v, of any ell and any potential. By default, these levels.

        Returns
        -------
        complex ndarray
            A row for each of these levels, and a column for each of the others.

        Warns
        -----
        AccuracyWarning
            If an integral does not converge, or is spoiled by rounding or by a rough f.

        Notes
        -----
        The expectation value in a resonance is complex.

        Examples
        --------
        >>> from pyhyp import find_levels
        >>> levels = find_levels(lambda r: -6 / np.cosh(r) ** 2, kin_fact=1, ell=0)
        >>> print(f"{levels.matrix(np.tanh)[0, 0].real:.10f}")
        0.7500000000
        """
        if not isinstance(other, Levels | None):
            raise TypeError(f"other must be the result of find_levels, not {type(other).__name__}")
        return matrix_elements(self, f, self if other is None else other)

    def basis(self, points: int = 120, k_max: float = 6.0) -> BerggrenBasis:
        """A Berggren basis of PTG states that suits this potential and holds these resonances.

        The PTG potential is fitted to the real part of the potential. The contour passes below the
        resonances, and keeps clear of them and of the poles of the PTG potential.

        Parameters
        ----------
        points : int, optional
            The number of momenta on the whole contour.
        k_max : float, optional
            Where the contour ends. It must be beyond every resonance.

        Returns
        -------
        BerggrenBasis
            Its `hamiltonian` has these levels among its eigenvalues.

        Notes
        -----
        A Coulomb tail is refused, since the PTG states have none. This needs SciPy.

        Examples
        --------
        >>> from pyhyp import find_levels
        >>> def well(r):
        ...     return -50 / (1 + np.exp((r - 5) / 0.65))
        >>> levels = find_levels(well, kin_fact=0.0482, ell=5, max_energy=8)
        >>> energies = np.linalg.eigvals(levels.basis().hamiltonian(well, r_max=20))
        >>> print(abs(energies - levels.energy[0]).min() < 1e-4)
        True
        """
        if self.coulomb:
            raise ValueError("coulomb must be 0 for a basis: the PTG states have no Coulomb tail")
        points, k_max = one_whole("points", points, MOST_POINTS, low=1), positive("k_max", k_max)
        a = float(np.clip(1 - self._mass[0, 0], 0, _LARGEST_A))
        ell = self.ell if points < _ENOUGH_POINTS else 0
        fit = ptg_fit(lambda r: self._field(r)[0].real, self.kin_fact, ell, a, self.r_max)
        return suited_basis(
            dataclasses.replace(fit.parameters, ell=self.ell), self.k, points, k_max
        )

    @property
    def _outgoing(self) -> Outgoing:
        return Outgoing(self.ell, self.kin_fact * self.coulomb)

    def _field(self, r: Array) -> tuple[Array, Array]:
        """V and μ on a list of radii > 0."""
        nearest, is_inside = r.clip(*self._edges[[0, -1]]), r <= self._edges[-1]
        potential = panels.interpolate(self._edges, self._potential, nearest)
        mass = panels.interpolate(self._edges, self._mass, nearest)
        return np.where(is_inside, potential, self.coulomb / r), np.where(is_inside, mass, 1)

    def _inside(self, r: Array) -> Array:
        nearest = r.clip(self._edges[0])
        u, p = panels.interpolate(self._edges, self._waves, nearest)
        # The power of a regular potential is ℓ + 1, whatever rounding makes of it.
        power = self.ell + 1 if abs(self._power - self.ell - 1) < 1e-6 else self._power
        with np.errstate(divide="ignore", invalid="ignore"):
            share = r / nearest
            return np.array([u * share**power, p * self._field(nearest)[1] * share ** (power - 1)])
