"""hyp_2f1_gradient against differences in Arb, and against closed forms where Arb has none."""

import pickle
from collections import defaultdict

import dask.array
import mpmath
import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal
from scipy.special import digamma, gamma

from gradient_hunt import hunt_gradients, judge
from gradient_truth import gradient_error, true_gradient, true_gradients
from hunt import Tally
from pyhyp import AccuracyWarning, Hyp2F1Gradient, Status, hyp_2f1_gradient
from pyhyp._probe import probe, probe_gradient, supported_isas
from recipes import CORNER, parameters, sample, square

RTOL = 1e-13
POINTS = {
    "series": (0.3, 0.7, 1.4, 0.2),
    "far left": (0.5, 1, 1.5, -4),
    "corner": (1.3 + 1j, -0.7, 2.4 - 1j, CORNER),
    "a is zero": (0, 1.5, 2.25, -3),
    "polynomial": (-2, 1.5, 2.25, 0.9),
    "polynomial on the cut": (-2, 1.5, 2.25, 7),
    "both end": (-2, -5, 2.25, -40),
    "power": (0.75, 2.5, 2.5, -3),
    "power times a polynomial": (0.75, 4.5, 2.5, 0.6),
    "whole c - a - b": (1, 1, 2, 0.999),
    "negative whole c - a - b": (2.5, 1.25, 0.75, 1.001 + 0.001j),
    "whole b - a": (0.5, 3.5, 1.25, -500),
    "b is a": (0.5, 0.5, 1.25, 300j),
    "conjugates": (0.5 + 3j, 0.5 - 3j, 2, -2),
    "on the cut": (0.3, 0.7j, 1.4, 2),
    "tiny z": (1.5, 2.5, 3.25, 1e-200),
    "huge z": (0.25, 0.5, 3.25, -1e200),
    "tiny a and b": (1e-80, 1e-70, 3.25, 0.7),
    "a is c beside a pole": (-20 + 1e-14, 0.5, -20 + 1e-14, 0.1),
    "a is 1 below a large c": (1, 30.5, 200, 0.9),
    "counts": (310.5, 302.25, 311.5, 0.85),
    "counts beside 1": (1310.5, 7.25, 1311.5, 0.998),
    "costly counts beside 1": (5310.5, 7.25, 5311.5, 0.9995),
    "large degree": (-60, 63.5, 1.5, 0.4),
    "cancelling": (90 + 40j, -70j, 3.5, 0.8 + 0.5j),
}


def assert_gradient(found, point, rtol=RTOL, **form):
    truth = true_gradient(*point, **form)
    assert gradient_error(found, truth, form.get("logarithm", False)) <= rtol, (found, truth[0])


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("name", POINTS)
def test_each_kind_of_point(name, log):
    point = POINTS[name]
    assert_gradient(hyp_2f1_gradient(*point, log=log), point, logarithm=log)


@pytest.mark.parametrize("rtol", [1e-15, 1e-6])
@pytest.mark.parametrize("log", [False, True])
def test_tolerances_and_estimates_on_every_instruction_set(rtol, log):
    points = np.hstack([sample(name, 9) for name in ("edge/real", "edge/near-integer")])
    truth = true_gradients(points, logarithm=log)
    for isa in supported_isas():
        found = probe_gradient(*points, rtol=rtol, logarithm=log, isa=isa)
        assert (found.status == Status.OK).all()
        assert not judge(points, truth, found, rtol, log).wrong.any()


FIXED = {
    "series": ((0.3, 0.7, 1.4), lambda x: 0.3 * x**9),
    "conformal": ((0.5, 1, 1.5), lambda x: -3 + 3.9 * x),
    "polynomial": ((-2, 1.5, 2.25), lambda x: -3 + 3.9 * x),
    "both connection formulas": ((0.3 + 1j, -0.7, 1.9), lambda x: 1 + (1e-3 - 1e-3j) * 1e4**x),
    "whole gaps": ((1, 2, 2), lambda x: 1 - 1e4 ** (3 * np.sign(x) * (0.3 + abs(x)) / 2)),
    "cut": ((0.3 + 1j, 0.7, 1.4), lambda x: 1.5 + x + 1e-3j * (x > 0.5)),
    "cancelling": ((12.5, -9.25, 1.5), lambda x: x * (0.8 + 0.1j)),
}


