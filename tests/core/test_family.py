"""The rest of the 2F1 family against Arb, on random points and where each is most needed."""

from functools import partial

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyhyp import (
    AccuracyWarning,
    Status,
    hyp_2f1_complement,
    hyp_2f1_derivative,
    hyp_2f1_real,
    hyp_2f1_regularized,
    hyp_2f1_residual,
    log_hyp_2f1,
)
from pyhyp._probe import probe, supported_isas
from recipes import decades, parameters, sample, square
from truth import in_range, is_pole, relative_error, true_value, true_values

RTOL = 1e-13
MEMBERS = {
    "regularized": (hyp_2f1_regularized, {"regularized": True}),
    "complement": (hyp_2f1_complement, {"complement": True}),
    "log": (log_hyp_2f1, {"logarithm": True}),
    "first derivative": (hyp_2f1_derivative, {"order": 1}),
    "seventh derivative": (partial(hyp_2f1_derivative, n=7), {"order": 7}),
}
RECIPES = [
    "paper/table2/2-5",
    "paper/table4/5-10",
    "paper/table6/2-5",
    "edge/near-integer",
    "edge/half-integers",
    "edge/near-poles",
    "edge/on-cut",
    "edge/near-one",
    "edge/huge-z",
    "edge/tiny-z",
    "edge/real",
    "large/complex-20",
]


def check(member, *arguments, cut="below", rtol=RTOL):
    """Compares an array call and scalar calls with Arb; out of range, only for the side."""
    function, form = MEMBERS[member]
    points = np.reshape(np.broadcast_arrays(*arguments), (4, -1))
    truth = true_values(*points, above=cut == "above", **form)
    known = in_range(truth) | (truth == 0) & (form.get("order", 0) > 0) & (abs(points[3]) < 10)
    tiny, huge = abs(truth) <= 1e-300, abs(truth) >= 1e300
    poles = [is_pole(*point[:3]) for point in points.T]
    assert known.any() and (known | tiny | huge | poles).mean() > 0.9
    together = np.ravel(function(*arguments, cut=cut, rtol=rtol))
    singly = np.array([function(*point, cut=cut, rtol=rtol) for point in points.T])
    for values in (together, singly):
        errors = np.where(known, relative_error(values, truth), 0)
        assert errors.max() <= rtol, points[:, errors.argmax()].tolist()
        assert (abs(values[tiny]) < 2e-300).all() and (abs(values[huge]) > 5e299).all()


@pytest.mark.parametrize("recipe", RECIPES)
@pytest.mark.parametrize("member", MEMBERS)
def test_random_points(member, recipe):
    check(member, *sample(recipe, 40))


@pytest.mark.parametrize("recipe", ["paper/table3/1-2", "edge/near-integer", "edge/real"])
@pytest.mark.parametrize("member", MEMBERS)
def test_fixed_parameters(member, recipe):
    *abc, z = sample(recipe, 200, seed=1)
    check(member, *(x[0] for x in abc), z)


@pytest.mark.parametrize("cut", ["below", "above"])
@pytest.mark.parametrize("member", MEMBERS)
def test_both_sides_of_the_cut(member, cut):
    *abc, z = sample("edge/on-cut", 20)
    check(member, *abc, 1 - z.real if member == "complement" else z.real, cut=cut)


@pytest.mark.parametrize("rtol", [1e-15, 1e-6])
@pytest.mark.parametrize("member", MEMBERS)
def test_other_tolerances(member, rtol):
    check(member, *sample("paper/table4/2-5", 30), rtol=rtol)


@pytest.mark.parametrize("recipe", ["edge/real", "large/jacobi", "large/counts"])
def test_real_on_random_points(recipe):
    points = sample(recipe, 60).real
    truth, values = true_values(*points), hyp_2f1_real(*points)
    assert values.dtype == np.float64
    assert relative_error(values, truth)[in_range(truth)].max() <= RTOL


def test_real_is_nan_just_where_the_value_is_not_real():
    assert_allclose(hyp_2f1_real(0.5, 0.5, 1.5, [0, 1, 1.5]), [1, np.pi / 2, np.nan], rtol=RTOL)
    assert_allclose(hyp_2f1_real(-2, 3, 3, 5), 16, rtol=RTOL)  # (1 - x)^2
    assert_allclose(hyp_2f1_real(2, 0.5, 0.5, 5), 1 / 16, rtol=RTOL)  # (1 - x)^-2
    assert type(hyp_2f1_real(1, 1, 2, 3)) is np.float64
    assert np.isnan(hyp_2f1_real(1, 1, 2, 3))


