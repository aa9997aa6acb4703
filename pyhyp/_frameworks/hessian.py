"""Second derivatives of any function that has a gradient, each with an estimate of its error.

A row of the Hessian is the slope of the gradient in one parameter. The gradient is analytic there,
so that is the slope of its interpolant at nine Chebyshev points, whose last coefficients tell the
error. The points differ from the parameter by imaginary steps. These are exact however close a pole
is, they leave z on its side of the cut, and a real function takes conjugate values at opposite
ones, which halves the work. Only the second derivative in z comes from the function itself.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from pyhyp._frameworks import core
from pyhyp._frameworks.core import DEFAULT_RTOL, LOGARITHM, REAL_ONLY, TIGHTEST_RTOL, Array
from pyhyp._frameworks.functions import Function

# Of each entry, relative to the largest.
TOLERANCE = 1e-9

# The largest step, relative to the function's reach.
_RADIUS = 1 / 32
# Further attempts at a row, as multiples of that. Short steps serve a gradient that varies fast,
# and long ones a gradient that varies so slowly that its change is lost in its rounding.
_RETRIES = 1, 1 / 4, 4, 1 / 32, 32, 1 / 512, 512
# From this many points with the same parameters, a call for each step repays itself in tables.
_SHARED = 64

_NODES = np.cos(np.pi * np.arange(1, 9, 2) / 18)  # the positive ones
# From the odd part at these to the coefficients of T1, T3, T5 and T7, and on to the slope at 0.
_ODD = np.linalg.inv(chebvander(_NODES, 7)[:, 1::2])
_SLOPE = np.array([1, -3, 5, -7]) @ _ODD
# From the even part, less its value at 0, to the coefficient of T8.
_LAST = np.linalg.inv(chebvander(np.append(_NODES, 0), 8)[:, ::2])[-1, :-1]


class _Estimate(NamedTuple):
    value: Array
    error: Array

    def or_better(self, other: "_Estimate") -> "_Estimate":
        take = (other.error < self.error) | np.isnan(self.error)
        return _Estimate(*(np.where(take, y, x) for x, y in zip(self, other, strict=True)))


def hessian(
    function: Function, inputs: Sequence[Array], flags: int, workers: int | None
) -> list[Array]:
    """The entries row by row, in double precision. It warns of points that miss `TOLERANCE`."""
    names, number = function.names, np.float64 if flags & REAL_ONLY else np.complex128

    def solve(columns: Sequence[Array]) -> Array:
        with np.errstate(all="ignore"):  # what is not finite shows in the error
            entries, missed = _Block(function, flags, columns).solve()
        return np.vstack([*entries, missed])

    *entries, missed = core.by_blocks(solve, names, inputs, len(names) ** 2 + 1, number, workers)
    if missed.any():
        first = [np.broadcast_to(x, missed.shape).flat[np.flatnonzero(missed)[0]] for x in inputs]
        core.warn(
            f"{np.count_nonzero(missed)} of {missed.size} Hessians of {function.name} may be off "
            f"by more than {TOLERANCE} of their largest entry, "
            f"first at {core.describe(**dict(zip(names, first, strict=True)))}",
            core.AccuracyWarning,
        )
    return entries


class _Block:
    """Some points, which are the last axis of every array. A column may have just one element."""

    def __init__(self, function: Function, flags: int, columns: Sequence[Array]) -> None:
        self.function, self.flags, self.columns = function, flags, columns
        self.size, self.count = len(columns), max(x.size for x in columns)

    def subset(self, points: Array) -> "_Block":
        columns = [x[points] if x.size > 1 else x for x in self.columns]
        return _Block(self.function, self.flags, columns)

    def solve(self) -> tuple[Array, Array]:
        """The matrices, and which of them miss the tolerance."""
        centre = self.gradient(self.columns, DEFAULT_RTOL, self.flags)
        finite = np.isfinite(centre[1:]) & np.isfinite(centre[0])
        exists = finite[:, None] & finite
        parameters = range(self.size - 1)

        found = _Estimate(*np.full((2, *exists.shape), np.nan))
        found = found._replace(value=found.value.astype(centre.dtype))
        found.value[:-1], found.error[:-1] = self.rows(parameters, centre, DEFAULT_RTOL, 1)
        found.value[-1, -1], found.error[-1, -1] = self.second_in_z(centre)
        found = _symmetric(found)

        # Beyond the promise, an entry is refined until it is good beside itself or its partials.
        scales = self.scales(centre)[1:]
        floor = np.minimum(scales[:, None], scales)
        for stretch in _RETRIES:
            goal = np.fmin(np.fmax(abs(found.value), floor), _largest(found, exists))
            poor = exists & ~(found.error <= TOLERANCE * goal)
            if not poor[:-1].any():
                break
            for row in parameters:
                if (points := np.flatnonzero(poor[row].any(axis=0))).size:
                    block = self.subset(points)
                    tight = block.gradient(block.columns, TIGHTEST_RTOL, self.flags)
                    new = _Estimate(
                        *(x[0] for x in block.rows([row], tight, TIGHTEST_RTOL, stretch))
                    )
                    best = _Estimate(*(x[row][:, points] for x in found)).or_better(new)
                    found.value[row][:, points], found.error[row][:, points] = best
            found = _symmetric(found)

        exists[-1, -1] &= ~np.isinf(found.value[-1, -1])  # at z = 1, and then rightly so
        missed = exists & ~(found.error <= TOLERANCE * _largest(found, exists))
        exists[-1, -1] = True
        return np.where(exists, found.value, np.nan), missed.any(axis=(0, 1))

    def gradient(self, inputs: Sequence[Array], rtol: float, flags: int) -> Array:
        """The value and then the partials, along a new first axis."""
        return np.array(self.function.solve(inputs, rtol, flags, 0, 1 + self.size, 1))

    def scales(self, gradient: Array) -> Array:
        """What `rtol` is relative to, for each number of a gradient."""
        scales = abs(gradient)
        largest = np.fmax.reduce(scales[1:-1])
        floor = np.minimum(largest, 1 if self.flags & LOGARITHM else scales[0])
        np.maximum(scales[1:-1], floor, out=scales[1:-1])
        return scales

    def second_in_z(self, centre: Array) -> _Estimate:
        value = self.function.second_in_z(self.columns, DEFAULT_RTOL, self.flags)
        cancelled = abs(centre[-1]) ** 2 if self.flags & LOGARITHM else 0
        return _Estimate(value, DEFAULT_RTOL * (abs(value) + cancelled / 16))

    def samples(self, rows: Sequence[int], radii: Array, rtol: float) -> Array:
        """The gradient at each node, for each of these parameters: [number, node, row, point]."""
        nodes = _NODES if self.flags & REAL_ONLY else np.concatenate([_NODES, -_NODES])
        steps = 1j * nodes[:, None, None] * radii
        *moved, z = self.columns
        moved = [x + steps * np.equal(rows, k)[:, None] for k, x in enumerate(moved)]
        flags = self.flags & ~REAL_ONLY
        if z.size < _SHARED or any(x.shape[-1] > 1 for x in moved):
            return self.gradient([*moved, z], rtol, flags)
        each = zip(*(x.reshape(-1, 1) for x in moved), strict=True)
        found = np.stack([self.gradient([*fixed, z], rtol, flags) for fixed in each], axis=1)
        return found.reshape(-1, nodes.size, len(rows), z.size)

    def rows(self, rows: Sequence[int], centre: Array, rtol: float, stretch: float) -> _Estimate:
        """The slopes of the gradient in these parameters: [row, column, point]."""
        reach = self.function.reach(*self.columns)
        radii = _RADIUS * stretch * np.array(np.broadcast_arrays(*(reach[k] for k in rows)))
        if (radii == radii[:, :1]).all():
            radii = radii[:, :1]
        samples = self.samples(rows, radii, rtol)
        noise, centre = rtol * self.scales(samples), centre[:, None]

        value, error, tail = self.slope(samples[1:], centre[1:], noise[1:], radii)
        found = _Estimate(value, error)
        if self.flags & LOGARITHM:
            # A zero of F among the steps is a pole of residue 1, whose slope is its square.
            found.error[...] += 40 * tail * tail[rows, range(len(rows))]
            found = found.or_better(self.through_f(rows, samples, centre, noise, radii, rtol))

        # A step is rounded where the parameter has an imaginary part to add it to.
        offsets = np.array(np.broadcast_arrays(*(abs(self.columns[k].imag) for k in rows)))
        error = found.error + abs(found.value) * np.finfo(float).eps * 4 * offsets / radii
        return _Estimate(found.value.swapaxes(0, 1), error.swapaxes(0, 1))

    def through_f(
        self,
        rows: Sequence[int],
        samples: Array,
        centre: Array,
        noise: Array,
        radii: Array,
        rtol: float,
    ) -> _Estimate:
        """For L = log F, by L_ij = F_ij/F - L_i L_j, as F_j has no poles at the zeros of F."""
        ratio = np.exp(samples[0] - centre[0])  # on whichever branch
        partials = samples[1:] * ratio
        noise = noise[1:] * abs(ratio) + abs(partials) * (noise[0] + rtol * abs(centre[0]))
        value, error, _ = self.slope(partials, centre[1:], noise, radii)
        partials, scales = centre[1:], self.scales(centre)[1:]
        error += 2 * rtol * scales[rows, 0] * scales
        return _Estimate(value - partials[rows, 0] * partials, error)

    def slope(
        self, samples: Array, centre: Array, noise: Array, radii: Array
    ) -> tuple[Array, Array, Array]:
        """The slope of the interpolant, its error, and the size of its last coefficient."""
        if self.flags & REAL_ONLY:
            even, odd = samples.real, samples.imag
        else:
            up, down = np.split(samples, 2, axis=1)
            even, odd = (up + down) / 2, (up - down) / 2j
        value, fifth, seventh = (np.einsum("k,jkin->jin", w, odd) for w in (_SLOPE, *_ODD[2:]))
        eighth = np.einsum("k,jkin->jin", _LAST, even - centre[:, None])
        # The ninth is extrapolated too, since the eighth can vanish by chance.
        tail = np.maximum(abs(eighth), abs(seventh) * np.fmin(abs(seventh / fifth), 1))
        error = 18 * tail + abs(_SLOPE).sum() * noise.max(axis=1)
        return value / radii, error / radii, tail


def _symmetric(found: _Estimate) -> _Estimate:
    """Of an entry and its mirror image the better is kept, and of two as good the upper."""
    best = found.or_better(_Estimate(*(x.swapaxes(0, 1) for x in found)))
    upper = np.triu(np.ones(found.value.shape[:2], bool))[..., None]
    return _Estimate(*(np.where(upper, x, x.swapaxes(0, 1)) for x in best))


def _largest(found: _Estimate, exists: Array) -> Array:
    """A lower bound on the largest entry of each matrix."""
    least = np.where(exists, abs(found.value) - found.error, 0)
    largest: Array = np.fmax.reduce(least, axis=(0, 1), initial=0)
    return largest
