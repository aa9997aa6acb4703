"""Programs written for the 2008 code, in Fortran with traps and in C++, against Arb and mpmath."""

import gzip
import re

import mpmath
import numpy as np
import pytest

from recipes import CORNER, sample
from toolchain import AS_OLD_CXX, FC, GNU, TRAPS, assert_close, spell
from truth import true_value, true_values

ABC = (0.3 + 0.2j, 0.7 - 0.1j, 1.4 + 0.5j)


@pytest.fixture(scope="module")
def program(installed):
    return installed.build(FC, *TRAPS, "old_2f1.f")


@pytest.fixture(scope="module", params=["fortran", *AS_OLD_CXX])
def old(request, installed, program):
    """Calls the named function on each row of arguments."""
    if request.param in AS_OLD_CXX:
        program = installed.build(*AS_OLD_CXX[request.param], "old_2f1.cpp", package="pyhyp-2008")

    def call(name, *rows):
        padded = [np.array([*row, 0, 0, 0, 0][:5], dtype=complex) for row in rows]
        return program(*(" ".join([name, *map(spell, row)]) for row in padded)).complex("value")

    return call


def precisely(function, rows):
    with mpmath.workdps(60):
        return [complex(function(*map(mpmath.mpmathify, row))) for row in rows]


def test_hyp_2f1(old):
    points = np.hstack([sample(name, 8) for name in ("paper/table5/2-5", "large/complex-20")])
    assert_close(old("hyp", *points.T), true_values(*points))


def test_hyp_2f1_ends_a_series_before_the_pole_and_takes_the_limit_at_one(old):
    rows = [(-2, 1.5, -3, 4), (1.5, -2, -3, 4), (0.5, 0.5, 1.01, 1)]
    assert_close(old("hyp", *rows), [true_value(*row) for row in rows])


def test_residual(old):
    rows = [(*ABC, z, true_value(*ABC, z)) for z in (0, 0.5, CORNER, -3)]
    rows.append((0.3, 0.7, 4, 1, true_value(0.3, 0.7, 4, 1)))
    assert abs(old("test", *rows)).max() < 1e-12
    assert abs(old("test", *[(*row[:4], 2 * row[4]) for row in rows])).min() > 1e-3


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("zero", [0, 0.5j, -0.9]),
        ("one", [1e-200, 0.5j, 0.8]),
        ("infinity", [-1.2, 3j, 1e10 + 1j]),
        ("rest", [0.95 * CORNER, CORNER, 1.05 / CORNER]),
    ],
)
def test_expansions(old, name, arguments):
    truth = true_values(*ABC, np.array(arguments), complement=name == "one")
    assert_close(old(name, *[(*ABC, z) for z in arguments]), truth)


def test_series_sums_a_polynomial_outside_the_unit_circle(old):
    assert_close(old("zero", (-4, *ABC[1:], 5 + 1j)), [true_value(-4, *ABC[1:], 5 + 1j)])


@pytest.mark.parametrize(
    ("name", "argument", "above_for_plus_zero", "above_for_minus_zero"),
    [("hyp", 1.5, False, False), ("one", -0.5, False, True), ("infinity", 1.5, True, False)],
)
def test_sides_of_the_cut(old, name, argument, above_for_plus_zero, above_for_minus_zero):
    values = old(name, (*ABC, complex(argument, 0.0)), (*ABC, complex(argument, -0.0)))
    sides = above_for_plus_zero, above_for_minus_zero
    assert_close(values, [true_value(*ABC, 1.5, above=side) for side in sides])


GAMMA_POINTS = [(0.5,), (7.25 + 3j,), (-3.5 + 0.1j,), (-3 + 1e-9j,), (-2.5,), (0.2 - 4j,)]
SMALL = [(1e-12 + 1e-13j,), (0.3 - 0.2j,), (-2 + 3j,)]
STEPS = [(2.5 + 1j, 1e-10), (-3.3 + 0.2j, 0.05j), (0.7, -0.1)]


@pytest.mark.parametrize(
    ("name", "function", "rows"),
    [
        ("inverse", mpmath.rgamma, [*GAMMA_POINTS, (-4,)]),
        ("log", mpmath.loggamma, GAMMA_POINTS),
        ("logfun", mpmath.loggamma, GAMMA_POINTS),
        (
            "g",
            lambda z, eps: (mpmath.rgamma(z) - mpmath.rgamma(z + eps)) / eps,
            [*STEPS, (-3, 1e-13), (1.5, 2 + 1j)],
        ),
        ("h", lambda z, eps: (mpmath.gamma(z + eps) / mpmath.gamma(z) - 1) / eps, STEPS),
        ("norm", lambda z: max(abs(z.real), abs(z.imag)), SMALL),
        ("tan", mpmath.tan, [*SMALL, (1 + 800j,)]),
        ("log1p", mpmath.log1p, SMALL),
        ("expm1", mpmath.expm1, SMALL),
    ],
)
def test_gamma_functions_and_helpers(old, name, function, rows):
    assert_close(old(name, *rows), precisely(function, rows))


def test_quotients_at_a_zero_step(old):
    assert_close(old("g", (-3, 0)), [6])
    assert_close(old("h", (1, 0)), [-np.euler_gamma])


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("hyp", (0.5, 1, -2, 0.5)),
        ("hyp", (-2, 1, -2, 0.5)),
        ("hyp", (0, 1, 0, 0.5)),
        ("hyp", (np.nan, 1, -2, 0.5)),
        ("test", (-1, 1, -2, 0.5, 1.25)),
        ("zero", (*ABC, 1.5j)),
        ("one", (*ABC, 3)),
        ("infinity", (*ABC, 0.5)),
        ("log", (-2,)),
        ("logfun", (0,)),
        ("h", (1, 0.5)),
        ("h", (-2, 0.01)),
    ],
)
def test_nan_where_the_old_code_stopped_or_hung(old, name, row):
    assert np.isnan(old(name, row)).all()


def test_numbers(program):
    assert list(program()["numbers"]) == [1e-15, 0, 1, 2, 0.5, np.pi, np.pi / 2, 1 / np.pi]


@pytest.mark.parametrize("static", [False, True])
def test_a_cpp_program_keeps_its_own_names(installed, static):
    printed = installed.build("c++", "own_names.cpp", package="pyhyp-2008", static=static)()
    assert list(printed["theirs"]) == [1, 2]
    assert_close(printed["ours"], [np.log(2)])


@pytest.mark.skipif(not GNU, reason="reads gfortran's module format")
def test_module_exports_the_old_names_and_no_other(installed):
    module = installed.prefix / "include" / "pyhyp" / "hyp_2f1_module.mod"
    exports = gzip.decompress(module.read_bytes()).decode().rsplit("\n\n", 1)[1]
    expected = "pr ipr eps15 zero one two half m_pi m_pi_2 m_1_pi inf_norm tanz log1p expm1"
    # What starts with an underscore is the compiler's own, and no name in Fortran.
    assert set(re.findall(r"'([a-z]\w*)'", exports)) == set(expected.split())