@pytest.mark.parametrize("offset", [0, 1e-300j, 1e-13, -1e-9, 1e-4 + 1e-4j])
@pytest.mark.parametrize("pole", [0, -1, -100])
def test_regularized_at_and_beside_the_poles(pole, offset):
    rng = np.random.default_rng(-pole)
    a, b, _ = parameters(rng, 12)
    check("regularized", a, b, pole + offset, square(rng, 12) / 3)


def test_regularized_is_zero_where_a_polynomial_ends_before_the_pole():
    assert_array_equal(hyp_2f1_regularized([-2, -3, 0], 0.7, -3, 0.4), 0)
    assert hyp_2f1_regularized(0.3, 0.7, -3, 0) == 0


def test_regularized_where_gamma_overflows():
    check("regularized", [600, 700.5, 650 + 9j], [600, 620, 640.25], 300, [0.6, 0.55 + 0.01j, 0.7])


def test_complement_nearer_to_one_than_a_double_can_be():
    rng = np.random.default_rng(1)
    a, b, c = parameters(rng, 30, real=(0, 1))
    check("complement", a, b, a + b + c, 1e-200)
    check("complement", a, b, a + b + c, decades(rng, 30, -300, -16))
    check("complement", 0.25, 0.5, [0.75, 1.75, -0.25, 0.76], [[1e-200], [-1e-200]])
    assert_allclose(hyp_2f1_complement(1, 1, 2, 1e-200), 200 * np.log(10), rtol=RTOL)


@pytest.mark.parametrize("cut", ["below", "above"])
def test_complement_on_the_cut_where_z_rounds_to_one(cut):
    """Enough points to share their parameters, whose tables must not take these for real."""
    check("complement", 0.5, 1.25, 1.5, -np.logspace(-30, -17, 40), cut=cut)


def test_regularized_where_gamma_alone_uses_up_the_tolerance():
    c = np.linspace(60, 130, 4000)
    truth = true_values(0.41, 2.28, c, 6.5e-10, regularized=True)
    for isa in supported_isas():
        value, error, *_ = probe(0.41, 2.28, c, 6.5e-10, regularized=True, isa=isa)
        assert (relative_error(value, truth) <= np.maximum(error, 3e-16)).all()


def test_complement_does_not_round_z():
    """With a = 1000, half an ulp in z = 1 - w would show as 1e-13 and more."""
    w = np.random.default_rng(2).uniform(0.3, 0.5, 20)
    check("complement", 500.5, 0.3, 1.1, w, rtol=1e-15)


def test_derivative_does_not_round_the_shifted_parameters():
    """1e-20 + n is n in double precision; -3 + 1e-15 + n, and with it c - a - b, loses bits."""
    check("first derivative", [1e-20, -1 + 1e-16, 0.1], 0.3, [0.7, 1e-20, 0.4], 1 - 1e-15)
    check("seventh derivative", [0.1, -3 + 1e-15, 1 / 3], 0.3, 0.7, -1e30, rtol=1e-15)


def test_derivatives_of_a_polynomial():
    """F(-2, 3; c; z) with c = -2 is 1 + 3z + 6z^2."""
    values = [hyp_2f1_derivative(-2, 3, -2, 0.5, n) for n in range(5)]
    assert_allclose(values, [4, 9, 12, 0, 0], rtol=RTOL)


def test_derivative_of_high_order():
    truth = true_value(0.5, 0.25j, 1.5, -40, order=150)
    assert_allclose(hyp_2f1_derivative(0.5, 0.25j, 1.5, -40, np.int64(150)), truth, rtol=RTOL)
    with pytest.warns(AccuracyWarning, match="TOO_LARGE"):
        assert np.isnan(hyp_2f1_derivative(0.5, 0.25, 1.5, -40, 2**32 + 1))


@pytest.mark.parametrize("n", [-1, 1.5, np.nan, np.inf, [1, -2], None, "1", 1j])
def test_bad_order(n):
    with pytest.raises((ValueError, TypeError), match=r"^n must"):
        hyp_2f1_derivative(1, 2, 3, 0.5, n)


