"""Every zero of an analytic function in a region of the k plane.

The change of the function's phase round a cell counts the zeros in it. The same samples give their
rough places (Delves and Lyness), and Aberth's iteration refines them. A cell is finished when it
has as many zeros as were counted, and is cut in two otherwise.
"""

import dataclasses
import math
from collections.abc import Callable

import numpy as np

from pyhyp._arguments import Array

LogFunction = Callable[[Array], Array]
Angles = Callable[[Array], tuple[Array | float, Array | float]]

_MOST_AT_ONCE = 5
_MOST_ITERATIONS, _MOST_STALLS, _MOST_REFINEMENTS, _MOST_SAMPLES = 50, 3, 45, 20_000
# Zeros closer than this share of |k| are not told apart.
_SMALLEST_CELL = 1e-12
# Between neighbours on a border: the change of the phase, and that of the change of log F.
_LARGEST_TURN, _LARGEST_BEND = 1.2, 0.3
# Not a half, which would put a border on the axis where the bound states are.
_CUT = 0.4573


@dataclasses.dataclass(frozen=True)
class Cell:
    """inner < |k| < outer, and from `low` to `high` of the way between the two `angles(|k|)`."""

    angles: Angles
    inner: float
    outer: float
    low: float = 0
    high: float = 1

    def point(self, log_size: Array, share: Array) -> Array:
        first, last = self.angles(np.exp(log_size))
        return np.asarray(np.exp(log_size + 1j * (first + share * (last - first))))

    def holds(self, k: Array) -> Array:
        first, last = self.angles(abs(k))
        share = (np.angle(k) - first) / (last - first)
        within = (self.inner <= abs(k)) & (abs(k) < self.outer)
        return np.asarray(within & (self.low <= share) & (share < self.high))

    def opening(self) -> float:
        first, last = self.angles(np.array(self.outer))
        return float(last - first) * (self.high - self.low)

    def halves(self) -> list["Cell"]:
        if 1 - self.inner / self.outer > 0.4 * self.opening():
            cut = self.inner + _CUT * (self.outer - self.inner)
            return [dataclasses.replace(self, outer=cut), dataclasses.replace(self, inner=cut)]
        cut = self.low + _CUT * (self.high - self.low)
        return [dataclasses.replace(self, high=cut), dataclasses.replace(self, low=cut)]

    def border(self, spacing: float) -> Array:
        """Rows of log |k| and the share, anticlockwise, with the first point again at the end."""
        sizes = [self.outer]
        longest = min(spacing, (self.outer - self.inner) / 4)
        while (size := max(sizes[-1] - longest, sizes[-1] / 2.5)) > self.inner + longest * 1e-9:
            sizes.append(size)
        side = np.log([*sizes, self.inner])

        def arc(size: float) -> Array:
            count = 5 + math.ceil(self.opening() * size / spacing)
            shares = np.linspace(self.low, self.high, count)[1:-1]
            return np.array([np.full(shares.size, np.log(size)), shares])

        lower, upper = (np.array([side, np.full(side.size, x)]) for x in (self.low, self.high))
        parts = lower[:, ::-1], arc(self.outer), upper, arc(self.inner)[:, ::-1], lower[:, -1:]
        return np.concatenate(parts, axis=1)


def find_zeros(log_f: LogFunction, cells: list[Cell], spacing: float) -> tuple[Array, Array, Array]:
    """The zeros, the last correction to each, and places where rounding defeated the search.

    Away from its zeros, log F must change little over `spacing`.
    """
    zeros: list[complex] = []
    steps: list[float] = []
    lost: list[complex] = []
    expected: list[int] = []
    while cells:
        crowded, tried = [], []
        borders = _follow_borders(log_f, cells, spacing)
        counts = [_count(change) for _, change in borders]
        # Two halves must hold what their whole did.
        for i, count in enumerate(expected):
            if counts[2 * i] + counts[2 * i + 1] != count:
                lost.append(borders[2 * i][0].mean())
        for cell, (k, change), count in zip(cells, borders, counts, strict=True):
            if count < 0:
                lost.append(k.mean())
            elif count and cell.outer - cell.inner < _SMALLEST_CELL * cell.outer:
                zeros.extend(_rough_zeros(k, change, count))
                steps.extend([cell.outer - cell.inner] * count)
            elif count > _MOST_AT_ONCE:
                crowded.append((cell, count))
            elif count:
                tried.append((cell, _rough_zeros(k, change, count)))
        for (cell, _), (k, step) in zip(tried, _refine(log_f, tried), strict=True):
            gaps = abs(k[:, np.newaxis] - k) + np.diag(np.full(k.size, np.inf))
            if cell.holds(k).all() and (4 * step < gaps.min(axis=1)).all():
                zeros.extend(k)
                steps.extend(step)
            else:
                crowded.append((cell, k.size))
        cells = [half for cell, _ in crowded for half in cell.halves()]
        expected = [count for _, count in crowded]
    return np.array(zeros, complex), np.array(steps), np.array(lost, complex)


def _count(change: Array) -> int:
    return round(change.imag.sum() / (2 * np.pi)) if np.isfinite(change).all() else -1


