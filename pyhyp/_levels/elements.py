"""Matrix elements between levels: along the real axis to r_max, and then along a line."""

from typing import TYPE_CHECKING

import numpy as np

from pyhyp._arguments import Array
from pyhyp._levels.field import EPSILON, MOST_PANELS
from pyhyp._levels.rays import gentlest_direction, ray_edges
from pyhyp._ptg import quadrature
from pyhyp._ptg.mean_field import FunctionOrTable, RadialFunction, as_operator
from pyhyp._status import AccuracyWarning, warn

if TYPE_CHECKING:
    from pyhyp._levels.levels import Levels

# Two sets of levels, each with the number of one of its levels.
Pair = list[tuple["Levels", int]]

# The waves' product falls by this many e-folds along the line, which leaves f room to grow.
_FOLDS = 60
_UNDERFLOW = 750
_NEGLIGIBLE, _LARGEST_ERROR = 1e-15, 1e-6


def matrix_elements(left: "Levels", f: FunctionOrTable, right: "Levels") -> Array:
    radius = max(left.r_max, right.r_max)
    function = RadialFunction("f", f, radius)
    if function.knots.size:
        radius = max(radius, function.knots[-1])
        function = as_operator(f, function.knots[-1])
        function.warn_if_cut(" and the end of its table")
    if not len(left) or not len(right):
        return np.empty((len(left), len(right)), complex)

    edges = _real_edges(left, right, radius)
    r = quadrature.nodes(edges)
    # u/r is as smooth as u, and r² f is finite.
    weights, error = quadrature.weights(lambda r: r**2 * function(r), edges)
    u = left.states(r).u / r
    v = u if right is left else right.states(r).u / r
    matrix: Array = (u * weights) @ v.T
    sizes: Array = abs(u * weights) @ abs(v.T)
    if callable(f):
        for i, j in np.ndindex(matrix.shape):
            if right is left and j < i:
                matrix[i, j] = matrix[j, i]
                continue
            tail, tail_error = _tail(function, [(left, i), (right, j)], float(sizes[i, j]))
            matrix[i, j] += tail
            error = max(error, tail_error)

    if error > _LARGEST_ERROR:
        warn(f"f is too rough, or grows too fast, for an error below {error:.0e}", AccuracyWarning)
    elif (EPSILON * sizes > _LARGEST_ERROR * abs(function(r)).max()).any():
        warn(
            f"a resonance grows so much by r = {radius:g} that rounding spoils the matrix",
            AccuracyWarning,
        )
    return np.asarray(matrix)


def _real_edges(left: "Levels", right: "Levels", radius: float) -> Array:
    """Those of both sets, continued in to the origin and out to the radius."""
    if (decay := left.k.imag.min() + right.k.imag.min()) > 0:
        radius = min(radius, max(left._edges[-1], right._edges[-1]) + _UNDERFLOW / decay)
    parts = [np.array([0, radius])]
    for levels in left, right:
        outer = [levels._edges[-1]]
        while (r := outer[-1]) < radius:
            if len(outer) > MOST_PANELS:
                raise ValueError(f"r_max is too large to integrate the waves out to {radius:g}")
            rate = levels._outgoing.rate(levels.k, np.array(r)).max()
            outer.append(min(r + r * min(quadrature.PANEL_RADIANS / (2 * rate), 1), radius))
        parts += [levels._edges, np.array(outer)]
    return np.unique(np.concatenate(parts))


def _tail(f: RadialFunction, pair: Pair, size: float) -> tuple[complex, float]:
    """The integral beyond f.end, and its error as a share of `size`, that of the rest."""
    turn = gentlest_direction(*(levels.k[i] for levels, i in pair))
    found = _along_line(f, pair, size, turn if turn.imag else 1)
    if turn.imag and found[1] > _LARGEST_ERROR:
        # Beside the broadest resonances a Gaussian grows on that line, but needs no turn.
        return min(found, _along_line(f, pair, size, 1), key=lambda x: x[1])
    return found


def _along_line(f: RadialFunction, pair: Pair, size: float, turn: complex) -> tuple[complex, float]:
    waves = [(levels._outgoing, levels.k[i]) for levels, i in pair]

    def product(t: Array) -> Array:
        logs = {
            (x, i): x._outgoing(x.k[i], f.end + turn * t)[0] + x._log_factor[i]
            for x, i in set(pair)
        }
        values = np.exp(logs[pair[0]] + logs[pair[1]])
        is_real = all(x.k[i].real == 0 and np.isrealobj(x._potential) for x, i in pair)
        return np.asarray(values.real if is_real else values)

    def along(t: Array) -> Array:
        return f.unchecked(f.end + turn * t.ravel()).reshape(t.shape)

    # A function that has died out need not take complex radii.
    if turn.imag and abs(f.last_value() * product(np.zeros(1))[0]) * f.end <= _NEGLIGIBLE * size:
        return 0, 0
    edges = ray_edges(waves, f.end, turn, _FOLDS)
    t = quadrature.nodes(edges)
    values = product(t)
    with np.errstate(all="ignore"):
        shares = abs(values * along(t) * quadrature.gauss_weights(edges))
    shares = shares.reshape(edges.size - 1, -1).sum(axis=1)

    # Far out f may overflow or grow again, and then the line ends where the integrand is least.
    shares = shares[: np.append(np.flatnonzero(~np.isfinite(shares)), shares.size)[0]]
    if not shares.size:
        raise ValueError(f"f must be finite beyond r_max = {f.end:g}, also at complex r")
    has_converged = shares[-1] <= _NEGLIGIBLE * (size + shares.sum())
    count = shares.size if has_converged else shares.argmin() + 1
    weights, error = quadrature.weights(along, edges[: count + 1])
    total = size + shares[:count].sum() or 1
    error = (error * shares[:count].sum() + shares[count - 1]) / total
    return turn * (weights @ values[: weights.size]), error
