"""A Berggren basis of PTG states, and the matrices of a mean field in it."""

import dataclasses
import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyhyp._arguments import Array
from pyhyp._levels.field import Field
from pyhyp._ptg import quadrature
from pyhyp._ptg.arguments import finite_complex, non_negative
from pyhyp._ptg.centrifugal import inverse_square_tail, singular_correction
from pyhyp._ptg.contour import berggren_contour
from pyhyp._ptg.enclosed import check_path, enclosed_poles
from pyhyp._ptg.mean_field import (
    FunctionOrTable,
    as_mass,
    as_operator,
    as_potential,
    mass_values,
)
from pyhyp._ptg.parameters import PTGParameters, check_parameters, energy_of
from pyhyp._ptg.poles import PoleTable
from pyhyp._ptg.public import public
from pyhyp._ptg.quadrature import Function
from pyhyp._ptg.states import State, ptg_pole, ptg_scat
from pyhyp._ptg.verify import warn_if_coarse
from pyhyp._status import AccuracyWarning, warn

# Where artanh y is past this, the states are exponentials to 1e-13.
_ASYMPTOTIC_X = 16
_MOST_PANELS = 1000
# Of an integral, as a share of ∫|f| dr.
_LARGEST_ERROR = 1e-6


@public
@dataclasses.dataclass(frozen=True, eq=False)
class BasisStates(State):
    """The result of `BerggrenBasis.states`: a row for each state, times the root of its weight.

    The attributes are those of `ScatteringState`, and `c_minus` is 0 for a pole.
    """

    c_minus: Any


