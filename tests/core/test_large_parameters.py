"""The routes for large parameters, each alone and as the first choice, against Arb."""

from functools import cache

import numpy as np
import pytest
from scipy.special import roots_jacobi

from pyhyp import Status
from pyhyp._probe import Method, probe, supported_isas
from recipes import decades, parameters, sample, square
from truth import fine_values
from verdict import assert_right, judge

DOUBLE, DOUBLE_DOUBLE = 1, 2
COUNT = 53  # no multiple of a number of lanes

every_isa = pytest.mark.parametrize("isa", supported_isas(), ids=lambda isa: isa.name)


def jacobi(degree, alpha, beta):
    return -degree, degree + alpha + beta + 1, alpha + 1


def polynomials(rng):
    return *jacobi(rng.integers(2, 300, COUNT), *rng.uniform(-0.9, 9, (2, COUNT))), rng.random(
        COUNT
    )


def functions(rng):
    degree = rng.uniform(3, 120, COUNT)
    return *jacobi(degree, *rng.uniform(-0.9, 4, (2, COUNT))), rng.uniform(-2, 1, COUNT)


def complex_functions(rng):
    _, alpha, beta = parameters(rng, COUNT, (0, 0.9), (0, 2))
    a, b, c = jacobi(rng.uniform(3, 60, COUNT) + 1j * rng.normal(size=COUNT), alpha, beta)
    return b, a, c, square(rng, COUNT)


def fractions(rng):
    b = 10 ** rng.uniform(-1, 3, COUNT)
    return 1, b, b + 10 ** rng.uniform(-1, 3, COUNT), square(rng, COUNT)


def incomplete_beta(rng):
    """c is a + 1 as rounded, which for small a is often not a + 1."""
    a = 10 ** rng.uniform(-1, 2, COUNT)
    return a, a * rng.random(COUNT), a + 1, rng.uniform(-3, 0.99, COUNT)


def conical(rng):
    a = 0.5 + 1j * rng.uniform(1, 100, COUNT)
    return a, a.conj(), rng.integers(1, 8, COUNT), -(10 ** rng.uniform(-1.5, 3, COUNT))


def integrals(rng):
    b, rest = 10 ** rng.uniform(-1, 2, (2, COUNT))
    return b, rng.uniform(-60, 60, COUNT), b + rest, 1 - 10 ** rng.uniform(-3, 2, COUNT)


def small(rng):
    return *parameters(rng, COUNT), decades(rng, COUNT, -0.5, 1) - 0.5


CASES = {
    polynomials: Method.RECURRENCE,
    functions: Method.RECURRENCE,
    complex_functions: Method.RECURRENCE,
    fractions: Method.FRACTION,
    incomplete_beta: Method.FRACTION,
    integrals: Method.INTEGRAL,
    conical: Method.CONFORMAL_HALVES,
    small: Method.CONFORMAL_HALVES,
}
every_case = pytest.mark.parametrize("recipe", CASES, ids=lambda recipe: recipe.__name__)


def with_truth(*arguments, **form):
    points = np.array(np.broadcast_arrays(*arguments), complex)
    return points, fine_values(*points, **form)


@cache
def case(recipe):
    return with_truth(*recipe(np.random.default_rng(list(recipe.__name__.encode()))))


@every_isa
@pytest.mark.parametrize("top_rung", [DOUBLE, DOUBLE_DOUBLE])
@every_case
def test_a_method_on_one_rung_knows_its_error(recipe, top_rung, isa):
    points, truth = case(recipe)
    rtol = 1e-13 if top_rung == DOUBLE else 1e-15  # which doubles rarely meet
    result = probe(*points, rtol=rtol, method=CASES[recipe], isa=isa, top_rung=top_rung)
    verdict = judge(points, truth, *result[:3], rtol)
    assert not verdict.wrong.any()
    assert np.all((verdict.error <= result.error)[verdict.estimated])
    assert np.median(result.error) < (1e-7 if top_rung == DOUBLE else 2e-15)


@pytest.mark.parametrize(
    "form", [{"order": 2}, {"regularized": True}, {"logarithm": True}], ids=str
)
@every_case
def test_the_family_takes_the_same_routes(recipe, form):
    points, truth = with_truth(*case(recipe)[0][:, :20], **form)
    assert_right(points, truth, probe(*points, **form))


@pytest.mark.parametrize(
    "point",
    [
        (102.877, 10.777, 103.877, 0.5638),  # where the asymptotic series would not end
        (862.958, 11.195, 859.155, 0.944),
        (1059.53, 1, 849.465, 0.466),
        (3.3, 6.4, 500.5, -50),
    ],
    ids=str,
)
def test_large_real_parameters_need_no_search(point):
    points, truth = with_truth(*np.transpose([point]))
    result = probe(*points, top_rung=DOUBLE_DOUBLE)
    assert_right(points, truth, result)


