"""The table of the poles of a PTG potential."""

from typing import NamedTuple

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
    """A tuple of `Pole` that prints as a table. `PTGParameters.poles` makes it."""

    __slots__ = ()

    def __repr__(self) -> str:
        rows = [["n", "kind", "Re k", "Im k", "Re energy", "width"]]
        for pole in self:
            numbers = pole.k.real, pole.k.imag, pole.energy.real, pole.width
            rows.append([str(pole.n), pole.kind, *(f"{x:#.10g}" if x else "0" for x in numbers)])
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        line = "  ".join(f"{{:{side}{size}}}" for side, size in zip("><>>>>", widths, strict=True))
        return "\n".join(line.format(*row) for row in rows)
