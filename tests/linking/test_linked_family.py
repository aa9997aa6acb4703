"""The 2F1 family from Fortran, C and C++, against Arb."""

from functools import cache

import numpy as np
import pytest

from recipes import sample
from toolchain import AS_C, AS_CXX, FC, TRAPS, assert_close
from truth import true_values

OK, INACCURATE, SINGULAR, OVERFLOW, UNDERFLOW, INVALID, TOO_LARGE = CODES = range(7)
LANGUAGES = {
    "fortran": (FC, "-fopenmp", *TRAPS, "printing.f90", "family.f90"),
    "c": (*AS_C, "family.c"),
    "c++": (*AS_CXX, "family.c", "-x", "none"),
}
# A count that fills no vector register exactly, so that lanes stand idle.
POINTS = np.hstack(
    [
        sample(name, 5)
        for name in [
            "paper/table3/1-2",
            "paper/table2/2-5",
            "paper/table4/10-15",
            "paper/table6/2-5",
            "edge/on-cut",
            "edge/real",
            "large/complex-20",
        ]
    ]
)
POINTS[0, 15:20] -= 3  # polynomials of a degree that survives three derivatives
POINTS[3, 20:23] = POINTS[3, 20:23].real
FORMS = {
    "plain": {},
    "full": {},
    "array": {},
    "above": {"above": True},
    "regularized": {"regularized": True},
    "complement": {"complement": True},
    "first": {"order": 1},
    "third": {"order": 3},
    "log": {"logarithm": True},
    "combined": {"above": True, "regularized": True, "logarithm": True, "order": 2},
}


@cache
def program_in(language, installed):
    return installed.build(*LANGUAGES[language], static=language == "c")


@cache
def printed_by(language, installed):
    return program_in(language, installed)(POINTS.shape[1], POINTS)


@pytest.fixture(params=LANGUAGES)
def printed(request, installed):
    return printed_by(request.param, installed)


@pytest.mark.parametrize("label", FORMS)
def test_each_member(printed, label):
    assert_close(printed.complex(label), true_values(*POINTS, **FORMS[label]))


def test_fixed_parameters(printed):
    truth = true_values(*POINTS[:3, 0], POINTS[3], complement=True)
    assert_close(printed.complex("fixed_complement"), truth)


def test_tolerance_error_and_status(printed):
    assert_close(printed.complex("tight"), true_values(*POINTS), rtol=1e-15)
    assert (printed["status"] == OK).all()
    assert ((printed["error"] >= 0) & (printed["error"] <= 1e-13)).all()


def test_real_forms_give_nan_on_the_cut(printed):
    truth = true_values(*POINTS.real)
    is_real = (POINTS[3].real < 1) | (POINTS[0].real % 1 == 0)
    assert not is_real.all()
    for label in {"real", "array_real", "full_real"} & printed.keys():
        assert_close(printed[label][is_real], truth[is_real].real)
        assert np.isnan(printed[label][~is_real]).all()


def test_residual_tells_a_right_value_from_a_wrong_one(printed):
    assert printed["residual"].max() < 1e-9
    assert printed["spoilt"].min() > 1e-6


def test_threads_and_do_concurrent_change_nothing(installed):
    printed = printed_by("fortran", installed)
    assert (printed["openmp"] == printed["plain"]).all()
    assert (printed["concurrent"] == printed["plain"]).all()
    assert (printed["openmp_arrays"].reshape(6, -1) == printed["array"]).all()
    assert_close(printed.complex("concurrent_arrays"), true_values(*POINTS))


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_failure_has_its_status_and_sets_off_no_trap(installed, language):
    cases = [
        (1, 1, -2, 0.5, SINGULAR),
        (1, 1, 1.5, 1, SINGULAR),
        (250, 250, 1, 0.9, OVERFLOW),
        (400, 1, 1, -9, UNDERFLOW),
        (1, np.nan, 2, 0.5, INVALID),
        (1, 1, np.inf, 0.5, INVALID),
        (1e12, 1.5, 2, 0.5j, TOO_LARGE),
    ]
    *points, expected = np.array(cases, dtype=complex).T
    printed = program_in(language, installed)(len(cases), points)
    assert list(printed["status"]) == list(expected.real)
    values = printed.complex("plain")
    assert np.isinf(values[:3]).all()
    assert values[3] == 0
    assert np.isnan(values[4:]).all()


@pytest.mark.parametrize("language", ["c", "c++"])
def test_header_constants_and_bad_options(installed, language):
    printed = printed_by(language, installed)
    assert list(printed["codes"]) == list(CODES)
    assert list(printed["refused_status"]) == [INVALID] * 4


def test_array_shapes(installed):
    printed = installed.build(FC, *TRAPS, "printing.f90", "shapes.f90")()
    assert list(printed["codes"]) == list(CODES)

    x = printed["x"]
    left = x < 1
    truth = -np.log(1 - x + 0j) / x  # DLMF 15.4.1; 1 - x is exact on this grid
    assert_close(printed.complex("long"), truth)
    assert printed["long_error"].max() <= 1e-13
    assert_close(printed["long_real"][::-1][left], truth[left].real)
    assert (printed["long_real_status"][::-1] == np.where(left, OK, INVALID)).all()

    assert_close(printed.complex("strided")[::2], truth[:5])
    assert (printed.complex("strided")[1::2] == 7).all()
    assert list(printed["strided_status"]) == [OK, 7] * 4 + [OK]

    assert np.isnan(printed["refused"]).all()
    assert list(printed["refused_status"]) == [INVALID] * 9


def test_rounding_modes_traps_and_flags_are_left_alone(installed):
    points = np.hstack([POINTS, sample("paper/table3/1-2", 64)])
    printed = installed.build(FC, *TRAPS, "printing.f90", "modes.f90")(points.shape[1], points)
    nearest, *directed = printed.complex("values").reshape(4, -1)
    assert_close(nearest[: points.shape[1]], true_values(*points))
    assert (directed == nearest).all()
    assert list(printed["changes"]) == [0] * 12
