"""Recipes aimed at the weak places of an error estimate. See recipes.py for what a recipe is.

Two of them use pyhyp to find where to look. It only chooses the points, never their true values.
"""

from functools import partial

import numpy as np

from pyhyp._probe import probe
from recipes import CORNER, RECIPES, decades, either_sign, on_rings, parameters, square
from structured import STRUCTURED, signed_decades


def some_real(rng, a, b, c, z):
    """Makes a, b, c real at half of the points, and z too at half of those."""
    draw = rng.random(len(z))
    return *np.where(draw < 0.5, np.real([a, b, c]), [a, b, c]), np.where(draw < 0.25, z.real, z)


def anywhere(rng, n):
    """z from the square, beside 0, 1, the corners and the unit circle, on the cut, and far out."""
    places = [
        square(rng, n),
        square(rng, n) / 3,
        decades(rng, n, -20, 0),
        1 + decades(rng, n, -16, 0),
        CORNER + decades(rng, n, -8, -0.5),
        decades(rng, n, -0.02, 0.02),
        1 + 10 ** rng.uniform(-3, 2, n),
        decades(rng, n, 0, 20),
    ]
    return np.choose(rng.integers(0, len(places), n), places)


def zeros(rng, n, *, size):
    """From 1e-17 to 1e-2 away from a zero of F, found by Newton's method."""
    found = np.empty((4, 0), complex)
    while found.shape[1] < n:
        count = 3 * n + 20
        *abc, z = some_real(rng, *parameters(rng, count, (0, size), (0, 2)), square(rng, count))
        for _ in range(12):
            with np.errstate(all="ignore"):
                step = probe(*abc, z, top_rung=2).value / probe(*abc, z, order=1, top_rung=2).value
                z = np.where(abs(z - step) < 100, z - step, np.nan)
        found = np.hstack([found, np.array([*abc, z])[:, abs(step) < 1e-9 * abs(z - 1)]])
    *abc, z = found[:, :n]
    shift = decades(rng, n, -17, -2)
    return *abc, z * (1 + np.where(z.imag == 0, shift.real, shift))


def across_switch(a, b, c, start, end):
    """Two z a hair apart on each segment, on either side of the largest jump in the estimate.

    The estimate on the first rung varies smoothly with z until the method changes.
    """
    ends = np.array([start, end])
    for pieces in (64, *[4] * 22):
        z = np.linspace(*ends, pieces + 1)
        with np.errstate(invalid="ignore"):
            jumps = abs(np.diff(np.log(probe(a, b, c, z, top_rung=1).error + 1e-300), axis=0))
        largest = np.nan_to_num(jumps).argmax(axis=0)
        ends = np.take_along_axis(z, np.array([largest, largest + 1]), axis=0)
    return ends


def switches(rng, n):
    *abc, start = some_real(rng, *parameters(rng, n), square(rng, n) * rng.random(n))
    step = decades(rng, n, -1, 0.3)
    sides = across_switch(*abc, start, start + np.where(start.imag == 0, step.real, step))
    return *abc, np.choose(rng.integers(0, 2, n), sides)


def circles(rng, n):
    """One of the variables of the classical expansions has a round modulus."""
    x = rng.integers(1, 21, n) / 20 * decades(rng, n, -1e-15, 1e-15)
    images = [x, 1 - x, 1 / x, 1 / (1 - x), x / (x - 1), 1 - 1 / x, 4 * x / (1 + x) ** 2]
    return *parameters(rng, n, (0, 8)), np.choose(rng.integers(0, len(images), n), images)


def mixed_sizes(rng, n, *, smallest, largest):
    """Each parameter is tiny, ordinary or large."""
    sizes = [decades(rng, (3, n), *band) for band in ((smallest, -1), (-1, 0.7), (0.7, largest))]
    return some_real(rng, *np.choose(rng.integers(0, 3, (3, n)), sizes), anywhere(rng, n))


