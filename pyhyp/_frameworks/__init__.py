"""What pyhyp.jax, pyhyp.torch and pyhyp.pytensor share.

Each has one primitive, of a, b, c and z with the same type and rank, and of a `Derivative`. It
gives a derivative in z of F or log F, alone or followed by its partials in a, b, c and z. The rules
of differentiation are then the same everywhere:

    in z          the same primitive, of the next order
    in a, b, c    the primitive with partials, or an error if it already has them
"""

import importlib.util
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pyhyp import _fortran
from pyhyp._arguments import Array, broadcast_shape, check_rtol, is_above
from pyhyp._evaluate import ABOVE, DEFERRED, LOGARITHM, PLAIN, REAL_ONLY, Routine, evaluate

NAMES = "a", "b", "c", "z"
NO_SECOND_DERIVATIVE = (
    "pyhyp has no second derivative of 2F1 in a, b or c: it can differentiate once in these, "
    "and any number of times in z"
)

_core = _fortran.pyhyp_python_derivatives


def require(module: str, title: str) -> None:
    if importlib.util.find_spec(module) is None:
        raise ModuleNotFoundError(
            f"pyhyp.{module} needs {title}, the `{module}` extra: run `pip install {module}`"
        )


class Derivative(NamedTuple):
    """What the primitive gives. The flags are those of the C interface."""

    rtol: float
    flags: int
    order: int = 0
    outputs: int = 1

    @classmethod
    def of(cls, log: bool, is_complex: bool, rtol: object, cut: object) -> "Derivative":
        """The value of a public function, from its options."""
        flags = (LOGARITHM if log else PLAIN) | (PLAIN if is_complex else REAL_ONLY)
        return cls(check_rtol(rtol), flags | (ABOVE if is_above(cut) else PLAIN))

    @property
    def has_partials(self) -> bool:
        return self.outputs > 1

    def in_z(self) -> "Derivative":
        return self._replace(order=self.order + 1)

    def with_partials(self) -> "Derivative":
        return self._replace(outputs=1 + len(NAMES))

    def on_arrays(self, inputs: Sequence[Array], workers: int | None) -> list[Array]:
        """The primitive in NumPy. Compiled code has fortran/python/frameworks/broadcast.c."""
        shape = broadcast_shape(NAMES, list(inputs))
        outputs = [np.empty(shape, inputs[0].dtype) for _ in range(self.outputs)]
        number = np.float64 if self.flags & REAL_ONLY else np.complex128
        routine = Routine(self._solve, NAMES, np.complex128, [number] * self.outputs, warns=False)
        evaluate(routine, inputs, outputs, workers)
        return outputs

    def _solve(self, columns: Sequence[Array], results: Sequence[Array]) -> Array | None:
        found, status = _core.derivatives_block(*self, *columns, results[0].size)
        for result, column in zip(results, found.T, strict=True):
            result[:] = column.real if self.flags & REAL_ONLY else column
        return status if DEFERRED in status else None