@public
@dataclasses.dataclass(frozen=True, eq=False)
class BerggrenBasis:
    """The result of `berggren_basis`. Its states are orthonormal, with no complex conjugate.

    Attributes
    ----------
    parameters : PTGParameters
    poles : PoleTable
        The bound states, and the other poles between the contour and the real axis.
    k, energy, weights : complex ndarray
        One entry for each state: first the poles, whose weight is 1, and then the contour.
    """

    parameters: PTGParameters
    poles: PoleTable
    k: Array
    energy: Array
    weights: Array

    def __len__(self) -> int:
        return self.k.size

    def __repr__(self) -> str:
        poles = self.poles.n.tolist()
        momenta = len(self) - len(poles)
        return f"<BerggrenBasis of the poles {poles} and {momenta} momenta of {self.parameters}>"

    def states(self, r: ArrayLike) -> BasisStates:
        """Every state of the basis at every radius.

        Each state is multiplied by the square root of its weight. For an eigenvector c of a matrix
        in this basis, the wave function is ``c @ u``.

        Parameters
        ----------
        r : float or array_like
            Radii >= 0.

        Returns
        -------
        BasisStates
            Its `u`, `du` and `d2u` have a row for each state.

        Notes
        -----
        A sum over a finite contour does not have the true tail of a level at large r. `find_levels`
        gives that.

        Examples
        --------
        >>> from pyhyp import berggren_basis, ptg_parameters
        >>> basis = berggren_basis(ptg_parameters(1, 0, 1, 1, 4), [0, 8], 20)
        >>> basis.states(np.linspace(0, 5, 50)).u.shape
        (22, 50)
        """
        p, r = self.parameters, non_negative("r", r)
        poles, continuum = ptg_pole(p, self.poles, r), ptg_scat(p, self.k[len(self.poles) :], r)

        def weighted(name: str) -> Array:
            of_poles = getattr(poles, name, np.zeros(len(self.poles)))
            rows = np.concatenate([of_poles, getattr(continuum, name)])
            return np.asarray((rows.T * np.sqrt(self.weights)).T)

        fields = map(weighted, ["u", "du", "d2u", "c0", "c_plus", "c_minus"])
        return BasisStates(p, self.k.copy(), self.energy.copy(), r[()], *fields)

    def matrix(self, f: FunctionOrTable, r_max: float) -> Array:
        """The matrix of a function of r that dies out.

        Its elements are ∫u f v dr from 0 to r_max, with no complex conjugate.

        Parameters
        ----------
        f : callable or (r, values)
            A function of the radius, or a table. It may be complex, jump, or grow as 1/r² at the
            origin.
        r_max : float
            Beyond this radius f is taken as 0.

        Returns
        -------
        complex ndarray
            Symmetric, with a row and a column for each state.

        Warns
        -----
        AccuracyWarning
            If f has not died out at r_max, or the elements are inaccurate.

        Notes
        -----
        The states of the contour never die out, so an operator such as r² has no matrix here. Use
        `Levels.matrix` for radii and moments.

        Examples
        --------
        >>> from pyhyp import berggren_basis, ptg_parameters
        >>> basis = berggren_basis(ptg_parameters(1, 0, 1, 1, 2), [0, 8], 20)
        >>> print(f"{basis.matrix(lambda r: 1 / np.cosh(r) ** 2, r_max=20)[0, 0].real:.10f}")
        0.4000000000
        """
        function = as_operator(f, r_max)
        function.warn_if_cut(" if f dies out further on. If it never does, use Levels.matrix")
        return self._integral(function.end, function)

    def hamiltonian(
        self,
        potential: FunctionOrTable,
        r_max: float,
        effective_mass: FunctionOrTable | None = None,
    ) -> Array:
        """The matrix whose eigenvalues are the energies of a mean field.

        The target has the `kin_fact` and `ell` of the basis. Its centrifugal term is included out
        to infinity.

        Parameters
        ----------
        potential : callable or (r, values)
            A function of an array of radii, or a table. It leaves out the centrifugal term, and
            may be complex.
        r_max : float
            Beyond this radius the potential is taken as 0, and the effective mass as 1.
        effective_mass : callable or (r, values), optional
            That of the target, in units of the free mass. By default 1, whatever the basis has.

        Returns
        -------
        complex ndarray
            Symmetric, not Hermitian: use `eig`, and not `eigh`.

        Warns
        -----
        AccuracyWarning
            If the target has not died out at r_max, the elements are inaccurate, or the basis is so
            coarse that a bound level is false or far off.

        Notes
        -----
        The bound levels of the matrix are checked against direct integration. Its resonances are
        not: compare them with those of `find_levels`.

        For ell > 0, or a table, this needs SciPy: the `basis` extra.

        Examples
        --------
        >>> from pyhyp import berggren_basis, ptg_parameters
        >>> basis = berggren_basis(ptg_parameters(1, 0, 1, 1, 3.7), [0, 3, 12], 20)
        >>> h = basis.hamiltonian(lambda r: -20 / np.cosh(r) ** 2, r_max=15)
        >>> np.sort(np.linalg.eigvals(h).real)[:2].round(6)
        array([-9., -1.])
        """
        p = self.parameters
        field = as_potential(potential, r_max, p.kin_fact)
        field.warn_if_cut("; a Coulomb field needs another basis")
        h = np.diag(self.energy) + self._integral(field.end, field)
        mass = as_mass(effective_mass, r_max)
        if effective_mass is not None:
            mass.warn_if_cut()
            h += self._mass_term(mass.end, mass)

        # The basis's own field is taken out over its own range, which r_max does not limit.
        # Λ²sr = artanh y + g(y), and g < πΛ/2.
        radius = (_ASYMPTOTIC_X + math.pi / 2 * p.Lambda) / (p.Lambda**2 * p.s)
        h -= self._integral(radius, p.potential)
        if p.a:
            h -= self._mass_term(radius, p.effective_mass)
        if p.ell:
            h += p.ell * (p.ell + 1) / p.kin_fact * self._tail(radius)
        target = Field(field, mass, p.kin_fact, p.ell, coulomb=0)
        warn_if_coarse(h, target, self.energy[len(self.poles) :])
        return np.asarray(h)

    def _tail(self, radius: float) -> Array:
        states, contour = self.states(radius), slice(len(self.poles), None)
        tail = inverse_square_tail(self.k, states.c_plus, states.c_minus, radius)
        tail[contour, contour] += singular_correction(
            *(x[contour] for x in (self.k, self.weights, states.c_plus, states.c_minus))
        )
        return tail

    def _mass_term(self, radius: float, mass: Function) -> Array:
        """What an effective mass adds to the kinetic energy."""
        p = self.parameters

        def excess(r: Array) -> Array:
            return np.asarray((1 / mass_values(mass, r) - 1) / p.kin_fact)

        term = self._integral(radius, excess, of_derivatives=True)
        if p.ell:
            term += p.ell * (p.ell + 1) * self._integral(radius, lambda r: excess(r) / r**2)
        return term

    def _integral(self, radius: float, f: Function, of_derivatives: bool = False) -> Array:
        """∫u f u′ dr from 0 to the radius, or the same of du/dr."""
        edges = self._edges(radius)
        states = self.states(quadrature.nodes(edges))
        # u/r is as smooth as u, and r² f is finite.
        rows = states.du if of_derivatives else states.u / states.r
        weights, error = quadrature.weights(f if of_derivatives else lambda r: r**2 * f(r), edges)
        if error > _LARGEST_ERROR:
            warn(
                f"the function is too rough to integrate to better than {error:.0e}",
                AccuracyWarning,
            )
        self._warn_of_growth(states.r, abs(weights) / (1 if of_derivatives else states.r**2))
        matrix = (rows * weights) @ rows.T
        return np.asarray((matrix + matrix.T) / 2)

    def _warn_of_growth(self, r: Array, sizes: Array) -> None:
        """Below the real axis the states grow with r, and large matrix elements must cancel."""
        depth = -self.k.imag.min()
        with np.errstate(over="ignore", invalid="ignore"):
            rounding = np.finfo(float).eps * (sizes @ np.exp(2 * depth * r))
        if not rounding <= _LARGEST_ERROR * sizes.sum():
            warn(
                f"at Im k = {-depth:.3g} the states grow so much by r = {r[-1]:.3g} that rounding "
                "spoils the matrix: keep the contour nearer to the real axis",
                AccuracyWarning,
            )

    def _edges(self, radius: float) -> Array:
        """Panels on which the product of any two states is a polynomial."""
        p = self.parameters
        depth = max(-p.potential(np.linspace(0, min(radius, 4 / (p.Lambda * p.s)), 50)).min(), 0)
        wave_number = math.sqrt(abs(self.k).max() ** 2 + p.kin_fact * depth)
        count = math.ceil(2 * wave_number * radius / quadrature.PANEL_RADIANS)
        if count > _MOST_PANELS:
            raise ValueError(
                f"the states oscillate too often up to r = {radius:g} to be integrated: "
                "lower r_max or the last vertex"
            )
        # The states are as sharp as the edge of their own potential.
        return quadrature.bisect(p.potential, np.linspace(0, radius, count + 1), 1e-11)[0]


