"""Quadrature along a contour in the complex k plane."""

import functools
import itertools

import numpy as np
from numpy.typing import ArrayLike

from pyhyp._arguments import Array
from pyhyp._ptg.arguments import finite_complex, wholes
from pyhyp._ptg.public import public

# NumPy's rule costs the cube of this.
MOST_POINTS = 2000
_gauss_legendre = functools.lru_cache(64)(np.polynomial.legendre.leggauss)


@public
def berggren_contour(vertices: ArrayLike, points: ArrayLike) -> tuple[Array, Array]:
    """Momenta and weights for integrating along a contour in the complex k plane.

    The contour is made of straight segments between the vertices, and each segment gets a
    Gauss-Legendre rule.

    Parameters
    ----------
    vertices : array_like
        Two or more momenta. A Berggren contour starts at 0, passes below the resonances that
        belong to the basis, and ends on the real axis.
    points : int or array_like
        The number of points on every segment, or one number for each, from 1 to 2000.

    Returns
    -------
    k, weights : complex ndarray
        In order along the contour. The integral of f(k) dk is ``sum(weights * f(k))``.

    Notes
    -----
    Any path is allowed here. `berggren_basis` asks more of its contour.

    Examples
    --------
    >>> from pyhyp import berggren_contour
    >>> k, weights = berggren_contour([0, 1 - 0.5j, 2, 6], [10, 10, 20])
    >>> print(k.size, f"{np.sum(weights * k**2).real:.10f}")
    40 72.0000000000
    """
    vertices = finite_complex("vertices", vertices)
    if vertices.ndim != 1 or vertices.size < 2:
        raise ValueError(f"vertices must be a list of 2 or more, not of shape {vertices.shape}")
    if (vertices[1:] == vertices[:-1]).any():
        raise ValueError("vertices must each differ from the one before")
    counts, segments = wholes("points", points, 1, MOST_POINTS), vertices.size - 1
    if counts.shape not in ((), (segments,)):
        raise ValueError(
            f"points must be one number, or one for each of the {segments} segments, "
            f"not of shape {counts.shape}"
        )

    k, weights = [], []
    ends = itertools.pairwise(vertices)
    for (start, end), count in zip(ends, np.broadcast_to(counts, segments), strict=True):
        x, w = _gauss_legendre(int(count))
        k.append(start + (end - start) * (1 + x) / 2)
        weights.append((end - start) * w / 2)
    return np.concatenate(k), np.concatenate(weights)


def segments(k: Array, weights: Array) -> list[slice]:
    """The points of each segment of a contour from 0, found by the symmetry of Gauss's rule."""
    ends, starts = weights.cumsum(), [0]
    while (i := starts[-1]) < k.size:
        asymmetry = abs((k[i] - ends[i] + weights[i]) - (ends[i:] - k[i:]))
        asymmetry += abs(weights[i:] - weights[i])
        starts.append(i + 1 + int((asymmetry < 1e-12 * abs(weights).cumsum()[i:]).argmax()))
    return [slice(*pair) for pair in itertools.pairwise(starts)]
