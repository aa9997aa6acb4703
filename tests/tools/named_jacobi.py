"""Families of Jacobi's and Gegenbauer's functions for the hunt."""

from functools import partial

import numpy as np
from flint import acb
from scipy.special import roots_jacobi

from named_truth import Family
from pyhyp import gegenbauer_c, jacobi_p
from recipes import decades, square
from structured import one_of, signed_decades, special


def is_degree(n):
    return n.imag.is_zero() and n.real.is_integer() and n.real >= 0


def jacobi(n, alpha, beta, z):
    """DLMF 18.9.1 would divide by zero at some parameters, and the sum of 18.5.8 never does."""
    if is_degree(n):
        degree = int(n.real.unique_fmpz())
        left, right = [acb(1)], [acb(1)]
        for k in range(degree):
            left.append(left[-1] * (n + alpha - k) / (k + 1) * (z + 1) / 2)
            right.append(right[-1] * (n + beta - k) / (k + 1) * (z - 1) / 2)
        return sum(x * y for x, y in zip(left, reversed(right), strict=True))
    f = ((1 - z) / 2).hypgeom_2f1(-n, n + alpha + beta + 1, alpha + 1, regularized=True)
    return (n + alpha + 1).gamma() * (n + 1).rgamma() * f


def gegenbauer(n, lam, z):
    if is_degree(n):  # DLMF 18.9.1
        before, value = acb(0), acb(1)
        for k in range(int(n.real.unique_fmpz())):
            before, value = (
                value,
                (2 * (k + lam) * z * value - (k + 2 * lam - 1) * before) / (k + 1),
            )
        return value
    f = ((1 - z) / 2).hypgeom_2f1(-n, n + 2 * lam, lam + 0.5, regularized=True)
    gammas = (n + 2 * lam).gamma() * lam.rgamma() * (n + 1).rgamma()
    return acb.pi().sqrt() * 2 ** (1 - 2 * lam) * gammas * f


def degrees(rng, n, top):
    return np.floor((top + 1) ** rng.random(n))


def cosines(rng, n):
    return np.cos(rng.uniform(0, np.pi, n))


def delicate_z(rng, n):
    """Where forming (1 - z)/2 or z^2 in doubles would lose the point, or its side of the cut."""
    ends = rng.choice((-1, 1), n)
    beside_cut = -1 - 10 ** rng.uniform(-3, 2, n) + 1j * signed_decades(rng, n, -323, -10)
    steps = one_of(rng, signed_decades(rng, n, -16, -8), decades(rng, n, -16, -8))
    sizes = one_of(rng, signed_decades(rng, n, -200, 200), decades(rng, n, -200, 200))
    return one_of(rng, ends + steps, ends, sizes, beside_cut, beside_cut.real)


def classical(rng, n, parameters):
    return degrees(rng, n, 600), *rng.uniform(-0.49, 10, (parameters, n)), cosines(rng, n)


def any_degree(rng, n, parameters):
    rows = rng.uniform(-1, 1, (1 + parameters, n)) * np.array([60] + [8] * parameters)[:, None]
    rows = one_of(rng, rows, rows + 1j * rng.uniform(-5, 5, rows.shape))
    return *rows, one_of(rng, cosines(rng, n), rng.uniform(-3, 3, n), square(rng, n))


def degenerate(rng, n, parameters):
    """Whole, half and nearly whole parameters, where factors and F have poles and zeros."""
    degree = one_of(rng, degrees(rng, n, 30), special(rng, n, 12, real=True))
    rows = [special(rng, n, 12, real=False) for _ in range(parameters)]
    return degree, *rows, one_of(rng, cosines(rng, n), square(rng, n))


def delicate(rng, n, parameters):
    degree, *rows, _ = any_degree(rng, n, parameters)
    return one_of(rng, degree / 3, degrees(rng, n, 20)), *rows, delicate_z(rng, n)


def nodes(rng, n, parameters):
    """The doubles next to the zeros."""
    degree, *rows, _ = classical(rng, n, parameters)
    degree = 2 + degree // 3
    weights = rows if parameters == 2 else [rows[0] - 0.5] * 2
    zeros = [roots_jacobi(int(k), a, b)[0] for k, a, b in zip(degree, *weights, strict=True)]
    return degree, *rows, np.array([rng.choice(x[: x.size // 2]) for x in zeros])


JACOBI = {
    f"named/{name}-{recipe.__name__.replace('_', '-')}": Family(
        function, enclosure, partial(recipe, parameters=parameters), 0.4
    )
    for name, function, enclosure, parameters in [
        ("jacobi", jacobi_p, jacobi, 2),
        ("gegenbauer", gegenbauer_c, gegenbauer, 1),
    ]
    for recipe in (classical, any_degree, degenerate, delicate, nodes)
}