def tiny_parts(rng, n):
    """Whole and half numbers, some with a minute imaginary part."""
    nudge = signed_decades(rng, (4, n), -323, -10) * (rng.random((4, n)) < 0.4)
    *abc, z = *rng.integers(-12, 13, (3, n)) / 2, rng.uniform(-4, 4, n)
    return np.array([*abc, z]) + 1j * nudge


def c_beside_pole(rng, n):
    """Terms that fade long before c + n passes zero, and then return."""
    a, b, _ = parameters(rng, n)
    c = rng.integers(-120, 1, n) + decades(rng, n, -13.5, -0.3)
    return some_real(rng, a, b, c, square(rng, n) * rng.random(n) ** 2)


def pole_after_last_term(rng, n):
    """A series that would end on the term before a pole, where the partials leap by its inverse."""
    a, b, _ = parameters(rng, n, (0, 12), (0, 1))
    gap = decades(rng, n, -7, -1)
    c = gap - 4 * rng.integers(1, 4, n)  # the end is tested after every fourth term
    return some_real(rng, a, b, c, abs(gap) * decades(rng, n, -2.5, 0))


def whole_gaps(rng, n):
    """Some of a, b, c, c - a, c - b, b - a and c - a - b are whole, nearly whole or nearly half."""
    nudge = decades(rng, (3, n), -16, -0.3) * (rng.random((3, n)) < 0.8)
    k = rng.integers(-25, 26, (3, n)) // rng.choice((1, 5), n) + nudge
    x, y, _ = parameters(rng, n)
    shapes = [
        (k[0], k[1], k[2] + 1e-9),
        (x, y, x + k[0]),
        (x, y, x + y + k[0]),
        (x, x + k[0], y),
        (x, x + k[0], x + k[1]),
        (x, x + k[0], 2 * x + k[1]),
        (x, k[0], x + k[1]),
        (x, x + k[0] + 0.5, y),
        (x, y, 2 * y + nudge[0]),
    ]
    return some_real(rng, *np.choose(rng.integers(0, len(shapes), n), shapes), anywhere(rng, n))


def decimals(rng, n):
    """Numbers as people type them: their sums are whole but for rounding."""
    a, b, c, x, y = rng.integers(-60, 61, (5, n)) / 10
    return a, b, np.where((c <= 0) & (c % 1 == 0), 1 - c, c), x + 1j * y * (rng.random(n) < 0.5)


def extreme_z(rng, n):
    """Exponents small enough that F is often in range."""
    a, b, c = parameters(rng, n) * 10 ** rng.uniform(-2, 0, (3, n))
    b = np.where(rng.random(n) < 0.3, a + rng.integers(-2, 3, n), b)
    return some_real(rng, a, b, c, decades(rng, n, -323, 308.2))


def beside_one(rng, n):
    a, b, c = parameters(rng, n, (0, 8))
    gap = rng.integers(-3, 4, n) + decades(rng, n, -17, -1)
    z = 1 + rng.integers(-9, 10, n) * 2.0**-53 + 1j * signed_decades(rng, n, -300, -15)
    return some_real(rng, a, b, np.where(rng.random(n) < 0.4, a + b + gap, c), z)


def along_cut(rng, n):
    height = signed_decades(rng, n, -323, -8) * (rng.random(n) < 0.5)
    *abc, _ = some_real(rng, *parameters(rng, n, (0, 10)), height)
    return *abc, 1 + 10 ** (rng.uniform(-15, 15, n) * rng.choice((1, 0.05), n)) + 1j * height


def range_limits(rng, n):
    """|F| is about |z|^-a, and within a few decades of overflow or underflow."""
    a = either_sign(rng, (1.1, 12), n)
    _, b, c = parameters(rng, n)
    z = decades(rng, n, 0, 0) * 10 ** (rng.uniform(300, 326, n) / abs(a))
    return some_real(rng, a, a + abs(b.real) + 1j * b.imag, c, z)