def test_log_outside_double_range():
    assert log_hyp_2f1(250, 250, 1, 0.9).real / np.log(10) == pytest.approx(641.84, abs=0.01)
    check("log", 250, 250, 1, [0.9, 0.9 + 0.01j, 0.999])
    assert_allclose(log_hyp_2f1(500, 2, 2, -9), -500 * np.log(10), rtol=RTOL)
    check(
        "log", [500, 500.5 + 3j, 2.5], [510.25, 505, 2.75], [515.5, 512, 1], [-9, -9 + 1j, -1e200]
    )


def test_log_next_to_one():
    rng = np.random.default_rng(3)
    a, b, c = parameters(rng, 20)
    check("log", a, b, c, decades(rng, 20, -22, -20))
    check("log", 1e-21 * a, b, c, square(rng, 20))
    assert log_hyp_2f1(1, 2, 3, 0) == 0


def test_log_is_principal():
    assert_allclose(log_hyp_2f1(-1, 3, 1, 1), np.log(2) + np.pi * 1j, rtol=RTOL)  # 1 - 3z
    assert log_hyp_2f1(-1, 2, 1, 0.5).real == -np.inf


@pytest.mark.parametrize(
    ("point", "modulus"),
    [
        ((1.5, -1, 1 + 1j, 1 + 1j), 0.5),
        ((-2, 1, 1, 1 + 1j), 1),
        ((1, 0.3 + 1j, 0.3 + 1j, 2.5), 2 / 3),
    ],
)
def test_log_of_a_negative_value_from_complex_arguments(point, modulus):
    """These are 1 - abz/c and (1 - z)^-a, which no precision can place on one side of the axis."""
    assert_allclose(log_hyp_2f1(*point), np.log(modulus) + np.pi * 1j, rtol=RTOL)


def test_log_of_a_negative_value_that_is_computed_as_a_power():
    """F(a, -1; a; z) = 1 - z. Its exponential must keep to its error at thousands of bits."""
    rng = np.random.default_rng(0)
    a, z = parameters(rng, 24)[0], rng.uniform(1.1, 1.9, 24)
    assert_allclose(log_hyp_2f1(a, -1, a, z), np.log(z - 1) + np.pi * 1j, rtol=RTOL)


def test_derivative_whose_shifted_parameter_is_lost_in_rounding():
    """With b = c, F is (1 - z)^-a; c + 3 rounds on all but the top rungs."""
    assert np.isinf(hyp_2f1_derivative(-20.5, 5e-324, 5e-324, 1e300, 3))
    value = hyp_2f1_derivative(-3.5, 5e-324, 5e-324, -1e300, 3)
    assert_allclose(value, -3.5 * 2.5 * 1.5 * 1e150, rtol=RTOL)


def test_residual_follows_its_definition():
    def size(x):
        return max(abs(x.real), abs(x.imag))

    points = sample("paper/table3/1-2", 10)
    wrong = true_values(*points) * (1 + 1e-3)
    expected = []
    for (a, b, c, z), f in zip(points.T.tolist(), wrong.tolist(), strict=True):
        first = a * b / c * complex(mpmath.hyp2f1(a + 1, b + 1, c + 1, z))
        second = true_value(a, b, c, z, order=2)
        defect = second + ((c - (a + b + 1) * z) * first - a * b * f) / (z * (1 - z))
        expected.append(size(defect) / (size(f) + size(first) + size(second)))
    assert_allclose(hyp_2f1_residual(*points, wrong), expected, rtol=1e-7)


def test_residual_broadcasts():
    z = np.linspace(-3, -0.5, 700)
    t = hyp_2f1_residual(1, 1, 2, z, [[1], [1.01]] * (-np.log1p(-z) / z))
    assert t.shape == (2, 700) and t[0].max() < 1e-13 and t[1].min() > 1e-4
    assert_array_equal(hyp_2f1_residual([1, 2], 1, 2, 0, 1.5), [0.5, 0.5])
    assert type(hyp_2f1_residual(1, 1, 2, 0.5, 1)) is np.float64
    assert hyp_2f1_residual(1, 1, 2, [], 1).shape == (0,)


def test_a_real_logarithm_refuses_a_negative_value():
    """F(-1, 2; 1; x) = 1 - 2x."""
    x = np.array([-1, 0.25, 0.75, 1, 3, np.inf])
    value, _, status, _ = probe(-1, 2, 1, x, real=True, log=True)
    np.testing.assert_allclose(value, [np.log(3), np.log(0.5), *[np.nan] * 4], rtol=1e-13)
    assert list(status) == [Status.OK] * 2 + [Status.INVALID] * 4
