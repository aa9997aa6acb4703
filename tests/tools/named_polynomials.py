"""Families for the hunt at the borders of the method for whole degree."""

from functools import partial

import numpy as np

from named_jacobi import cosines, degrees, delicate_z, gegenbauer, jacobi
from named_truth import Family
from pyhyp import ferrers_p, gegenbauer_c, jacobi_p, legendre_p
from recipes import decades, square
from structured import one_of, signed_decades


def first_kind(n, m, z, kind):
    return z.legendre_p(n, m, type=kind)


def arguments(rng, n):
    """On the interval, beyond either end of it, and off the axis."""
    beyond = rng.choice((-1, 1), n) * (1 + 10 ** rng.uniform(-12, 3, n))
    return one_of(rng, cosines(rng, n), cosines(rng, n), beyond, square(rng, n), 1j * beyond)


def orders(rng, degree):
    order = np.round(degree * rng.uniform(-1, 1, degree.size))
    return one_of(rng, order, order, 0 * order, degree - 1, -degree)


def harmonics(rng, n):
    degree = degrees(rng, n, 600)
    return degree, orders(rng, degree), arguments(rng, n)


def extreme_harmonics(rng, n):
    """Where the powers of x and of 1 - x^2 leave the range of a double."""
    degree = degrees(rng, n, 40)
    z = one_of(
        rng, delicate_z(rng, n), rng.choice((-1, 1), n) + 1j * signed_decades(rng, n, -200, -8)
    )
    return degree, orders(rng, degree), np.where(abs(z.real) + abs(z.imag) == 1, 0.5, z)


def beside(rng, whole):
    n = whole.size
    return whole + one_of(
        rng, signed_decades(rng, n, -16, -1), decades(rng, n, -120, -1), 0 * whole
    )


def small_divisors(rng, n):
    """The recurrence divides by alpha + k and by alpha + beta + k."""
    degree = 1 + degrees(rng, n, 60)
    pole = beside(rng, -np.floor(2.2 * degree * rng.random(n)))
    alpha = one_of(rng, pole, rng.uniform(-3, 3, n), rng.integers(-6, 6, n) / 2)
    return degree, alpha, one_of(rng, pole - alpha, beside(rng, -degree // 2)), arguments(rng, n)


def small_lambda(rng, n):
    degree = degrees(rng, n, 80)
    return degree, beside(rng, -np.floor(2.2 * degree * rng.random(n)) / 2), arguments(rng, n)


def halves(rng, n, parameters):
    """Multiples of 1/2 have exact coefficients, up to 25000."""
    sizes = one_of(rng, *rng.integers(-3, 40, (2, parameters, n)), rng.integers(49990, 50010, n))
    return degrees(rng, n, 200), *(sizes / 2), arguments(rng, n)


ferrers, legendre = partial(first_kind, kind=2), partial(first_kind, kind=3)

POLYNOMIALS = {
    f"named/whole-{name}": Family(*family, 0.3)
    for name, family in {
        "ferrers": (ferrers_p, ferrers, harmonics),
        "legendre": (legendre_p, legendre, harmonics),
        "ferrers-extreme": (ferrers_p, ferrers, extreme_harmonics),
        "legendre-extreme": (legendre_p, legendre, extreme_harmonics),
        "jacobi-divisors": (jacobi_p, jacobi, small_divisors),
        "jacobi-halves": (jacobi_p, jacobi, partial(halves, parameters=2)),
        "gegenbauer-divisors": (gegenbauer_c, gegenbauer, small_lambda),
        "gegenbauer-halves": (gegenbauer_c, gegenbauer, partial(halves, parameters=1)),
    }.items()
}
