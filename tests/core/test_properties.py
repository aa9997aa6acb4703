"""Identities of 2F1 on seeded random points. None of them needs a reference value."""

import numpy as np
import pytest
from flint import acb, ctx

from aimed import across_switch
from pyhyp import Status, hyp_2f1, hyp_2f1_derivative, hyp_2f1_full, hyp_2f1_residual
from pyhyp._probe import probe
from recipes import decades, parameters, sample, square
from truth import in_range, relative_error

RTOL = 1e-13
COUNTS = {
    "paper/table1/2-5": 500,
    "paper/table3/0-1": 2000,
    "paper/table4/10-15": 1000,
    "paper/table6/5-10": 1000,
    "edge/near-integer": 1000,
    "edge/half-integers": 1000,
    "edge/on-cut": 1000,
    "edge/near-one": 1000,
    "edge/huge-z": 500,
    "edge/real": 1000,
    "large/complex-50": 100,
    "large/conical": 200,
}


@pytest.fixture(scope="module", params=COUNTS)
def case(request):
    """a, b, c, z and F. The parameters lie on a grid, so that their sums are exact."""
    points = sample(request.param, COUNTS[request.param], seed=3)
    points[:3] = np.round(points[:3] * 2.0**40) / 2.0**40
    c = points[2]
    points = points[:, (c != np.round(c.real)) | (c.real > 1)]
    f = hyp_2f1(*points)
    assert in_range(f).mean() > 0.3
    return *points[:, in_range(f)], f[in_range(f)]


def assert_same(first, second, rtol=2 * RTOL):
    known = in_range(first) & in_range(second)
    assert known.mean() > 0.3 and not np.isnan([first, second]).any()
    assert relative_error(first, second)[known].max() <= rtol


def times_power(f, z, exponent):
    """f (1 - z)^exponent. Double precision would lose digits to a large exponent."""
    with ctx.workprec(128):
        rows = np.transpose([f, z, exponent]).tolist()
        products = np.array([complex(acb(x) * (1 - acb(y)) ** acb(p)) for x, y, p in rows])
    return np.where(in_range(f), products, f)


def test_symmetry_in_a_and_b(case):
    a, b, c, z, f = case
    assert_same(hyp_2f1(b, a, c, z), f)


def test_conjugation(case):
    *points, f = case
    assert_same(hyp_2f1(*np.conj(points), cut="above"), f.conj())


def test_euler(case):
    a, b, c, z, f = case
    assert_same(times_power(hyp_2f1(c - a, c - b, c, z), z, c - a - b), f)


def test_pfaff(case):
    """With 1 - z a power of two times 1, i or 1 + i, z/(z - 1) is exact too."""
    a, b, c, _, _ = case
    rng = np.random.default_rng(4)
    directions = rng.choice([1, 1j, -1j, 1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j], a.size)
    z = 1 - directions * 2.0 ** rng.integers(-4, 5, a.size)
    assert_same(times_power(hyp_2f1(a, c - b, c, z / (z - 1)), z, -a), hyp_2f1(a, b, c, z))


def test_contiguous_relations(case):
    """DLMF 15.5.11, 15.5.12 and 15.5.15."""
    a, b, c, z, f = case
    above, below = hyp_2f1(a + 1, b, c, z), hyp_2f1(a - 1, b, c, z)
    with np.errstate(all="ignore"):
        relations = [
            [(c - a) * below, (2 * a - c) * f, (b - a) * z * f, a * (z - 1) * above],
            [(b - a) * f, a * above, -b * hyp_2f1(a, b + 1, c, z)],
            [(c - a - 1) * f, a * above, (1 - c) * hyp_2f1(a, b, c - 1, z)],
        ]
        for terms in relations:
            size = np.abs(terms).sum(axis=0)
            known = in_range(size) & in_range(above)
            assert known.mean() > 0.3
            assert np.all((abs(sum(terms)) <= 1.1 * RTOL * size)[known])


@pytest.mark.parametrize("recipe", ["paper/table1/0-1", "paper/table3/1-2", "paper/table5/2-5"])
def test_the_residual_tells_a_right_value_from_a_wrong_one(recipe):
    points = sample(recipe, 500)
    f = hyp_2f1(*points)
    assert np.median(hyp_2f1_residual(*points, f)) < 1e-14
    assert np.median(hyp_2f1_residual(*points, f * (1 + 1e-8))) > 1e-10


def test_continuity_across_each_switch_of_method():
    rng = np.random.default_rng(5)
    abc, start = parameters(rng, 400), square(rng, 400) * rng.random(400)
    end = start + decades(rng, 400, -1, 0.3)
    # In the upper half plane, so that the jump is never the cut.
    left, right = across_switch(*abc, *(z.real + 1j * abs(z.imag) for z in (start, end)))
    estimates = probe(*abc, [left, right], top_rung=1).error
    assert np.mean(abs(np.log(estimates[0] / estimates[1])) > 0.05) > 0.2  # switches were found
    carried = hyp_2f1(*abc, left) + (right - left) * hyp_2f1_derivative(*abc, left)
    assert_same(hyp_2f1(*abc, right), carried)


@pytest.mark.parametrize("z", [0.97 + 0.01j, 1.3, -40, 9 + 1e-3j])
@pytest.mark.parametrize("whole", [-3, 0, 1, 4])
def test_smoothness_through_whole_differences(whole, z):
    """F is analytic in b, so it is its own mean on a circle, whichever formulas serve there."""
    a, b = 0.375 + 0.25j, 0.375 + 0.25j + whole
    for radius in 2.0 ** np.array([-50, -30, -10, -6, -5, -4, -3]):
        # Half of this circle is nearer to the whole difference than its centre is.
        circle = b + radius + radius * np.exp(2j * np.pi * np.arange(32) / 32)
        values = hyp_2f1(a, circle, a + b + 2, z)
        centre = hyp_2f1(a, b + radius, a + b + 2, z)
        assert abs(values.mean() - centre) <= 2 * RTOL * abs(values).max()


@pytest.mark.parametrize("recipe", ["paper/table4/2-5", "edge/near-integer", "edge/real"])
def test_fixed_parameters_agree_with_varying_ones(recipe):
    *abc, z = sample(recipe, 3000, seed=6)
    for a, b, c in np.transpose(abc)[:5]:
        assert_same(hyp_2f1(a, b, c, z), hyp_2f1(np.full(z.size, a), b, c, z))


def test_hard_points_do_not_depend_on_workers():
    points = np.hstack([sample("large/complex-20", 9000), sample("large/complex-200", 60)])
    points = np.random.default_rng(7).permutation(points, axis=1)
    serial = hyp_2f1_full(*points, workers=1)
    assert np.all(serial.status != Status.INACCURATE)
    for workers in (2, 3):
        for x, y in zip(hyp_2f1_full(*points, workers=workers), serial, strict=True):
            assert x.tobytes() == y.tobytes()