@pytest.mark.parametrize("form", [{}, {"logarithm": True, "above": True}], ids=str)
@pytest.mark.parametrize("name", FIXED)
def test_fixed_parameters_share_their_terms(name, form):
    abc, place = FIXED[name]
    z = place(np.linspace(-0.999, 0.999, 600))
    points = np.array(np.broadcast_arrays(*abc, z), complex)[:, 7::40]
    truth = true_gradients(points, **form)
    for isa in supported_isas():
        found = probe_gradient(*abc, z, isa=isa, **form)
        assert (found.status == Status.OK).all()
        some = type(found)(*(x[..., 7::40] for x in found))
        assert not judge(points, truth, some, RTOL, "logarithm" in form).wrong.any()


@pytest.mark.parametrize("copies", [1, 300])
@pytest.mark.parametrize(
    "a, c, z, rtol",
    [
        (2, -12.5, -1e22, RTOL),
        (100, -20.5, -1000, RTOL),
        (17.5, -3.75, -216765406706982.34, 1e-15),
        (20, 1, -20, RTOL),
        (40, 1, -20, RTOL),
    ],
)
def test_a_power_keeps_its_digits_beside_far_larger_partials(a, c, z, rtol, copies):
    """F(a, c; c; z) = (1 - z)^-a. Its partials in b and c are up to 1e319 times as large."""
    with mpmath.workdps(40):
        base = 1 - mpmath.mpf(z)
        f, in_logs = base**-a, [-mpmath.log(base), a / base]
        expected = np.array([f, *(f * x for x in in_logs), mpmath.log(f), *in_logs], float)
    found = [
        probe_gradient(a, c, c, np.full(copies, z), rtol=rtol, logarithm=log).value[[0, 1, 4], 0]
        for log in (False, True)
    ]
    assert_allclose(np.concatenate(found), expected, rtol=rtol + 2e-16)


def test_the_logarithm_of_a_rational_function_that_is_negative_off_the_axis():
    """F(2, c; c; 1 + iy) = -1/y^2. No precision shows that it is real, so none must be tried."""
    y, c = np.linspace(0.3, 0.6, 50), 1 + 1j
    found = probe(2, c, c, 1 + 1j * y, logarithm=True)
    assert_allclose(found.value, -2 * np.log(y) + 1j * np.pi, rtol=RTOL)
    assert found.rung.max() <= 2
    gradient = hyp_2f1_gradient(2, c, c, 1 + 1j * y, log=True)
    assert_allclose(gradient.da, -np.log(-1j * y), rtol=RTOL)
    # A hair's breadth to one side, it is not real.
    beside = probe(2, c, c, 1 + 2e-16 + 0.5j * np.array([1, -1]), logarithm=True)
    assert_allclose(beside.value.imag, np.pi * np.array([-1, 1]), rtol=RTOL)


def test_the_tail_is_covered_where_a_term_has_small_partials():
    """The fourth term has none in c: 1/c + 1/(c + 1) + 1/(c + 2) + 1/(c + 3) = 0."""
    point = -33, 28, -1.5, -1e-4j
    found = probe_gradient(*point, rtol=1e-3)
    assert gradient_error(found.value, true_gradient(*point)) <= found.error


@pytest.mark.parametrize(
    "point, rtol",
    [
        ((7.29063110868972, -9.248584794874468, -4.000001989397098, -1.1971511369664656e-7), RTOL),
        ((-10.908192149136816, -5.838605239561865, -4.000000111259387, -1.264396067e-8), 1e-15),
        ((10.946190768631553, -5.592330650564156, -8.058458299701856, 0.005624515629390378), 1e-9),
        ((-4.029095264471961, 4.0855872705909775, -4.002996438588912, 1.15350014408e-4), 1e-6),
    ],
)
@pytest.mark.parametrize("copies", [1, 100])
def test_the_tail_is_covered_where_the_next_term_is_beside_a_pole(point, rtol, copies):
    """Its partial in c is the term over the distance to that pole."""
    found = probe_gradient(*point[:3], np.full(copies, point[3]), rtol=rtol)
    assert gradient_error(found.value[:, 0], true_gradient(*point)) <= found.error[0] <= rtol


