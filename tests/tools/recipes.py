"""Seeded families of random arguments for 2F1, shared by the tests and the benchmarks.

A recipe maps a generator and a count to arrays a, b, c, z. The names in `RECIPES` begin with
`paper/` (the rows of Michel and Stoitsov's six tables), `edge/` or `large/`.
"""

from functools import partial

import numpy as np

BANDS = ((0, 1), (1, 2), (2, 5), (5, 10), (10, 15))
CORNER = np.exp(1j * np.pi / 3)  # no linear transformation shrinks this point


def either_sign(rng, band, shape):
    return rng.uniform(*band, shape) * rng.choice((-1.0, 1.0), shape)


def parameters(rng, n, real=(0, 5), imaginary=(0, 2)):
    """Rows a, b, c, with the moduli of their two parts uniform in the given bands."""
    return either_sign(rng, real, (3, n)) + 1j * either_sign(rng, imaginary, (3, n))


def square(rng, n):
    """The paper's domain: both parts of z within 3."""
    return rng.uniform(-3, 3, n) + 3j * rng.uniform(-1, 1, n)


def decades(rng, shape, lowest, highest):
    """Any direction, with log10 of the modulus uniform between the two limits."""
    return 10 ** rng.uniform(lowest, highest, shape) * np.exp(2j * np.pi * rng.random(shape))


def at_corner(rng, n, *, real, modulus):
    return *parameters(rng, n, real, (0, 1)), np.full(n, modulus * CORNER)


def on_square(rng, n, *, real, imaginary):
    return *parameters(rng, n, real, imaginary), square(rng, n)


def polynomial(rng, n, *, real):
    _, b, c = parameters(rng, n, real, (0, 10))
    return rng.integers(-10, 1, n), b, c, square(rng, n)


def on_rings(rng, n, *, exponents, centre=0, **bands):
    return *parameters(rng, n, **bands), centre + decades(rng, n, *exponents)


def all_real(rng, n, *, size, leftmost):
    return *rng.uniform(-size, size, (3, n)), rng.uniform(leftmost, 1, n)


def near_integer(rng, n):
    """b - a, c - a - b or both beside an integer, where two halves of a transformation cancel."""
    a, b, c = parameters(rng, n)
    gaps = rng.integers(-6, 7, (2, n)) + decades(rng, (2, n), -16, -0.5)
    chosen = rng.integers(1, 4, n)
    b = np.where(chosen & 1, a + gaps[0], b)
    c = np.where(chosen & 2, a + b + gaps[1], c)
    return a, b, c, square(rng, n)


def half_integers(rng, n):
    return *rng.integers(-20, [[21], [21], [31]], (3, n)) / 2, square(rng, n)


def near_poles(rng, n):
    """One or two of the parameters beside a pole of the gamma function."""
    beside = rng.integers(-14, 1, (3, n)) + decades(rng, (3, n), -14, -1)
    moved = rng.integers(1, 7, n) & np.array([[1], [2], [4]])
    return *np.where(moved, beside, parameters(rng, n)), square(rng, n)


def on_cut(rng, n):
    height = rng.choice((-1e-17, -1e-300, 0.0, 1e-300, 1e-17), n)
    return *parameters(rng, n), 1 + 10 ** rng.uniform(-3, 2, n) + 1j * height


def jacobi(rng, n):
    """Jacobi polynomials of high degree, among their zeros (DLMF 15.9.1)."""
    degree = rng.integers(11, 301, n)
    alpha, beta = rng.uniform(-0.9, 10, (2, n))
    return -degree, degree + alpha + beta + 1, alpha + 1, rng.random(n)


def conical(rng, n):
    """Legendre functions of degree -1/2 + i tau (DLMF 14.20)."""
    a = 0.5 + 100j * rng.random(n)
    z = np.where(rng.random(n) < 0.5, rng.random(n), -(10 ** rng.uniform(-2, 3, n)))
    return a, a.conj(), rng.integers(1, 12, n), z


def bessel_integral(rng, n):
    """A complex power integrated against two spherical Bessel functions (DLMF 10.22.56)."""
    ell = rng.integers(0, 501, n)
    half_power = rng.uniform(-1, 1, n) + 30j * rng.uniform(-1, 1, n)
    return half_power - 0.5, half_power + ell, ell + 1.5, rng.random(n)


def counts(rng, n):
    """The Pareto/NBD likelihood, whose parameters grow with the count observed."""
    r, s, count = rng.uniform(0.1, 5, n), rng.uniform(0.1, 15, n), rng.integers(0, 2001, n)
    a = r + s + count
    return a, np.where(rng.random(n) < 0.5, s + 1, r + count), a + 1, rng.random(n)


def paper_row(table, band):
    """The name of the recipe for one row of one of the paper's tables."""
    return f"paper/table{table}/{band[0]}-{band[1]}"


TABLES = {
    1: partial(at_corner, modulus=0.99),
    2: partial(at_corner, modulus=1.01),
    3: partial(on_square, imaginary=(0, 1)),
    4: partial(on_square, imaginary=(1, 2)),
    5: partial(on_square, imaginary=(2, 5)),
    6: polynomial,
}

RECIPES = {
    **{
        paper_row(table, band): partial(recipe, real=band)
        for table, recipe in TABLES.items()
        for band in (BANDS[:3] if table == 5 else BANDS)
    },
    "edge/near-integer": near_integer,
    "edge/half-integers": half_integers,
    "edge/near-poles": near_poles,
    "edge/on-cut": on_cut,
    "edge/near-one": partial(on_rings, centre=1, exponents=(-15, -1)),
    "edge/unit-circle": partial(on_rings, exponents=(-0.02, 0.02)),
    "edge/huge-z": partial(on_rings, exponents=(1, 200), real=(0, 3)),
    "edge/tiny-z": partial(on_rings, exponents=(-300, -1), real=(0, 15), imaginary=(0, 5)),
    "edge/real": partial(all_real, size=15, leftmost=-10),
    "edge/real-parameters": partial(on_square, real=(0, 15), imaginary=(0, 0)),
    **{
        f"large/complex-{size}": partial(on_square, real=(0, size), imaginary=(0, size))
        for size in (20, 50, 200)
    },
    "large/real-1000": partial(all_real, size=1000, leftmost=-3),
    "large/jacobi": jacobi,
    "large/conical": conical,
    "large/bessel-integral": bessel_integral,
    "large/counts": counts,
}


def sample(name, count, seed=0, recipes=RECIPES):
    """A complex array of shape (4, count): a, b, c, z by the named recipe."""
    rng = np.random.default_rng([seed, *name.encode()])
    return np.array(recipes[name](rng, count), dtype=complex)
