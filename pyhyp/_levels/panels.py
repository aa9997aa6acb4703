"""Functions of r held by their values at the Gauss nodes of each panel."""

import numpy as np
from numpy.polynomial import chebyshev, legendre

from pyhyp._arguments import Array
from pyhyp._ptg.parameters import chunks
from pyhyp._ptg.quadrature import spread

ORDER = 16
NODES, WEIGHTS = legendre.leggauss(ORDER)
_TO_LEGENDRE = np.linalg.inv(legendre.legvander(NODES, ORDER - 1))
# From the values to their integral from -1 up to each node and, in the last row, up to 1.
INTEGRAL = legendre.legvander(np.append(NODES, 1), ORDER) @ legendre.legint(_TO_LEGENDRE, lbnd=-1)
# These all but reach the ends of a panel, so that no jump can hide there.
PROBES = chebyshev.chebpts2(ORDER + 4) * (1 - 1e-12)
_TO_HIGH_ORDERS = np.linalg.inv(chebyshev.chebvander(PROBES, ORDER + 3))[ORDER:].T


def radii(edges: Array, x: Array = NODES) -> Array:
    """A row for each panel."""
    return spread(edges[:-1], edges[1:], x)


def weights(edges: Array) -> Array:
    return np.outer(np.diff(edges) / 2, WEIGHTS)


def roughness(values: Array) -> Array:
    """From values at the probes, how far a function is from a polynomial through the nodes."""
    return np.asarray(abs(values @ _TO_HIGH_ORDERS).max(axis=-1))


def interpolate(edges: Array, values: Array, r: Array) -> Array:
    """`values` ends in the axes of panels and nodes, and `r` is a list within the edges."""
    order = values.shape[-1]
    to_legendre = np.linalg.inv(legendre.legvander(legendre.leggauss(order)[0], order - 1))
    panel = (np.searchsorted(edges, r, "right") - 1).clip(0, edges.size - 2)
    x = 2 * (r - edges[panel]) / np.diff(edges)[panel] - 1
    result = np.empty((*values.shape[:-2], r.size), values.dtype)
    for part in chunks(r.size):
        lagrange = legendre.legvander(x[part], order - 1) @ to_legendre
        result[..., part] = (values[..., panel[part], :] * lagrange).sum(axis=-1)
    return result
