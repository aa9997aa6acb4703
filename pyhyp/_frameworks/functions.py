"""The functions that the frameworks offer."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from pyhyp._frameworks import core
from pyhyp._frameworks.core import Array


class Function(NamedTuple):
    """A function of z and of some parameters, in which it is analytic."""

    name: str
    # Of the arguments, z last.
    names: Sequence[str]
    # The flags, from the keywords of the public function other than `rtol`.
    flags: Callable[..., int]
    # (inputs, rtol, flags, order, outputs, workers) gives, in double precision, the derivative in z
    # of that order, alone or followed by its partials in all arguments. A miss of rtol is NaN.
    solve: Callable[[Sequence[Array], float, int, int, int, int | None], list[Array]]
    # (*inputs) gives, for each parameter, how far it may move before the function or its gradient
    # is singular or has changed by orders of magnitude. A poor guess costs time and no accuracy.
    reach: Callable[..., Sequence[Array]]
    # (inputs, rtol, flags) gives the second derivative in z, from terms within rtol/100.
    second_in_z: Callable[[Sequence[Array], float, int], Array]
    # Whether `solve` takes an order above 0. If not, there are no third derivatives in z either.
    has_orders: bool = False
    # Whether XLA and numba can reach what `solve` gives without Python.
    is_compiled: bool = False


def _hyp_2f1_flags(log: bool, cut: object) -> int:
    return (core.LOGARITHM if log else 0) | (core.ABOVE if core.is_above(cut) else 0)


def _to_pole(x: Array) -> Array:
    """The distance to a pole of the gamma function. If F is finite on one, the next one counts."""
    distance = abs(x - np.minimum(np.round(x.real), 0))
    return np.where(distance > 0, distance, 1)


def _hyp_2f1_reach(a: Array, b: Array, c: Array, z: Array) -> list[Array]:
    """F has poles in c, and is made of powers of z and 1 - z with the parameters as exponents."""
    growth = np.minimum(abs(np.log(abs(1 - z))), 745)
    # In steps, so that points with the same parameters mostly keep the same ones when moved.
    common = np.where(z == 1, 2, 2 / np.ceil(np.maximum(growth, 1) / 6))
    if (z == 1).any():  # Gauss's sum for the slope
        common = np.where(z == 1, np.minimum(common, _to_pole(c - a - b - 1)), common)
    return [common, common, np.minimum(common, _to_pole(c))]


def _hyp_2f1_second_in_z(inputs: Sequence[Array], rtol: float, flags: int) -> Array:
    return core.derivatives("hyp_2f1", inputs, rtol, flags, 2, 1, 1)[0]


HYP_2F1 = Function(
    "hyp_2f1",
    "abcz",
    _hyp_2f1_flags,
    partial(core.derivatives, "hyp_2f1"),
    _hyp_2f1_reach,
    _hyp_2f1_second_in_z,
    has_orders=True,
    is_compiled=True,
)


def _beta_inc_flags(regularized: bool, upper: bool, log: bool) -> int:
    chosen = {core.REGULARIZED: regularized, core.UPPER: upper, core.LOGARITHM: log}
    return sum(flag for flag, is_set in chosen.items() if is_set)


def _beta_inc_reach(a: Array, b: Array, z: Array) -> list[Array]:
    """By the slope and the curvature of the logarithm of the density, and by the poles."""

    def reach(p: Array, q: Array, x: Array) -> Array:
        total, own = np.maximum(abs(p + q), 1), np.maximum(abs(p), 1)
        slope = np.minimum(abs(np.log(abs(x) * total / own)), 745)
        curvature = (abs(q) + 1) / own / total
        poles = np.minimum(_to_pole(p), _to_pole(p + q))
        nearest: Array = np.minimum(poles, 4 / (slope + np.sqrt(curvature)))
        return nearest

    return [reach(a, b, z), reach(b, a, 1 - z)]


def _deviation(a: Array, b: Array, z: Array) -> Array:
    """a - (a + b) z. Of real arguments, the leading products are exact and so is their sum."""

    def head(x: Array) -> Array:
        mantissa, exponent = np.frexp(x.real)
        rounded: Array = np.ldexp(np.round(mantissa * 2.0**26), exponent - 26)
        return rounded

    total = a + b
    lost = (a - (total - (total - a))) + (b - (total - a))
    s, x = head(total), head(z)
    leading: Array = (a - s * x) - (total - s) * x - s * (z - x)
    found: Array = leading - (total - s) * (z - x) - lost * z
    return found


def _beta_inc_second_in_z(inputs: Sequence[Array], rtol: float, flags: int) -> Array:
    """The slope is a multiple of z^(a-1) (1-z)^(b-1)."""
    a, b, z = inputs
    slope = core.derivatives("beta_inc", inputs, rtol, flags, 0, 4, 1)[3]
    growth = (_deviation(a, b, z) + (2 * z - 1)) / (z * (1 - z))
    for end, p, finite in (z == 0, a, 1 - b), (z == 1, b, a - 1):
        growth = np.where(end & (p == 1), finite, np.where(end & (p.real > 2), 0, growth))
    second: Array = slope * (growth - slope if flags & core.LOGARITHM else growth)
    return second


BETA_INC = Function(
    "beta_inc",
    "abz",
    _beta_inc_flags,
    partial(core.derivatives, "beta_inc"),
    _beta_inc_reach,
    _beta_inc_second_in_z,
    is_compiled=True,
)

FUNCTIONS = {function.name: function for function in [HYP_2F1, BETA_INC]}
