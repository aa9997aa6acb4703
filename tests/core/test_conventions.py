"""Poles, z = 1, the cut, exact zeros, the ends of double range and the work budget."""

from fractions import Fraction
from math import prod

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyhyp import Status, hyp_2f1, hyp_2f1_full
from pyhyp._probe import probe
from recipes import decades, parameters, sample
from truth import fine_values
from verdict import assert_right

RTOL = 1e-13


def in_every_style(a, b, c, z, **options):
    """One point's value, error and status: alone, in an array, and with fixed parameters."""
    calls = [(a, b, c, z), ([a, 0.5], [b, 1j], [c, 2], [z, 3j]), (a, b, c, np.full(128, z))]
    results = [[np.ravel(x)[0] for x in hyp_2f1_full(*call, **options)] for call in calls]
    return [np.array(column) for column in zip(*results, strict=True)]


def check(*arguments, cut="below", rtol=RTOL):
    points = np.reshape(np.broadcast_arrays(*arguments), (4, -1))
    truth = fine_values(*points, above=cut == "above")
    assert_right(points, truth, hyp_2f1_full(*points, cut=cut, rtol=rtol), rtol)
    singly = [hyp_2f1_full(*point, cut=cut, rtol=rtol) for point in points.T]
    assert_right(points, truth, [np.array(x) for x in zip(*singly, strict=True)], rtol)


def exact_polynomial(a, b, c, z):
    b, c, z = map(Fraction, (b, c, z))
    return sum(
        prod((a + k) * (b + k) * z / ((c + k) * (k + 1)) for k in range(n)) for n in range(1 - a)
    )


@pytest.mark.parametrize(
    "point", [(1, 1, 0, 0.5), (0.5, 1j, -3, 2 + 1j), (-4, 1.5, -3, 0.5), (1, 2, -1000, 1e-300)]
)
def test_a_pole_in_c(point):
    value, _, status = in_every_style(*point)
    assert np.isinf(value).all() and np.all(status == Status.SINGULAR)


@pytest.mark.parametrize("z", [0.5, 1, 2, -7.25, 1e5])
@pytest.mark.parametrize(
    "abc", [(-2, 3, -2), (-2, 3.5, -5), (0, 1.5, 0), (-1, -3, -2), (-3, -3, -3), (-12, 0.25, -12)]
)
def test_a_series_that_ends_by_the_pole_is_its_polynomial(abc, z):
    a, b, c = abc
    for first, second in ((a, b), (b, a)):
        value, _, status = in_every_style(first, second, c, z)
        assert_allclose(value, float(exact_polynomial(a, b, c, z)), rtol=RTOL)
        assert np.all(status == Status.OK)


@pytest.mark.parametrize(
    "point", [(1.5, 2j, 3, 0), (0, 2j, 3, 5), (1e6, 0, -0.5, 1), (1, 2, -3, 0)]
)
def test_exactly_one(point):
    value, _, status = in_every_style(*point)
    assert np.all(value == 1) and np.all(status == Status.OK)


def test_gauss_sum_at_one():
    rng = np.random.default_rng(1)
    a, b, gap = parameters(rng, 40, (0, 30), (0, 10))
    check(a, b, a + b + abs(gap.real) + 1j * gap.imag, 1)
    check(0.25, 0.5, [0.75 + 2e-16, 0.75 + 1e-9, 900], 1)
    check([1e-300, -1e-30], 0.5, [0.75, 0.5 + 1e-16], 1)


@pytest.mark.parametrize(
    ("abc", "limit"),
    [((1, 1, 2), np.inf), ((1, 2, 1.5), np.inf), ((-0.5, 3, 1), -np.inf), ((1, 1, -0.5), -np.inf)],
)
def test_divergence_at_one_has_the_sign_of_the_limit(abc, limit):
    value, _, status = in_every_style(*abc, 1)
    assert np.all(value == limit) and np.all(status == Status.SINGULAR)


def test_no_limit_at_one():
    value, _, status = in_every_style(1, 1, 2 + 1j, 1)
    assert np.isnan(value).all() and np.all(status == Status.SINGULAR)


