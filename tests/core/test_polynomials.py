"""The compensated recurrence in the degree: for the named functions, and for gradients of 2F1."""

from functools import cache

import numpy as np
import pytest
from flint import acb, arb, ctx
from scipy import special

import pyhyp
from gradient_truth import gradient_error, true_gradients
from named_polynomials import POLYNOMIALS
from named_truth import named_truth
from pyhyp import Status
from pyhyp._probe import Method, probe, probe_gradient, supported_isas
from verdict import assert_right

DOUBLE, DOUBLE_DOUBLE = 1, 2
COUNT = 53  # no multiple of a number of lanes

every_isa = pytest.mark.parametrize("isa", supported_isas(), ids=lambda isa: isa.name)
FERRERS, LEGENDRE, JACOBI, GEGENBAUER = (
    POLYNOMIALS[f"named/whole-{name}"]
    for name in ("ferrers", "legendre", "jacobi-halves", "gegenbauer-halves")
)


def with_truth(family, *arguments):
    """The points, their values and their logarithms."""
    points = np.array(np.broadcast_arrays(*arguments), complex)
    return points, *named_truth(family.enclosure, points, seconds=20)


@cache
def border(name):
    family = POLYNOMIALS[name]
    points, truth, _ = with_truth(family, *family.recipe(np.random.default_rng(1), COUNT))
    known = ~np.isnan(truth["high"])
    assert known.mean() > 0.9
    return points[:, known], truth[known]


@pytest.mark.parametrize("name", POLYNOMIALS)
def test_the_borders_in_arrays_and_alone(name):
    points, truth = border(name)
    function = POLYNOMIALS[name].function
    assert_right(points, truth, function(*points, full=True))
    alone = [function(*point, full=True) for point in points.T.tolist()]
    assert_right(points, truth, [np.array(x) for x in zip(*alone, strict=True)])


def classical(family, rng):
    n, x = rng.integers(0, 120, COUNT), np.cos(rng.uniform(0, np.pi, COUNT))
    if family is JACOBI:
        return n, *rng.uniform(-0.9, 9, (2, COUNT)), x
    if family is GEGENBAUER:
        return n, rng.uniform(-0.4, 9, COUNT), x
    return n, rng.integers(-n, n + 1) // 2, x if family is FERRERS else 2.001 + x


@every_isa
@pytest.mark.parametrize("real", [True, False])
@pytest.mark.parametrize(
    "family", [FERRERS, LEGENDRE, JACOBI, GEGENBAUER], ids=lambda x: x.function.__name__
)
def test_classical_cases_are_correctly_rounded_without_a_search(family, real, isa):
    *parameters, x = classical(family, np.random.default_rng(2))
    x = x if real else x + 0.01j
    for row in parameters, [each[0] for each in parameters]:
        points, truth, _ = with_truth(family, *row, x)
        name = family.function.__name__
        result = probe(*row, x, function=name, real=real, isa=isa, top_rung=DOUBLE_DOUBLE)
        assert np.all(result.status == Status.OK)
        assert np.all(assert_right(points, truth, result).error <= 2**-53 * 1.001)