def test_long_series_beside_asymptotic_ones_are_summed_as_on_their_own():
    """An asymptotic series is allowed fewer terms, and that must not cut its neighbours short."""
    rng = np.random.default_rng(0)
    r, s, count = rng.uniform(0.1, 5, 300), rng.uniform(0.1, 15, 300), rng.integers(0, 300, 300)
    a, b = r + s + count, np.where(rng.random(300) < 0.5, s + 1, r + count)
    points = np.array([a, b, a + 1, rng.uniform(0.5, 0.99, 300)])
    together = np.array(hyp_2f1_gradient(*points, log=True))  # F overflows at some
    alone = np.transpose([hyp_2f1_gradient(*point, log=True) for point in points.T])
    assert_array_equal(together[1:4], alone[1:4])
    for i in np.argsort(points[3])[-8:]:
        assert_gradient(together[:, i], points[:, i], logarithm=True)


def test_few_gradients_climb_with_parameters_of_order_one():
    rng = np.random.default_rng(0)
    found = probe_gradient(*parameters(rng, 4000, (0, 2), (0, 1)), square(rng, 4000))
    assert np.mean(found.rung > 1) < 0.1  # a small partial must be right beside large ones


@pytest.mark.parametrize("c", [40.3, 700.3 + 5j, 20000.3])
def test_the_partials_of_gamma_functions_that_cancel(c):
    """At infinity the weights have Gamma(c)/Gamma(c - a), whose partial in c is only a/c."""
    points = np.array([(0.4, 1.15, c, -300 * abs(c)), (1.7 + 1j, -0.6, c, 1e3j * abs(c))]).T
    found = probe_gradient(*points)
    assert (found.status == Status.OK).all()
    assert not judge(points, true_gradients(points), found, RTOL).wrong.any()


def test_the_ladder_is_climbed_and_a_miss_is_told():
    point = POINTS["cancelling"]
    assert probe_gradient(*POINTS["series"]).rung == 1
    assert probe_gradient(140 - 39j, 59 + 105j, 136j - 89.5, 1.38 - 0.5j).rung > 2
    stopped = probe_gradient(*point, top_rung=1)
    assert stopped.status == Status.INACCURATE and stopped.error > RTOL


def test_the_upper_side_of_the_cut():
    point = 0.3 + 1j, 0.7, 1.4 - 0.5j, 2.5
    for log in False, True:
        found = hyp_2f1_gradient(*point, cut="above", log=log)
        assert_gradient(found, point, above=True, logarithm=log)


def test_real_functions_have_no_imaginary_part():
    assert not np.imag(hyp_2f1_gradient(*sample("edge/real", 50))).any()
    assert hyp_2f1_gradient(*POINTS["conjugates"]).value.imag == 0


def test_at_zero():
    assert_allclose(hyp_2f1_gradient(2, 3j, 4, 0), [1, 0, 0, 0, 1.5j], rtol=RTOL)
    assert_allclose(hyp_2f1_gradient(2, 3j, 4, 0, log=True), [0, 0, 0, 0, 1.5j], rtol=RTOL)
    assert hyp_2f1_gradient(0, 0, 4, 0.5) == (1, 0, 0, 0, 0)


@pytest.mark.parametrize("a", [0.25, -3, 0.5 + 2j])
def test_at_one_is_gausss_sum(a):
    b, c = 1.5, 4.25
    f = gamma(c) * gamma(c - a - b) / (gamma(c - a) * gamma(c - b))  # DLMF 15.4.20
    whole, less_a, less_b, less_both = digamma([c, c - a, c - b, c - a - b])
    logs = less_a - less_both, less_b - less_both, whole + less_both - less_a - less_b
    expected = f * np.array([1, *logs, a * b / (c - a - b - 1)])
    assert_allclose(hyp_2f1_gradient(a, b, c, 1), expected, rtol=1e-12)


