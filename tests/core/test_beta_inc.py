"""The incomplete beta function and its gradient, against Arb and closed forms."""

import functools
import itertools
import re
import runpy
import warnings
from pathlib import Path

import mpmath
import numpy as np
import pytest
from flint import acb, arb, ctx
from numpy.testing import assert_allclose, assert_array_equal
from scipy import optimize, stats

import beta_recipes
from beta_truth import by_quadrature, by_series, enclosure, true_gradients, true_values
from pyhyp import AccuracyWarning, Status, _probe, beta_inc, beta_inc_gradient

RTOL = 1e-13
ROUNDING = 1.2e-16  # of a true value
INF, NAN = np.inf, np.nan
KINDS = list(itertools.product((False, True), repeat=3))
each_recipe = pytest.mark.parametrize("recipe", beta_recipes.POSITIVE, ids=lambda f: f.__name__)


def keywords(kind):
    return dict(zip(("regularized", "upper", "log"), kind, strict=False))


@functools.cache
def sample(recipe, truth, count):
    points = np.array(recipe(np.random.default_rng(22), count))
    if truth is true_gradients:
        points = points[:, (abs(np.log10(points[:2])) < 100).all(axis=0)]
    rows = [truth(*point) for point in points.T.tolist()]
    return points, {kind: np.transpose([row[kind] for row in rows]) for kind in KINDS}


def in_range(x):
    return (abs(x) > 1e-307) & (abs(x) < 1e308)


def test_the_two_sources_of_true_values_agree():
    with ctx.workprec(200):
        for p, q, u in (20, 0.01, 0.95), (300, 300, 0.5), (25, 1e6, 2e-5):
            p, q, u = arb(p), arb(q), arb(u)
            assert abs(by_quadrature(p, q, u, 1 - u) / by_series(p, q, u) - 1) < 1e-28


@each_recipe
@pytest.mark.parametrize("rtol", [RTOL, 1e-15, 1e-8])
def test_positive_parameters_need_two_rungs_at_most(recipe, rtol):
    points, truth = sample(recipe, true_values, 60)
    for kind, isa in itertools.product(KINDS, _probe.supported_isas()):
        found = _probe.probe(
            *points, function="beta_inc", real=True, rtol=rtol, isa=isa, **keywords(kind)
        )
        true, held = truth[kind], in_range(truth[kind])
        assert_array_equal(found.status[held], Status.OK)
        assert (abs(found.value[held] / true[held] - 1) <= found.error[held] + ROUNDING).all()
        assert found.error[held].max() <= rtol and found.rung.max() <= 2
        assert_array_equal(found.status[true == 0], Status.UNDERFLOW)


@each_recipe
def test_scalars_and_shared_parameters(recipe):
    points, truth = sample(recipe, true_values, 60)
    for kind in KINDS:
        for (a, b, x), true in zip(points.T[:20].tolist(), truth[kind], strict=False):
            if in_range(true):
                assert_allclose(beta_inc(a, b, x, **keywords(kind)), true, rtol=RTOL)
                shared = beta_inc(a, b, np.resize([0.5, x], 40), full=True, **keywords(kind))
                assert_allclose(shared.value[1::2], true, rtol=RTOL)


def assert_gradients(found, true, log, rtol=RTOL):
    scale = abs(true)
    scale[1:3] = np.maximum(scale[1:3], np.minimum(scale[1:3].max(axis=0), 1 if log else scale[0]))
    held = in_range(scale)
    assert (abs(np.array(found)[held] - true[held]) <= (rtol + ROUNDING) * scale[held]).all()


@each_recipe
@pytest.mark.parametrize("rtol", [RTOL, 1e-15])
@pytest.mark.filterwarnings("ignore::pyhyp.AccuracyWarning")  # a miss fails by its value
def test_gradients_for_positive_parameters(recipe, rtol):
    points, truth = sample(recipe, true_gradients, 16)
    for kind in KINDS:
        found = beta_inc_gradient(*points, rtol=rtol, **keywords(kind))
        assert_gradients(found, truth[kind], kind[2], rtol)


