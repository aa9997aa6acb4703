"""The PTG potential from Fortran, old and new, and from C and C++, against mpmath."""

import io
from functools import cache

import numpy as np
import pytest

from ptg_reference import Reference, mp
from toolchain import AS_C, AS_CXX, AS_OLD_CXX, FC, ROOT, TRAPS, assert_close

BOUND, RESONANT, INVALID = 1, 4, 5
POTENTIAL = (0.0482, 1, 7.0, 0.04, 4.8, 0.1)
REFERENCE = Reference(*POTENTIAL)
K = 0.8 - 0.05j
RADII = np.array([0.5, 3.0, 5.5, 8.0, 10.5])
RTOL = 1e-12
CALLERS = {
    "legacy": (FC, *TRAPS, "old_ptg.f"),
    **{kind: (*command, "old_ptg.cpp") for kind, command in AS_OLD_CXX.items()},
    "fortran": (FC, "-fopenmp", *TRAPS, "printing.f90", "states.f90"),
    "c": (*AS_C, "states.c"),
    "c++": (*AS_CXX, "states.c", "-x", "none"),
}
MODERN = ["fortran", "c", "c++"]


@cache
def program_of(caller, installed):
    return installed.build(
        *CALLERS[caller], package="pyhyp-2008" if caller in AS_OLD_CXX else "pyhyp"
    )


@cache
def printed_by(caller, installed, n=1, potential=POTENTIAL):
    return program_of(caller, installed)(*potential, n, K, RADII.size, RADII)


def on_radii(function):
    return [float(function(r)) for r in RADII]


@pytest.mark.parametrize("caller", CALLERS)
def test_potential_and_mass(installed, caller):
    printed = printed_by(caller, installed)
    assert_close(printed["potential"], on_radii(REFERENCE.potential), RTOL)
    assert_close(printed["mass"], on_radii(REFERENCE.effective_mass), RTOL)
    assert_close(printed["slope"], on_radii(REFERENCE.effective_mass_derivative), RTOL)


@pytest.mark.parametrize("caller", CALLERS)
@pytest.mark.parametrize(("n", "kind"), [(1, BOUND), (3, RESONANT)])
def test_pole(installed, caller, n, kind):
    printed = printed_by(caller, installed, n)
    table, constants = REFERENCE.pole(n, RADII)
    assert_close(printed.complex("k"), [complex(REFERENCE.pole_momentum(n))])
    assert_close(printed.complex("pole"), table.ravel(), RTOL)
    assert_close(printed.complex("pole_constants"), constants, RTOL)
    if caller in MODERN:
        assert printed["kind"] == kind


@pytest.mark.parametrize("caller", CALLERS)
def test_scattering_state_and_residual(installed, caller):
    printed = printed_by(caller, installed)
    table, constants = REFERENCE.scat(K, RADII)
    assert_close(printed.complex("scat"), table.ravel(), RTOL)
    assert_close(printed.complex("scat_constants"), constants, RTOL)
    assert printed["residual"].max() < RTOL
    assert printed["spoilt"].min() > 1e-3


@pytest.mark.parametrize("caller", MODERN)
def test_coordinate_s_matrix_and_codes(installed, caller):
    printed = printed_by(caller, installed)
    assert_close(printed["y"], on_radii(REFERENCE.y))
    assert_close(printed.complex("s_matrix"), [complex(REFERENCE.s_matrix(K))], RTOL)
    assert_close(np.exp(2j * printed["phase_shift"]), [complex(REFERENCE.s_matrix(K.real))], RTOL)
    assert list(printed["kinds"]) == [0, 1, 2, 3, 4]
    assert list(printed["status"]) == [0, 0]


@pytest.mark.parametrize("caller", ["legacy", *AS_OLD_CXX])
def test_legacy_coordinate(installed, caller):
    printed = printed_by(caller, installed)
    lower_bound = np.tanh(float(REFERENCE.rate) * RADII - float(REFERENCE.g(1)))
    assert lower_bound[-2] > 0.99 > lower_bound[-3]
    assert_close(printed["y"], np.where(lower_bound > 0.99, 1, on_radii(REFERENCE.y)))
    assert_close(printed["decay"], on_radii(lambda r: mp.exp(-2 * REFERENCE.x(r))))
    assert_close(printed["scaled"], [float(mp.atanh(0.5) + REFERENCE.g(0.5))])
    if caller == "legacy":
        assert np.isnan(printed["unset"])


def test_many_potentials_in_cpp_threads_and_at_exit(installed):
    printed = installed.build("c++", "-pthread", "old_potentials.cpp", package="pyhyp-2008")()
    nu = np.arange(1, 101)
    poschl_teller = -nu * (nu + 1) / np.cosh(0.5) ** 2
    assert_close(printed["potential"], np.tile(poschl_teller, 6))
    assert_close(printed["last"], poschl_teller[-1:])


@pytest.mark.parametrize("caller", CALLERS)
def test_a_parameter_out_of_range_gives_nan(installed, caller):
    printed = printed_by(caller, installed, potential=(*POTENTIAL[:5], 1.5))
    for label in ("y", "potential", "mass", "k", "pole", "scat", "scat_constants", "residual"):
        assert np.isnan(printed[label]).all(), label
    if caller in MODERN:
        assert list(printed["status"]) == [INVALID] * 2
    if caller.startswith("c"):
        assert printed["null"] == 1


def test_example(installed):
    program = installed.build(FC, ROOT / "examples" / "ptg.f90")
    rows = np.loadtxt(io.StringIO(program.text(*POTENTIAL, RADII[[0, -1]], RADII.size, 1, K)))
    assert_close(rows[:, 0], RADII)
    assert_close(rows[:, 1], on_radii(REFERENCE.potential), RTOL)
    assert_close(rows[:, 4:10].copy().view(complex).T, REFERENCE.pole(1, RADII)[0], RTOL)
    assert_close(rows[:, 11:17].copy().view(complex).T, REFERENCE.scat(K, RADII)[0], RTOL)
    assert rows[:, [10, 17]].max() < RTOL
