"""Families of Legendre's and Ferrers' functions for the hunt."""

from functools import partial

import numpy as np
from flint import acb

import pyhyp
from named_jacobi import cosines, degrees, delicate_z
from named_truth import Family
from recipes import square
from structured import one_of, signed_decades, special


def legendre_q(nu, mu, z):
    if not z.real > 1:
        return z.legendre_q(nu, mu, type=3)
    # DLMF 14.3.7. Arb's own function subtracts two P, and may need 1e5 bits for that.
    s = nu + mu + 1
    f = (z**-2).hypgeom_2f1(s / 2, (s + 1) / 2, nu + 1.5, regularized=True)
    powers = 2 ** (-nu - 1) * z**-s * (z - 1) ** (mu / 2) * (z + 1) ** (mu / 2)
    return mu.exp_pi_i() * acb.pi().sqrt() * s.gamma() * powers * f


ENCLOSURES = {
    "legendre_p": lambda nu, mu, z: z.legendre_p(nu, mu, type=3),
    "legendre_q": legendre_q,
    "ferrers_p": lambda nu, mu, x: x.legendre_p(nu, mu, type=2),
    "ferrers_q": lambda nu, mu, x: x.legendre_q(nu, mu, type=2),
}


def at_home(rng, n, name, decades=(-4, 3)):
    """On the real interval where the function is used."""
    if name.startswith("legendre"):
        return 1 + 10 ** rng.uniform(*decades, n)
    beside_end = rng.choice((-1, 1), n) * (1 - 10 ** rng.uniform(decades[0], 0, n))
    return one_of(rng, cosines(rng, n), cosines(rng, n), beside_end)


def orders(rng, n, top):
    whole = (degrees(rng, n, top + 1) - 1) * rng.choice((-1, 1), n)
    return one_of(rng, whole, whole, whole + 0.5, rng.uniform(-top, top, n))


def harmonic(rng, n, name):
    degree = degrees(rng, n, 400)
    order = np.round(degree * one_of(rng, rng.random(n), rng.uniform(-1.2, 1.2, n)))
    z = at_home(rng, n, name)
    return one_of(rng, degree, degree, -1 - degree), order, one_of(rng, z, z, -z, 1j * z)


def real_degree(rng, n, name):
    return signed_decades(rng, n, -1, 2.7), orders(rng, n, 25), at_home(rng, n, name)


def conical(rng, n, name):
    tau = one_of(rng, rng.uniform(-300, 300, n), signed_decades(rng, n, -3, 3))
    return -0.5 + 1j * tau, orders(rng, n, 60), at_home(rng, n, name)


def toroidal(rng, n, name):
    order = degrees(rng, n, 80) - 1
    return degrees(rng, n, 400) - 1.5, order, at_home(rng, n, name, (-14, 8))


def beside_one(rng, n, name):
    """Where Q has a method of its own, and across the borders of that."""
    nu = one_of(rng, 10 ** rng.uniform(-1, 3.5, n), -1 + 10 ** rng.uniform(-15, 0.3, n))
    step = np.minimum((10 ** rng.uniform(-3, 1.4, n) / (nu + 1)) ** 2 / 2, 0.04 * rng.random(n))
    step = np.maximum(step, 2e-16) * (1 if name.startswith("legendre") else -1)
    return one_of(rng, nu, nu, np.round(abs(nu))), degrees(rng, n, 220) - 1, 1 + step


def any_complex(rng, n, name):
    nu, mu = (square(rng, n) * rng.choice((1, size), n) for size in (15, 6))
    return nu, mu, one_of(rng, square(rng, n), square(rng, n).real, at_home(rng, n, name))


def degenerate(rng, n, name):
    """Whole, half and nearly whole degree, order, and their sum and difference."""
    nu, mu = special(rng, n, 12, real=False), special(rng, n, 8, real=False)
    other = rng.uniform(-8, 8, n)
    nu, mu = one_of(rng, [nu, mu], [nu, mu], [other, mu], [other, other + mu], [other, mu - other])
    return nu, mu, one_of(rng, at_home(rng, n, name), square(rng, n), square(rng, n).real, 0)


def delicate(rng, n, name):
    """Beside 0, 1, -1, infinity and the cuts."""
    nu = one_of(rng, degrees(rng, n, 20), rng.uniform(-15, 15, n), 2 * square(rng, n))
    beside_axis = square(rng, n).real + 1j * signed_decades(rng, n, -323, -10)
    return (
        nu,
        one_of(rng, orders(rng, n, 6), square(rng, n)),
        one_of(rng, delicate_z(rng, n), -delicate_z(rng, n), beside_axis),
    )


RECIPES = harmonic, real_degree, conical, toroidal, beside_one, any_complex, degenerate, delicate

LEGENDRE = {
    f"named/{name}-{recipe.__name__}".replace("_", "-"): Family(
        getattr(pyhyp, name), enclosure, partial(recipe, name=name), 0.2
    )
    for name, enclosure in ENCLOSURES.items()
    for recipe in RECIPES
}