def test_convergence_at_one_is_decided_without_rounding():
    """The doubles 0.1 and 0.2 add up to less than their rounded sum, and to more than 0.3."""
    check(0.1, 0.2, 0.1 + 0.2, 1)
    assert hyp_2f1_full(0.1, 0.2, 0.3, 1).status == Status.SINGULAR
    assert hyp_2f1_full(1e-300, 0.5, 0.5, 1).status == Status.SINGULAR


@pytest.mark.parametrize("cut", ["below", "above"])
def test_the_cut(cut):
    x = np.array([1 + 2.0**-52, 1.001, 2, 50, 1e200])
    side = 1 if cut == "above" else -1
    assert_allclose(
        hyp_2f1(1, 1, 2, x, cut=cut), (side * np.pi * 1j - np.log(x - 1)) / x, rtol=RTOL
    )
    abc = parameters(np.random.default_rng(2), x.size, (0, 1))
    for height in (0, 5e-324, -5e-324, 1e-17, -1e-17):
        check(*abc, x + 1j * height, cut=cut)


@pytest.mark.parametrize("recipe", ["edge/real", "large/real-1000", "large/conical"])
def test_a_real_value_has_no_imaginary_part(recipe):
    *abc, z = sample(recipe, 130)
    assert_array_equal(hyp_2f1(*abc, z)[:30].imag, 0)
    assert_array_equal(hyp_2f1(*(x[0] for x in abc), z).imag, 0)


@pytest.mark.parametrize(
    "point",
    [
        (-1, 2, 1, 0.5),
        (-1, 3, 1.5, 0.5),
        (-1, -8, -16, 2),
        (-44, -43, 2, -1),  # Kummer's sum
        (-999, 0.3, 0.6, 2),  # odd about z = 2
        (-301, 302, 1, 0.5),  # a Legendre polynomial of odd degree at 0
        (-5, 0.1, 0.1, 1),
        (-1, 1 + 1j, 2j, 1 + 1j),
        (2.5, 3.5, 1.5, -0.75),  # (1 - z)^-4.5 (1 + 4z/3)
        (2.5, -3.25, 0.5, 1),  # Gauss's sum, with Gamma(c - a) at a pole
    ],
)
def test_an_exact_zero(point):
    value, error, status = in_every_style(*point)
    assert np.all(value == 0) and np.all(status == Status.OK) and np.all(error <= RTOL)


def test_a_multiple_of_six_primes_is_not_zero():
    """A lattice reduction made the numerator divisible by six primes that were once fixed."""
    b, c = 1.0403672525833248e-77 + 5.196881655960854e-78j, -1.871311747678476 + 3.069044867697812j
    check(-1, b, c, 0.5)


def test_a_zero_that_cannot_be_proved():
    """F(a, -a; 1/2; sin(t)^2) is cos(2at)."""
    value, _, status = in_every_style(0.75, -0.75, 0.5, 0.75)
    assert np.all(value == 0) and np.all(status == Status.UNDERFLOW)
    value, _, status, rung = probe(0.75, -0.75, 0.5, 0.75, logarithm=True)
    assert np.isnan(value) and status == Status.INACCURATE and rung < 9


def test_one_ulp_from_an_exact_zero():
    for a, b, c, z in [(-1, 3, 1.5, 0.5), (-44, -43, 2, -1), (-301, 302, 1, 0.5)]:
        check(a, b, c, [*np.nextafter(z, [-9, 9]), z + 1e-200j])


@pytest.mark.parametrize(
    ("a", "z", "value", "status"),
    [
        (1023, 0.5, 2.0**1023, Status.OK),
        (1025, 0.5, np.inf, Status.OVERFLOW),
        (-3, 1e200, -np.inf, Status.OVERFLOW),
        (1021, -1, 2.0**-1021, Status.OK),
        (1030, -1, 2.0**-1030, Status.UNDERFLOW),
        (1074, -1, 5e-324, Status.UNDERFLOW),
        (1100, -1, 0, Status.UNDERFLOW),
        (2.5, -1e300, 0, Status.UNDERFLOW),
    ],
)
def test_the_ends_of_double_range(a, z, value, status):
    """F(a, b; b; z) is (1 - z)^-a."""
    values, _, statuses = in_every_style(a, 0.75, 0.75, z)
    assert_allclose(values.real, value, rtol=RTOL)
    assert np.all(values.imag == 0) and np.all(statuses == status)


