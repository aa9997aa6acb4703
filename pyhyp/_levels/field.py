"""The caller's mean field in one partial wave, and the panels on which it is a polynomial."""

import dataclasses
import math

import numpy as np

from pyhyp._arguments import Array
from pyhyp._levels import panels
from pyhyp._ptg.mean_field import RadialFunction, mass_values
from pyhyp._ptg.quadrature import spread

EPSILON = float(np.finfo(float).eps)
# Radians or e-folds of the wave on one panel.
PANEL_PHASE = 2.5
MOST_PANELS = 6000
_SCAN, _FEWEST_PANELS, _MOST_CUTS = 4096, 24, 60
# The integration starts this many e-folds under the inner barrier, or at this share of the range.
_BARRIER, _LEAST_START = 45, 1e-10
# The error of ∫q dr on a panel, as a share of k_max² times the range.
_LARGEST_ROUGHNESS = 1e-14
# Of kin_fact r² V.
_NEGLIGIBLE = 1e-12


@dataclasses.dataclass(frozen=True)
class Field:
    """The equation is u′ = μ p and p′ = (q − k²) u, with q = ℓ(ℓ+1)/(μ r²) + kin_fact V."""

    potential: RadialFunction
    mass: RadialFunction
    kin_fact: float
    ell: int
    coulomb: float

    @property
    def end(self) -> float:
        return max(self.potential.end, self.mass.end)

    def energy(self, r: Array) -> Array:
        """V, with its Coulomb tail."""
        return np.asarray(self.potential(r) + self.coulomb / r * (r > self.potential.end))

    def coefficients(self, r: Array) -> tuple[Array, Array]:
        """q and μ."""
        mu = mass_values(self.mass, r)
        return self.ell * (self.ell + 1) / (mu * r**2) + self.kin_fact * self.energy(r), mu

    def excess(self, r: Array) -> tuple[Array, Array]:
        """|V − coulomb/r| and |μ − 1|, less their rounding."""
        tail = self.coulomb / r
        potential = abs(self.energy(r) - tail) - 4 * EPSILON * tail
        return potential.clip(0), (abs(self.mass(r) - 1) - 2 * EPSILON).clip(0)

    def reach(self) -> float:
        """The radius past which the field is its tail. Going further would only add rounding."""
        reach, last = self.end, math.inf
        while reach < last / 2:
            r = self.scan(last := reach)
            potential, mass = self.excess(r)
            counts = np.flatnonzero((self.kin_fact * r**2 * potential > _NEGLIGIBLE) | (mass > 0))
            reach = float(r[min(counts[-1] + 1, r.size - 1)]) if counts.size else reach
        return reach

    def scan(self, reach: float) -> Array:
        """Radii that miss nothing, however near the origin."""
        near = np.geomspace(_LEAST_START, 0.03, 500, endpoint=False)
        return np.asarray(reach * np.append(near, np.linspace(0.03, 1, _SCAN)))

    def lowest(self, reach: float, turn: complex = 1) -> float:
        """No square-integrable state has Re(turn k²) below this, by Hardy's inequality."""
        r = self.scan(reach)
        q, mu = self.coefficients(r)
        bound = (turn * (q + 1 / (4 * mu.max() * r**2))).real
        if bound[0] * r[0] ** 2 < -1e-3 / mu.max() and bound.argmin() == 0:
            raise ValueError(
                "potential must not be so attractive at the origin that it has no lowest level"
            )
        return min(float(bound.min()), 0)

    def start(self, reach: float, k_max: float) -> float:
        """A radius at which the wave is negligible."""
        r = self.scan(reach)
        q, mu = self.coefficients(r)
        barrier = mu * (q.real - k_max**2)
        count = np.append(np.flatnonzero(barrier <= 0), r.size)[0]
        folds = (np.sqrt(barrier[1:count]) * np.diff(r[:count]))[::-1].cumsum()
        return float(r[(folds >= _BARRIER).sum().clip(1) - 1])

    def edges(self, reach: float, k_max: float) -> tuple[Array, Array, Array]:
        """The edges of the panels, and on each the errors left in kin_fact V and in 1/μ."""
        start = self.start(reach, k_max)
        even = np.linspace(start, reach, _FEWEST_PANELS + 1)
        graded = np.geomspace(start, even[1], math.ceil(math.log(even[1] / start, 1.7)) + 1)
        ends = [x for x in (self.potential.end, self.mass.end) if start < x < reach]
        edges = np.unique(np.concatenate([graded[1:-1], even, ends]))
        knots = np.union1d(self.potential.knots, self.mass.knots)

        low, high = edges[:-1], edges[1:]
        done: list[Array] = []
        scales = np.array([[k_max**2 * reach], [reach]])
        for cuts in range(_MOST_CUTS + 1):
            r, length = spread(low, high, panels.PROBES), high - low
            q, mu = self.coefficients(r)
            parts = np.array([self.kin_fact * self.energy(r), 1 / mu])
            errors = (panels.roughness(parts) - 8 * EPSILON * abs(parts).max(axis=2)).clip(0)
            phase = length * np.sqrt(mu * (abs(q) + k_max**2)).max(axis=1)
            is_long = phase > PANEL_PHASE
            is_rough = (errors * length > _LARGEST_ROUGHNESS * scales).any(axis=0)
            room = MOST_PANELS - low.size - sum(x.shape[1] for x in done)
            if is_long.sum() > room or (is_long.any() and cuts == _MOST_CUTS):
                raise ValueError(
                    "the wave oscillates or decays too fast to be followed: potential, "
                    "kin_fact, ell, r_max, max_energy or max_width is too large"
                )
            # Noise never gets smoother, so it may use up only some of the panels.
            may_cut = is_rough.sum() + is_long.sum() <= room - MOST_PANELS / 3 and cuts < _MOST_CUTS
            is_cut = is_long | (is_rough & may_cut & (length > 1e-13 * high))
            done.append(np.array([low, *errors])[:, ~is_cut])
            if not is_cut.any():
                break
            middle = _middles(low[is_cut], high[is_cut], knots)
            low, high = np.append(low[is_cut], middle), np.append(middle, high[is_cut])
        rows = np.concatenate(done, axis=1)
        low, of_potential, of_mass = rows[:, rows[0].argsort()]
        return np.append(low, reach), of_potential, of_mass


def _middles(low: Array, high: Array, knots: Array) -> Array:
    """A spline is smooth between its knots, so a panel is cut at one if it has any."""
    middle = (low + high) / 2
    if not knots.size:
        return np.asarray(middle)
    nearest = knots[np.interp(middle, knots, np.arange(knots.size)).round().astype(int)]
    return np.asarray(np.where(abs(nearest - middle) < 0.499 * (high - low), nearest, middle))
