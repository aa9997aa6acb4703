"""Infinite z, the logarithm at its own cut and at zero, and parameters of any size."""

import itertools

import mpmath
import numpy as np
import pytest
from flint import acb, ctx
from numpy.testing import assert_allclose, assert_array_equal
from test_conventions import check, in_every_style

from pyhyp import Status, hyp_2f1, hyp_2f1_full, log_hyp_2f1
from pyhyp._probe import probe
from truth import fine_values, true_ball
from verdict import assert_right

FORMS = [{}, {"regularized": True}, {"order": 1}, {"order": 2, "complement": True}]


@pytest.mark.parametrize(
    ("point", "limit"),
    [
        ((0.5, 1.5, 1.5, -np.inf), 0),
        ((1, 1, 2, np.inf), 0),
        ((1 + 5j, 1 - 5j, 1j, -np.inf + 1j), 0),
        ((-0.5, 2, -0.5, -np.inf), 0),  # (1 - z)^-2
        ((0, 2, 1.5, np.inf), 1),
        ((-1, 3, 1.5, -np.inf), np.inf),
        ((-1, 3, 1.5, np.inf), -np.inf),
        ((-1e20, 0.5, -1e30, np.inf), np.inf),
        ((-0.5, 1, -1.25, -np.inf), -np.inf),
        ((-0.5, 1j, 2, np.inf), np.inf),
        ((1j, 2, 3, -np.inf), np.nan),  # goes round a circle
        ((-1 + 1j, -1 - 1j, 3, -np.inf), np.nan),  # swings ever wider
    ],
)
def test_infinite_z(point, limit):
    value, _, status = in_every_style(*point)
    assert_array_equal(value, limit)
    assert np.all(status == (Status.OK if np.isfinite(limit) else Status.SINGULAR))


def test_infinite_z_in_a_real_array():
    z = np.tile([-np.inf, 0.25, np.inf], 50)
    assert_allclose(hyp_2f1(-1, 3, 1.5, z), 1 - 2 * z)
    assert_allclose(hyp_2f1(1, 2, 2, z), 1 / (1 - z))


@pytest.mark.parametrize("form", FORMS, ids=str)
@pytest.mark.parametrize("end", [-1, 1])
def test_a_limit_is_what_far_values_approach(form, end):
    """Every pairing of poles, whole gaps and polynomials that quarters can make."""
    values = [-3, -2.5, -1.25, -1, -0.5, 0, 0.5, 1, 2]
    for a, b, c in itertools.product(values, values, [-2, -1.5, -0.25, 0.5, 1]):
        far = true_ball(a, b, c, end * 2.0**200, **form)
        if far is None:
            continue
        value, _, status, _ = probe(a, b, c, end * np.inf, **form)
        if abs(far) > 1e10:
            is_real = abs(far.imag) < 1e-15 * abs(far) and (
                end * (-1 if form.get("complement") else 1) < 0 or min(a, b) % 1 == 0
            )
            sign = -1 if is_real and far.real < 0 else 1
            assert value == sign * np.inf or (not is_real and np.isinf(value)), (a, b, c)
            assert status == Status.SINGULAR
        else:
            assert abs(value - complex(far)) < 1e-10 and status == Status.OK, (a, b, c)


@pytest.mark.parametrize("above", [False, True])
@pytest.mark.parametrize("form", FORMS, ids=str)
def test_the_logarithm_of_a_nearly_real_value_on_the_cut(form, above):
    """Im F is below 1e-900 of Re F at the first points, and then of either sign further out."""
    points = np.array(
        [
            (-30.25, -30.5, -0.5, 1 + 2.0**-52),
            (-30.25, -31.5, -0.5, 1 + 2.0**-52),
            (-30.1, -1e-40, -0.3, 1 + 2.0**-52),
            (-30.1, 1e-40, -1e-45, 1 + 2.0**-52),
            (-30.25 + 2j, -30.25 - 2j, -0.5, 1 + 2.0**-52),
            *((-80.25, 20.5, -0.5, x) for x in np.linspace(1.01, 1.2, 8)),
            *((-90.25, -5.5, -70.1, x) for x in np.linspace(1.01, 9, 8)),
        ]
    ).T
    if form.get("complement"):
        points[3] = 1 - points[3]
    options = {"logarithm": True, "above": above, **form}
    results = probe(*points, **options)
    assert_right(points, fine_values(*points, **options), results)
    assert results.rung[:2].max() <= 2


@pytest.mark.parametrize("abc", [(4.5, -2.5, 4.5), (-1.5, 6, 5), (-7.5 + 1j, 2 + 1j, 1j)])
def test_the_logarithm_of_a_zero_of_gauss_sum(abc):
    assert log_hyp_2f1(*abc, 1).real == -np.inf
    assert probe(*abc, 1, logarithm=True).status == Status.SINGULAR


@pytest.mark.parametrize(
    "point",
    [
        (0.5, 0.7, 1e9, 0.5),
        (1e8, 1, 2, 1e-9),
        (2e10, 1, 1e10 + 1, 0.4999),
        (1e300, 1, 2, -3e-299),
        (1e308, 1e308, 1e308, 1e-308),
        (0.5, 1.5, 1e308j, 0.3),
        (-3, 1.5, -1e20, 1e20),
        (-1e20, 1.5, 2.25, 1e-19),
        (1e15j, 2, 3 - 1e15j, 0.25),
    ],
)
def test_a_short_series_with_huge_parameters(point):
    a, b, c, z = map(acb, point)
    with ctx.workprec(200):
        total = term = 1
        for n in itertools.count():
            term = (term * (a + n) * (b + n) * z / ((c + n) * (n + 1))).mid()
            total += term
            if abs(term) < 1e-22 * abs(total):
                break
    value, _, status = hyp_2f1_full(*point)
    assert status == Status.OK
    assert_allclose(value, complex(total), rtol=1e-13)


@pytest.mark.parametrize("c", [1e25, 1e100, 1e308])
@pytest.mark.parametrize("b", [0.7, 1.5, 2.25 + 1j])
def test_huge_c_all_along_the_axis(b, c):
    """As c grows, F(a, b; c; -c/t) tends to t^a U(a, a - b + 1, t)."""
    t = np.array([1, 30, 200, 1e4, 1e20, -1e20, -300, -2])
    with mpmath.workdps(30):
        limit = [complex(mpmath.sqrt(x) * mpmath.hyperu(0.5, 1.5 - b, x)) for x in t]
    assert_allclose(hyp_2f1(0.5, b, c, -c / t + 0j, cut="above"), limit, rtol=1e-13)


@pytest.mark.parametrize("c", [2500.5, 3000 + 30j])
def test_large_c_where_the_series_diverges(c):
    check([[1.5], [-2.25 + 1j]], 2.7, c, [1 - 1e-12, 1, -5, -c / 1e3, -c / 60, -c, 2, 3 + 1j])


def test_a_huge_whole_c_is_a_pole():
    value, _, status = in_every_style(0.5, 1.5, -1e20, 0.3)
    assert np.isinf(value).all() and np.all(status == Status.SINGULAR)


@pytest.mark.parametrize(
    "point", [(-3e8 - 0.25, 3e8, 1, 0.4), (1e20j, -1e20j, 1, -2), (-1e308, 1e308, 0.5, 0.3)]
)
def test_no_route_fits_the_budget(point):
    value, _, status = in_every_style(*point)
    assert np.isnan(value).all() and np.all(status == Status.TOO_LARGE)
    assert probe(*point).rung == 0
