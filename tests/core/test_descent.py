"""The recurrence that lowers b and c, alone and as a route of the search, against Arb."""

from functools import cache

import numpy as np
import pytest

from pyhyp import Status
from pyhyp._probe import Method, probe, supported_isas
from recipes import decades, sample
from truth import fine_values
from verdict import assert_right, judge

DOUBLE, DOUBLE_DOUBLE, LIMBS = 1, 2, 3
COUNT = 37  # no multiple of a number of lanes

every_isa = pytest.mark.parametrize("isa", supported_isas(), ids=lambda isa: isa.name)


def real(rng, n, size=60):
    return *rng.uniform(-size, size, (3, n)), rng.uniform(-6, 0.85, n)


def off_axis(rng, n):
    a, b, c, z = real(rng, n) + 1j * rng.uniform(-1, 1, (4, n)) * [[8], [8], [8], [0.4]]
    return a, b, c, z


def vanishing_factors(rng, n):
    """Some of b + k, c - a + k and b - a + k are zero on the way, or would be but for rounding."""
    a, b, c, z = real(rng, n)
    a, b = np.where(rng.random((2, n)) < 0.5, np.round([a, b]), [a, b])
    return a, b, np.where(a % 1 > 0, a + np.round(c), c), z


def beside_poles(rng, n):
    a, b, c, z = real(rng, n)
    return a, b, -np.ceil(abs(c)) + decades(rng, n, -17, -1), z


KINDS = {
    "small": lambda rng, n: real(rng, n, 4),
    "real": real,
    "complex": off_axis,
    "vanishing factors": vanishing_factors,
    "beside poles": beside_poles,
    "small z": lambda rng, n: (*real(rng, n)[:3], decades(rng, n, -30, -1)),
}


@cache
def case(kind):
    points = np.array(KINDS[kind](np.random.default_rng([*kind.encode()]), COUNT), complex)
    return points, fine_values(*points)


@every_isa
@pytest.mark.parametrize("kind", KINDS)
def test_alone_it_keeps_the_promise(kind, isa):
    points, truth = case(kind)
    for rtol in (1e-13, 1e-15):
        assert_right(points, truth, probe(*points, method=Method.DESCENT, isa=isa, rtol=rtol), rtol)


@every_isa
@pytest.mark.parametrize("top_rung", [DOUBLE, DOUBLE_DOUBLE, LIMBS])
@pytest.mark.parametrize("kind", KINDS)
def test_on_one_rung_it_knows_its_error(kind, top_rung, isa):
    points, truth = case(kind)
    result = probe(*points, method=Method.DESCENT, isa=isa, top_rung=top_rung, rtol=1e-15)
    verdict = judge(points, truth, *result[:3], 1e-15)
    assert not verdict.wrong.any()
    assert verdict.estimated.mean() > 0.4
    assert np.all((verdict.error <= result.error)[verdict.estimated])


@pytest.mark.parametrize("options", [{"order": 2}, {"regularized": True}, {"logarithm": True}])
def test_it_serves_the_family(options):
    points, _ = case("real")
    result = probe(*points, method=Method.DESCENT, **options)
    assert_right(points, fine_values(*points, **options), result)


@pytest.mark.parametrize("method", [Method.DESCENT, Method.RECURRENCE], ids=lambda m: m.name)
def test_the_logarithm_of_a_recurrence_on_limbs_keeps_its_power_of_two(method):
    points = np.array([[-47.3, 39.6, -44.7, 0.3], [-47.1, 39.3, -44.7, -3.25]], complex).T
    result = probe(*points, method=method, logarithm=True)
    assert result.rung.max() >= LIMBS
    assert_right(points, fine_values(*points, logarithm=True), result)


def test_fixed_parameters_need_no_table():
    z = np.linspace(-3, 0.8, 300)
    fixed = probe(-40.3, -30.6, 11.2, z, method=Method.DESCENT)
    points = np.array(np.broadcast_arrays(-40.3, -30.6, 11.2, z), complex)
    assert_right(points, fine_values(*points), fixed)


def test_it_refuses_a_point_outside_its_domain():
    assert probe(20.3, -30.4, 1.6, 1 + 1j, method=Method.DESCENT).status == Status.INVALID


def test_it_spares_most_large_real_parameters_the_limbs():
    """Every series cancels by hundreds of bits at about a quarter of these points."""
    points = sample("large/real-1000", 100)
    result = probe(*points)
    assert_right(points, fine_values(*points), result)
    assert np.mean(result.rung >= LIMBS) < 0.15
