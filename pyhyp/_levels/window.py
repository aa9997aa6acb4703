"""The levels that are asked for, and the regions of the k plane in which to look for them."""

import dataclasses
import math

import numpy as np

from pyhyp._arguments import Array
from pyhyp._levels.field import Field
from pyhyp._levels.zeros import Angles, Cell

# A level with |k| r below this is taken to be at threshold, where it has no state.
_THRESHOLD = 1e-6
# The regions are this much too large, so that no wanted level is near a border.
_MARGIN, _MARGIN_ANGLE = 1.03, 0.02


@dataclasses.dataclass(frozen=True)
class Window:
    """All bound levels, and the resonances with k² = x - iy for x <= highest and y <= widest.

    With no `widest`, y <= x.
    """

    highest: float = 0
    widest: float | None = None

    def holds(self, k: Array) -> Array:
        x, y = (k * k).real, -(k * k).imag
        is_resonant = (x <= self.highest) & (y <= (x if self.widest is None else self.widest))
        return np.where(x > 0, is_resonant & (k.real > 0), k.imag > 0)

    @property
    def depth(self) -> float:
        """The largest -Im k."""
        if self.widest is None or not self.highest:
            return math.sqrt(self.highest * (math.sqrt(2) - 1) / 2)
        return math.sqrt(self.widest / 2)

    def cells(self, field: Field, reach: float, is_real: bool, depth: float) -> list[Cell]:
        """Regions that cover the window down to Im k = -depth. The resonances are in the last."""
        least, lowest = _THRESHOLD / reach, field.lowest(reach)
        widest = self.highest if self.widest is None or not self.highest else self.widest
        widest = min(widest, 2 * depth * math.sqrt(self.highest + depth**2))
        resonant = math.hypot(self.highest, widest)

        def floor(size: Array) -> Array:
            """The lowest arg k of a wanted resonance."""
            angle: Array | float = np.pi / 8
            if self.widest is not None:
                angle = np.arcsin(np.minimum(widest / size**2, 1)) / 2
            return -np.minimum(angle + _MARGIN_ANGLE, np.arcsin(np.minimum(depth / size, 1)))

        def round_imaginary_axis(size: Array) -> tuple[Array, Array]:
            half = np.minimum(3 / (size * reach), 0.35)
            return np.pi / 2 - half, np.pi / 2 + half

        regions: list[tuple[Angles, float]]
        if is_real:
            regions = [(round_imaginary_axis, -lowest), (lambda x: (floor(x), 0.2), resonant)]
        else:
            # Bound levels have π/4 < arg k < 3π/4. Bounds on k² turned by ±45° limit |Im k²|.
            imaginary = -min(field.lowest(reach, 1 + 1j), field.lowest(reach, 1 - 1j))
            square = max(
                resonant, -1.5 * lowest, math.hypot(self.highest, self.highest + imaginary)
            )
            first, last = np.pi / 4 - _MARGIN_ANGLE, 3 * np.pi / 4 + _MARGIN_ANGLE
            regions = [(lambda x: (floor(x) if self.highest else first, last), square)]
        cells = [Cell(angles, least, _MARGIN * math.sqrt(square)) for angles, square in regions]
        return [cell for cell in cells if cell.outer > 2 * least]
