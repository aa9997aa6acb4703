"""Calls whose cost once grew with a parameter: their first route must settle them.

With `top_rung` at double-double there is no search, so a wrong forecast shows as a status.
"""

from itertools import pairwise

import mpmath
import numpy as np
import pytest

import pyhyp
from gradient_truth import gradient_error, true_gradients
from pyhyp import Status
from pyhyp._probe import Method, probe, probe_gradient, supported_isas
from truth import fine_values
from verdict import assert_right

DOUBLE, DOUBLE_DOUBLE = 1, 2

every_isa = pytest.mark.parametrize("isa", supported_isas(), ids=lambda isa: isa.name)


def log_gradient_by_quadrature(a, b, c, z):
    """log F and its four partials, as means over Euler's integrand in u = log(t/(1 - t))."""
    with mpmath.workdps(45):
        a, b, c, z = map(mpmath.mpf, (a, b, c, z))

        def logs(u):
            t, rest = 1 / (1 + mpmath.exp(-u)), 1 / (1 + mpmath.exp(u))
            return mpmath.log(t), mpmath.log(rest), mpmath.log(1 - z * t), t

        def exponent(u):
            return mpmath.fdot((b, c - b, -a), logs(u)[:3])

        def slope(u):
            t = logs(u)[3]
            return b - c * t + a * z * t * (1 - t) / (1 - z * t)

        top = mpmath.findroot(slope, (-60, 60), solver="bisect", verify=False, maxsteps=70)
        width, height = (-mpmath.diff(slope, top)) ** -0.5, exponent(top)
        steps = 0, 1, 2, 4, 8, 16, 32, 64, 128
        cuts = sorted({top + side * width * step for step in steps for side in (-1, 1)})
        nodes, weights = np.polynomial.legendre.leggauss(40)
        sums = np.zeros(5, object)
        for low, high in pairwise(cuts):
            for x, weight in zip(nodes, weights, strict=True):
                log_t, log_rest, log_base, t = logs((high + low + (high - low) * x) / 2)
                mass = mpmath.exp(b * log_t + (c - b) * log_rest - a * log_base - height)
                factors = 1, -log_base, log_t - log_rest, log_rest, a * t / (1 - z * t)
                sums += np.array(factors) * (mass * weight * (high - low) / 2)
        psi = mpmath.digamma
        gammas = mpmath.loggamma(c) - mpmath.loggamma(b) - mpmath.loggamma(c - b)
        means = sums[1:] / sums[0] + [0, psi(c - b) - psi(b), psi(c) - psi(c - b), 0]
        return np.array([gammas + height + mpmath.log(sums[0]), *means], float)


@pytest.mark.parametrize(
    "point",
    [
        (1999999.5, 1, 3.5, 0.5),  # a Bayes factor
        (5000.5, 1, 5001, 0.9975),  # tails of Student's t
        (500000.5, 1, 500001, 0.99995),
        (500000.5, 1, 500001, 0.999999),
        (12004.3, 1, 12002, 0.9992),  # of the negative binomial
        (2500000, 1, 1000001, 0.4001),  # and of Fisher's F
        (-0.55, 2999.95, 3001.5, 0.998001),
        (-30000.25, 2.5, 7.25, -3),
    ],
    ids=str,
)
def test_one_large_parameter_needs_no_search(point):
    truth = log_gradient_by_quadrature(*point)
    value = probe(*point, logarithm=True, top_rung=DOUBLE_DOUBLE)
    gradient = probe_gradient(*point, logarithm=True, top_rung=DOUBLE_DOUBLE)
    assert value.status == gradient.status == Status.OK
    assert abs(value.value - truth[0]) <= 1e-13 * abs(truth[0])
    # The rule's own nodes are doubles.
    assert gradient_error(gradient.value, [truth, 0]) <= 1e-13


def test_the_incomplete_beta_function_at_its_mean_with_parameters_of_1e13():
    point = 12014495902334.379, 1, 6985172036241.918, 0.581395348837209
    truth = np.exp(log_gradient_by_quadrature(*point)[0])
    assert abs(pyhyp.hyp_2f1(*point) - truth) <= 1e-13 * truth


@every_isa
@pytest.mark.parametrize(
    "point",
    [
        (1, -1129.5, 1131.5, -0.9165 - 0.0791j),  # the series as it stands
        (-70.66, -37.66, 147.1, 0.9999),
        (-10.86, -9.475, 25.23, 0.999),
        (-17, 39.15, 30.54, 0.999),  # after Pfaff's transformation
        (-12.85, 19.85, 4, -300),
        (22.5, 88.5, 29, -0.65),  # and after Euler's
        (27.5, 29.5, 14.5, 0.999),
    ],
    ids=str,
)
def test_a_form_of_the_series_that_does_not_cancel_is_summed_in_doubles(point, isa):
    points = np.array([point] * 3, complex).T
    result = probe(*points, isa=isa, top_rung=DOUBLE)
    assert_right(points, fine_values(*points), result)


@every_isa
@pytest.mark.parametrize("rtol", [1e-3, 1e-8, 1e-13])
def test_the_error_of_the_integral_covers_its_partials(rtol, isa):
    rng = np.random.default_rng(0)
    b, rest = 10 ** rng.uniform(-1, 1.7, (2, 12))
    points = np.array([rng.uniform(-40, 40, 12), b, b + rest, 1 - 10 ** rng.uniform(-2, 1, 12)])
    found = probe_gradient(*points, rtol=rtol, isa=isa, method=Method.INTEGRAL)
    assert np.all(found.status == Status.OK)
    assert np.all(gradient_error(found.value, true_gradients(points + 0j)) <= found.error)


@pytest.mark.parametrize("point", [(-3, 9, 5, 0.5), (2, 3, 5, 1.5), (2, 3, 5, 0.5j)], ids=str)
def test_the_integral_declines_where_it_does_not_hold(point):
    assert probe(*point, method=Method.INTEGRAL).status == Status.INVALID


@pytest.mark.parametrize(
    "point",
    [(41.978, 5.946, 550.949, -3.193), (-3.5 - 7.5j, 5.5j - 0.5, 454.5, 2.87 + 1.49j)],
    ids=str,
)
def test_a_divergent_series_that_falls_short_leaves_the_search_its_budget(point):
    points = np.array([point], complex).T
    assert_right(points, fine_values(*points), probe(*points, rtol=1e-15), 1e-15)
