"""The Hessian that the frameworks share, where a difference of gradients is hard to take."""

import numpy as np
import pytest

from partials import (
    BESIDE_A_FAINT_POLE,
    REFUSED,
    SHAPES,
    assert_hessian,
    assert_partials,
    columns,
    random_arguments,
    true_partial,
)
from pyhyp import AccuracyWarning
from pyhyp._frameworks import Derivative

HARD = {
    "beside a pole in c": (0.5, 1.25, -3 - 2.0**-30, -0.5),
    "one ulp from a pole in c": (0.5, 1.25, np.nextafter(-3, -4), -0.5),
    "above a pole in c": (0.5, 1.25, -3 + 1e-9j, 0.5),
    "beside a zero of F": (-1.0, 2.0, 0.5, 0.25 - 2.0**-30),
    "a zero of F 1e-13 from b": (12.0, 1.0, 1.0, -20.0),
    "F beside the negative axis": (-1 + 1e-3j, 4.0, 1.0, 0.5),
    "z beside the cut": (0.3, 0.7, 1.4, 2 + 1e-12j),
    "z beside 1": (0.3, 0.7, 1.4, 1 - 2.0**-30),
    "z far out": (0.3, 0.7, 1.4, -1e15),
    "z = 0": (0.3, 0.7, 1.4, 0.0),
    "a = b = 0": (0.0, 0.0, 1.4, 0.5),
    "large parameters": (700.5, 300.25, 2000.0, 0.25),
    "large imaginary parts": (0.5 + 40j, 0.5 - 40j, 1.0 + 1j, -0.5),
}


def hessian(inputs, log=False, cut="below"):
    inputs = [np.asarray(x, np.result_type(*inputs)) for x in inputs]
    what = Derivative.of("hyp_2f1", inputs[0].dtype.kind == "c", 1e-13, log=log, cut=cut)
    entries = np.array(what._replace(outputs=16).on_arrays(inputs, workers=2))
    return entries.reshape(4, 4, *entries.shape[1:])


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("point", HARD.values(), ids=HARD)
def test_hard_points(point, log):
    found = hessian(point, log)
    assert_hessian(found, [point], log)
    assert (found == found.T).all()


def test_a_small_entry_is_not_swamped_by_the_large_ones():
    """log F(a, 1; 1; z) is linear in a, while its second derivative in b is about 1e47."""
    found = hessian((20.0, 1.0, 1.0, -20.0), log=True)
    assert abs(found[0, 0]) < 1e-9 and abs(found[1, 1]) > 1e40


@pytest.mark.parametrize("log", [False, True])
def test_hard_points_together(log):
    points = list(HARD.values())
    assert_hessian(hessian(columns(points, complex), log), points, log)


@pytest.mark.parametrize(("cut", "side"), [("below", -1), ("above", 1)])
def test_on_the_cut(cut, side):
    assert_hessian(hessian((0.3, 0.7, 1.4, 2 + 0j), cut=cut), [(0.3, 0.7, 1.4, 2 + side * 1e-15j)])


def test_z_is_1():
    """The second derivative in z needs c - a - b > 2, and the others do not."""
    assert_hessian(hessian((0.25, 0.5, 6.25, 1.0)), [(0.25, 0.5, 6.25, 1.0)])
    point = 0.25, 0.5, 1.75 + 2.0**-10, 1.0
    found = hessian(point)
    assert_partials(found[0, :3], [point], ["aa", "ab", "ac"], rtol=1e-9)
    assert found[3, 3] == np.inf


def test_a_small_entry_is_not_lost_beside_a_large_one():
    point = HARD["z beside 1"]  # where the second derivative in z is 1e13 times these
    assert_partials(hessian(point, log=True)[0, :3], [point], ["aa", "ab", "ac"], True, rtol=1e-9)


def test_what_has_no_partial_has_no_second_one():
    assert np.isnan([hessian(REFUSED), hessian((1.0, 1.0, 2.0, 3.0))]).all()
    assert np.isnan([hessian((-1, 4, 1, 0.5), log=True), hessian((1.0, np.nan, 2.0, 0.5))]).all()
    # A polynomial on the cut, and before a pole in c: its neighbours in a are not real, or finite.
    found = hessian(columns([(-2.0, 1.5, 2.25, 3.0), (-2.0, 1.5, -5.0, 0.5)]))
    assert np.isnan(found[0]).all() and np.isnan(found[:, 0]).all()
    np.testing.assert_allclose(found[1, 1], [4 * 9 / 2 / 2.25 / 3.25, 2 * 0.25 / 20], rtol=1e-9)


def test_a_doubtful_point_is_named_once_a_call():
    points = [HARD["z = 0"], BESIDE_A_FAINT_POLE, BESIDE_A_FAINT_POLE]
    with pytest.warns(AccuracyWarning, match=r"2 of 3 Hessians .* a=0.5, b=1.25") as caught:
        found = hessian(columns(points))
    assert len(caught) == 1
    assert found[0, 0, 1] == pytest.approx(true_partial(BESIDE_A_FAINT_POLE, "aa").real, rel=1e-9)


def test_cancellation_in_z_is_counted():
    """Here log F is close to z, so that its second derivative is 1e-10 of the terms."""
    with pytest.warns(AccuracyWarning):
        hessian((1e10, 1e10, 1e20, 0.5), log=True)


@pytest.mark.parametrize("shapes", SHAPES)
def test_broadcasting(shapes):
    arguments = np.broadcast_arrays(*random_arguments(shapes))
    found = hessian(random_arguments(shapes))
    assert found.shape == (4, 4, *arguments[0].shape)
    for index in [0, -1][: arguments[0].size]:
        point = tuple(float(x.flat[index]) for x in arguments)
        assert_hessian(found.reshape(4, 4, -1)[..., index], [point])