def test_a_value_in_range_survives_terms_that_are_not():
    check(1000, -1000, 2000, [0.1, 0.5, 0.9])
    check(253, 502, 254, -1)
    check(500.5, 600.25, 1000, [0.9, -3, 1 - 1e-3j])
    check(-2, 1e-300, 1, 1e300)
    check(1e-200, 1e-200, 1e-320, 0.5)


def test_the_smallest_and_largest_z():
    sizes = np.array([5e-324, 1e-300, 1e-160, 1e160, 1e300, np.finfo(float).max])
    for direction in (1, -1, 1j, -1 + 1j):
        check([[0.25], [0.5 + 1j], [-0.5]], [[0.75], [0.5 + 1j], [1.5]], 1.25, sizes * direction)


@pytest.mark.parametrize("rtol", [1e-13, 1e-15])
def test_parameters_of_modulus_1000(rtol):
    rng = np.random.default_rng(3)
    check(*decades(rng, (3, 3), 3, 3) * (1 - 1e-15), decades(rng, 3, -1, 0.5), rtol=rtol)


def test_polynomials_of_degree_in_the_thousands():
    for point in [(-3000, 3001, 1, 0.3), (-5000, 1.5, 2.5, 2), (-2000, 2 + 1j, 0.5j, 0.5 - 0.5j)]:
        assert hyp_2f1_full(*point).status == Status.OK
        check(*point)


@pytest.mark.parametrize(
    "point", [(1e6, 0.5, 1e6 + 2, 0.5), (1, 2, 1e7, -3), (-1e7, 1, 2, 1e-7), (1e6j, 1, 2, 1e-5)]
)
def test_easy_points_with_large_parameters(point):
    assert hyp_2f1_full(*point).status == Status.OK
    check(*point)


@pytest.mark.parametrize(
    "point",
    [
        (1, 1e-17, -50 + 1e-40j, 0.4j),
        (1e-17, -1e-17, -7 + 1e-50j, 1j),
        (1.5, 1e-60, -115 + 1e-99j, 1j),
    ],
)
@pytest.mark.parametrize("rtol", [1e-15, 1e-13, 1e-3])
def test_a_sum_goes_past_a_pole_that_rounding_hides(point, rtol):
    """After a transformation c - b rounds to c, and the two seem to cancel."""
    check(*point, rtol=rtol)


def test_a_point_beyond_the_budget_says_so():
    """A Legendre function, of modest size, whose every series cancels by a million digits."""
    _, error, status = hyp_2f1_full(-3e6 - 0.25, 3e6 + 1.25, 1, 0.4)
    assert status == Status.INACCURATE and error > RTOL


@pytest.mark.parametrize("position", range(4))
@pytest.mark.parametrize(
    "bad", [np.nan, complex(-np.inf, np.nan), complex(0, np.inf), complex(1, np.nan)]
)
@pytest.mark.parametrize("point", [(0.5, 1.5, 2.25, 0.3), (0, 0, -1, 0), (1e9, 1e9, 1, 1)])
def test_what_is_not_finite_comes_before_every_other_rule(point, bad, position):
    value, _, status = in_every_style(*point[:position], bad, *point[position + 1 :])
    assert np.isnan(value).all() and np.all(status == Status.INVALID)


@pytest.mark.parametrize("position", range(3))
@pytest.mark.parametrize("z", [0.3, -np.inf])
def test_an_infinite_parameter(position, z):
    point = [0.5, 1.5, 2.25, z]
    point[position] = -np.inf
    value, _, status = in_every_style(*point)
    assert np.isnan(value).all() and np.all(status == Status.INVALID)
