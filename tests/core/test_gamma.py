"""The gamma function, its difference quotients and their elementary helpers, against Arb."""

import numpy as np
import pytest
from flint import acb, ctx
from numpy.testing import assert_array_equal

from pyhyp._probe import GammaFunction
from recipes import decades, square
from truth import in_range, relative_error

RGAMMA, LOG_GAMMA, G, H, EXPM1, LOG1P = GammaFunction
COUNT, RTOL = 60, 1e-15

DEFINITIONS = {
    RGAMMA: lambda z, eps: z.rgamma(),
    LOG_GAMMA: lambda z, eps: z.lgamma(),
    G: lambda z, eps: (z.rgamma() - (z + eps).rgamma()) / eps,
    H: lambda z, eps: ((z + eps).gamma() * z.rgamma() - 1) / eps,
    EXPM1: lambda z, eps: z.expm1(),
    LOG1P: lambda z, eps: z.log1p(),
}
PLACES = {
    "near": lambda rng: 3 * square(rng, COUNT),
    "real": lambda rng: rng.uniform(-160, 160, COUNT),
    "far": lambda rng: decades(rng, COUNT, 1, 2.2),
    "tiny": lambda rng: decades(rng, COUNT, -290, -1),
    "beside poles": lambda rng: rng.integers(-40, 1, COUNT) + decades(rng, COUNT, -14, -1),
    "beside 1 and 2": lambda rng: rng.integers(1, 3, COUNT) + decades(rng, COUNT, -12, -1),
}
STEPS = {
    "zero": lambda rng: np.zeros(COUNT),
    "minute": lambda rng: decades(rng, COUNT, -300, -16),
    "small": lambda rng: decades(rng, COUNT, -16, -1),
    "largest": lambda rng: 0.1 * rng.choice([1, -1, 1 + 1j, -1 + 1j, -1j], COUNT),
}


def check(function, z, eps=0):
    z, eps = np.broadcast_arrays(z, eps)
    with ctx.workprec(2500):
        # A step of 2^-1200 stands for the limit at zero.
        balls = [
            DEFINITIONS[function](acb(complex(x)), acb(complex(h)) if h else acb(2) ** -1200)
            for x, h in zip(z, eps, strict=True)
        ]
        assert all(ball.rel_accuracy_bits() > 60 for ball in balls)
    truth = np.array([complex(ball) for ball in balls])
    assert in_range(truth).mean() > 0.3
    errors = np.where(in_range(truth), relative_error(function(z, eps), truth), 0)
    assert errors.max() <= RTOL, (z[errors.argmax()], eps[errors.argmax()])


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("function", [RGAMMA, LOG_GAMMA, EXPM1, LOG1P], ids=lambda f: f.name)
def test_functions_of_one_argument(function, place):
    check(function, PLACES[place](np.random.default_rng(1)))


@pytest.mark.parametrize("step", STEPS)
@pytest.mark.parametrize("place", ["near", "real", "far", "beside poles"])
@pytest.mark.parametrize("function", [G, H], ids=lambda f: f.name)
def test_difference_quotients(function, place, step):
    rng = np.random.default_rng(2)
    check(function, PLACES[place](rng)[:20], STEPS[step](rng)[:20])


def test_g_takes_any_step():
    rng = np.random.default_rng(3)
    check(G, 3 * square(rng, COUNT), decades(rng, COUNT, -1, 1))


def test_g_at_a_pole_where_the_step_is_lost_in_rounding():
    check(G, [0, -1, -5, -30, -3 + 2.0**-20], [0, 1e-17, 1e-300j, -1e-15, -(2.0**-20)])


def test_log_gamma_far_out():
    check(LOG_GAMMA, decades(np.random.default_rng(4), COUNT, 2, 20))
    check(LOG_GAMMA, [-1e50 + 3e49j, -1e50 - 3e49j])


def test_exact_values():
    assert_array_equal(RGAMMA([0, -1, -170, -1000, 1, 2, 3]), [0, 0, 0, 0, 1, 1, 0.5])
    assert_array_equal(LOG_GAMMA([1, 2]), 0)
    assert EXPM1(0) == LOG1P(0) == 0
    assert LOG1P(-1) == -np.inf


def test_outside_double_range():
    assert_array_equal(RGAMMA([200, 1e6, 1e300]), 0)
    assert np.isinf(RGAMMA([-200.5, 0.5 + 500j])).all()


@pytest.mark.parametrize("function", GammaFunction, ids=lambda f: f.name)
def test_what_is_not_finite_gives_nan(function):
    assert np.isnan(function([np.nan, np.inf, complex(1, -np.inf)], 0.01)).all()


def test_a_broken_precondition_gives_nan():
    assert np.isnan(LOG_GAMMA([0, -3])).all()
    assert np.isnan(H([-2, -2.0625, 1.5], [0.01, 0.0625, 0.2])).all()
