"""Compares the bound levels of a Hamiltonian in a basis with those from direct integration.

A discretised continuum gives no upper bounds on energies. With too few momenta for the centrifugal
tail, levels sink and false ones appear, and nothing in the matrix itself shows that.
"""

import numpy as np

from pyhyp._arguments import Array
from pyhyp._levels.field import Field
from pyhyp._levels.jost import Jost
from pyhyp._levels.window import Window
from pyhyp._status import AccuracyWarning, warn

# Both are shares of the depth of the well, and come to 50 keV and 0.5 keV for a nucleus.
_LARGEST_SHIFT, _LEAST_BINDING = 1e-3, 1e-5
_ADVICE = "the basis is too coarse for this potential and its centrifugal tail"


def warn_if_coarse(hamiltonian: Array, field: Field, continuum: Array) -> None:
    """`continuum` has the energies of the contour."""
    if not np.isfinite(hamiltonian).all():
        return
    window = Window()
    try:
        jost = Jost(field, window)
    except ValueError as error:
        warn(f"the levels of the matrix could not be checked: {error}", AccuracyWarning)
        return
    k = jost.zeros()[0]
    true = (k * k / field.kin_fact)[window.holds(k)]
    r = field.scan(jost.reach)
    outside = abs(field.energy(r[r > 0.05 * jost.reach])).max()
    depth = max(outside, 1 / (field.kin_fact * jost.reach**2), abs(true).max(initial=0))

    is_real = abs(hamiltonian.imag).max() <= 1e-13 * abs(hamiltonian).max()
    found = np.linalg.eigvalsh(hamiltonian.real) if is_real else np.linalg.eigvals(hamiltonian)
    # A steep contour puts some of the continuum at negative energies.
    threshold = 2 * min(continuum.real.min(), 0) - _LEAST_BINDING * depth
    bound = np.sort(found[(found.real < threshold) & (2 * abs(found.imag) < -found.real)])
    if bound.size > true.size:
        false = bound[abs(bound[:, np.newaxis] - true).min(axis=1, initial=np.inf).argmax()]
        warn(
            f"{_ADVICE}: its bound state at {false.real:.4g} does not exist. Use more points",
            AccuracyWarning,
        )
    elif (shifts := abs(true[:, np.newaxis] - found).min(axis=1)).max(
        initial=0
    ) > _LARGEST_SHIFT * depth:
        warn(
            f"{_ADVICE}: the bound level at {true[shifts.argmax()].real:.4g} is off by "
            f"{shifts.max():.2g}. Use more points, or a longer contour",
            AccuracyWarning,
        )
