"""`beta_inc` in the three frameworks, against differences taken in Arb."""

import itertools

import jax
import numpy as np
import pytensor
import pytensor.tensor as pt
import pytest
import torch
from flint import acb, arb, ctx

import pyhyp.jax
import pyhyp.pytensor
import pyhyp.torch
from beta_truth import enclosure, positive_values

POINTS = [
    (2.5, 7.25, 0.375),
    (0.01, 0.5, 1e-9),
    (0.5, 5e7, 2e-8),  # Student's t with 1e8 degrees of freedom
    (3, 200, 0.75),  # far in a tail of a negative binomial distribution
    (1e6, 3e6, 0.25),
]


def derivatives(f, point):
    """The value, the gradient and the Hessian."""
    with ctx.workprec(400):
        steps = np.diag([arb(min(x, 1)) * 2.0**-70 for x in np.abs(point)])
        centre = np.array([arb(x) for x in point])

        def slope(g, i):
            return lambda x: (g(x + steps[i]) - g(x - steps[i])) / (2 * steps[i, i])

        gradient = [slope(f, i) for i in range(3)]
        hessian = [[float(slope(g, j)(centre)) for j in range(3)] for g in gradient]
        return float(f(centre)), np.array([float(g(centre)) for g in gradient]), np.array(hessian)


def by_jax(**options):
    def f(x):
        return pyhyp.jax.beta_inc(*x, **options)

    return jax.jit(lambda x: (f(x), jax.grad(f)(x), jax.hessian(f)(x)))


def by_torch(**options):
    def f(x):
        return pyhyp.torch.beta_inc(*x, **options)

    ways = f, torch.func.grad(f), torch.func.hessian(f)
    return lambda x: [way(torch.tensor(x)) for way in ways]


def by_pytensor(**options):
    x = pt.vector()
    y = pyhyp.pytensor.beta_inc(x[0], x[1], x[2], **options)
    return pytensor.function([x], [y, pt.grad(y, x), pytensor.gradient.hessian(y, x)])


def check(found, true):
    for part, expected, rtol in zip(found, true, (1e-13, 1e-13, 1e-9), strict=True):
        assert np.max(abs(np.asarray(part) - expected)) <= rtol * np.max(np.abs(expected))


@pytest.mark.parametrize(
    ("by", "kind"),
    [
        *((by_jax, kind) for kind in itertools.product((False, True), repeat=3)),
        (by_torch, (True, True, True)),
        (by_pytensor, (True, True, True)),
    ],
)
def test_value_gradient_and_hessian(by, kind):
    regularized, upper, log = kind
    with jax.enable_x64():
        found = by(regularized=regularized, upper=upper, log=log)
        for point in POINTS if log else POINTS[:3]:
            true = derivatives(lambda x: positive_values(*x)[kind], point)
            check(found(np.array(point, float)), true)


def test_negative_parameters():
    point = np.array([-1.5, -0.25, 0.625])
    with jax.enable_x64():
        check(by_jax()(point), derivatives(lambda x: enclosure(*map(acb, x)).real, point))


def test_complex_arguments():
    with jax.enable_x64():
        slope = jax.grad(lambda z: pyhyp.jax.beta_inc(2, 1.5j, z), holomorphic=True)(0.5 + 1j)
    assert complex(slope) == pytest.approx((0.5 + 1j) * (0.5 - 1j) ** (1.5j - 1), rel=1e-13)


@pytest.mark.filterwarnings("ignore::pyhyp.AccuracyWarning")  # the mixed entries are infinite
def test_the_second_derivative_at_the_ends():
    def f(z, a, b):
        return pyhyp.jax.beta_inc(a, b, z)

    rows = np.array([(0, 1, 3), (0, 3, 3), (1, 3, 1)], float)
    with jax.enable_x64():
        np.testing.assert_allclose(jax.vmap(jax.hessian(f))(*rows.T), [-2, 0, 2], rtol=1e-13)