@pytest.mark.parametrize(
    ("point", "log", "expected"),
    [
        ((200, 6, 0.01), True, -899.30562077458421),
        ((40, 201, 0.5), True, -8.8089145651584566e-28),
        ((1e10, 1e10 + 1, 0.5), False, 0.5000028209479177),
        ((1e-20, 1e-21, 0.5), False, 1 / 11),
        ((1e300, 1e300, 0.5), False, 0.5),
        ((1e-300, 3e-300, 0.25), False, 0.75),
        ((1e300, 1, 0.5), True, -1e300 * np.log(2)),
        ((1, 2.0**1020, 2.0**-1020), False, -np.expm1(-1)),
        ((1e-200, 1, 2.0**-1074), True, -1074e-200 * np.log(2)),
    ],
)
def test_known_values(point, log, expected):
    assert_allclose(beta_inc(*point, regularized=True, log=log), expected, rtol=RTOL)


def test_the_complete_function_at_the_far_end():
    for a, b in (2, 3), (1e-5, 4.5), (1e10, 3e9), (1e200, 2.5):
        with mpmath.workdps(250):
            expected = float(mpmath.log(mpmath.beta(a, b)))
        assert_allclose(beta_inc(a, b, 1, log=True), expected, rtol=RTOL)
        assert_allclose(beta_inc(a, b, 0, upper=True, log=True), expected, rtol=RTOL)


def by_arb(point, kind, moved=None):
    """The value, or its derivative in one argument."""
    with ctx.workprec(1500):
        args = [acb(complex(x)) for x in point]
        if moved is None:
            return complex(enclosure(*args, *kind[:2]))
        step = acb(2) ** -200
        right, left = (
            enclosure(*args[:moved], args[moved] + h, *args[moved + 1 :], *kind[:2])
            for h in (step, -step)
        )
        return complex((right - left) / (2 * step))


@pytest.mark.parametrize(
    "recipe", [beta_recipes.negative, beta_recipes.summed, beta_recipes.anywhere]
)
@pytest.mark.parametrize("kind", KINDS[::2])
def test_any_parameters_and_both_cuts(recipe, kind):
    points = np.array(recipe(np.random.default_rng(22), 25), complex)
    true = np.array([by_arb(point, kind) for point in points.T])
    held = in_range(true)
    assert_allclose(beta_inc(*points[:, held], **keywords(kind)), true[held], rtol=RTOL)


@pytest.mark.parametrize("kind", KINDS[::2])
def test_gradients_anywhere_in_one_call(kind):
    """Some rows are the own method's, and some it leaves. Some are real without their partials."""
    rows = [(2.5, 3, 0.3), (1 + 2j, -0.5, 0.3 - 1j), (-1.5, 2.25, 0.6), (3, 1.5, -2), (1.5, 3, 2)]
    rows += [(1e-25, 1e-30, 0.9)]
    if kind[0]:
        rows += [(-2, 0.5, 0.3), (0.5, -2, 0.3), (0, 1.5, 0.3)]
    true = np.array([[by_arb(row, kind, k) for row in rows] for k in (None, 0, 1, 2)])
    assert_gradients(beta_inc_gradient(*np.transpose(rows), **keywords(kind)), true, False)


@pytest.mark.parametrize(
    ("point", "regularized", "expected"),
    [
        ((2, 3, 0), False, 0),
        ((-0.5, 3, 0), False, -INF),
        ((1j, 3, 0), False, NAN),
        ((-0.5, 2, 1), False, -4),
        ((-0.5, 0.5, 1), False, 0),
        ((2, 0, 1), False, INF),
        ((0, 2.5, 0.3), False, INF),
        ((-2, 1, 0.5), False, -2),
        ((1e6, 1e-3, 1), True, 1),
        ((-2, 2.5, 0.3), True, 1),
        ((2.5, 0, 1), True, 0),
        ((0, 0, 0.3), True, NAN),
        # Real outside the interval.
        ((2, 1, -3), False, 4.5),
        ((0.5, 1, 4), False, 4),
        ((1, -1, 3), False, -1.5),
        # At infinity.
        ((1, -1, -INF), False, -1),
        ((1, -1, INF), False, -1),
        ((-2, 1, INF), False, 0),
        ((-0.5, 1, INF), True, 0),
        ((2, 2, INF), False, -INF),
        ((3, 1, -INF), True, -INF),
        ((1, 0, -INF), False, -INF),
    ],
)
def test_limits_and_degenerate_points(point, regularized, expected):
    a, b, z = point
    for found in (
        beta_inc(a, b, z, regularized=regularized, full=True),
        beta_inc(b, a, 1 - z, regularized=regularized, upper=True, full=True),
    ):
        assert_allclose(found.value, expected, rtol=RTOL)
        assert found.status == (Status.OK if np.isfinite(expected) else Status.SINGULAR)