def test_at_one_where_something_is_infinite():
    steep = probe_gradient(0.5, 0.5, 1.5, 1)  # F = pi/2
    assert steep.status == Status.SINGULAR and np.isinf(steep.value[4])
    assert_allclose(steep.value[1], np.pi / 2 * np.log(4), rtol=RTOL)
    assert np.isnan(hyp_2f1_gradient(1, 1, 1.5, 1)[1:4]).all()


@pytest.mark.parametrize("c, z", [(-3, 0.5), (-1, 4j), (1.5, 1)])
def test_a_series_cut_short_has_no_partial_in_what_ends_it(c, z):
    b = 5.5  # F(-1, b; c; z) = 1 - b z / c
    expected = np.array([1 - b * z / c, np.nan, -z / c, b * z / c**2, -b / c])
    assert_allclose(hyp_2f1_gradient(-1, b, c, z), expected, rtol=RTOL)
    assert_allclose(hyp_2f1_gradient(b, -1, c, z), expected[[0, 2, 1, 3, 4]], rtol=RTOL)
    assert probe_gradient(-1, b, c, z).status == Status.SINGULAR


def test_a_series_that_ends_twice_before_a_pole_has_every_partial():
    a, c, z = -1, -4, 0.5  # F(a, -2; c; z) = 1 - 2 a z / c + a (a + 1) z^2 / (c (c + 1))
    da = -2 * z / c + (2 * a + 1) * z**2 / (c * (c + 1))
    expected = [1 + 2 * z / c, da, -z / c, -2 * z / c**2, 2 / c]
    assert_allclose(hyp_2f1_gradient(a, -2, c, z), expected, rtol=RTOL)


def test_the_logarithm_holds_beyond_double_range():
    for point in (2010.5, 2002.25, 2011.5, 0.9), (400, 400.5, 1.5, -9):
        assert_gradient(hyp_2f1_gradient(*point, log=True), point, logarithm=True)
    assert np.isinf(hyp_2f1_gradient(2010.5, 2002.25, 2011.5, 0.9)).all()
    assert probe_gradient(2010.5, 2002.25, 2011.5, 0.9).status == Status.OVERFLOW


def test_at_a_zero_only_the_logarithm_has_no_gradient():
    assert_allclose(hyp_2f1_gradient(-1, 2, 1, 0.5)[2:], [-0.5, 1, -2], rtol=RTOL)
    value, *partials = hyp_2f1_gradient(-1, 2, 1, 0.5, log=True)
    assert value == -np.inf and np.isnan(partials).all()


def test_a_partial_may_vanish_together_with_the_value():
    """At z = 1, F(a, b; c) = Gamma(c) Gamma(c - a - b) / (Gamma(c - a) Gamma(c - b))."""
    found = probe_gradient(-1, 1, 1, 1)
    assert found.status == Status.OK
    assert_allclose(found.value, [0, 0, -1, 1, -1], rtol=RTOL)


def test_points_without_a_value_leave_their_neighbours_alone():
    cases = [
        (1, 1, -2, 0.5, Status.SINGULAR),
        (np.nan, 1, 2, 0.5, Status.INVALID),
        (1, np.inf, 2, 0.5, Status.INVALID),
        (1, 1, 2, np.nan, Status.INVALID),
        (-0.5, 1, 2, -np.inf, Status.SINGULAR),
        (0.5, 1, 2, -np.inf, Status.OK),
        (*POINTS["series"], Status.OK),
    ]
    *points, statuses = np.transpose(cases)
    found = probe_gradient(*points)
    assert_array_equal(found.status, statuses)
    assert np.isnan(found.value[1:4, :5]).all() and not found.value[:, 5].any()
    assert_gradient(found.value[:, 6], POINTS["series"])


