"""Recipes that random numbers never reach. See recipes.py for what a recipe is.

Those in `structured/` draw each of a, b and c from a few special kinds, in every combination.
Those in `method/` are the families that have a method of their own, or deserve one.
"""

from functools import partial

import numpy as np
from scipy.special import roots_jacobi

from recipes import decades, parameters, square


def one_of(rng, *choices):
    """At each point, one of the arrays. They may have rows, which are chosen together."""
    choices = np.broadcast_arrays(*choices)
    return np.choose(rng.integers(0, len(choices), choices[0].shape[-1]), choices)


def signed_decades(rng, n, lowest, highest):
    return 10 ** rng.uniform(lowest, highest, n) * rng.choice((-1.0, 1.0), n)


def tiny(rng, n):
    """Mostly around the rounding of one or two doubles, and sometimes down to underflow."""
    bands = (-18, -8), (-35, -15), (-60, -30), (-323, -60)
    return one_of(rng, *(signed_decades(rng, n, *band) for band in bands))


def special(rng, n, size, *, real):
    """Whole, half or tiny, or whole with a tiny real or imaginary part."""
    whole = rng.integers(-size, size // 2 + 1, n) // rng.choice((1, 1, 4), n)
    beside = whole + signed_decades(rng, n, -16, -7) * np.maximum(abs(whole), 1)
    kinds = [whole, whole + 0.5, tiny(rng, n), beside]
    if not real:
        kinds += [whole + 1j * tiny(rng, n), tiny(rng, n) * one_of(rng, 1j, decades(rng, n, 0, 0))]
    return one_of(rng, *kinds)


def on_axis(rng, n):
    """Round numbers, both sides of 0 and 1, and many decades."""
    return one_of(
        rng,
        rng.choice((-3, -2, -1, -0.5, 0.25, 0.5, 0.75, 1, 1.5, 2, 4), n),
        rng.uniform(-1, 1, n),
        rng.uniform(-4, 4, n),
        1 + signed_decades(rng, n, -16, -1),
        signed_decades(rng, n, -12, 12),
    )


def in_plane(rng, n):
    round_z = (rng.integers(-4, 5, n) + 1j * rng.integers(-4, 5, n)) / rng.choice((1, 2, 10), n)
    beside_axis = on_axis(rng, n) + 1j * tiny(rng, n)
    return one_of(rng, on_axis(rng, n), beside_axis, round_z, square(rng, n) * rng.random(n))


def combinations(rng, n, *, size, real):
    abc = [special(rng, n, size, real=real) for _ in range(3)]
    return *abc, (on_axis if real else in_plane)(rng, n)


def special_gaps(rng, n, *, real):
    """The special numbers are c - a, b - a or c - a - b, as far as rounding allows."""
    a, b, gap, z = combinations(rng, n, size=12, real=real)
    a = a + one_of(rng, 0, rng.integers(-7, 8, n) / 8, rng.random(n))
    return *one_of(rng, [a, b, a + gap], [a, a + gap, b], [a, b, a + b + gap]), z


def hidden_poles(rng, n):
    """c is just off a pole, and so near c - a or c - b that rounding takes the difference."""
    c = -rng.integers(0, 150, n) + 1j * 10 ** rng.uniform(-120, -14, n)
    b = signed_decades(rng, n, -70, -14) + one_of(rng, 0, 0, rng.integers(-3, 4, n))
    a = one_of(rng, tiny(rng, n), rng.integers(-6, 7, n) / 2, c - tiny(rng, n))
    return a, b, c, in_plane(rng, n)


def nearly_real(rng, n):
    """On the cut with large c - a - b, where Im F is nothing beside Re F."""
    a, b = -rng.integers(0, 400, (2, n)) / 4 - one_of(rng, 0.125, rng.random(n))
    c = one_of(rng, rng.integers(-40, 10, n) + 0.5, rng.uniform(-20, 5, n))
    return a, b, c, 1 + 10 ** rng.uniform(-15.6, 0, n)


def huge(rng, n):
    """One or two parameters from 2000 to 1e300, and z small enough for a short series."""
    a, b, c = parameters(rng, n)
    large = 10 ** one_of(rng, rng.uniform(3.3, 13, n), rng.uniform(13, 300, n))
    turned = large * one_of(rng, 1, -1, decades(rng, n, 0, 0))
    z = square(rng, n) * 10 ** rng.uniform(-2, 1, n)
    points = one_of(
        rng,
        [turned, b, c, z / large],
        [turned**0.5, -(turned**0.5), c, z / large],
        [a, b, large, square(rng, n) / 5],
        [turned, b, large * rng.uniform(1, 3, n), square(rng, n) / 6],
    )
    return one_of(rng, points, points.real)


def degrees(rng, n, highest, *, whole):
    degree = np.round(10 ** rng.uniform(np.log10(5), np.log10(highest), n))
    if whole:
        return degree
    return degree - one_of(rng, 0.5, rng.random(n), signed_decades(rng, n, -13, -2))


def jacobi_indices(rng, n):
    """Those of Legendre, Chebyshev, Gegenbauer and Jacobi."""
    order, halves = rng.uniform(-0.9, 10, n), rng.integers(-1, 12, (2, n)) / 2
    return one_of(rng, np.zeros((2, n)), halves, [order, order], rng.uniform(-0.9, 10, (2, n)))


def around_interval(rng, n, *, real):
    """Inside [0, 1], at and beside its ends and middle, and outside."""
    ends = rng.choice((0, 0.5, 1), n)
    places = [rng.random(n), rng.random(n), ends, ends + signed_decades(rng, n, -16, -1)]
    x = one_of(rng, *places, 0.5 + signed_decades(rng, n, -0.3, 1.5))
    return x if real else x + 1j * signed_decades(rng, n, -8, 0.3)


def jacobi(degree, alpha, beta):
    """DLMF 15.9.1."""
    return -degree, degree + alpha + beta + 1, alpha + 1


def jacobi_family(rng, n, *, whole, real, highest=1000):
    alpha, beta = jacobi_indices(rng, n)
    if not real:
        alpha, beta = [alpha, beta] + 1j * rng.uniform(-3, 3, (2, n)) * (rng.random(n) < 0.5)
    a, b, c = jacobi(degrees(rng, n, highest, whole=whole), alpha, beta)
    return *one_of(rng, [a, b], [b, a]), c, around_interval(rng, n, real=real)


def jacobi_zeros(rng, n):
    """From 1e-17 to 1e-3 away from a zero of a Jacobi polynomial."""
    degree, indices = degrees(rng, n, 300, whole=True), jacobi_indices(rng, n)
    x = [rng.choice(roots_jacobi(*point)[0]) for point in zip(degree, *indices, strict=True)]
    z = (1 - np.array(x)) / 2 * (1 + signed_decades(rng, n, -17, -3))
    return *jacobi(degree, *indices), z


def vanishing_denominators(rng, n, *, real):
    """The step to degree k divides by k + alpha, k + alpha + beta and 2k + alpha + beta."""
    degree = degrees(rng, n, 200, whole=True) - one_of(rng, 0, 0, 0.5, rng.random(n))
    k = np.floor(rng.random(n) * (degree + 2)) + degree % 1 * rng.integers(0, 2, n)
    miss = one_of(rng, 0, signed_decades(rng, n, -15, -1), *([] if real else [1j * tiny(rng, n)]))
    other = one_of(rng, rng.integers(-5, 10, n) + 0.5, rng.uniform(-10, 10, n))
    sums = [other, miss - k - other], [other, miss - 2 * k - other]
    indices = one_of(rng, *sums, [miss - k, other], [other, miss - k])
    return *jacobi(degree, *indices), around_interval(rng, n, real=real)


def anywhere(rng, n, *, real):
    if real:
        return one_of(rng, on_axis(rng, n), rng.random(n), -(10 ** rng.uniform(-1, 3, n)))
    return one_of(rng, square(rng, n), in_plane(rng, n), decades(rng, n, -1, 3))


def modest(rng, n, size, *, real):
    """Three rows within the size, with full mantissas."""
    abc = parameters(rng, n, (0, size), (0, size))
    return abc.real if real else one_of(rng, abc, abc.real)


def incomplete_beta(rng, n, *, real):
    """c = a + 1, exactly or a rounding away, and the same after Euler's transformation."""
    a, b, _ = modest(rng, n, 15, real=real)
    large = 10 ** rng.uniform(0, 3.3, (2, n))
    a = one_of(rng, a, large[0], np.round(2 * large[0]) / 2)
    b = one_of(rng, b, 1 - large[1], a - b, np.round(2 * b) / 2)
    c = a + 1 + np.spacing(abs(a + 1)) * rng.choice((0, 0, 1, -1), n)
    return *one_of(rng, [a, b], [b, a], [c - a, c - b]), c, anywhere(rng, n, real=real)


def unit_parameter(rng, n, *, real):
    """a or b is 1, so that F is a continued fraction of Gauss."""
    _, b, c = modest(rng, n, 10, real=real) * 10 ** one_of(rng, 0, rng.uniform(0, 2, (3, n)))
    b, c = one_of(rng, [b, c], [b, b + c / 10], np.round([2 * b, 2 * c]) / 2)
    return *one_of(rng, [np.ones(n), b], [b, np.ones(n)]), c, anywhere(rng, n, real=real)


def conical(rng, n, *, real):
    """Conjugate a and b, with real c. With `real`, z is real and so, below 1, is F."""
    order = one_of(rng, 0, rng.integers(0, 40, n), rng.uniform(-5, 5, n))
    a = 0.5 + order * rng.integers(0, 2, n) + 1j * 10 ** rng.uniform(-2, 2.5, n)
    return a, a.conj(), 1 + order, anywhere(rng, n, real=real)


def large_c(rng, n, *, real):
    a, b, c = modest(rng, n, 10, real=real)
    c = c + 10 ** rng.uniform(1, 3.5, n) * rng.choice((1, 1, -0.3), n)
    a, b, c = one_of(rng, [a, b, c], np.round([2 * a, 2 * b, 2 * c]) / 2)
    return a, b, c, anywhere(rng, n, real=real) * one_of(rng, 1, 1, abs(c) / 10)


def long_series(rng, n):
    """Real and mostly positive, with some parameters large, on the axis left of 1."""
    a, b = rng.uniform(-14, 14, (2, n))
    large = 10 ** rng.uniform(1, 3, (2, n))
    shapes = [a, b, large[0]], [large[0] + a, b, large[0]], [large[0], abs(b), large[1]]
    rest = 10 ** rng.uniform(-2.7, 0, n)
    return *one_of(rng, *shapes), one_of(rng, 1 - rest, 1 - 1 / rest)


def large_c_beside_one(rng, n):
    """c (1 - z) is of order one, so that the connection formula at 1 cancels by its exponential."""
    c = 10 ** rng.uniform(1.3, 3, n)
    a = one_of(rng, c - 1, c * rng.uniform(0.3, 1.05, n))
    b = rng.uniform(-22, 22, n)
    return a, one_of(rng, b, b, np.round(b) + 0.01), c, 1 - 10 ** rng.uniform(-1.5, 1.2, n) / c


def euler_integral(rng, n):
    """Real, with 0 < b < c, and often with z where the maximum of the integrand leaves an end."""
    b, rest, large = 10 ** rng.uniform(one_of(rng, -2, np.zeros((3, n))), 3.6)
    b = one_of(rng, b, 1, np.ceil(b) / 2)
    c = b + rest
    a = one_of(rng, large, -large, c + 3 * rng.normal(size=n), c * rng.uniform(0, 3, n))
    turning = np.minimum(c / abs(a) * (1 + rng.normal(size=n) / np.sqrt(c)), 0.999)
    places = turning, rng.random(n), 1 - 10 ** rng.uniform(-1, 2, n) / (c + 100)
    z = one_of(rng, *places, -(10 ** rng.uniform(-3, 5, n)))
    return *one_of(rng, [a, b], [b, a]), c, z


def kummer_forms(rng, n, *, real):
    """One of the four forms of Gauss's series is short: it ends, or its c is far above p and q."""
    p, q = modest(rng, n, 1, real=real)[:2] * 10 ** rng.uniform(0.5, 2, (2, n))
    p = one_of(rng, p, -abs(p), -np.ceil(abs(p)), signed_decades(rng, n, -14, -1) - np.ceil(abs(p)))
    c = (abs(p) + abs(q)) * 10 ** rng.uniform(-1, 1, n)
    c = one_of(rng, c, np.ceil(2 * c) / 2)
    circle = 1 - 10 ** rng.uniform(-7, -1, n) if real else decades(rng, n, -0.05, 0.05)
    x = one_of(rng, anywhere(rng, n, real=real), circle, -circle)
    x = np.where(x == 1, 0.5, x)
    a, b, z = one_of(rng, [p, q, x], [p, c - q, x / (x - 1)], [c - p, c - q, x])
    return a, b, c, z


def small_halves(rng, n):
    """The cases that are elementary or elliptic, along the whole axis."""
    far = signed_decades(rng, n, -30, 30)
    return *rng.integers(-6, 13, (3, n)) / 2, one_of(rng, on_axis(rng, n), far, 1 - abs(far))


def collapsed(rng, n, *, real):
    """c - a or c - b is whole and at most 0: F is a power times a polynomial, and its partials in
    that parameter and in c can be larger by any factor."""
    c = one_of(rng, rng.integers(1, 6, n), rng.integers(-80, 20, n) / 4 + 0.125)
    free = rng.uniform(-1, 1, n) * one_of(rng, 3, 30, 150 * np.ones(n))
    far = 10 ** one_of(rng, rng.uniform(0, 3, n), rng.uniform(3, 25, n))
    z = one_of(rng, -far, 1 - 10 ** rng.uniform(-15, -1, n))
    if not real:
        c, free = c + 1j * rng.integers(-2, 3, n), free + 1j * rng.uniform(-3, 3, n)
        z = one_of(rng, z, far * decades(rng, n, 0, 0), 1 + 1j * rng.uniform(-1, 1, n))
    tied = c + rng.integers(0, 4, n)
    return *one_of(rng, np.array([free, tied]), np.array([tied, free])), c, z


def full_mantissas(rng, n, *, size, real):
    return *modest(rng, n, size, real=real), anywhere(rng, n, real=real)


def real_and_complex(name, recipe, **options):
    """Real arithmetic has kernels of its own."""
    return {
        name: partial(recipe, real=False, **options),
        f"{name}-real": partial(recipe, real=True, **options),
    }


STRUCTURED = {
    **real_and_complex("structured/within-6", combinations, size=6),
    **real_and_complex("structured/within-60", combinations, size=60),
    **real_and_complex("structured/gaps", special_gaps),
    "structured/hidden-poles": hidden_poles,
    "structured/nearly-real": nearly_real,
    "structured/huge": huge,
    **real_and_complex("structured/collapsed", collapsed),
    **real_and_complex("method/jacobi-polynomials", jacobi_family, whole=True),
    **real_and_complex("method/jacobi-functions", jacobi_family, whole=False),
    "method/jacobi-zeros": jacobi_zeros,
    **real_and_complex("method/denominators", vanishing_denominators),
    **real_and_complex("method/incomplete-beta", incomplete_beta),
    **real_and_complex("method/unit-parameter", unit_parameter),
    **real_and_complex("method/conical", conical),
    **real_and_complex("method/large-c", large_c),
    "method/long-series": long_series,
    "method/large-c-beside-one": large_c_beside_one,
    "method/euler-integral": euler_integral,
    **real_and_complex("method/kummer-forms", kummer_forms),
    "method/small-halves": small_halves,
    **real_and_complex("method/within-5", full_mantissas, size=5),
    **real_and_complex("method/within-15", full_mantissas, size=15),
}
