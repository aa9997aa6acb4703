"""examples/pareto_nbd.py."""

import runpy
import subprocess
import sys
from pathlib import Path

import jax
import mpmath
import numpy as np
import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "pareto_nbd.py"
log_likelihood = runpy.run_path(EXAMPLE)["log_likelihood"]


def by_quadrature(r, alpha, s, beta, purchases, last, observed):
    def buying(t):
        return mpmath.rf(r, purchases) * (alpha / (alpha + t)) ** r / (alpha + t) ** purchases

    def staying(t):
        return (beta / (beta + t)) ** s

    scale = buying(last)
    left = mpmath.quad(lambda t: buying(t) / scale * staying(t) * s / (beta + t), [last, observed])
    return mpmath.log(scale * left + buying(observed) * staying(observed))


@pytest.mark.parametrize(("alpha", "beta"), [(4, 15), (15, 4), (4, 4)])
@pytest.mark.parametrize("customer", [(0, 0, 60), (30, 50, 60), (2, 30, 30)])
def test_the_likelihood_against_quadrature(alpha, beta, customer):
    with jax.enable_x64():
        found = log_likelihood(0.6, alpha, 0.8, beta, *customer)
    expected = by_quadrature(0.6, alpha, 0.8, beta, *customer)
    assert float(found) == pytest.approx(float(expected), rel=1e-12)


def test_the_derivatives_after_a_purchase_on_the_last_day():
    point, unit = np.array([0.6, 4, 0.8, 15]), np.eye(4, dtype=int)

    def true(orders):
        return float(mpmath.diff(lambda *x: by_quadrature(*x, 2, 30, 30), point, orders.tolist()))

    def f(x):
        return log_likelihood(*x, 2, 30, 30)

    with jax.enable_x64():
        gradient, hessian = jax.jit(lambda x: (jax.grad(f)(x), jax.hessian(f)(x)))(point)
    np.testing.assert_allclose(gradient, [true(i) for i in unit], rtol=1e-12)
    np.testing.assert_allclose(hessian, [[true(i + j) for j in unit] for i in unit], atol=1e-9)


def test_the_sampler_recovers_the_parameters():
    run = subprocess.run([sys.executable, EXAMPLE], capture_output=True, text=True, timeout=600)
    assert run.returncode == 0, run.stderr
    _, *rows, last = run.stdout.splitlines()
    assert len(rows) == 4 and last == "divergences: 0"
    for row in rows:
        true, best, error, _, low, high = map(float, row.replace(" to ", " ").split()[1:])
        assert low < true < high < 4 * low and low < best < high
        assert error == pytest.approx((high - low) / 3.92, rel=0.3)  # the posterior is near normal
