"""The gradient from Fortran, C and C++, against Arb."""

from functools import cache

import numpy as np
import pytest

from gradient_truth import gradient_error, true_gradients
from recipes import sample
from toolchain import AS_C, AS_CXX, FC, TRAPS, assert_close

OK, INVALID = 0, 5
LANGUAGES = {
    "fortran": (FC, *TRAPS, "printing.f90", "gradient.f90"),
    "c": (*AS_C, "gradient.c"),
    "c++": (*AS_CXX, "gradient.c", "-x", "none"),
}
ON_THE_CUT = np.transpose([(0.3 + 1j, 0.7, 1.4, 2.5), (-1, 2.5, 1.25, 3)])
POINTS = np.hstack([sample("paper/table3/1-2", 5), sample("edge/real", 6), ON_THE_CUT])
POINTS[3, :5] -= 2  # real parts off the cut


@cache
def printed_by(language, installed):
    return installed.build(*LANGUAGES[language])(POINTS.shape[1], POINTS)


@pytest.fixture(params=LANGUAGES)
def printed(request, installed):
    return printed_by(request.param, installed)


def assert_gradients(found, points, **form):
    assert gradient_error(found.reshape(5, -1), true_gradients(points, **form)).max() <= 1e-13


def test_points_and_arrays(printed):
    assert_gradients(printed.complex("point"), POINTS)
    assert_gradients(printed.complex("log_above"), POINTS, logarithm=True, above=True)
    fixed = np.array(np.broadcast_arrays(*POINTS[:3, 0], POINTS[3]))
    assert_gradients(printed.complex("fixed"), fixed)
    assert (printed["status"] == OK).all()
    assert ((printed["error"] > 0) & (printed["error"] <= 1e-13)).all()


def test_real_forms_give_nan_for_what_is_not_real(printed):
    found = printed["real"].reshape(5, -1)
    assert_gradients(found[:, :-2], POINTS.real[:, :-2])
    assert list(printed["real_status"]) == [OK] * (POINTS.shape[1] - 2) + [INVALID] * 2
    assert np.isnan(found[:, -2]).all()
    # F(-1, b; c; x) = 1 - b x / c, which is -5 here and -1 under the logarithm.
    assert np.isnan(found[1, -1])
    assert_close(found[[0, 2, 3, 4], -1], np.array([-5, -2.4, 4.8, -2]))
    assert np.isnan(printed["negative_log"][0])
    assert_close(printed["negative_log"][2:], np.array([0.5, -2, 4]))


def test_bad_sizes_and_options_are_refused(printed):
    assert list(printed["refused_status"]) == [INVALID] * 2
