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

FUNCTIONS = {function.name: function for function in [HYP_2F1]}
