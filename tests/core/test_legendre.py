"""Legendre's and Ferrers' functions against Arb, mpmath, closed forms and their own identities."""

import itertools
from collections import defaultdict

import mpmath
import numpy as np
import pytest
from flint import acb, ctx
from numpy.testing import assert_allclose
from scipy.optimize import brentq

import pyhyp
from hunt import Tally
from named_hunt import hunt_named
from named_legendre import ENCLOSURES, LEGENDRE
from named_truth import named_truth
from pyhyp import Status, ferrers_p, ferrers_q, legendre_p, legendre_q
from pyhyp._probe import probe
from verdict import assert_right

INF = np.inf
MPMATH = {
    "legendre_p": (mpmath.legenp, 3),
    "legendre_q": (mpmath.legenq, 3),
    "ferrers_p": (mpmath.legenp, 2),
    "ferrers_q": (mpmath.legenq, 2),
}


def by_mpmath(name, nu, mu, z, digits=40):
    function, kind = MPMATH[name]
    with mpmath.workdps(digits):
        return complex(function(nu, mu, z, type=kind))


def by_arb(name, *point):
    with ctx.workprec(500):
        return complex(ENCLOSURES[name](*(acb(complex(x)) for x in point)))


def assert_like_arb(name, *points):
    points = np.array(np.broadcast_arrays(*map(np.atleast_1d, points)), complex)
    truth = named_truth(ENCLOSURES[name], points)[0]
    assert_right(points, truth, getattr(pyhyp, name)(*points, full=True))


@pytest.mark.posix
@pytest.mark.parametrize("family", LEGENDRE)
def test_random_points_against_arb(family):
    tallies = defaultdict(Tally)
    assert hunt_named(family, 25, 0, tallies) == []
    assert tallies[family].points >= 10


@pytest.mark.parametrize("name", MPMATH)
@pytest.mark.parametrize("z", [-2.5, -0.4, 0, 0.4, 2.5, 0.3 + 2j, -1.5 - 0.5j])
@pytest.mark.parametrize(("nu", "mu"), [(2.3 + 1j, -0.7 + 0.4j), (3.6, 2), (-4.2, 0.3)])
def test_the_whole_plane_and_the_sides_of_the_cuts(name, nu, mu, z):
    side = -1e-30j if name.startswith("ferrers") and z == 2.5 else 1e-30j
    expected = by_mpmath(name, nu, mu, z + side)
    for signed in complex(z), complex(z.real, z.imag or -0.0):
        assert_allclose(getattr(pyhyp, name)(nu, mu, signed), expected, rtol=1e-13)
    other_side = getattr(pyhyp, name)(nu, mu, z - side * 1e-270)
    assert_allclose(other_side, by_mpmath(name, nu, mu, z - side), rtol=1e-13)


@pytest.mark.parametrize("name", MPMATH)
def test_real_input_gives_a_number_only_where_the_value_is_real(name):
    function = getattr(pyhyp, name)
    nu, mu, z = np.meshgrid([2, 3, 2.3], [-1, 0, 0.3, 1, 2], [-1.7, -0.4, 0.4, 1.7])
    value, _, status = function(nu, mu, z, full=True)
    expected = np.vectorize(by_arb)(name, nu, mu, z)
    is_real = abs(expected.imag) < 1e-20
    assert value.dtype == float
    assert_allclose(value[is_real], expected.real[is_real], rtol=1e-13)
    assert np.isnan(value[~is_real]).all()
    assert (status == np.where(is_real, Status.OK, Status.INVALID)).all()


def test_conical_functions_of_the_first_kind_are_exactly_real():
    nu, mu = -0.5 + 1j * np.array([[0.01], [3], [150]]), np.array([[[0]], [[7]], [[-2.5]]])
    assert not legendre_p(nu, mu, [1.001, 1.5, 80]).imag.any()
    assert not ferrers_p(nu, mu, [-0.99, 0.1, 0.999]).imag.any()


QUARTERS = [-2.5, -1.25, -1, -0.5, 0, 0.5, 0.75, 1, 2]
# For each end, a point on the side from which it is reached.
NEARBY = {
    "legendre": {1: 1.1, -1: -1.1, INF: 9, -INF: -9},
    "ferrers": {1: 0.9, -1: -0.9, INF: 9, -INF: -9},
}


@pytest.mark.parametrize("name", MPMATH)
@pytest.mark.parametrize("end", [1, -1, INF, -INF])
def test_limits_are_those_that_the_function_tends_to(name, end):
    """Between the two nearest points, a power changes by 1e5 or more, and a logarithm by 2."""
    function = getattr(pyhyp, name)
    for nu, mu in itertools.product(QUARTERS, [-2, -1.5, -0.25, 0, 0.25, 0.5, 1, 2]):
        value, _, status = function(nu, mu, complex(end), full=True)
        if name.endswith("q") and nu + mu in range(-9, 0):
            assert status == Status.SINGULAR
            continue
        far, near = (beside(name, nu, mu, end, digits) for digits in (120, 240))
        if abs(near) < 1e-20:
            assert (value, status) == (0, Status.OK), (nu, mu)
        elif abs(near) < 1.5 * abs(far):
            assert (value, status) == (pytest.approx(near, rel=1e-13), Status.OK), (nu, mu)
        else:
            assert (abs(value), status) == (INF, Status.SINGULAR), (nu, mu)
            if function(nu, mu, NEARBY[name[:-2]][end], full=True).status == Status.OK:
                assert np.sign(value.real) == np.sign(near.real), (nu, mu)


