"""The Jost function of a field, whose zeros are its levels."""

import numpy as np

from pyhyp._arguments import Array
from pyhyp._levels.field import Field
from pyhyp._levels.interior import Interior
from pyhyp._levels.outgoing import Outgoing
from pyhyp._levels.window import Window
from pyhyp._levels.zeros import find_zeros

# A broad resonance grows across the potential, and the incoming wave that must vanish drowns in its
# rounding. The search is as deep as it can be, in e-folds, without cancelling to this share.
_GROWTHS, _LEAST_SHARE = (40, 28, 20, 17, 15, 13.5, 12, 10, 8, 5), 2e-13


class Jost:
    """The Wronskian of the regular solution and the outgoing wave, in and around a window."""

    def __init__(self, field: Field, window: Window) -> None:
        self.reach = reach = field.reach()
        self.is_real = not np.iscomplexobj(field.energy(field.scan(reach)))
        self.outgoing = Outgoing(field.ell, field.kin_fact * field.coulomb)
        self._cells = window.cells(field, reach, self.is_real, _GROWTHS[0] / reach)
        self.interior = Interior(field, reach, max([1 / reach] + [x.outer for x in self._cells]))
        # The lowest Im k that is searched is minus this, unless the window ends first.
        self.depth = _GROWTHS[0] / reach
        for growth in _GROWTHS[1:]:
            if self._can_follow_floor():
                break
            self.depth = growth / reach
            self._cells = window.cells(field, reach, self.is_real, self.depth)

    def zeros(self) -> tuple[Array, Array, Array]:
        """As from `find_zeros`."""
        k, steps, lost = find_zeros(self._log, self._cells, 1 / self.reach)
        return np.where(self.is_real & (k.imag > k.real), 1j * k.imag, k), steps, lost

    def _log(self, k: Array) -> Array:
        first, second, log = self._terms(k)
        # An exact zero is an accident of rounding, and must not give an infinite logarithm.
        return np.asarray(np.log(np.where(first == second, 1e-18 * first, first - second)) + log)

    def _terms(self, k: Array) -> tuple[Array, Array, Array]:
        (u, p, log), (log_wave, slope) = self.interior.at_end(k), self.outgoing(k, self.reach)
        return p, slope * u, log + log_wave

    def _can_follow_floor(self) -> bool:
        if not self._cells:
            return True
        cell = self._cells[-1]
        k = cell.point(np.log(cell.outer * np.linspace(0.04, 1, 25)), np.zeros(25))
        if k.imag.min() * self.reach > -_GROWTHS[-1]:
            return True
        first, second, _ = self._terms(k)
        return bool((abs(first - second) > _LEAST_SHARE * abs(first)).all())
