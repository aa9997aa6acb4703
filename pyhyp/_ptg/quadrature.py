"""Radial integrals of a function f, which may jump or be a noisy table, times smooth states.

This is product integration. On each panel the product of two states is replaced by the polynomial
through its values at the Gauss nodes, and f times that polynomial is integrated on finer panels. So
the states, which are the costly part, are evaluated at few radii however rough f is.
"""

from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev, legendre

from pyhyp._arguments import Array

Function = Callable[[Array], Array]

_ORDER = 32
# A polynomial of that order follows a wave through this many radians to 1e-13.
PANEL_RADIANS = 20
_NODES, _WEIGHTS = legendre.leggauss(_ORDER)
# From the Legendre moments of f on [-1, 1] to its weights at the nodes.
_FROM_MOMENTS = (legendre.legvander(_NODES, _ORDER - 1) * (np.arange(_ORDER) + 0.5)).T * _WEIGHTS

# Unlike the nodes these all but reach the ends of a panel, so that no jump can hide there.
_PROBES = chebyshev.chebpts2(_ORDER) * (1 - 1e-12)
_TO_LAST_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(_PROBES, _ORDER - 1))[-4:].T
_MOST_BISECTIONS, _MOST_PANELS = 40, 4096


def bisect(f: Function, edges: Array, tolerance: float) -> tuple[Array, float]:
    """Finer edges, between which f is a polynomial, and the error left as a share of ∫|f|.

    Each panel is halved until its own error is below `tolerance` of that integral.
    """
    low, high = edges[:-1], edges[1:]
    parts, settled = [edges], 0.0
    for _ in range(_MOST_BISECTIONS):
        values = f(spread(low, high, _PROBES))
        sizes = abs(values).mean(axis=1) * (high - low)
        errors = abs(values @ _TO_LAST_COEFFICIENTS).max(axis=1) * (high - low)
        total = settled + sizes.sum()
        rough = errors > tolerance * total
        if not rough.any() or rough.sum() > _MOST_PANELS:
            break
        settled += sizes[~rough].sum()
        parts.append(middle := (low[rough] + high[rough]) / 2)
        low, high = np.append(low[rough], middle), np.append(middle, high[rough])
    return np.unique(np.concatenate(parts)), float(errors[rough].sum() / (total or 1))


def nodes(edges: Array) -> Array:
    return spread(edges[:-1], edges[1:], _NODES).ravel()


def gauss_weights(edges: Array) -> Array:
    return np.outer(np.diff(edges) / 2, _WEIGHTS).ravel()


def weights(f: Function, edges: Array) -> tuple[Array, float]:
    """Weights such that ∫f g dr = weights @ g(nodes(edges)), and the error as from `bisect`."""
    fine, error = bisect(f, edges, 1e-12)
    r = spread(fine[:-1], fine[1:], _NODES)
    terms = f(r) * _WEIGHTS * np.diff(fine)[:, np.newaxis] / 2
    panel = np.searchsorted(edges, fine[:-1], "right") - 1
    x = 2 * (r - edges[panel, np.newaxis]) / np.diff(edges)[panel, np.newaxis] - 1
    moments = np.einsum("ij,ijm->im", terms, legendre.legvander(x, _ORDER - 1))
    moments = np.add.reduceat(moments, np.searchsorted(fine, edges[:-1]))
    return (moments @ _FROM_MOMENTS).ravel(), error


def spread(low: Array, high: Array, x: Array) -> Array:
    """The points x of [-1, 1] on each panel, as a row."""
    return np.asarray(low[:, np.newaxis] + np.outer(high - low, (1 + x) / 2))
