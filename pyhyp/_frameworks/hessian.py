"""Second derivatives of any function that has a gradient, each with an estimate of its error.

A row of the Hessian is the slope of the gradient in one parameter. The gradient is analytic there,
so that is the slope of its interpolant at nine Chebyshev points, whose last coefficients tell the
error. As z is never moved, it stays on its side of the cut. Only the second derivative in z comes
from the function itself.

The first attempt takes real steps, which keep real arguments on their faster routes. Later ones
take imaginary steps, which are exact however close a pole is.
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


class _Attempt(NamedTuple):
    rtol: float  # of the gradients
    step: complex  # the longest, relative to the function's reach


_FIRST = _Attempt(DEFAULT_RTOL, 1 / 32)
# Short steps serve a gradient that varies fast, and long ones a gradient that varies so slowly
# that its change is lost in its rounding.
_RETRIES = [_Attempt(TIGHTEST_RTOL, 1j * 2.0**power) for power in (-7, -5, -3, -10, 0, -14, 4)]
# From this many points with the same parameters, a call for each step repays itself in tables.
_SHARED = 64

_POSITIVE = np.cos(np.pi * np.arange(1, 9, 2) / 18)
_NODES = np.concatenate([_POSITIVE, -_POSITIVE])
# From the values at these, less that at 0, to the coefficients of T0 to T8.
_COEFFICIENTS = np.linalg.inv(chebvander(np.append(_NODES, 0), 8))[:, :-1]
_SLOPE = np.array([1, -3, 5, -7]) @ _COEFFICIENTS[1::2]
_WEIGHTS = np.vstack([_SLOPE, _COEFFICIENTS[[5, 7, 8]]])
_AMPLIFICATION = abs(_SLOPE).sum()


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

    def solve(self) -> tuple[Array, Array]:
        """The matrices, and which of them miss the tolerance."""
        centre = self.gradient(self.columns, _FIRST.rtol, self.flags)
        finite = np.isfinite(centre[1:]) & np.isfinite(centre[0])
        exists = finite[:, None] & finite
        parameters = range(len(self.columns) - 1)

        found = _Estimate(np.zeros(exists.shape, centre.dtype), np.full(exists.shape, np.nan))
        found.value[:-1], found.error[:-1] = self.rows(parameters, centre, _FIRST)
        found.value[-1, -1], found.error[-1, -1] = self.second_in_z(centre)
        found = _symmetric(found)

        scales = self.scales(centre)[1:]
        for attempt in _RETRIES:
            goal = _largest(found, exists)
            if attempt is _RETRIES[0]:  # beyond the promise, for callers who use only some entries
                own = np.fmax(abs(found.value), np.minimum(scales[:, None], scales))
                goal = np.fmin(goal, own)
            poor = exists & ~(found.error <= TOLERANCE * goal)
            if not poor[:-1].any():
                break
            for row in parameters:
                self.refine(found, row, np.flatnonzero(poor[row].any(axis=0)), attempt)
            found = _symmetric(found)

        exists[-1, -1] &= ~np.isinf(found.value[-1, -1])  # as it rightly is at a branch point
        missed = exists & ~(found.error <= TOLERANCE * _largest(found, exists))
        exists[-1, -1] = True
        return np.where(exists, found.value, np.nan), missed.any(axis=(0, 1))

    def refine(self, found: _Estimate, row: int, points: Array, attempt: _Attempt) -> None:
        if not points.size:
            return
        columns = [x[points] if x.size > 1 else x for x in self.columns]
        centre = self.gradient(columns, attempt.rtol, self.flags)
        value, error = _Block(self.function, self.flags, columns).rows([row], centre, attempt)
        old = _Estimate(found.value[row][:, points], found.error[row][:, points])
        best = old.or_better(_Estimate(value[0], error[0]))
        found.value[row][:, points], found.error[row][:, points] = best

    def gradient(self, inputs: Sequence[Array], rtol: float, flags: int) -> Array:
        """The value and then the partials, along a new first axis."""
        return np.array(self.function.solve(inputs, rtol, flags, 0, 1 + len(inputs), 1))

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

    def samples(self, rows: Sequence[int], steps: Array, rtol: float) -> Array:
        """The gradient at each node, for each of these parameters: [number, node, row, point]."""
        is_mirrored = self.flags & REAL_ONLY and np.iscomplexobj(steps)
        flags = self.flags & ~REAL_ONLY if is_mirrored else self.flags
        offsets = (_POSITIVE if is_mirrored else _NODES)[:, None, None] * steps
        *parameters, z = self.columns
        moved = [x + offsets * np.equal(rows, k)[:, None] for k, x in enumerate(parameters)]
        if z.size < _SHARED or any(x.shape[-1] > 1 for x in moved):
            found = self.gradient([*moved, z], rtol, flags)
        else:
            each = zip(*(x.reshape(-1, 1) for x in moved), strict=True)
            found = np.stack([self.gradient([*fixed, z], rtol, flags) for fixed in each], axis=1)
            found = found.reshape(-1, *offsets.shape[:2], z.size)
        return np.concatenate([found, found.conj()], axis=1) if is_mirrored else found

    def rows(self, rows: Sequence[int], centre: Array, attempt: _Attempt) -> _Estimate:
        """The slopes of the gradient in these parameters: [row, column, point]."""
        reach = self.function.reach(*self.columns)
        steps = attempt.step * _stack([reach[k] for k in rows])
        if (steps == steps[:, :1]).all():
            steps = steps[:, :1]
        samples, centre = self.samples(rows, steps, attempt.rtol), centre[:, None]
        noise = attempt.rtol * self.scales(samples)
        # A parameter is rounded as it moves, by this share of the step.
        position = _stack([self.columns[k] for k in rows]) / steps
        rounding = np.finfo(float).eps / 2 * (abs(position.real) + 1)

        found, tail = _slope(samples[1:], centre[1:], noise[1:], steps, rounding)
        if self.flags & LOGARITHM:
            # A zero of F among the steps is a pole of residue 1, whose slope is its square.
            found.error[...] += 40 * tail * tail[rows, range(len(rows))]
            # For L = log F, L_ij is also F_ij/F - L_i L_j, and F_j has no such poles.
            ratio = np.exp(samples[0] - centre[0])  # on whichever branch
            f_j, l_j, scales = samples[1:] * ratio, centre[1:], self.scales(centre)[1:]
            noise = noise[1:] * abs(ratio) + abs(f_j) * (noise[0] + attempt.rtol * abs(centre[0]))
            f_ij, error = _slope(f_j, l_j, noise, steps, rounding)[0]
            error += 2 * attempt.rtol * scales[rows, 0] * scales
            found = found.or_better(_Estimate(f_ij - l_j[rows, 0] * l_j, error))
        value = found.value.real if self.flags & REAL_ONLY else found.value
        return _Estimate(value.swapaxes(0, 1), found.error.swapaxes(0, 1))


def _slope(
    samples: Array, centre: Array, noise: Array, steps: Array, rounding: Array
) -> tuple[_Estimate, Array]:
    """The slope of the interpolant, and the size of its last coefficient."""
    # Not a matrix product, which would start the threads of BLAS.
    slope, fifth, seventh, eighth = np.einsum("wk,jkin->wjin", _WEIGHTS, samples - centre[:, None])
    # The ninth is extrapolated too, since the eighth can vanish by chance.
    tail = np.maximum(abs(eighth), abs(seventh) * np.fmin(abs(seventh / fifth), 1))
    error = 18 * tail + _AMPLIFICATION * (noise.max(axis=1) + rounding * abs(slope))
    return _Estimate(slope / steps, error / abs(steps)), tail


def _stack(rows: Sequence[Array]) -> Array:
    return np.vstack(np.broadcast_arrays(*rows))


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
