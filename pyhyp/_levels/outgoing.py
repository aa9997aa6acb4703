"""The outgoing wave beyond the potential, at complex k and r, with or without a Coulomb field.

It is Whittaker's W(-iη, ℓ + ½, z) with z = -2ikr, which tends to exp(ikr) z^(-iη) (DLMF 13.14).
Where its asymptotic series fails, the radial equation is integrated towards r from a point at which
W is far smaller, so that any other solution dies out on the way.
"""

import dataclasses
import math

import numpy as np

from pyhyp._arguments import Array
from pyhyp._levels.transfer import carry
from pyhyp._ptg.extra import scipy_module
from pyhyp._ptg.parameters import chunks

_SERIES_TERMS = 48
_LARGEST_CANCELLATION = 30
# A Taylor step spans at most this change of log r, and this many radians or e-folds of the wave.
_LOG_STEP, _WAVE_STEP, _TAYLOR_TERMS = 0.25, 3.5, 32
# W falls by so many e-folds along the path, and its ratio to other solutions by twice that.
_DECAY = 18
_STEEPEST_TURN = math.pi / 3
_MOST_STEPS = 20_000


@dataclasses.dataclass(frozen=True)
class Outgoing:
    """The equation is u″ = (ℓ(ℓ+1)/r² + charge/r − k²) u, so that η = charge/2k."""

    ell: int
    charge: float

    def __call__(self, k: Array, r: Array | float) -> tuple[Array, Array]:
        """log W and W′/W. W is scaled to r^(-ℓ) at the origin, which keeps it smooth at k = 0."""
        k, r = np.broadcast_arrays(np.asarray(k, complex), np.asarray(r, complex))
        shape, k, r = k.shape, k.ravel(), r.ravel()
        log, slope = np.empty((2, k.size), complex)
        for part in chunks(k.size, 1024):
            log[part], slope[part] = self._asymptotic(k[part], r[part])
        rest = np.flatnonzero(np.isnan(log))
        for part in chunks(rest.size, 256):
            log[rest[part]], slope[rest[part]] = self._integrated(k[rest[part]], r[rest[part]])
        return log.reshape(shape), slope.reshape(shape)

    def log_scale(self, k: Array) -> Array:
        """The logarithm of that scaled wave over Whittaker's function."""
        log_gamma = math.lgamma(self.ell + 1)
        if self.charge:
            log_gamma = scipy_module("special").loggamma(self.ell + 1 + 0.5j * self.charge / k)
        return np.asarray(log_gamma + self.ell * np.log(-2j * k) - math.lgamma(2 * self.ell + 1))

    def rate(self, k: Array, r: Array) -> Array:
        """A bound on how fast a solution turns or grows, per unit of log r."""
        return np.asarray(np.sqrt((self.ell + 0.5) ** 2 + self.charge * abs(r) + abs(k * r) ** 2))

    def _asymptotic(self, k: Array, r: Array) -> tuple[Array, Array]:
        """DLMF 13.19.3, or NaN where it is not accurate. Without a charge it ends at term ℓ."""
        z, i_eta = -2j * k * r, 0.5j * self.charge / k
        log_z = np.log(-2j * k) + np.log(r)
        n = np.arange(_SERIES_TERMS if self.charge else self.ell + 1)[:, np.newaxis]
        with np.errstate(all="ignore"):
            terms = np.cumprod((i_eta + self.ell + 1 + n) * (self.ell - i_eta - n) / (n + 1) / z, 0)
            total = 1 + terms.sum(axis=0)
            holds = abs(terms[-1]) < 1e-17 * abs(total)
            holds &= abs(terms).max(axis=0) < _LARGEST_CANCELLATION * abs(total)
            log = np.log(total) - z / 2 - i_eta * log_z + self.log_scale(k)
            slope = 1j * k - (i_eta + ((n + 1) * terms).sum(axis=0) / total) / r
        return np.where(holds, log, np.nan), slope

    def _integrated(self, k: Array, r: Array) -> tuple[Array, Array]:
        """The scale comes from the Wronskian with the regular solution, which is 2ℓ + 1."""
        path, root = self._path_of_decay(k, r)
        start = np.array([np.ones(k.size), 0.5 - root])
        wave, log = carry(self._steps(k, path[::-1]), start)
        regular, log_regular = self._regular(k, path[-1])
        wronskian = (start[0] * regular[1] - start[1] * regular[0]) / path[-1]
        log = log - log_regular + np.log((2 * self.ell + 1) * wave[0] / wronskian)
        return log, wave[1] / wave[0] / r

    def _path_of_decay(self, k: Array, r: Array) -> tuple[Array, Array]:
        """Radii that spiral out from r towards real z > 0, and -r W′/W at the last, roughly."""
        path, angle, decay = [r], np.angle(r), np.zeros(k.size)
        angle_of_k = np.angle(k)
        while True:
            r = path[-1]
            barrier, wave = (self.ell + 0.5) ** 2 + self.charge * r, (k * r) ** 2
            root = np.sqrt(barrier - wave)
            if not (unfinished := decay < _DECAY).any():
                return np.array(path), root
            turn = np.clip(np.pi / 2 - angle_of_k - angle, -_STEEPEST_TURN, _STEEPEST_TURN)
            step = unfinished * self._step_length(k, r, len(path)) * np.exp(1j * turn)
            # Elsewhere the principal root may belong to the incoming wave.
            is_outgoing = (angle >= -2 * angle_of_k) & (angle + angle_of_k < np.pi)
            decay += (root * step).real * (is_outgoing | (2 * abs(wave) < abs(barrier)))
            angle = angle + step.imag
            path.append(r * np.exp(step))

    def _regular(self, k: Array, r: Array) -> tuple[Array, Array]:
        """The solution that starts as r^(ℓ+1), as from `carry`."""
        path = [r]
        while (unfinished := abs(k * path[-1]) + np.sqrt(self.charge * abs(path[-1])) > 3).any():
            path.append(path[-1] * np.exp(-self._step_length(k, path[-1], len(path)) * unfinished))
        first = path[-1]
        # Its power series, DLMF 33.6.
        charge, wave = self.charge * first, (k * first) ** 2
        terms = [np.zeros_like(first), np.ones_like(first)]
        for n in range(1, _TAYLOR_TERMS):
            terms.append((charge * terms[-1] - wave * terms[-2]) / (n * (n + 2 * self.ell + 1)))
        powers = np.arange(self.ell, self.ell + len(terms))
        start = np.array([np.sum(terms, axis=0), np.einsum("n,np->p", powers, np.array(terms))])
        vector, log = carry(self._steps(k, np.array([first, *path[::-1]])), start)
        return vector, log + (self.ell + 1) * np.log(first)

    def _step_length(self, k: Array, r: Array, taken: int) -> Array:
        if taken > _MOST_STEPS:
            raise ValueError(f"r is too large to follow the Coulomb wave out to {abs(r).max():.3g}")
        return np.asarray(1 / (1 / _LOG_STEP + self.rate(k, r) / _WAVE_STEP))

    def _steps(self, k: Array, path: Array) -> Array:
        """The matrices that carry (u, r u′) along the path, from Taylor series in Δr/r."""
        moves = path[1:] != path[:-1]
        r, k = path[:-1][moves], np.broadcast_to(k, moves.shape)[moves]
        x = (path[1:][moves] - r) / r
        charge, wave = self.charge * r, -((k * r) ** 2)
        square = x * x
        of_second = (self.ell * (self.ell + 1) + charge + wave) * square
        of_third, of_fourth = (charge + 2 * wave) * square * x, wave * square * square

        zero = np.zeros((2, x.size), complex)
        fourth, third, second, last = zero, zero, zero + np.eye(2, 1), zero + np.eye(2, 1, -1)
        value, slope = second + last, last.copy()
        for n in range(2, _TAYLOR_TERMS):
            term = (of_second - (n - 2) * (n - 3) * square) * second
            term -= (2 * (n - 1) * (n - 2) * x) * last
            term += of_third * third
            term += of_fourth * fourth
            term *= 1 / (n - 1)
            slope += term
            term *= 1 / n
            value += term
            fourth, third, second, last = third, second, last, term

        steps = np.zeros((2, 2, *moves.shape), complex)
        steps[0, 0] = steps[1, 1] = 1
        steps[:, :, moves] = [
            [value[0], value[1] * x],
            [slope[0] * (1 + x) / x, slope[1] * (1 + x)],
        ]
        return steps
