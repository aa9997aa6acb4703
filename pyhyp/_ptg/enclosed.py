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


def check_path(vertices: Array) -> None:
    """The tail integrals are continued from the real axis, and hold on these contours."""
    if vertices[0] != 0 or vertices[-1].imag != 0 or vertices[-1].real <= 0:
        raise ValueError("vertices must start at 0 and end on the positive real axis")
    if (vertices.imag > 0).any():
        raise ValueError("vertices must lie on or below the real axis")
    if (np.diff(vertices.real) < 0).any():
        raise ValueError("vertices must not turn back: Re k may not decrease")


def enclosed_poles(p: PTGParameters, vertices: Array, k: Array, weights: Array) -> PoleTable:
    """The bound states and the poles between the contour and the real axis."""
    table = _poles_within(p, 2 * abs(vertices).max())
    _warn_of_nearest(p, table, vertices, k, weights)
    floor = np.interp(table.k.real, vertices.real, vertices.imag)
    wanted: Array = (table.kind == "bound") | ((table.k.real > 0) & (table.k.imag > floor))
    return table[wanted]


def _poles_within(p: PTGParameters, radius: float) -> PoleTable:
    """All bound states, the first pole past them, and the complex poles with |k| <= radius.

    For those, (1 - a) |k|² = (Λs)² (h² - (ν + ½)²), with h = 2n + ℓ + 3/2.
    """
    h = math.hypot(p.nu + 0.5, radius * math.sqrt(1 - p.a) / (p.Lambda * p.s))
    return p.poles(max(math.ceil((h - p.ell - 1.5) / 2), 0) + 1)


def _warn_of_nearest(
    p: PTGParameters, table: PoleTable, vertices: Array, k: Array, weights: Array
) -> None:
    # u² is infinite at both roots of each pole's quadratic, and at their negatives.
    other_roots = -2j * p.s * (2 * table.n + p.ell + 1.5) / (1 - p.a) - table.k
    poles = np.concatenate([table.k, other_roots, -table.k])
    for part in chunks(poles.size, 256):
        column = poles[part, np.newaxis]
        is_unresolved = ~(_miscount(column, vertices, k, weights) <= _LARGEST_MISCOUNT)
        # Those on the imaginary axis are spared this test, as the contour must start there.
        is_near = (poles[part].real > 0) & (
            _distance(column, vertices) < _CLEARANCE * p.Lambda * p.s
        )
        for i in part.start + np.flatnonzero(is_near | is_unresolved)[:1]:
            advice = "move the contour away" + (
                "" if is_near[i - part.start] else ", or give it more points"
            )
            pole, image = table[i % len(table)], "an image of " * int(i >= len(table))
            warn(
                f"{image}the {pole.kind} pole n={pole.n}, at k = {poles[i]:z.4g}, is too near the "
                f"contour: {advice}",
                AccuracyWarning,
            )
            return


def _miscount(poles: Array, vertices: Array, k: Array, weights: Array) -> Array:
    """The rule's error on 1/(k - pole), over 2π: the share of that state lost or doubled."""
    with np.errstate(all="ignore"):
        exact = np.log((vertices[1:] - poles) / (vertices[:-1] - poles)).sum(axis=1)
        return np.asarray(abs((weights / (k - poles)).sum(axis=1) - exact) / (2 * np.pi))


def _distance(poles: Array, vertices: Array) -> Array:
    offsets, segments = poles - vertices[:-1], np.diff(vertices)
    return np.asarray(abs(offsets - (offsets / segments).real.clip(0, 1) * segments).min(axis=1))