@pytest.mark.parametrize("name", ["jacobi", "conical", "counts"])
def test_the_first_route_serves_the_classical_families(name):
    points, truth = with_truth(*sample(f"large/{name}", 100))
    result = probe(*points, top_rung=DOUBLE_DOUBLE)
    assert np.mean(result.status != Status.INACCURATE) >= 0.98
    assert not judge(points, truth, *result[:3], 1e-13).wrong.any()


@every_isa
@pytest.mark.parametrize("degree", [17, 100, 60.37, 33 + 0.5j])
def test_shared_coefficients_of_the_recurrence(degree, isa):
    z = np.random.default_rng(0).uniform(0.3, 0.98, COUNT)
    points, truth = with_truth(*jacobi(degree, 0.3, 1.6), z)
    result = probe(*points[:3, 0], z, isa=isa)
    assert_right(points, truth, result)
    assert result.rung.max() == DOUBLE_DOUBLE


def test_the_recurrence_beside_the_zeros_of_a_polynomial():
    z = (1 - roots_jacobi(90, 0.25, 2.0)[0]) / 2
    points, truth = with_truth(*jacobi(90, 0.25, 2.0), z)
    assert_right(points, truth, probe(*points, method=Method.RECURRENCE))


def test_a_vanishing_denominator_leaves_the_recurrence_without_an_answer():
    """c - a passes through zero on the way from the lowest degree."""
    points, truth = with_truth(-40.5, 45.25, -20.5, np.array([0.3, 0.7]))
    assert np.all(probe(*points, method=Method.RECURRENCE).status == Status.INACCURATE)
    assert_right(points, truth, probe(*points))


def test_the_continued_fraction_charges_a_parameter_that_is_not_quite_one():
    points, truth = with_truth(1 + 2.0 ** -np.arange(31, 52, 4), 30, 40, 0.9)
    result = probe(*points, method=Method.FRACTION, top_rung=DOUBLE_DOUBLE)
    assert np.all(judge(points, truth, *result[:3], 1e-13).error <= result.error)
    assert result.status[0] == Status.INACCURATE and result.status[-1] == Status.OK


@every_isa
def test_a_large_c_takes_a_short_series_outside_the_unit_circle(isa):
    z = np.array([-30, -5, -1.5, 0.5, 0.999, 2 + 1j, 3j, 1.5, -8 - 8j])
    # Arb needs minutes at whole c - a - b or b - a, and this c avoids them.
    points, truth = with_truth(0.5, 0.7 + np.array([[0], [1j]]), 1500.1, z)
    result = probe(*points.reshape(4, -1), isa=isa)
    assert_right(points.reshape(4, -1), truth.ravel(), result)
    assert np.all(result.rung == DOUBLE)


@every_isa
@pytest.mark.parametrize("rtol", [1e-3, 1e-8])
def test_the_tail_of_the_series_in_w_is_covered_for_large_c(rtol, isa):
    """At such tolerances the tail is nearly all of the error."""
    rng = np.random.default_rng(0)
    a, b, _ = parameters(rng, 300, (0, 6), (0, 2))
    c = 10 ** rng.uniform(0.5, 3, 300) + 1j * rng.normal(size=300)
    points, truth = with_truth(a, b, c, square(rng, 300))
    result = probe(*points, rtol=rtol, method=Method.CONFORMAL, isa=isa, top_rung=DOUBLE)
    verdict = judge(points, truth, *result[:3], rtol)
    assert np.mean(result.status == Status.OK) > 0.7
    assert np.all((verdict.error <= result.error)[verdict.estimated])


def test_a_rounded_c_minus_a_costs_no_second_rung():
    points, truth = with_truth(2 / 3, 1 / 3, np.array([5 / 3, 2 / 3 + 1]), -50.0)
    result = probe(*points)
    assert_right(points, truth, result)
    assert np.all(result.rung == DOUBLE)


def test_few_points_climb_with_parameters_within_five():
    rng = np.random.default_rng(0)
    result = probe(*parameters(rng, 4000, (0, 5), (0, 1)), square(rng, 4000))
    assert np.mean(result.rung > DOUBLE) < 0.05


@every_isa
def test_the_estimate_covers_a_logarithm_times_a_large_exponent(isa):
    """F(a, b; b; z) = (1 - z)^-a, where the logarithm of 1 - z rounds worst."""
    rng = np.random.default_rng(0)
    z = np.round(2**30 * (1 - np.exp(decades(rng, 3000, -0.77, -0.6)))) / 2**30
    points, truth = with_truth(rng.uniform(300, 600, z.size), 2.5, 2.5, z)
    result = probe(*points, rtol=1e-12, isa=isa)
    assert np.all(judge(points, truth, *result[:3], 1e-12).error <= result.error)
    assert np.all(result.rung == DOUBLE)
