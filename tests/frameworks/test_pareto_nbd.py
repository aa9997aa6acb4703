"""examples/pareto_nbd.py."""

import runpy
import subprocess
import sys
from pathlib import Path

import jax
import mpmath
import pytest

EXAMPLE = Path(__file__).parents[2] / "examples" / "pareto_nbd.py"


@pytest.mark.parametrize(("alpha", "beta"), [(4, 15), (15, 4), (4, 4)])
@pytest.mark.parametrize(("purchases", "last"), [(0, 0), (30, 50)])
def test_the_likelihood_against_quadrature(alpha, beta, purchases, last):
    r, s, observed = 0.6, 0.8, 60

    def buying(t):
        return mpmath.rf(r, purchases) * (alpha / (alpha + t)) ** r / (alpha + t) ** purchases

    def staying(t):
        return (beta / (beta + t)) ** s

    scale = buying(last)
    left = mpmath.quad(lambda t: buying(t) / scale * staying(t) * s / (beta + t), [last, observed])
    expected = mpmath.log(scale * left + buying(observed) * staying(observed))
    with jax.enable_x64():
        found = runpy.run_path(EXAMPLE)["log_likelihood"](
            r, alpha, s, beta, purchases, last, observed
        )
    assert float(found) == pytest.approx(float(expected), rel=1e-12)


def test_the_sampler_recovers_the_parameters():
    run = subprocess.run([sys.executable, EXAMPLE], capture_output=True, text=True, timeout=600)
    assert run.returncode == 0, run.stderr
    _, *rows, last = run.stdout.splitlines()
    assert len(rows) == 4 and last == "divergences: 0"
    for row in rows:
        _, true, _, low, _, high = row.split()
        assert float(low) < float(true) < float(high) < 4 * float(low)