@public
def berggren_basis(p: PTGParameters, vertices: ArrayLike, points: ArrayLike) -> BerggrenBasis:
    """A complete basis of PTG states, which can describe resonances.

    It holds the bound states, every other pole between a contour and the real axis, and the
    scattering states at the Gauss points of that contour.

    Parameters
    ----------
    p : PTGParameters
    vertices, points
        As for `berggren_contour`. The contour starts at 0, stays on or below the real axis, never
        turns back, and ends on that axis. It must pass below the resonances that are wanted.

    Returns
    -------
    BerggrenBasis

    Warns
    -----
    AccuracyWarning
        If a pole is too near the contour, or the points are too few to resolve it.

    Notes
    -----
    `Levels.basis` chooses the potential and the contour for you. For bound levels alone the real
    axis will do.

    Examples
    --------
    >>> from pyhyp import berggren_basis, ptg_parameters
    >>> p = ptg_parameters(0.0482, 2, 7, 0.04, 6.2)
    >>> basis = berggren_basis(p, [0, 0.5 - 0.55j, 1.2 - 0.55j, 1.6, 5], 15)
    >>> print(len(basis), *basis.poles.kind)
    63 bound bound resonant
    """
    check_parameters(p)
    vertices = finite_complex("vertices", vertices)
    k, weights = berggren_contour(vertices, points)
    check_path(p, vertices)
    poles = enclosed_poles(p, vertices, k, weights)
    k, weights = np.append(poles.k, k), np.append(np.ones(len(poles)), weights)
    return BerggrenBasis(p, poles, k, energy_of(p, k), weights)
