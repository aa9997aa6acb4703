"""The table of the poles of a PTG potential."""

from typing import Any, NamedTuple, overload

import numpy as np

from pyhyp._arguments import Array
from pyhyp._ptg.arguments import wholes
from pyhyp._ptg.public import public

# By the codes of fortran/ptg/spectrum.f90. The first is for N = nu, where there is no pole.
KINDS = ("", "bound", "antibound", "virtual", "resonant")


@public
class Pole(NamedTuple):
    """One pole of the S-matrix.

    Attributes
    ----------
    n : int
        Its number, which for a bound state is the number of nodes.
    kind : str
        "bound", "antibound", "virtual" or "resonant".
    k : complex
        The momentum.
    energy : complex
        ``k**2 / kin_fact``.
    width : float
        ``-2 * energy.imag``.
    """

    n: int
    kind: str
    k: complex
    energy: complex
    width: float


@public
class PoleTable(tuple[Pole, ...]):
    """A tuple of `Pole` that prints as a table. `PTGParameters.poles` makes it.

    Each field of `Pole` is also a column, as an array. A slice, or an array of booleans or of
    positions, picks out a smaller table.

    Examples
    --------
    >>> from pyhyp import ptg_parameters
    >>> table = ptg_parameters(1, 0, Lambda=1, s=1, nu=3.5).poles(3)
    >>> table[table.kind == "bound"].energy.real
    array([-6.25, -0.25])
    """

    __slots__ = ()

    @property
    def n(self) -> Array:
        return np.array([pole.n for pole in self], int)

    @property
    def kind(self) -> Array:
        return np.array([pole.kind for pole in self], str)

    @property
    def k(self) -> Array:
        return np.array([pole.k for pole in self], complex)

    @property
    def energy(self) -> Array:
        return np.array([pole.energy for pole in self], complex)

    @property
    def width(self) -> Array:
        return np.array([pole.width for pole in self], float)

    @overload  # type: ignore[override]  # an array has __index__ too
    def __getitem__(self, index: int | np.integer[Any]) -> Pole: ...
    @overload
    def __getitem__(self, index: slice | list[int] | Array) -> "PoleTable": ...
    def __getitem__(self, index: Any) -> "Pole | PoleTable":
        if isinstance(index, slice):
            return PoleTable(super().__getitem__(index))
        if isinstance(index, list | np.ndarray) and np.ndim(index):
            return PoleTable(map(super().__getitem__, np.arange(len(self))[index]))
        pole: Pole = super().__getitem__(index)
        return pole

    def __repr__(self) -> str:
        rows = [["n", "kind", "Re k", "Im k", "Re energy", "width"]]
        for pole in self:
            numbers = pole.k.real, pole.k.imag, pole.energy.real, pole.width
            rows.append([str(pole.n), pole.kind, *(f"{x:#.10g}" if x else "0" for x in numbers)])
        return aligned(rows)


def aligned(rows: list[list[str]]) -> str:
    """A table whose second column is words, and whose others are numbers."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    line = "  ".join(f"{{:{'<' if i == 1 else '>'}{size}}}" for i, size in enumerate(widths))
    return "\n".join(line.format(*row) for row in rows)


def pole_numbers(name: str, given: object) -> Array:
    """The checked n of a pole, of a table or a list of poles, or of plain numbers."""
    if isinstance(given, Pole):
        given = given.n
    elif isinstance(given, list | tuple):
        given = [x.n if isinstance(x, Pole) else x for x in given]
    return wholes(name, given)
