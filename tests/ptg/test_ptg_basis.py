"""Mean fields in a PTG basis, against direct integration and closed forms."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import quad
from scipy.optimize import brentq

from pyhyp import AccuracyWarning, berggren_basis, ptg_fit, ptg_parameters
from shooting import kin_fact, level, woods_saxon

HELIUM = woods_saxon(47, 7.5, 2, 0.65, 1, 1.5)
TIN = woods_saxon(44, 8, 6.4, 0.67, 2, 2.5)
LEAD = 44.4, 8.25, 7.52474, 0.7
P = ptg_parameters(0.0482, 2, 7, 0.04, 6.2)
SMALL = berggren_basis(P, [0, 1, 4], [12, 24])


def fitted(potential, kinetic, ell, vertices, points, a=0):
    return berggren_basis(ptg_fit(potential, kinetic, ell, a).parameters, vertices, points)


def error(hamiltonian, energies):
    return abs(np.linalg.eigvals(hamiltonian)[:, np.newaxis] - energies).min(axis=0).max()


@pytest.fixture(scope="module")
def helium_resonance():
    return level(HELIUM, kin_fact(4), 1, 0.73 - 0.31j)


@pytest.mark.parametrize(
    "vertices", [[0, 0.17 - 0.17j, 0.6, 6], [0, 0.1 - 0.17j, 0.5 - 0.17j, 0.5, 6]], ids=str
)
@pytest.mark.parametrize("r_max", [16, 80])
def test_a_broad_resonance_at_any_r_max(helium_resonance, vertices, r_max):
    basis = fitted(HELIUM, kin_fact(4), 1, vertices, 36)
    assert error(basis.hamiltonian(HELIUM, r_max), helium_resonance) < 3e-5


def test_the_tail_is_integrated_accurately_by_few_points(helium_resonance):
    basis = fitted(HELIUM, kin_fact(4), 1, [0, 0.17 - 0.17j, 0.6, 6], 20)
    assert error(basis.hamiltonian(HELIUM, 16), helium_resonance) < 1e-6


@pytest.mark.filterwarnings("ignore:the resonant pole")
def test_a_narrow_width_at_high_ell():
    field = woods_saxon(*LEAD, 8, 8.5)
    true = level(field, kin_fact(208), 8, 5.03 - 0.001j, 20)
    h = fitted(field, kin_fact(208), 8, [0, 0.5 - 0.05j, 0.8, 4], [15, 15, 30]).hamiltonian(
        field, 20
    )
    energies = np.linalg.eigvals(h)
    assert_allclose(energies[abs(energies - true).argmin()].imag, true.imag, 0.01)


def test_a_bound_level_at_high_ell():
    field = woods_saxon(*LEAD, 7, 7.5)
    h = fitted(field, kin_fact(208), 7, [0, 3], 20).hamiltonian(field, 20)
    assert error(h, level(field, kin_fact(208), 7, -1.9, 20)) < 2e-3


@pytest.mark.parametrize(("ell", "points"), [(8, 8), (8, 12), (12, 8), (12, 20)])
def test_a_repulsive_wave_has_no_bound_state(ell, points):
    field = woods_saxon(55.8, 6.06, 3.05, 0.65, ell, ell + 0.5)
    h = fitted(field, kin_fact(16), ell, [0, 3], points).hamiltonian(field, 20)
    assert np.linalg.eigvals(h).real.min() > 0


@pytest.mark.parametrize(
    ("ell", "message"), [(15, "does not exist"), (8, "does not exist"), (7, "-1.886 is off by")]
)
@pytest.mark.filterwarnings("ignore:the resonant pole")
def test_a_basis_that_is_too_coarse_warns(ell, message):
    field = woods_saxon(*LEAD, ell, ell + 0.5)
    with pytest.warns(AccuracyWarning, match=f"^the basis is too coarse.*{message}"):
        fitted(field, kin_fact(208), ell, [0, 3], 8).hamiltonian(field, 20)


def test_an_operator_that_has_not_died_out_warns():
    with pytest.warns(AccuracyWarning, match="^f has not died out at r_max = 20"):
        SMALL.matrix(lambda r: r * r, 20)


def test_a_virtual_pole_belongs_to_the_basis():
    field = woods_saxon(44, 7.8, 7.5, 0.67, 5, 5.5)
    basis = fitted(field, 0.048, 5, [0, 0.15 - 0.35j, 0.45 - 0.15j, 0.8, 4], [40, 40, 30, 60])
    assert list(basis.poles.kind) == ["bound", "virtual"]
    h = basis.hamiltonian(field, 20)
    assert error(h, level(field, 0.048, 5, -14.7, 20)) < 1e-4
    assert error(h, level(field, 0.048, 5, 2.6 - 0.05j, 20)) < 3e-4


@pytest.mark.parametrize("a", [0, 0.3])
@pytest.mark.parametrize("drop", [0, 0.3])
def test_the_masses_of_basis_and_target_are_independent(a, drop):
    def mass(r):
        return 1 + woods_saxon(drop, 0, 6, 0.6, 0, 0.5)(r)

    basis = fitted(TIN, 0.048, 2, [0, 1, 6], [20, 50], a)
    h = basis.hamiltonian(TIN, 20, mass if drop else None)
    assert error(h, level(TIN, 0.048, 2, -24.0 if drop else -28.0, 20, mass)) < 2e-5


def test_an_absorptive_potential():
    def field(r):
        return (1 + 0.02j) * TIN(r)

    h = fitted(TIN, 0.048, 2, [0, 1, 4], [20, 40]).hamiltonian(field, 20)
    assert error(h, level(field, 0.048, 2, -28.0, 20)) < 1e-5


def test_a_resonance_of_the_basis_completes_a_bound_state_of_the_target():
    p, target = (ptg_parameters(0.0482, 0, 7, 0.04, nu, 0.1) for nu in (4.4, 5.6))
    basis = berggren_basis(p, [0, 0.2 - 0.55j, 1.1 - 0.55j, 1.2, 5, 25], [30, 30, 30, 40, 80])
    assert (basis.poles.kind[2], target.poles(3).kind[2]) == ("resonant", "bound")
    h = basis.hamiltonian(target.potential, 15, target.effective_mass)
    assert error(h, target.poles(3).energy) < 1e-8


def test_few_states_beat_plane_waves_on_a_weakly_bound_level():
    field = woods_saxon(44, 0, 7.5, 0.67, 0, 0.5)
    true, free = level(field, 0.048, 0, -1.1, 20), ptg_parameters(0.048, 0, 1, 1, 0)
    ours = error(fitted(field, 0.048, 0, [0, 3], 16).hamiltonian(field, 20), true)
    assert ours < 1e-3
    assert 10 * ours < error(berggren_basis(free, [0, 3], 16).hamiltonian(field, 20), true)


def test_a_square_well():
    def mismatch(e):
        return np.sqrt(50 + e) / np.tan(4 * np.sqrt(0.048 * (50 + e))) + np.sqrt(-e)

    def field(r):
        return np.where(r < 4, -50, 0)

    h = fitted(field, 0.048, 0, [0, 2, 12], 40).hamiltonian(field, 20)
    assert error(h, brentq(mismatch, -45, -38)) < 2e-3


def test_a_table_gives_the_levels_of_its_function():
    """It starts a step away from 0, and ends before r_max, having died out."""
    r = np.arange(1, 181) / 10
    basis = fitted((r, TIN(r)), 0.048, 2, [0, 1, 4], [20, 40])
    assert error(basis.hamiltonian(np.array([r, TIN(r)]), 20), level(TIN, 0.048, 2, -28.0)) < 1e-4


@pytest.mark.parametrize(
    ("f", "breaks"),
    [
        (lambda r: 1 / r**2, []),
        (lambda r: 1.0, []),
        (lambda r: np.where(r < np.pi, 1j, 0), [np.pi]),
        (lambda r: np.exp(-(((r - 4) / 0.02) ** 2)), [3.9, 4.1]),
    ],
    ids=["singular", "constant", "step", "narrow"],
)
@pytest.mark.filterwarnings("ignore:f has not died out")
def test_matrix_elements(f, breaks):
    """The states are sines, as there is no potential."""
    basis = berggren_basis(ptg_parameters(1, 0, 1, 1, 0), [0, 1 - 0.2j, 5], 6)
    matrix, k, w = basis.matrix(f, 9), basis.k, basis.weights
    assert_array_equal(matrix, matrix.T)
    for i, j in (0, 0), (3, 11), (11, 11):

        def integrand(r, i=i, j=j):
            return 2 / np.pi * np.sin(k[i] * r) * np.sin(k[j] * r) * f(r)

        true, _ = quad(
            integrand, 0, 9, points=breaks, epsabs=1e-13, epsrel=1e-12, complex_func=True
        )
        assert_allclose(matrix[i, j], true * np.sqrt(w[i]) * np.sqrt(w[j]), 1e-9)


def test_the_states_are_complete():
    basis = berggren_basis(P, [0, 0.5 - 0.55j, 1.2 - 0.55j, 1.6, 10], [20, 20, 20, 60])
    assert list(basis.poles.n) == [0, 1, 2] and len(basis) == 123
    assert_array_equal(basis.k[:3], basis.poles.k)
    assert_allclose(basis.weights.sum(), 3 + 10)
    r, step = np.linspace(0, 9, 901, retstep=True)
    states, f = basis.states(r), r**3 * np.exp(-(r**2) / 2)
    coefficients = states.u @ f * step
    assert_allclose(coefficients @ states.u, f, atol=1e-4)
    assert_allclose((coefficients @ states.du)[1:], (f * (3 / r.clip(1e-9) - r))[1:], atol=1e-3)
    assert states.residual().max() < 1e-12 and basis.states(1).u.shape == (123,)


def test_every_enclosed_pole_is_found_however_many():
    p = ptg_parameters(0.0482, 0, 60, 0.004, 3.5)
    basis = berggren_basis(p, [0, 0.05, 0.1 - 0.8j, 19.8 - 0.8j, 19.8], [9, 40, 200, 40])
    table = p.poles(500)
    assert basis.poles == table[table.k.real < 19.8] and len(basis.poles) > 20


@pytest.mark.parametrize("offset", [-0.02j, 0, 0.02j])
def test_a_pole_near_the_contour_warns(offset):
    depth = 1j * P.pole_momentum(2).imag + offset
    with pytest.warns(AccuracyWarning, match="^the resonant pole n=2.* too near") as caught:
        berggren_basis(P, [0, 0.4 + depth, 1.3 + depth, 1.5, 5], 20)
    assert [x.filename for x in caught] == [__file__]


def test_a_pole_near_a_vertex_warns_though_the_points_crowd_there():
    with pytest.warns(AccuracyWarning, match="^the resonant pole n=2.*away$"):
        berggren_basis(P, [0, P.pole_momentum(2) - 0.02j, 1.5, 5], 60)


def test_a_contour_through_the_image_of_a_bound_state_warns():
    with pytest.warns(AccuracyWarning, match="^an image of the bound pole n=0"):
        fitted(HELIUM, kin_fact(4), 1, [0, -0.17j, 0.6, 6], 20)


def test_a_contour_that_is_too_deep_warns():
    basis = fitted(HELIUM, kin_fact(4), 1, [0, 0.2, 0.5 - 1.1j, 1, 6], 30)
    with pytest.warns(AccuracyWarning, match="rounding spoils"):
        basis.hamiltonian(HELIUM, 16)


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        ((lambda r: TIN(r) + 1.44 / np.maximum(r, 6), 40), "potential"),
        ((TIN, 10), "potential"),
        ((TIN, 20, lambda r: 0.7), "effective_mass"),
    ],
)
def test_a_target_that_has_not_died_out_warns(arguments, name):
    with pytest.warns(AccuracyWarning, match=f"^{name} has not died out at r_max") as caught:
        SMALL.hamiltonian(*arguments)
    assert [x.filename for x in caught] == [__file__]


def test_a_function_that_cannot_be_resolved_warns():
    with pytest.warns(AccuracyWarning, match="too rough"):
        SMALL.matrix(lambda r: np.sin(1e9 * r) * (r < 4), 5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: berggren_basis(None, [0, 1], 5), "p must"),
        (lambda: berggren_basis(P, [0.1, 1], 5), "vertices must start at 0"),
        (lambda: berggren_basis(P, [0, 1 - 1j], 5), "vertices must start at 0 and end"),
        (lambda: berggren_basis(P, [0, 1 + 1j, 2], 5), "vertices must lie on or below"),
        (lambda: berggren_basis(P, [0, -0.1 - 1j, 2], 5), "vertices must not turn back"),
        (lambda: berggren_basis(P, [0, 1e300], 5), "vertices must lie within"),
        (lambda: berggren_basis(P, [0, 1 - 1e6j, 5], 5), "vertices must lie within"),
        (lambda: berggren_basis(P, [0, 1 - 1e3j, 5], 5), "vertices must lie above"),
        (lambda: SMALL.hamiltonian(lambda r: 1e300 * TIN(r), 20), "potential must have a size"),
        (lambda: SMALL.hamiltonian(TIN, 0), "r_max must be positive"),
        (lambda: SMALL.hamiltonian(TIN, 1e9), "the states oscillate too often"),
        (lambda: SMALL.hamiltonian(TIN, 20, lambda r: np.sign(r - 1)), "effective_mass must be"),
        (lambda: SMALL.matrix(([0, 1, 2, 3], [1, 1, 1, 1]), 5), "the table of f is too short"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises((TypeError, ValueError), match=f"^{message}"):
        call()


def test_pickles_name_public_paths():
    things = ptg_fit(TIN, 0.048, 2), SMALL, SMALL.states(1.0), ptg_fit, berggren_basis
    assert b"pyhyp." not in (data := pickle.dumps(things))
    assert repr(pickle.loads(data)) == repr(things)


def test_the_published_well_of_bennaceur_dobaczewski_and_ploszajczak():
    """From 1999: the third s state goes from -74 keV to +74 keV."""

    def well(energy, low, high):
        def at(nu):
            return ptg_parameters(0.0482, 0, 7, 0.04059, nu)

        return at(brentq(lambda nu: at(nu).poles(3)[2].energy.real - energy, low, high))

    bound, resonant = well(-0.074, 5.001, 5.5), well(0.074, 4.5, 4.93)
    assert_allclose(resonant.potential(0) - bound.potential(0), 2.75, atol=0.05)
    assert_allclose(bound.poles(4)[3].energy, 39 - 18j, atol=1)