def long_polynomials(rng, n, *, degrees):
    degree = rng.integers(*degrees, n)
    _, b, c = parameters(rng, n, (0, 20))
    b = b + degree * rng.choice((0, 1, -1, 0.5), n)
    c = np.where(rng.random(n) < 0.2, -degree - rng.integers(0, 50, n), c)
    z = np.choose(rng.integers(0, 3, n), [rng.random(n), square(rng, n) / 2, anywhere(rng, n)])
    return some_real(rng, -degree, b, c, z)


def biased_shifts(rng, n):
    """Parameters just under a power of two, so that x + k rounds the same way for every k."""
    top = 2.0 ** rng.integers(3, 10, n)
    a, b, c = top - rng.random((3, n))
    z = rng.uniform(0, 0.3, n) * np.where(rng.random(n) < 0.5, 1, rng.random(n))
    return a, b, c, z + 1e-9j * rng.integers(0, 2, n)


def swamped_terms(rng, n):
    """After the leading 1 come many terms of one sign, each near its rounding."""
    degree = np.round(10 ** rng.uniform(1, 3.3, n))
    a = degree * 10 ** rng.uniform(-18, -15.5, n)
    polynomial = a, -degree, -degree - rng.random(n), 1 + rng.uniform(0, 4, n) / degree
    z = rng.uniform(0.1, 0.95, n)
    b = rng.uniform(20, 1000, n)
    endless = 10 ** rng.uniform(-17, -14, n), b, b * z * rng.uniform(0.85, 1, n), z
    return np.where(rng.random(n) < 0.5, polynomial, endless)


def bare_powers(rng, n):
    """F is one power or a few gamma functions, so that a few roundings make all of the error."""
    a, b, c = parameters(rng, n)
    a = a / abs(a) * 10 ** rng.uniform(1, 3, n)
    z = np.round(2**20 * (1 - decades(rng, n, -0.5, 0.5))) / 2**20  # 1 - z is exact
    large = rng.uniform(8, 170, n)
    shapes = [
        (a, b, b, z),
        (a / 100, b, c, decades(rng, n, 3, 30)),
        (b, c, large, z * 1e-9),
        (b, c, large, np.ones(n)),
        (b, large, large + c, z * 1e4),
    ]
    return some_real(rng, *np.choose(rng.integers(0, len(shapes), n), shapes))


def in_discs(rng, n, *, exponents):
    return some_real(rng, *decades(rng, (3, n), *exponents), anywhere(rng, n))


AIMED = {
    "aimed/zeros-5": partial(zeros, size=5),
    "aimed/zeros-20": partial(zeros, size=20),
    "aimed/switches": switches,
    "aimed/circles": circles,
    "aimed/mixed-sizes": partial(mixed_sizes, smallest=-20, largest=1.5),
    "aimed/tiny-parts": tiny_parts,
    "aimed/c-beside-pole": c_beside_pole,
    "aimed/pole-after-last-term": pole_after_last_term,
    "aimed/whole-gaps": whole_gaps,
    "aimed/decimals": decimals,
    "aimed/extreme-z": extreme_z,
    "aimed/beside-one": beside_one,
    "aimed/along-cut": along_cut,
    "aimed/range-limits": range_limits,
    "aimed/corner": partial(on_rings, centre=CORNER, exponents=(-17, -0.5), real=(0, 10)),
    "aimed/short-polynomials": partial(long_polynomials, degrees=(1, 40)),
    "aimed/small": partial(in_discs, exponents=(-3, 0.5)),
    "aimed/biased-shifts": biased_shifts,
    "aimed/bare-powers": bare_powers,
    "aimed/swamped-terms": swamped_terms,
    "extreme/mixed-sizes": partial(mixed_sizes, smallest=-320, largest=3),
    "extreme/long-polynomials": partial(long_polynomials, degrees=(300, 5000)),
    "extreme/to-1000": partial(in_discs, exponents=(0, 3)),
    "extreme/near-1000": partial(in_discs, exponents=(2.7, 3)),
}
EVERY_RECIPE = RECIPES | AIMED | STRUCTURED
