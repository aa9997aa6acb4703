"""The caller's functions of r: a potential, an effective mass or an operator."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pyhyp._arguments import Array
from pyhyp._ptg.arguments import non_negative, plain_numbers, positive
from pyhyp._ptg.extra import scipy_module

FunctionOrTable: TypeAlias = Callable[[Array], ArrayLike] | Sequence[ArrayLike] | Array

# What a cubic needs.
_FEWEST_ROWS = 4
# The share of its range by which a table may stop short of r = 0.
_LARGEST_GAP = 0.05
# A potential has died out at r if kin_fact r² |V| is below this.
_NEGLIGIBLE_POTENTIAL = 1e-2
# So has |mu - 1|, or an operator as a share of its largest value, below this.
_NEGLIGIBLE_SHARE = 1e-4


class RadialFunction:
    """A function, or a cubic spline through a table, which equals `limit` beyond `end`."""

    def __init__(self, name: str, given: FunctionOrTable, r_max: float, limit: float = 0) -> None:
        self.name, self.end, self._limit = name, r_max, limit
        self.has_died_out = self._is_cut_short = False
        if callable(given):
            self._function = given
            return
        r, values = _table(name, given)
        self._function = scipy_module("interpolate").CubicSpline(r, values)
        self.end = min(r_max, float(r[-1]))
        # A grid made by repeated addition may miss its end by rounding.
        self._is_cut_short = self.end < r_max * (1 - 1e-9)

    def __call__(self, r: Array) -> Array:
        inside = r <= self.end
        radii = r[inside]
        found = plain_numbers(f"{self.name}(r)", self._function(radii.copy()))
        if found.shape not in ((), radii.shape):
            raise ValueError(
                f"{self.name} must give one value for each radius, "
                f"not shape {found.shape} for shape {radii.shape}"
            )
        values = np.full(r.shape, self._limit, complex if found.imag.any() else float)
        values[inside] = found if found.imag.any() else found.real
        _require_finite(self.name, r, values)
        return values

    def last_value(self) -> complex:
        return complex(self(np.array([self.end]))[0])

    def check_end(self, tolerance: float) -> None:
        """Notes whether it ends near its limit. A table that does not must reach r_max."""
        self.has_died_out = abs(self.last_value() - self._limit) <= tolerance
        if self._is_cut_short and not self.has_died_out:
            raise ValueError(
                f"the table of {self.name} is too short: it ends at r = {self.end:g}, "
                "before r_max and before it has died out"
            )


def as_potential(given: FunctionOrTable, r_max: float, kin_fact: float) -> RadialFunction:
    potential = RadialFunction("potential", given, positive("r_max", r_max))
    potential.check_end(_NEGLIGIBLE_POTENTIAL / (kin_fact * potential.end**2))
    return potential


def as_mass(given: FunctionOrTable, r_max: float) -> RadialFunction:
    mass = RadialFunction("effective_mass", given, positive("r_max", r_max), limit=1)
    mass.check_end(_NEGLIGIBLE_SHARE)
    return mass


def as_operator(given: FunctionOrTable, r_max: float) -> RadialFunction:
    f = RadialFunction("f", given, positive("r_max", r_max))
    f.check_end(_NEGLIGIBLE_SHARE * abs(f(np.linspace(0, f.end, 101)[1:])).max())
    return f


def _table(name: str, given: Any) -> tuple[Array, Array]:
    is_pair = isinstance(given, tuple | list) or (isinstance(given, np.ndarray) and given.ndim > 1)
    if not is_pair or len(given) != 2:
        raise TypeError(f"{name} must be a function of an array of radii, or a table (r, values)")
    radii, column = given
    r = non_negative(f"r in the table of {name}", radii)
    values = plain_numbers(f"the table of {name}", column)
    if r.ndim != 1 or r.shape != values.shape:
        raise ValueError(
            f"the table of {name} must be two lists of one length, "
            f"not of shapes {r.shape} and {values.shape}"
        )
    if r.size < _FEWEST_ROWS:
        raise ValueError(
            f"the table of {name} is too short: it needs at least {_FEWEST_ROWS} points, "
            f"not {r.size}"
        )
    for i in np.flatnonzero(r[1:] <= r[:-1])[:1]:
        raise ValueError(
            f"the table of {name} must be sorted by strictly increasing r, "
            f"but {r[i + 1]:g} follows {r[i]:g}"
        )
    _require_finite(f"the table of {name}", r, values)
    if r[0] > max(_LARGEST_GAP * r[-1], 1.5 * (r[1] - r[0])):
        raise ValueError(f"the table of {name} is too short: it starts at r = {r[0]:g}, not near 0")
    return r, values


def _require_finite(name: str, r: Array, values: Array) -> None:
    if (bad := ~np.isfinite(values)).any():
        value = "NaN" if np.isnan(values[bad][0]) else "infinite"
        raise ValueError(f"{name} must be finite, but is {value} at r = {r[bad][0]:g}")
