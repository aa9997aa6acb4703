"""Which contours make a Berggren basis, and which poles go with them."""

import math

import numpy as np

from pyhyp._arguments import Array
from pyhyp._ptg.parameters import PTGParameters, chunks
from pyhyp._ptg.poles import PoleTable
from pyhyp._status import AccuracyWarning, warn

# Both are empirical: past either, levels of nuclei can be off by several keV or more.
_LARGEST_MISCOUNT = 0.02
_CLEARANCE = 0.1  # times Λs, which makes 0.02 to 0.05 fm⁻¹
# In units of Λs, the spacing of the poles, which must all be listed.
_FARTHEST = 5e4
# In units of the rate at which V_PTG dies out. Far before this, the states overflow.
_DEEPEST = 100


def check_path(p: PTGParameters, vertices: Array, name: str = "vertices") -> None:
    """The tail integrals are continued from the real axis, and hold on these contours."""
    if vertices[0] != 0 or vertices[-1].imag != 0 or vertices[-1].real <= 0:
        raise ValueError("vertices must start at 0 and end on the positive real axis")
    if (vertices.imag > 0).any():
        raise ValueError("vertices must lie on or below the real axis")
    if (np.diff(vertices.real) < 0).any():
        raise ValueError("vertices must not turn back: Re k may not decrease")
    unit = p.Lambda * p.s
    if (size := abs(vertices).max()) > _FARTHEST * unit:
        raise ValueError(f"{name} must lie within {_FARTHEST * unit:.3g} of 0, not at {size:.3g}")
    if (depth := -vertices.imag.min()) > (
        deepest := _DEEPEST * unit * max(p.Lambda, 1) / (1 - p.a)
    ):
        raise ValueError(f"vertices must lie above Im k = {-deepest:.3g}, not at {-depth:.3g}")


def enclosed_poles(p: PTGParameters, vertices: Array, k: Array, weights: Array) -> PoleTable:
    """The bound states and the poles between the contour and the real axis."""
    table, poles = basis_poles(p, 2 * abs(vertices).max())
    near = is_near(p, poles, vertices)
    for i in np.flatnonzero(near | ~(miscount(poles, vertices, k, weights) <= _LARGEST_MISCOUNT))[
        :1
    ]:
        advice = "move the contour away" + ("" if near[i] else ", or give it more points")
        pole, image = table[i % len(table)], "an image of " * int(i >= len(table))
        warn(
            f"{image}the {pole.kind} pole n={pole.n}, at k = {poles[i]:z.4g}, is too near the "
            f"contour: {advice}",
            AccuracyWarning,
        )
    floor = np.interp(table.k.real, vertices.real, vertices.imag)
    wanted: Array = (table.kind == "bound") | ((table.k.real > 0) & (table.k.imag > floor))
    return table[wanted]


def basis_poles(p: PTGParameters, radius: float) -> tuple[PoleTable, Array]:
    """The poles out to |k| = radius at least, and the momenta at which they make u² infinite."""
    # For a complex pole, (1 - a) |k|² = (Λs)² (h² - (ν + ½)²), with h = 2n + ℓ + 3/2.
    h = math.hypot(p.nu + 0.5, radius * math.sqrt(1 - p.a) / (p.Lambda * p.s))
    table = p.poles(max(math.ceil((h - p.ell - 1.5) / 2), 0) + 1)
    # Those are both roots of each pole's quadratic, and their negatives.
    other_roots = -2j * p.s * (2 * table.n + p.ell + 1.5) / (1 - p.a) - table.k
    return table, np.concatenate([table.k, other_roots, -table.k])


def is_near(p: PTGParameters, poles: Array, vertices: Array) -> Array:
    """Poles on the imaginary axis are spared, as the contour must start there."""
    offsets, segments = poles[:, np.newaxis] - vertices[:-1], np.diff(vertices)
    distance = abs(offsets - (offsets / segments).real.clip(0, 1) * segments).min(axis=1)
    return np.asarray((poles.real > 0) & (distance < _CLEARANCE * p.Lambda * p.s))


def miscount(poles: Array, vertices: Array, k: Array, weights: Array) -> Array:
    """The rule's error on 1/(k - pole), over 2π: the share of that state lost or doubled."""
    errors = np.empty(poles.size)
    for part in chunks(poles.size, 256):
        column = poles[part, np.newaxis]
        with np.errstate(all="ignore"):
            exact = np.log((vertices[1:] - column) / (vertices[:-1] - column)).sum(axis=1)
            errors[part] = abs((weights / (k - column)).sum(axis=1) - exact) / (2 * np.pi)
    return errors
