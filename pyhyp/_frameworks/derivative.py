"""The primitive that each framework wraps, and the rules by which it is differentiated.

It takes the arguments of a function, with one type and rank, and gives what its `Derivative` says:

    a value              a derivative in z, of any order, of the function or of its logarithm
    with its partials    in every argument, after it
    the Hessian          of the function or of its logarithm, row by row

The slope of the first two in z is the same of the next order. Otherwise each leads to the next.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

import numpy as np

from pyhyp._frameworks import core
from pyhyp._frameworks.core import Array
from pyhyp._frameworks.functions import FUNCTIONS, Function
from pyhyp._frameworks.hessian import hessian

T = TypeVar("T")

NO_THIRD_DERIVATIVE = (
    "pyhyp has no third derivative here: it can differentiate twice in all arguments, "
    "and 2F1 any number of times in z, with at most once in a, b or c"
)


class Derivative(NamedTuple):
    """What the primitive gives. Pickles and exported programs hold the first four fields."""

    rtol: float
    flags: int
    order: int = 0
    outputs: int = 1
    name: str = "hyp_2f1"

    @classmethod
    def of(cls, name: str, is_complex: bool, rtol: object, **options: Any) -> "Derivative":
        """The value of a public function, from its keywords."""
        flags = FUNCTIONS[name].flags(**options) | (0 if is_complex else core.REAL_ONLY)
        return cls(core.check_rtol(rtol), flags, name=name)

    def __str__(self) -> str:
        kind = "{hessian}" if self.is_hessian else "{partials}" * self.has_partials
        return "log_" * bool(self.flags & core.LOGARITHM) + self.name + "'" * self.order + kind

    @property
    def function(self) -> Function:
        return FUNCTIONS[self.name]

    @property
    def size(self) -> int:
        """The number of arguments."""
        return len(self.function.names)

    @property
    def has_partials(self) -> bool:
        return self.outputs == 1 + self.size

    @property
    def is_hessian(self) -> bool:
        return self.outputs == self.size**2

    @property
    def is_compiled(self) -> bool:
        """Otherwise compiled code calls `on_arrays`, which can also warn."""
        return self.function.is_compiled and not self.is_hessian

    def in_z(self) -> "Derivative":
        return self._replace(order=self.order + 1)

    def with_partials(self) -> "Derivative":
        return self._replace(outputs=1 + self.size)

    def has_next_order(self, k: int) -> bool:
        """Whether `in_z` is the slope in argument k."""
        return k == self.size - 1 and self.function.has_orders and not self.is_hessian

    def has_slope(self, k: int) -> bool:
        return self.outputs == 1 or self.has_next_order(k) or (self.has_partials and not self.order)

    def slopes(
        self,
        moved: Sequence[int],
        outputs: Sequence[T],
        apply: Callable[["Derivative"], Sequence[T]],
    ) -> list[Sequence[T]]:
        """For each moved argument, the slope of each output.

        `apply` gives the outputs of another primitive at the same arguments.
        """
        if not all(map(self.has_slope, moved)):
            raise NotImplementedError(NO_THIRD_DERIVATIVE)
        if all(map(self.has_next_order, moved)):
            return [apply(self.in_z()) for _ in moved]
        if not self.has_partials:
            partials = apply(self.with_partials())
            return [[partials[1 + k]] for k in moved]
        entries = apply(self._replace(outputs=self.size**2))
        return [[outputs[1 + k], *entries[k :: self.size]] for k in moved]

    def on_arrays(self, inputs: Sequence[Array], workers: int | None) -> list[Array]:
        """The primitive in NumPy, with results of the type of the inputs."""
        if self.is_hessian:
            results = hessian(self.function, inputs, self.flags, workers)
        else:
            results = self.function.solve(inputs, *self[:4], workers)
        with np.errstate(all="ignore"):  # overflow shows in the value
            return [x.astype(inputs[0].dtype, copy=False) for x in results]