def beside(name, nu, mu, end, digits):
    """By Arb, 10^-digits from the end. A huge value is cut down to a size that still grows."""
    with ctx.workprec(6000):
        step = acb(10) ** -digits
        inward = -1 if name.startswith("ferrers") else 1
        z = np.sign(end) * (1 / step if np.isinf(end) else 1 + inward * step)
        ball = ENCLOSURES[name](acb(nu), acb(mu), z)
        size = abs(ball).mid()
        return complex(ball if size < 1e100 else ball * 1e100 * digits / size)


@pytest.mark.parametrize(
    ("function", "point"),
    [
        (legendre_p, (2.3, 1j, 1)),
        (ferrers_q, (2.3, 1j, -1)),
        (legendre_p, (2j, 0, INF)),
        (legendre_q, (-1 + 2j, 0, INF)),
    ],
)
def test_a_function_that_circles_has_no_limit(function, point):
    value, _, status = function(*point, full=True)
    assert np.isnan(value) and status == Status.SINGULAR


@pytest.mark.parametrize(
    ("function", "point"),
    [
        (legendre_p, (2, 3, 1.7)),
        (legendre_p, (-3, 3, 1j)),
        (ferrers_p, (1001, 0, 0)),
        (ferrers_p, (0.75, 0.25, 0)),
        (ferrers_p, (0.25, 2.25, 0)),
        (ferrers_q, (4, 0, 0)),
        (ferrers_q, (1.75, 0.25, 0)),
        (ferrers_q, (0.5, 1.5, 0.3)),
        (legendre_q, (0.25, 2.25, 0j)),
    ],
)
def test_exact_zeros_are_known(function, point):
    assert abs(by_arb(function.__name__, *point)) < 1e-60
    assert function(*point, full=True) == (0, 0, Status.OK)
    assert function(*point, log=True, full=True)[::2] == (-INF, Status.SINGULAR)


@pytest.mark.posix
@pytest.mark.parametrize(
    ("name", "nu", "mu", "ends"),
    [
        ("ferrers_q", 40.3, 2, (0.3, 0.36)),
        ("ferrers_q", 1, 0, (0.8, 0.9)),
        ("ferrers_p", 140.3, 1.5, (0.3, 0.32)),
        ("legendre_p", -0.5 + 50j, 3, (2, 2.1)),
    ],
)
def test_the_doubles_next_to_a_zero(name, nu, mu, ends):
    """The value is the real part of a number 1e16 times as large, and still takes few rungs."""
    zero = brentq(lambda x: by_mpmath(name, nu, mu, x).real, *ends, xtol=1e-17)
    x = zero + np.arange(-2, 3) * np.spacing(zero)
    assert_like_arb(name, nu, mu, x)
    assert probe(nu, mu, x, function=name).rung.max() <= 3


@pytest.mark.parametrize(
    ("name", "nu", "mu", "z"),
    [
        ("ferrers_p", 2000, 2000, 0.3),
        ("legendre_p", 2000, 700, 40),
        ("legendre_q", 2000, 0, 3),
        ("ferrers_q", 300, 250, 0.5),
        ("ferrers_p", -0.5 + 1000j, 2, -0.5),
    ],
)
def test_logarithms_beyond_double_range(name, nu, mu, z):
    function = getattr(pyhyp, name)
    assert function(nu, mu, z, full=True).status in (Status.OVERFLOW, Status.UNDERFLOW)
    with ctx.workprec(8000):
        expected = float(abs(ENCLOSURES[name](acb(nu), acb(mu), acb(z))).log())
    assert_allclose(function(nu, mu, complex(z), log=True).real, expected, rtol=1e-13)


@pytest.mark.posix
@pytest.mark.parametrize("x", [-1 + 1e-12, -1 - 1e-9, -1 + 1e-9j, -1 - 1e-9j, -0.6])
@pytest.mark.parametrize(("nu", "mu", "side"), [(15.5, 12, 1), (-2.5, 9.3, 1), (3.3, 11.5, -1)])
def test_ferrers_q_does_not_cancel_where_it_vanishes_at_an_end(nu, mu, side, x):
    assert_like_arb("ferrers_q", nu, mu, side * x)
    assert probe(nu, mu, side * x, function="ferrers_q").rung <= 2


def test_cross_products():
    """DLMF 14.2.5 and 14.2.11, in which the argument drops out."""
    nu, mu = 7.3 + 0.5j, 1.4 - 0.3j
    ratio = complex(mpmath.gamma(nu + mu + 1) / mpmath.gamma(nu - mu + 2))
    for p, q, z, phase in (
        (ferrers_p, ferrers_q, np.linspace(-0.9, 0.9, 300), 1),
        (legendre_p, legendre_q, np.linspace(1.1, 9, 300), np.exp(1j * np.pi * mu)),
    ):
        found = p(nu + 1, mu, z) * q(nu, mu, z) - p(nu, mu, z) * q(nu + 1, mu, z)
        assert_allclose(found, phase * ratio, rtol=1e-11)
