"""Each method alone, on each instruction set and each rung, against Arb."""

import itertools
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyhyp import Status
from pyhyp._probe import Method, probe, supported_isas
from recipes import CORNER, decades, near_integer, parameters, sample
from truth import fine_values, relative_error
from verdict import assert_right, judge

DOUBLE, DOUBLE_DOUBLE, TOP = 1, 2, 9
COUNT = 53  # no multiple of a number of lanes

every_isa = pytest.mark.parametrize("isa", supported_isas(), ids=lambda isa: isa.name)

# Each maps the unit disc to where the method converges, at about the rate |x|.
DOMAINS = {
    Method.SERIES: lambda x: x,
    Method.PFAFF: lambda x: x / (x - 1),
    Method.CONFORMAL: lambda x: 4 * x / (1 + x) ** 2,
    Method.ONE: lambda x: 1 - x,
    Method.INFINITY: lambda x: 1 / x,
    Method.TAYLOR: lambda x: CORNER * (1 + x / 10),
}
every_method = pytest.mark.parametrize("method", DOMAINS, ids=lambda method: method.name)


def whole_gaps(rng, n):
    """Both b - a and c - a - b are exactly whole."""
    a = rng.integers(-16, 16, n) / 8 + 1 / 32 + 0.25j * rng.integers(-2, 3, n)
    b = a + rng.integers(-4, 5, n)
    return a, b, a + b + rng.integers(-4, 5, n)


PARAMETERS = {
    "small": lambda rng, n: parameters(rng, n, (0, 1), (0, 1)),
    "real": lambda rng, n: parameters(rng, n, (0, 3), (0, 0)),
    "whole gaps": whole_gaps,
    "nearly whole gaps": lambda rng, n: near_integer(rng, n)[:3],
    "moderate": lambda rng, n: parameters(rng, n, (5, 15), (0, 10)),
    "large": lambda rng, n: parameters(rng, n, (20, 40), (20, 40)),
}


@cache
def case(method, kind):
    rng = np.random.default_rng([method, *kind.encode()])
    x = decades(rng, COUNT, -1.5, -0.15)
    z = DOMAINS[method](x.real if kind == "real" else x)
    points = np.array([*PARAMETERS[kind](rng, COUNT), z], complex)
    points = points[:, :5] if kind == "large" else points  # these take milliseconds each
    return points, fine_values(*points)


@every_isa
@pytest.mark.parametrize("kind", PARAMETERS)
@every_method
def test_a_method_alone_keeps_the_promise(method, kind, isa):
    points, truth = case(method, kind)
    for rtol in (1e-13, 1e-15):
        assert_right(points, truth, probe(*points, method=method, isa=isa, rtol=rtol), rtol)


@every_isa
@pytest.mark.parametrize("top_rung", [DOUBLE, DOUBLE_DOUBLE])
@every_method
def test_a_method_on_one_rung_knows_its_error(method, top_rung, isa):
    for kind in PARAMETERS:
        points, truth = case(method, kind)
        result = probe(*points, method=method, isa=isa, top_rung=top_rung, rtol=1e-15)
        verdict = judge(points, truth, *result[:3], 1e-15)
        assert result.rung.max() <= top_rung
        assert not verdict.wrong.any(), kind
        assert np.all((verdict.error <= result.error)[verdict.estimated]), kind
        if kind in ("small", "real"):
            assert np.median(result.error) < (1e-13 if top_rung == DOUBLE else 1e-15), kind