def _together(log_f: LogFunction, groups: list[Array]) -> list[Array]:
    """One call for all groups, since a call costs far more than a point."""
    return np.split(log_f(np.concatenate(groups)), np.cumsum([x.size for x in groups[:-1]]))


def _follow_borders(
    log_f: LogFunction, cells: list[Cell], spacing: float
) -> list[tuple[Array, Array]]:
    """Points round each cell, and the changes of log F between them: NaN if too fast to follow."""
    borders = [cell.border(spacing) for cell in cells]
    points = [cell.point(*border) for cell, border in zip(cells, borders, strict=True)]
    logs = _together(log_f, points)
    for _ in range(_MOST_REFINEMENTS):
        coarse = [_too_coarse(*pair) for pair in zip(points, logs, strict=True)]
        active = [i for i, at in enumerate(coarse) if at.size and logs[i].size < _MOST_SAMPLES]
        if not active:
            break
        middles = [(borders[i][:, coarse[i]] + borders[i][:, coarse[i] + 1]) / 2 for i in active]
        added = [cells[i].point(*middle) for i, middle in zip(active, middles, strict=True)]
        for i, middle, k, log in zip(active, middles, added, _together(log_f, added), strict=True):
            borders[i] = np.insert(borders[i], coarse[i] + 1, middle, axis=1)
            points[i] = np.insert(points[i], coarse[i] + 1, k)
            logs[i] = np.insert(logs[i], coarse[i] + 1, log)
    return [
        (k, _changes(log) * (np.nan if at.size else 1))
        for k, log, at in zip(points, logs, coarse, strict=True)
    ]


def _changes(log: Array) -> Array:
    change = np.diff(log)
    return np.asarray(change - 2j * np.pi * np.round(change.imag / (2 * np.pi)))


def _too_coarse(k: Array, log: Array) -> Array:
    """The intervals to halve. Two zeros beside one may cancel in its phase, but bend log F."""
    change, length = _changes(log), np.diff(np.log(k))
    with np.errstate(all="ignore"):
        slope = change / length
    jump = abs(slope - np.roll(slope, 1))
    bend = np.maximum(jump, np.roll(jump, -1)) * abs(length)
    return np.flatnonzero((abs(change.imag) > _LARGEST_TURN) | (bend > _LARGEST_BEND))


def _rough_zeros(k: Array, change: Array, count: int) -> Array:
    """∮kⁿ d log F / 2πi is the sum of their nth powers, and Newton's identities do the rest."""
    middles = (k[1:] + k[:-1]) / 2
    centre = middles @ change / (2j * np.pi * count)
    size = abs(k - centre).max()
    sums = [((middles - centre) / size) ** n @ change / (2j * np.pi) for n in range(1, count + 1)]
    coefficients = [1]
    for n in range(1, count + 1):
        coefficients.append(-np.dot(coefficients[::-1], sums[:n]) / n)
    return np.asarray(centre + size * np.roots(coefficients))


def _refine(log_f: LogFunction, tried: list[tuple[Cell, Array]]) -> list[tuple[Array, Array]]:
    """For each cell its zeros and their last steps, which are infinite if they did not settle."""
    if not tried:
        return []
    k = np.concatenate([guesses for _, guesses in tried])
    owner = np.repeat(np.arange(len(tried)), [guesses.size for _, guesses in tried])
    inner, outer = np.array([(cell.inner, cell.outer) for cell, _ in tried])[owner].T
    are_rivals = (owner[:, np.newaxis] == owner) & ~np.eye(k.size, dtype=bool)
    steps, stalls, is_settled = np.full(k.size, np.inf), np.zeros(k.size), np.zeros(k.size, bool)
    for _ in range(_MOST_ITERATIONS):
        # The function is defined for -π/2 < arg k < π, and accurate only near the cells.
        is_near = (abs(k) < 1.1 * outer) & (abs(k) > inner / 2) & (abs(np.angle(k) - np.pi / 4) < 2)
        if not (at := np.flatnonzero(is_near & ~is_settled)).size:
            break
        gaps = np.where(are_rivals[at], k[at, np.newaxis] - k, np.inf)
        room = np.minimum(abs(k[at]), outer[at] - inner[at]).clip(max=abs(gaps).min(axis=1))
        # The slope is a difference over a span that rounding cannot swamp.
        span = k[at] * np.maximum(1e-4 * room / abs(k[at]), 2e-15)
        here, ahead, behind = _together(log_f, [k[at], k[at] + span, k[at] - span])
        with np.errstate(all="ignore"):
            slope = (np.exp(ahead - here) - np.exp(behind - here)) / (2 * span)
            step = 1 / (slope - (1 / gaps).sum(axis=1))
        # Past a certain size the steps are rounding, and no longer shrink.
        stalls[at] += (abs(step) > 0.8 * steps[at]) & (abs(step) < 1e-3 * room)
        is_small = abs(step) < np.maximum(1e-13 * room, 1e-15 * abs(k[at]))
        is_settled[at] = is_small | ((stalls[at] >= _MOST_STALLS) & (abs(step) < 1e-3 * room))
        k[at], steps[at] = k[at] - step, abs(step)
    steps[~is_settled] = np.inf
    return [(k[owner == i], steps[owner == i]) for i in range(len(tried))]