@pytest.mark.parametrize("degree", [8, 201, 2000, 49_990, 50_010, 100_000, 100_001])
def test_legendre_polynomials_next_to_their_ends_and_zeros(degree):
    with ctx.workprec(200):
        zeros = [float(arb.legendre_p_root(degree, k)) for k in (0, 1, degree // 3)]
        x = np.array([*zeros, 1 - 1e-12, -1 + 1e-12, 1 - 2**-53, 1e-30])
        true = [float(arb(each).legendre_p(degree)) for each in x]
    np.testing.assert_allclose(pyhyp.ferrers_p(degree, 0, x), true, rtol=1e-13)


@pytest.mark.parametrize(
    ("family", "point"),
    [
        (FERRERS, (2000, 2000, 0.3)),
        (FERRERS, (2000, -1500, -0.9)),
        (FERRERS, (1999, 1000, 1 - 1e-12)),
        (LEGENDRE, (2000, 1001, 40)),
        (JACOBI, (1000, 900, 0.25, -7)),
        (GEGENBAUER, (901, 300.1, 0.9)),
    ],
    ids=str,
)
def test_logarithms_beyond_double_range(family, point):
    *parameters, x = point
    points, value, logarithm = with_truth(family, *parameters, [x])
    assert abs(value["power"]) > 1030
    assert_right(points, value, family.function(*points, full=True))
    assert_right(points, logarithm, family.function(*points, log=True, full=True))


def test_points_of_other_kinds_keep_their_places():
    """Zeros, other degrees and bad input go on to the formulas, and the output is an input."""
    n = np.resize([3, 3, 2.5, 3, -4, np.nan, 0], 700)
    x = np.resize([0.5, 0, 1, -1, 0.5, 0.5, 0.1], 700)
    expected = np.resize([-0.4375, 0, 1, -1, -0.4375, np.nan, 1], 700)
    value, _, status = pyhyp.ferrers_p(n, 0, x, full=True)
    np.testing.assert_allclose(value, expected, rtol=1e-13)
    np.testing.assert_array_equal(status, np.where(np.isnan(n), Status.INVALID, Status.OK))
    n, x = n[~np.isnan(n)], x[~np.isnan(n)]
    pyhyp.ferrers_p(n, 0, x, out=x)
    np.testing.assert_allclose(x, expected[~np.isnan(expected)], rtol=1e-13)


def test_real_input_is_refused_where_the_value_is_not_real():
    x = np.array([-3, -0.5, 0.5, 3])
    value, _, status = pyhyp.legendre_p(1, 1, x, full=True)
    assert list(status) == [Status.OK, Status.INVALID, Status.INVALID, Status.OK]
    np.testing.assert_allclose(value, [-(8**0.5), np.nan, np.nan, 8**0.5], rtol=1e-15)
    value, _, status = pyhyp.ferrers_p(1, 1, x, full=True)
    assert list(status) == [Status.INVALID, Status.OK, Status.OK, Status.INVALID]
    np.testing.assert_allclose(value[1:3], -(0.75**0.5), rtol=1e-15)


def test_a_polynomial_that_is_the_constant_one_has_the_logarithm_zero():
    for function, *parameters in [
        (pyhyp.gegenbauer_c, 4, -2),
        (pyhyp.jacobi_p, 3, 0, -4),
        (pyhyp.jacobi_p, 4, -5, 0),
    ]:
        assert function(*parameters, 0.3, log=True, full=True) == (0, 0, Status.OK)
    assert pyhyp.gegenbauer_c(3, -1.5, 0.5) == pytest.approx(-0.6875, rel=1e-13)
    assert pyhyp.jacobi_p(3, -4, 0, 0.3) == pytest.approx(-1, rel=1e-13)


def test_the_names_of_scipy():
    """The table of the manual."""
    n, x = 7, np.array([-0.8, 0.1, 0.6])
    pairs = [
        (special.eval_jacobi(n, 0.3, 1.7, x), pyhyp.jacobi_p(n, 0.3, 1.7, x)),
        (special.eval_gegenbauer(n, 0.8, x), pyhyp.gegenbauer_c(n, 0.8, x)),
        (special.eval_legendre(n, x), pyhyp.gegenbauer_c(n, 0.5, x)),
        (special.eval_chebyu(n, x), pyhyp.gegenbauer_c(n, 1, x)),
        (special.eval_chebyt(n, x), pyhyp.hyp_2f1(-n, n, 0.5, (1 - x) / 2)),
    ]
    for theirs, ours in pairs:
        np.testing.assert_allclose(ours, theirs, rtol=1e-12)


@cache
def gradient_case(kind):
    rng = np.random.default_rng(3)
    n, (alpha, beta) = rng.uniform(3, 60, 13), rng.uniform(-0.9, 4, (2, 13))
    z = rng.uniform(-1, 0.98, 13)
    if kind == "whole":
        n, beta = np.round(n), np.round(beta) - 1
    if kind == "complex":
        n, alpha, z = (x + 1j * rng.normal(0, 0.3, 13) for x in (n, alpha, z))
    points = np.array([-n, n + alpha + beta + 1, alpha + 1, z], complex)
    return points, true_gradients(points)


@every_isa
@pytest.mark.parametrize("top_rung", [DOUBLE, DOUBLE_DOUBLE, 3])
@pytest.mark.parametrize("kind", ["whole", "real", "complex"])
def test_the_recurrence_knows_the_error_of_its_partials(kind, top_rung, isa):
    points, truth = gradient_case(kind)
    result = probe_gradient(*points, method=Method.RECURRENCE, isa=isa, top_rung=top_rung)
    claimed = result.error < 0.01
    assert claimed.mean() > 0.5
    assert np.all(gradient_error(result.value, truth)[claimed] <= result.error[claimed])
    assert top_rung == DOUBLE or np.mean(result.status == Status.OK) > 0.9


def test_the_gradient_at_a_high_degree_needs_no_search():
    """With t = 1 - 2z, F(-n, n+1; 1; z) is P_n(t), whose slope in n is known in closed form."""
    n, z = 8760, 0.75036
    result = probe_gradient(-n, n + 1, 1, [z], logarithm=True, top_rung=DOUBLE_DOUBLE)
    assert result.status == Status.OK
    with ctx.workprec(20_000):  # the balls of a recurrence widen at every step
        t = 1 - 2 * arb(z)
        p = [arb(1), t]
        for k in range(1, n):
            p.append(((2 * k + 1) * t * p[k] - k * p[k - 1]) / (k + 1))
        # Schelkunoff's sum for the derivative of P in its degree.
        rest = sum(
            (-1) ** (n + k) * (2 * k + 1) * (p[k] / ((n - k) * (n + k + 1))) for k in range(n)
        )
        harmonic = sum(1 / arb(k) for k in range(n + 1, 2 * n + 1))
        in_degree = ((1 + t) / 2).log() + 2 * harmonic + 2 * rest / p[n]
        log, in_degree = complex(acb(p[n]).log()), float(in_degree)
    found, da, db, _, _ = result.value[:, 0]
    assert found == pytest.approx(log, rel=1e-13)
    assert db - da == pytest.approx(in_degree, abs=1e-13 * (abs(da) + abs(db)))
