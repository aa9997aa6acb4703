"""The caller's functions of r: a potential, an effective mass or an operator."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pyhyp._arguments import Array
from pyhyp._ptg.arguments import non_negative, plain_numbers, positive
from pyhyp._ptg.extra import scipy_module
from pyhyp._status import AccuracyWarning, warn

FunctionOrTable: TypeAlias = Callable[[Array], ArrayLike] | Sequence[ArrayLike] | Array

# Beyond this, or its inverse, the cubes in a spline leave double range.
_LARGEST_SIZE = 1e100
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
        self.knots = np.empty(0)
        if callable(given):
            self._function = given
            return
        self.knots, values = _table(name, given)
        self._function = scipy_module("interpolate").CubicSpline(self.knots, values)
        self.end = min(r_max, float(self.knots[-1]))
        # A grid made by repeated addition may miss its end by rounding.
        self._is_cut_short = self.end < r_max * (1 - 1e-9)

    def __call__(self, r: Array) -> Array:
        inside = r <= self.end
        radii = r[inside]
        found = self.unchecked(radii)
        values = np.full(r.shape, self._limit, complex if found.imag.any() else float)
        values[inside] = found if found.imag.any() else found.real
        _require_finite(self.name, r, values)
        return values

    def unchecked(self, r: Array) -> Array:
        """The function itself on a list of radii, even beyond `end` or off the real axis."""
        if r.size == 1:  # which `math` would take, with a DeprecationWarning
            return self.unchecked(np.repeat(r, 2))[:1]
        # A Fermi function overflows far out, harmlessly. Callers look at the values.
        with np.errstate(all="ignore"):
            try:
                given = self._function(r.copy())
            except (TypeError, ValueError, AttributeError):
                given = self._one_by_one(r)
        found = plain_numbers(f"{self.name}(r)", given)
        if found.shape not in ((), r.shape):
            raise ValueError(
                f"{self.name} must give one value for each radius, "
                f"not shape {found.shape} for shape {r.shape}"
            )
        return np.broadcast_to(found, r.shape)

    def _one_by_one(self, r: Array) -> list[Any]:
        """For a function written with `math` or `if`, which refuses an array."""
        try:
            return [self._function(x) for x in r.tolist()]
        except OverflowError as error:
            raise ValueError(f"{self.name} must be finite, but overflows: {error}") from error
        except TypeError as error:
            kind = "complex radii" if np.iscomplexobj(r) else "radii"
            raise TypeError(f"{self.name} must take an array of {kind}: {error}") from error

    def last_value(self) -> complex:
        return complex(self(np.array([self.end]))[0])

    def check_end(self, tolerance: float, expected: float) -> None:
        """Notes whether it ends near the expected value. A table that does not must reach r_max."""
        self.has_died_out = abs(self.last_value() - expected) <= tolerance
        if self._is_cut_short and not self.has_died_out:
            raise ValueError(
                f"the table of {self.name} is too short: it ends at r = {self.end:g}, "
                "before r_max and before it has died out"
            )

    def warn_if_cut(self, advice: str = "") -> None:
        if not self.has_died_out:
            value = self.last_value()
            warn(
                f"{self.name} has not died out at r_max = {self.end:g}, where it is "
                f"{value if value.imag else value.real:.6g}, and is cut off there. "
                f"Raise r_max{advice}",
                AccuracyWarning,
            )


def as_potential(
    given: FunctionOrTable, r_max: float, kin_fact: float, coulomb: float = 0
) -> RadialFunction:
    potential = RadialFunction("potential", given, positive("r_max", r_max))
    end = potential.end
    check_size("potential", max(abs(potential(np.linspace(0, end, 101)[1:])).max(), 1))
    potential.check_end(_NEGLIGIBLE_POTENTIAL / (kin_fact * end**2), coulomb / end)
    return potential


def as_mass(given: FunctionOrTable | None, r_max: float) -> RadialFunction:
    given = np.ones_like if given is None else given
    mass = RadialFunction("effective_mass", given, positive("r_max", r_max), limit=1)
    mass.check_end(_NEGLIGIBLE_SHARE, 1)
    return mass


def mass_values(mass: Callable[[Array], Array], r: Array) -> Array:
    if np.iscomplexobj(values := mass(r)) or (values <= 0).any():
        raise ValueError("effective_mass must be real and positive")
    return values


def as_operator(given: FunctionOrTable, r_max: float) -> RadialFunction:
    f = RadialFunction("f", given, positive("r_max", r_max))
    f.check_end(_NEGLIGIBLE_SHARE * abs(f(np.linspace(0, f.end, 101)[1:])).max(), 0)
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
    check_size(f"r in the table of {name}", r[-1])
    check_size(f"the table of {name}", abs(values).max())
    if r[0] > max(_LARGEST_GAP * r[-1], 1.5 * (r[1] - r[0])):
        raise ValueError(f"the table of {name} is too short: it starts at r = {r[0]:g}, not near 0")
    return r, values


def check_size(name: str, size: float) -> None:
    if size and not 1 / _LARGEST_SIZE <= size <= _LARGEST_SIZE:
        raise ValueError(f"{name} must have a size from 1e-100 to 1e100, not {size:.3g}")


def _require_finite(name: str, r: Array, values: Array) -> None:
    if (bad := ~np.isfinite(values)).any():
        value = "NaN" if np.isnan(values[bad][0]) else "infinite"
        raise ValueError(f"{name} must be finite, but is {value} at r = {r[bad][0]:g}")
