"""True derivatives of F and log F, from central differences in Arb, and points to take them at."""

import functools
import math

import numpy as np
from flint import acb, ctx

from truth import gauss

REAL = [
    (0.5, 1.0, 1.5, -4.0),  # outside the disc of the series
    (0.0, 1.25, 2.5, 0.5),  # a constant, whose partial in a is not
    (-2.0, 1.5, 2.25, -0.75),  # a polynomial
    (1.5, 2.0, 2.0, 0.25),  # a power
    (1.0, 1.0, 2.0, 0.875),  # whole c - a - b
    (0.375, -1.25, 0.75, 0.0),
]
COMPLEX = [(0.5 + 1j, 1.25, 1.5 - 0.5j, 2 + 1j), (-1.0, 0.25j, 2.0, 0.5 + 0.875j)]
OVERFLOWING = 250.0, 260.5, 1.0, 0.875
# No digit is found here within the budget.
REFUSED = 1e9, 0.5, 0.25, -2.0
# The pole in c is too faint to show in the gradient, but could show in the Hessian.
BESIDE_A_FAINT_POLE = 0.5, 1.25, -20 + 2.0**-40, 2.0**-10


def columns(points, dtype=None):
    return [np.array(x, dtype) for x in zip(*points, strict=True)]


def difference(f, point, names):
    if not names:
        return f(*point)
    k, step = "abcz".index(names[0]), acb(2) ** -70
    up, down = ([*point[:k], point[k] + h, *point[k + 1 :]] for h in (step, -step))
    return (difference(f, up, names[1:]) - difference(f, down, names[1:])) / (2 * step)


@functools.cache
def true_partial(point, names, log=False):
    """The derivative in each of the names in turn, such as "azz", of F or of log F."""

    def f(a, b, c, z):
        value = gauss(a, b, c, z, regularized=False)
        return value.log() if log else value

    with ctx.workprec(1500):
        ball = difference(f, [acb(complex(x)) for x in point], names)
    assert float(ball.rad()) < 1e-30 * max(1, abs(complex(ball))) < math.inf
    return complex(ball)


def assert_partials(found, points, names, log=False, rtol=1e-13):
    """`found` has a row for each name, and a column a point. Errors are relative to a column."""
    truth = np.array([[true_partial(point, name, log) for point in points] for name in names])
    found = np.array([np.asarray(row) for row in found]).reshape(truth.shape)
    allowed = rtol * np.abs(truth).max(axis=0) + 1e-30
    assert (np.abs(found - truth) <= allowed).all(), (found, truth)


def assert_gradient(value, gradient, points, log=False, rtol=1e-13):
    assert_partials([value], points, [""], log, rtol)
    assert_partials(gradient[:3], points, "abc", log, rtol)
    assert_partials(gradient[3:], points, "z", log, rtol)


def assert_hessian(found, points, log=False, rtol=1e-9):
    """`found` is indexed by row, column and point."""
    names = ["".join(sorted(x + y)) for x in "abcz" for y in "abcz"]
    assert_partials([entry for row in found for entry in row], points, names, log, rtol)


# Shapes of a, b, c and z: scalars, no points, short rows, and rows long enough to share tables.
SHAPES = [
    ((), (), (), ()),
    ((), (0, 1), (), (3,)),
    ((2, 1, 3), (4, 1), (), (2, 1, 1)),
    ((5001,), (), (1,), (5001,)),
    ((), (), (), (40001,)),
    ((3, 1), (), (3, 1), (1100,)),
    ((2, 1), (), (), (37, 1, 31)),
]


def random_arguments(shapes, is_complex=False):
    rng = np.random.default_rng(0)
    a, b, c, z = (rng.uniform(0.25, 0.875, shape) for shape in shapes)
    return a, b, c, np.asarray(z + 1j * z**2 if is_complex else z)
