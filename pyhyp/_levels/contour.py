"""Draws a Berggren contour that suits a set of levels."""

import itertools
from collections.abc import Iterator

import numpy as np

from pyhyp._arguments import Array
from pyhyp._ptg.basis import BerggrenBasis, berggren_basis
from pyhyp._ptg.contour import berggren_contour
from pyhyp._ptg.enclosed import basis_poles, check_path, is_near, miscount
from pyhyp._ptg.parameters import PTGParameters

# The states grow as exp(|Im k| r), so a deep contour needs more points. This is the radius that
# counts, in units of 1/(Λs), which is about two thirds of the radius of the well.
_RADIUS = 2.5


def suited_basis(p: PTGParameters, k: Array, points: int, k_max: float) -> BerggrenBasis:
    """Of some contours below the resonant momenta in k, that with the least estimated error."""
    resonant = k[(k * k).real > 0]
    if k_max < (least := 1.5 * abs(resonant).max(initial=0)):
        raise ValueError(f"k_max must be well beyond the resonances, at {least:.3g} or more")
    check_path(p, np.array([0, k_max]), "k_max")
    own = basis_poles(p, 2 * k_max)[1]
    poles, radius = np.concatenate([own, k, -k]), _RADIUS / (p.Lambda * p.s)

    def error(contour: tuple[Array, Array]) -> float:
        vertices, counts = contour
        if (resonant.imag <= np.interp(resonant.real, vertices.real, vertices.imag)).any():
            return np.inf
        of_poles = miscount(poles, vertices, *berggren_contour(vertices, counts)).sum()
        # That of Gauss's rule on exp(ikr), and the centrifugal tail's, which falls as a power.
        spans = abs(np.diff(vertices)) * radius
        of_waves = (
            np.minimum(np.e * spans / (8 * counts), 1) ** (2 * counts) * _weights(vertices, p)
        ).sum()
        of_tail = 1e-5 * p.ell**2 * (_weights(vertices, p) * (spans / counts) ** 4).sum()
        growth = np.exp(-2 * vertices.imag.min() * radius)
        return float(of_poles + (of_waves + of_tail) * growth + is_near(p, own, vertices).any())

    contours = itertools.product(_paths(p, resonant, k_max), [1, 2, 4])
    shared = [
        (path, _share(points, path, bias)) for path, bias in contours if path.size <= points + 1
    ]
    if not shared:
        raise ValueError(f"points must be 4 or more to pass below a resonance, not {points}")
    return berggren_basis(p, *min(shared, key=error))


def _weights(vertices: Array, p: PTGParameters) -> Array:
    """How much each segment matters: the levels hold little of high momenta."""
    return np.asarray(1 / (1 + (vertices[:-1].real / (4 * p.Lambda * p.s)) ** 4))


def _paths(p: PTGParameters, resonant: Array, k_max: float) -> Iterator[Array]:
    unit = p.Lambda * p.s
    if not resonant.size:
        yield np.array([0, k_max], complex)
        for corner in unit * np.array([0.05, 0.3, 1, 4, 10]):
            if corner < k_max:
                yield np.array([0, corner, k_max], complex)
                yield np.array([0, corner, (corner * k_max) ** 0.5, k_max], complex)
        return
    deepest, first, last = -resonant.imag.min(), resonant.real.min(), resonant.real.max()
    for margin, lean in itertools.product(unit * np.array([0.15, 0.3, 0.5, 0.75, 1.1]), [0.5, 1]):
        depth = max(deepest, 0) * 1.2 + margin
        left, end = min(lean * first, depth / lean), min(last + 3 * depth, (last + k_max) / 2)
        yield np.array([0, left - 1j * depth, last + (end - last) / 4 - 1j * depth, end, k_max])
        yield np.array([0, lean * (first + last) / 2 - 1j * depth, end, k_max])


def _share(points: int, vertices: Array, bias: float) -> Array:
    """The points of each segment. The larger the bias, the fewer go to the last."""
    shares = abs(np.diff(vertices)) ** 0.5
    shares[-1] /= bias
    ends = np.round((points - shares.size) * shares.cumsum() / shares.sum())
    return np.asarray(1 + np.diff(ends, prepend=0).astype(int))