@pytest.mark.parametrize("upper", [False, True])
@pytest.mark.parametrize("end", [-1, 1])
@pytest.mark.parametrize("height", [-1, 0, 1])
def test_finite_limits_at_infinity(upper, end, height):
    for regularized in False, True:
        far = by_arb((0.3, -0.4 + 1j, complex(end * 1e40, height)), (regularized, upper))
        z = complex(end * INF, height)
        found = beta_inc(0.3, -0.4 + 1j, z, regularized=regularized, upper=upper)
        assert_allclose(found, far, rtol=RTOL)


def test_the_logarithm_next_to_one_for_complex_arguments():
    a, b, z = 29 - 4j, 0.5 - 2j, np.array([1e-3j, 1e-26j])
    found = beta_inc(a, b, z, regularized=True, upper=True, log=True, full=True)
    assert_allclose(found.value, [-by_arb((a, b, z[0]), (True,)), 0], rtol=RTOL)
    assert_array_equal(found.status, [Status.OK, Status.UNDERFLOW])


def test_real_input_where_the_value_is_not_real():
    found = beta_inc([0.5, 2, -0.5, NAN], [2, 0.5, 2, 1], [-1, 2, 0.5, 0.5], log=True, full=True)
    assert np.isnan(found.value).all()
    assert_array_equal(found.status, Status.INVALID)


def test_the_slope_at_the_ends():
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):
        at_zero = beta_inc_gradient([0.5, 1, 2], 3, 0, regularized=True)
        at_one = beta_inc_gradient(3, [0.5, 1, 2], 1, regularized=True, upper=True)
    assert_allclose(at_zero.dz, [INF, 3, 0], rtol=RTOL)
    assert_allclose(at_one.dz, [-INF, -3, 0], rtol=RTOL)
    assert not np.any([at_zero[:3], at_one[:3]])


def test_the_example_finds_the_maximum():
    example = runpy.run_path(str(Path(__file__).parents[2] / "examples" / "censored_counts.py"))
    counts = np.minimum(np.random.default_rng(2).negative_binomial(2.5, 0.15, 500), 20)

    def cost(x):
        seen, tail = stats.nbinom.logpmf(counts, *x), stats.nbinom.logsf(19, *x)
        return -np.where(counts < 20, seen, tail).sum()

    best = optimize.minimize(cost, [2.5, 0.15], method="Nelder-Mead", options={"xatol": 1e-7})
    assert_allclose(example["fit"](counts), best.x, rtol=1e-3)


def test_the_tails_in_the_manual():
    page = (Path(__file__).parents[2] / "docs" / "beta.md").read_text(encoding="utf-8")
    calls = re.findall(r"`((?:below|above)\(.*?\))`", page)
    a, b, x, n, k, p, r, t, m, f = 2.5, 4, 0.3, 12, 3, 0.35, 1.5, 1.7, 5, 2.2
    within = 1 - 2 * stats.t.sf(t, n)
    expected = [stats.beta.cdf(x, a, b), stats.binom.cdf(k, n, p), stats.nbinom.cdf(k, r, p)]
    expected += [within, stats.f.cdf(f, m, n), within]
    tails = [functools.partial(beta_inc, regularized=True, upper=upper) for upper in (False, True)]
    names = dict(zip("abxnkprtmf", (a, b, x, n, k, p, r, t, m, f), strict=True))
    for (below, above), true in (tails, expected), (tails[::-1], 1 - np.array(expected)):
        found = [eval(call, {"below": below, "above": above, **names}) for call in calls]
        assert_allclose(found, true, rtol=1e-12)
