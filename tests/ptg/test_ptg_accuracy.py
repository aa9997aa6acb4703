"""Every PTG quantity against the published formulas at 80 digits, at the edges of each range."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from ptg_reference import Reference, local_errors, mp
from pyhyp import ptg_parameters, ptg_pole, ptg_scat

# ell, Lambda, s, nu, a; pole numbers; momenta
CASES = {
    "nucleus": ((1, 7, 0.04, 4.8, 0.1), [0, 1, 2, 100], [0.8, 1e-20, 1.2 - 0.3j, -4 + 0.1j]),
    "Poschl-Teller": ((0, 1, 0.1, 5.3, 0), [2, 3], [5, 40, 30 - 2j, 0.16j]),
    "just above Lambda 1": ((2, 1 + 2e-16, 0.3, 6.1, 0), [1, 30], [0.01, 2 - 1j]),
    "just below Lambda 1": ((3, 1 - 1e-9, 0.3, 7.7, 0.3), [0, 8], [3]),
    "small Lambda": ((1, 0.05, 2, 6.4, 0.2), [0, 2, 40], [1e-4, 0.3, 1.5 - 0.2j]),
    "large Lambda": ((4, 50, 0.005, 9.6, 0), [1, 3, 60], [1e-7, 1, 60 - 1j]),
    "a near 1": ((2, 3, 0.2, 7.3, 1 - 1e-12), [0, 2, 11], [0.5, 100, 2 - 0.5j]),
    "ell 30": ((30, 4, 0.1, 36.5, 0.4), [0, 2, 3, 50], [1e-3, 2, 9 - 0.4j]),
    "101 bound states": ((0, 2, 0.1, 201.7, 0.5), [0, 57, 100], [0.2, 25]),
    "barely bound": ((1, 5, 0.06, 4 + 1e-13, 0), [1], [1e-15, 1e-13, 1e-9 - 1e-10j]),
    "barely unbound": ((0, 0.7, 0.5, 3 - 1e-9, 0.1), [1], [1e-10, 0.1]),
    "repulsive": ((0, 0.3, 1, -0.4, 0), [0, 5], [0.05]),
    "beside a whole beta": ((2, 2, 0.25, 5.7, 0), [], [2j + 1e-9, 1e-7 - 1j]),
}
each_case = pytest.mark.parametrize("case", CASES)


def prepare(case):
    """Radii from beside the origin, through the wall, to far past the underflow of x+."""
    parameters = 0.0482, *CASES[case][0]
    p, exact = ptg_parameters(*parameters), Reference(*parameters)
    x = [1e-9, 0.03 / max(p.Lambda, 1), 0.4 / max(p.Lambda, 1), 0.9, 2, 3.5, 6, 11, 25, 900]
    return p, exact, np.array([(x + exact.g(mp.tanh(x))) / exact.rate for x in x], float)


def assert_state(state, truth, constants):
    assert local_errors(state, truth).max() < 1e-12
    assert not np.isnan([state.u, state.du, state.d2u]).any()
    assert np.isinf(state.u[abs(truth[0]) == np.inf]).all()
    assert not state.u[truth[0] == 0].any()
    found = [getattr(state, name) for name in ("c0", "c_plus", "c_minus")[: len(constants)]]
    assert_allclose(found, constants, rtol=1e-14)
    assert state.residual()[np.isfinite(state.d2u)].max() < 1e-12


@each_case
@pytest.mark.parametrize("name", ["y", "potential", "effective_mass", "effective_mass_derivative"])
def test_functions_of_the_radius(case, name):
    p, exact, r = prepare(case)
    truth = [float(getattr(exact, name)(mp.mpf(x))) for x in r]
    assert_allclose(getattr(p, name)(r), truth, rtol=1e-13)


@each_case
def test_poles(case):
    p, exact, r = prepare(case)
    for n in CASES[case][1]:
        state = ptg_pole(p, n, r)
        assert_allclose(state.k, complex(exact.pole_momentum(n)), rtol=1e-15)
        assert_state(state, *exact.pole(n, r))


@each_case
def test_scattering_states(case):
    p, exact, r = prepare(case)
    for k in CASES[case][2]:
        assert_allclose(p.s_matrix(k), complex(exact.s_matrix(k)), rtol=1e-14)
        assert_state(ptg_scat(p, k, r), *exact.scat(k, r))


@each_case
def test_the_origin(case):
    """There u is c0 r^(ell+1), with nothing of the next order."""
    p, exact, _ = prepare(case)
    k = CASES[case][2][0]
    c0 = exact.scat(k, [])[1][0]
    state = ptg_scat(p, k, [0, 5e-324, 1e-100])
    power = np.polynomial.Polynomial.basis(p.ell + 1)
    for order, values in enumerate([state.u, state.du, state.d2u][: p.ell + 2]):
        assert_allclose(values, c0 * power.deriv(order)(state.r), rtol=1e-13, atol=1e-300)
    assert state.d2u[0] == 0 or p.ell == 1
    assert state.residual().max() < 1e-13
    assert_allclose(p.potential([0, 5e-324]), float(exact.potential(0)), rtol=1e-14)


def test_zero_momentum_is_the_limit():
    r = [0.5, 4, 30]
    state = ptg_scat(p := ptg_parameters(1, 1, 3, 0.2, 4.5), [0, 1e-250], r)
    slope = Reference(1, 1, 3, 0.2, 4.5).scat(1e-20, r)[0][0] / 1e-20
    assert not state.u[0].any() and p.s_matrix(0) == 1
    assert_allclose(state.u[1] / 1e-250, slope, rtol=1e-13)

    # With a pole at threshold the state does not vanish.
    state = ptg_scat(p := ptg_parameters(1, 1, 3, 0.2, 4), 0, r)
    assert_allclose(state.u, Reference(1, 1, 3, 0.2, 4).scat(1e-20, r)[0][0], rtol=1e-13)
    assert p.s_matrix(0) == -1


def test_the_phase_stays_exact_at_great_distances():
    parameters, r = (0.0482, 2, 15, 0.05, 7.3, 0.2), np.array([34, 1e3, 1e8, 1e15])
    state = ptg_scat(ptg_parameters(*parameters), 2.7, r)
    assert local_errors(state, Reference(*parameters).scat(2.7, r)[0]).max() < 1e-13


def test_the_largest_radius():
    p, r = ptg_parameters(0.0482, 2, 15, 0.05, 7.3, 0.2), np.finfo(float).max
    assert (p.y(r), p.potential(r), p.effective_mass(r)) == (1, 0, 1)
    assert ptg_pole(p, 0, r).u == 0


def test_a_whole_basis_on_a_fine_grid():
    """Many radii share their work, and so take another path than a few do."""
    parameters, r = (0.0482, 2, 7, 0.04, 4.8, 0.1), np.linspace(0, 20, 1000)
    momenta, chosen = [0.05 - 0.02j, 1.3, 4 - 0.02j, 12], np.arange(7, 1000, 41)
    for k in momenta:
        truth = Reference(*parameters).scat(k, r[chosen])[0]
        assert (
            local_errors(ptg_scat(ptg_parameters(*parameters), k, r), truth, chosen).max() < 1e-12
        )


def test_the_small_wave_just_outside_a_hard_wall():
    """There k r and the phase shift cancel to a part in 1e4."""
    parameters = 0.0482, 2, 1e5, 7e-12, 9.9, 0.3
    exact = Reference(*parameters)
    r = np.array([(x + exact.g(mp.tanh(x))) / exact.rate for x in (2.6, 3.5, 5)], float)
    u = ptg_scat(ptg_parameters(*parameters), 7e-9, r).u
    assert_allclose(u, exact.scat(7e-9, r)[0][0], rtol=1e-13)


def test_a_wave_in_range_whose_factors_are_far_outside_it():
    parameters, r = (0.0482, 0, 50, 6e-4, 13.6, 0), np.array([52.2, 52.7, 53, 57])
    state = ptg_scat(ptg_parameters(*parameters), 73.4j, r)
    assert local_errors(state, Reference(*parameters).scat(73.4j, r)[0]).max() < 1e-13


def test_a_large_phase_where_2f1_changes_its_variable():
    """Both x+ and x- are near 1/2, and rounding either would turn the wave by 1e-12."""
    parameters, r = (0.0482, 1, 1, 0.01, 3.3, 0), np.array([80, 90, 99, 107, 115, 125.0])
    state = ptg_scat(ptg_parameters(*parameters), 50, r)
    assert local_errors(state, Reference(*parameters).scat(50, r)[0]).max() < 1e-13