@pytest.mark.parametrize("pair", [*itertools.combinations(DOMAINS, 2)], ids=str)
def test_methods_agree_where_two_apply(pair):
    rng = np.random.default_rng(pair)
    z = np.append(decades(rng, 200, -0.4, 0.4), CORNER * (1 + decades(rng, 100, -1.3, -0.6)))
    # Too near the edge of its disc, a method is merely slow.
    rates = abs(np.array([z, z / (z - 1), 1 - z, 1 / z]))
    z = z[np.all(abs(rates - 1) > 0.02, axis=0) & (abs(z.imag) > 0.1)]
    points = *parameters(rng, z.size), z
    first, second = (probe(*points, method=method) for method in pair)
    both = (first.status == Status.OK) & (second.status == Status.OK)
    if pair == (Method.SERIES, Method.INFINITY):
        assert not both.any()
    else:
        assert both.sum() >= 3
        assert np.any(first.value[both] != second.value[both])
        assert relative_error(first.value, second.value)[both].max() <= 2e-13


@pytest.mark.parametrize(
    ("method", "z"),
    [
        (Method.SERIES, 1.01j),
        (Method.PFAFF, 0.6),
        (Method.CONFORMAL, 2),
        (Method.ONE, -0.1),
        (Method.INFINITY, 0.99j),
        (Method.TAYLOR, 5j),
    ],
)
def test_a_method_refuses_a_point_outside_its_domain(method, z):
    result = probe(0.3, 0.4j, 1.6, z, method=method)
    assert result.status == Status.INVALID and np.isnan(result.value)


@pytest.mark.parametrize("method", [Method.SERIES, Method.PFAFF], ids=lambda method: method.name)
def test_a_polynomial_needs_no_convergence(method):
    points = sample("paper/table6/2-5", COUNT)
    assert_right(points, fine_values(*points), probe(*points, method=method))


def test_a_series_does_not_stop_at_terms_that_fade_and_return():
    points = np.array(np.broadcast_arrays(1.5, 2.5, [-60.5, -100.25, -200 + 1e-9], 0.55))
    assert_right(points, fine_values(*points), probe(*points, method=Method.SERIES))


def test_every_rung_sums_a_series():
    """The series of (1 - z)^9 cancels by nine times the bits that z shares with 1."""
    z = 1 + 1j * 2.0 ** -np.array([-2, 3, 10, 25, 60, 120, 250, 500, 1000])
    points = np.array(np.broadcast_arrays(-9, 0.3, 0.3, z))
    result = probe(*points, method=Method.SERIES, logarithm=True)
    assert_allclose(result.value, np.log(abs(1 - z)) * 9 - 0.5j * np.pi, rtol=1e-13)
    assert np.all(result.status == Status.OK)
    assert set(result.rung) == set(range(DOUBLE, TOP + 1))


@pytest.mark.parametrize("gap", [0.3 + 0.1j, 2, 2 + 1e-9j])
def test_the_higher_rungs_have_their_gamma_functions(gap):
    """Far from the cut, the halves of the expansion about 1 cancel more as a and b grow."""
    a = 0.375 + np.array([8, 11, 15, 20, 30, 45, 70, 100, 200])
    points = np.array(np.broadcast_arrays(a, a + 1j, 2 * a + 1j + gap, 0.4 + 0.1j))
    result = probe(*points, method=Method.ONE)
    assert_right(points, fine_values(*points), result)
    assert np.all(result.status == Status.OK) and set(result.rung) >= {3, 4, 5, 6}


@every_isa
def test_only_the_points_that_need_it_climb(isa):
    easy, hard = sample("paper/table3/0-1", 300), sample("large/complex-200", 20)
    alone, mixed = probe(*easy, isa=isa), probe(*np.hstack([hard, easy]), isa=isa)
    assert np.mean(alone.rung == DOUBLE) > 0.9
    assert_array_equal(mixed.rung[20:] == DOUBLE, alone.rung == DOUBLE)
    assert np.mean(mixed.rung[:20] > DOUBLE) > 0.9


def test_a_looser_tolerance_climbs_less():
    points = sample("paper/table4/5-10", 500)
    climbed = [np.mean(probe(*points, rtol=rtol).rung > DOUBLE) for rtol in (1e-15, 1e-12, 1e-6)]
    assert climbed[0] > climbed[1] > climbed[2]
