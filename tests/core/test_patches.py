"""Long arrays of real x with one real a, b and c, which are summed from Taylor patches."""

from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from pyhyp import Status, hyp_2f1, hyp_2f1_full, hyp_2f1_real
from pyhyp._probe import probe, supported_isas
from truth import fine_values
from verdict import assert_right

COPIES = 4  # so that each patch is worth making
PARAMETERS = [
    (1 / 6, 0.5, 7 / 6),
    (1.8, 1.8, 2.8),
    (4.4, 0.4, 3.2),
    (-8, 9, 1),
    (-3, 2.5, -3),
    (-6.3, 7.1, -4.9),
    (1e-9, 3, -2 + 1e-12),
    (12.5, 11.25, 0.5),
]


def borders():
    """Both sides of each border of a patch, and the middles, out to where the patches end."""
    y = np.outer(2.0 ** np.r_[-35:-31, -8:3, 27:31], [1, 1.25, 1.5, 1.75]).ravel()
    x = np.concatenate([-y, y[y < 1], 1 - y[y < 1], [0]])
    return np.concatenate([x, np.nextafter(x[x != 0], 2), np.nextafter(x[x != 0], -np.inf)])


@cache
def case(abc, order):
    points = np.array(np.broadcast_arrays(*abc, borders()), complex)
    return points, fine_values(*points, order=order)


@pytest.mark.parametrize("isa", supported_isas(), ids=lambda isa: isa.name)
@pytest.mark.parametrize("order", [0, 2])
@pytest.mark.parametrize("abc", PARAMETERS, ids=str)
def test_every_border_of_a_patch(abc, order, isa):
    points, truth = case(abc, order)
    for rtol in (1e-13, 1e-6):
        result = probe(*abc, np.tile(points[3], COPIES), order=order, isa=isa, rtol=rtol)
        assert_right(points, truth, [x[: truth.size] for x in result], rtol)


def test_the_points_of_one_patch_share_an_absolute_error():
    """No other method does, so this shows that the patches are used."""
    value, error, _ = hyp_2f1_full(0.3, 0.7, 1.4, np.linspace(-5.9, -4.1, 500))
    assert np.ptp((error - 0.6 * np.finfo(float).eps) * abs(value)) < 1e-6 * error.min()


def test_points_without_a_patch_take_the_usual_way():
    others = np.array([1, 2, 1 + 1e-15, np.nan, np.inf, -np.inf, -1e300, 1 - 1e-16])
    x = np.append(others, np.linspace(-3, 0.9, 1000))
    among, alone = hyp_2f1_full(0.3, 0.7, 1.4, x), hyp_2f1_full(0.3, 0.7, 1.4, others)
    assert_array_equal(among.status[: others.size], alone.status)
    np.testing.assert_allclose(among.value[: others.size], alone.value, 2e-13)
    assert np.all(among.status[others.size :] == Status.OK)
    assert np.isnan(hyp_2f1_real(0.3, 0.7, 1.4, x)[1:4]).all()


def test_real_and_complex_results_agree_across_blocks():
    x = np.random.default_rng(0).uniform(-20, 1, 70_000)
    real = hyp_2f1_real(1, 1, 2, x)
    np.testing.assert_allclose(real, -np.log1p(-x) / x, 1e-13)
    assert_array_equal(hyp_2f1(1, 1, 2, x), real)