def test_a_point_that_is_given_up_is_warned_of():
    with pytest.warns(AccuracyWarning, match="1 of 2 values") as caught:
        found = hyp_2f1_gradient([0.5, 1e12], 1.5, 2, 0.5j)
    assert len(caught) == 1 and caught[0].filename == __file__
    assert np.isnan(found.da[1]) and np.isfinite(found.da[0])
    with pytest.warns(AccuracyWarning) as caught:
        found = hyp_2f1_gradient(1e12, 1.5, 2, 0.5j)
    assert len(caught) == 1 and caught[0].filename == __file__
    assert type(found.da) is np.complex128 and np.isnan(found.da)


@pytest.mark.parametrize("form", [{}, {"log": True, "cut": "above", "rtol": 1e-10}], ids=str)
def test_short_calls_agree_with_those_that_numpy_dispatches(form):
    """The hard points take so long that the core defers some."""
    a, b, c, z = np.hstack([sample("edge/on-cut", 20), sample("large/complex-200", 60)])
    short = hyp_2f1_gradient(a, b, c, z, **form)
    assert_allclose(short, hyp_2f1_gradient(a, b, c, xr.DataArray(z), **form), rtol=1e-9)
    truth = {"logarithm": "log" in form, "above": "cut" in form}
    for i in 0, -1:
        point = a[i], b[i], c[i], z[i]
        assert_gradient(np.array(short)[:, i], point, form.get("rtol", RTOL), **truth)


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize(
    "abc", [(0.3, 1.7, 2.4), (1, 1, 2), (-3, 2.5, 1.25), (0.5 + 1j, -1.25, 2j), (9.5, -7.25, 3.5)]
)
def test_fixed_parameters_over_the_plane(abc, log):
    z = np.geomspace(0.01, 100, 3000) * np.exp(2.4j * np.arange(3000))
    z[::2] = z[::2].real
    found = np.array(hyp_2f1_gradient(*abc, z, log=log))
    for i in range(0, z.size, 199):
        assert_gradient(found[:, i], (*abc, z[i]), logarithm=log)


def test_threads_change_no_bit():
    points = np.hstack([sample("edge/real", 9000), sample("large/complex-50", 60)])
    assert_array_equal(hyp_2f1_gradient(*points, workers=1), hyp_2f1_gradient(*points, workers=3))


def test_shapes_and_other_kinds_of_array():
    one = hyp_2f1_gradient(*POINTS["series"])
    assert type(one) is Hyp2F1Gradient and {type(x) for x in one} == {np.complex128}
    assert pickle.loads(pickle.dumps(one)) == one
    assert np.shape(hyp_2f1_gradient([[1], [2]], 1, 3, [0.1, 0.2, 0.3])) == (5, 2, 3)
    assert np.shape(hyp_2f1_gradient([], 1, 3, 0.1)) == (5, 0)

    z = xr.DataArray(dask.array.full(4, 0.2, chunks=2), dims="z")
    lazy = hyp_2f1_gradient(0.3, 0.7, 1.4, z)
    assert lazy.dc.dims == ("z",)
    assert_gradient([x.values[3] for x in lazy], POINTS["series"])
    masked = hyp_2f1_gradient(0.3, 0.7, 1.4, np.ma.array([0.2, 1], mask=[False, True]))
    assert all(x.mask.tolist() == [False, True] for x in masked)


@pytest.mark.parametrize(
    "name, bad", [("log", "yes"), ("rtol", 0), ("cut", "left"), ("workers", 0), ("z", "text")]
)
def test_errors_name_the_argument(name, bad):
    with pytest.raises((TypeError, ValueError), match=f"^{name} "):
        hyp_2f1_gradient(**{"a": 1, "b": 1, "c": 2, "z": 0.5, name: bad})


@pytest.mark.parametrize(
    "recipe",
    ["aimed/whole-gaps", "aimed/c-beside-pole", "large/counts", "structured/collapsed-real"],
)
def test_a_short_hunt(recipe):
    tallies = defaultdict(Tally)
    assert hunt_gradients(recipe, 600, 0, tallies) == []
    assert tallies["all"].points > 8
