"""The wave functions of `find_levels` and what is made from them, against direct integration."""

import functools
import pickle

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import simpson

from pyhyp import AccuracyWarning, find_levels, ptg_parameters, ptg_pole
from shooting import charged, kin_fact, level, outgoing, path, state, woods_saxon

R_MAX = 25
RADII, WEIGHTS = path(R_MAX)
OXYGEN, LEAD = (55.8, 6.06, 3.05, 0.65), (44.4, 8.25, 7.52474, 0.7)


def heavy_inside(r):
    return 1 + woods_saxon(0.25, 0, 7.5, 0.6, 0, 0.5)(r)


def absorptive(r):
    return (1 + 0.05j) * woods_saxon(*LEAD, 4, 4.5)(r)


# The potential, the core, ell, coulomb and the effective mass.
WAVES = {
    "17O d5/2": (woods_saxon(*OXYGEN, 2, 2.5), 16, 2, 0, np.ones_like),
    "17O d3/2": (woods_saxon(*OXYGEN, 2, 1.5), 16, 2, 0, np.ones_like),
    "17O f7/2": (woods_saxon(*OXYGEN, 3, 3.5), 16, 3, 0, np.ones_like),
    "17F s1/2": (
        charged(woods_saxon(57, *OXYGEN[1:], 0, 0.5), 11.52, 3.6),
        16,
        0,
        11.52,
        np.ones_like,
    ),
    "17F d3/2": (charged(woods_saxon(*OXYGEN, 2, 1.5), 11.52, 3.6), 16, 2, 11.52, np.ones_like),
    "209Pb k17/2": (woods_saxon(*LEAD, 8, 8.5), 208, 8, 0, np.ones_like),
    "209Bi d5/2": (
        charged(woods_saxon(60, 8, 7.5, 0.7, 2, 2.5), 118, 8),
        208,
        2,
        118,
        np.ones_like,
    ),
    "mass": (woods_saxon(*LEAD, 4, 4.5), 208, 4, 0, heavy_inside),
    "absorptive": (absorptive, 208, 4, 0, np.ones_like),
}


@functools.cache
def found(name):
    potential, core, ell, coulomb, mass = WAVES[name]
    window = {"max_energy": 10 if ell else 0, "max_width": 4, "r_max": R_MAX}
    return find_levels(
        potential, kin_fact(core), ell, coulomb=coulomb, effective_mass=mass, **window
    )


@functools.cache
def true(name):
    """The energy, wave function and ratio to Whittaker's function of the highest level."""
    potential, core, ell, coulomb, mass = WAVES[name]
    arguments = potential, kin_fact(core), ell
    energy = level(*arguments, found(name).energy[-1].round(3), R_MAX, mass, coulomb)
    return energy, *state(*arguments, energy, R_MAX, mass, coulomb)


@pytest.mark.parametrize("name", WAVES)
def test_energy_width_wave_radius_and_coefficient(name):
    levels, (energy, u, ratio) = found(name), true(name)
    assert abs(levels.energy[-1] - energy) < 1e-8
    assert_allclose(levels.width[-1], -2 * energy.imag, atol=1e-9, rtol=1e-8)
    assert_allclose(levels.states(RADII).u[-1], u, 1e-6, 1e-8)
    assert_allclose(levels.matrix(np.square)[-1, -1], WEIGHTS @ (RADII * u) ** 2, 1e-7)
    eta = levels.kin_fact * levels.coulomb / (2 * levels.k[-1])
    assert_allclose(levels.anc[-1], ratio * np.exp(-np.pi * eta / 2 * (energy.real > 0)), 1e-7)


@pytest.mark.parametrize("name", WAVES)
def test_the_levels_are_orthonormal(name):
    assert_allclose(found(name).matrix(lambda r: 1), np.eye(len(found(name))), atol=1e-11)


@pytest.mark.parametrize("name", ["17O d5/2", "17O d3/2"])
@pytest.mark.parametrize(
    "f",
    [lambda r: r, lambda r: 1 / r**2, lambda r: np.exp(-((r / 9) ** 2)), lambda r: np.exp(-r / 5)],
    ids=["dipole", "singular", "Gaussian", "exponential"],
)
def test_matrix_elements_between_partial_waves(name, f):
    inside = abs(RADII) < 70  # where the Gaussian does not yet grow
    products = (WEIGHTS * true(name)[1] * true("17O f7/2")[1])[inside] * f(RADII[inside])
    matrix = found(name).matrix(f, found("17O f7/2"))
    assert_allclose(matrix[-1, -1], products.sum(), 2e-6)
    assert_allclose(found("17O f7/2").matrix(f, found(name)), matrix.T, 1e-12)


def test_an_operator_that_has_died_out_may_be_a_table_or_real_only():
    r, levels = np.linspace(0, 20, 2001), found("17O d3/2")
    real = RADII.imag == 0
    expected = (WEIGHTS * true("17O d3/2")[1] ** 2)[real] @ np.exp(-(RADII[real].real ** 2) / 4)
    table = r, np.exp(-r * r / 4)
    assert_allclose(levels.matrix(table), expected, 1e-7)
    assert_allclose(levels.matrix(lambda x: np.interp(x, *table)), expected, 1e-4)


def test_the_tail_of_a_halo_counts():
    """Nearly all of this state lies beyond r_max."""
    p = ptg_parameters(1, 0, 1, 1, 1.001)
    levels, r = find_levels(p.potential, 1, 0), np.array([0, 1e-12, 0.3, 19, 21, 500, 4e4])
    exact, states = ptg_pole(p, [0], r), levels.states(r)
    assert_allclose([states.u, states.du], [exact.u, exact.du], 1e-9)
    assert_allclose(levels.anc, exact.c_plus, 1e-10)
    outside = exact.c_plus**2 * np.exp(-0.002 * 700) / 0.002
    assert_allclose(levels.matrix(lambda r: r > 700)[0], outside, 1e-9)
    assert not states.u.imag.any()


def test_the_derivative_with_an_effective_mass():
    p = ptg_parameters(0.0482, 0, 7, 0.04, 4.4, 0.3)
    levels = find_levels(p.potential, 0.0482, 0, effective_mass=p.effective_mass)
    r = np.linspace(0, 30, 62).reshape(2, 31)
    assert_allclose(levels.states(r).du, ptg_pole(p, [0, 1], r).du, atol=1e-10)


def test_the_width_of_a_proton_emitter():
    """A level is a bound state of the inner region, and Γ = ħv u²/G² under the barrier."""
    potential = charged(woods_saxon(53, 8, 7.5, 0.7, 5, 4.5), 118, 8)
    levels = find_levels(potential, 0.048, 5, max_energy=3, r_max=R_MAX, coulomb=118)
    energy = level(potential, 0.048, 5, levels.energy[-1].real.round(3), R_MAX, coulomb=118).real
    u, _ = state(potential, 0.048, 5, energy, R_MAX, coulomb=118)
    k, last = np.sqrt(0.048 * energy), np.flatnonzero(RADII.imag == 0)[-1]
    r = RADII[last].real
    # The potential's own tail is 1e-9 MeV there.
    irregular = float(mpmath.coulombg(5, 0.048 * 118 / (2 * k), k * r))
    assert 0 < levels.width[-1] < 1e-15
    assert_allclose(levels.width[-1], 2 * k / 0.048 * abs(u[last] / irregular) ** 2, 1e-6)


@pytest.mark.parametrize("name", ["17F s1/2", "209Bi d5/2", "209Pb k17/2"])
def test_the_tail_anywhere_in_the_complex_plane(name):
    levels, r = found(name), np.array([26, 300, 30j, 40 - 25j, 100 + 100j])
    waves = [outgoing(levels.ell, levels.kin_fact * levels.coulomb, levels.k[-1], x) for x in r]
    states = levels.states(r)
    assert_allclose(
        np.transpose([states.u[-1], states.du[-1]]), true(name)[2] * np.array(waves), 1e-6
    )


def test_a_gaussian_in_a_very_broad_resonance():
    arguments = woods_saxon(47, 7.5, 2, 0.65, 1, 0.5), kin_fact(4), 1
    levels = find_levels(*arguments, max_energy=5, max_width=6, r_max=16)
    energy = level(*arguments, 2.1 - 2.9j, 16)
    (u, ratio), (r, weights) = state(*arguments, energy, 16), path(16)
    k, is_real = np.sqrt(kin_fact(4) * energy), r.imag == 0
    inside = (weights * u**2)[is_real] @ np.exp(-((r[is_real] / 12) ** 2))
    far, step = np.linspace(16, 116, 401, retstep=True)
    tail = (ratio * np.exp(1j * k * far) * (1 + 1j / (k * far))) ** 2 * np.exp(-((far / 12) ** 2))
    found = levels.matrix(lambda r: np.exp(-((r / 12) ** 2)))
    assert_allclose(found, [[inside + simpson(tail, dx=step)]], 1e-4)


def test_an_integral_that_diverges_warns():
    with pytest.warns(AccuracyWarning, match="grows too fast"):
        found("17O d5/2").matrix(np.exp)


@pytest.mark.parametrize("name", ["17O d5/2", "17O f7/2", "209Pb k17/2", "mass", "absorptive"])
def test_the_basis_holds_the_levels(name):
    levels, basis = found(name), found(name).basis()
    energies = np.linalg.eigvals(basis.hamiltonian(WAVES[name][0], R_MAX, WAVES[name][4]))
    assert abs(energies - true(name)[0]).min() < 1e-4
    assert abs(energies - levels.energy[:, np.newaxis]).min(axis=1).max() < 1e-4
    assert len(basis) - len(basis.poles) == 120
    assert_allclose(basis.weights.sum() - len(basis.poles), 6)


def test_no_levels():
    levels = find_levels(lambda r: 0, 1, 0, max_energy=0.1)
    assert levels.states([1, 30]).u.shape == (0, 2)
    assert levels.matrix(np.square, found("17O d5/2")).shape == (0, 1)
    assert repr(levels).split() == ["n", "kind", "Re", "energy", "width", "error"]


def test_pickles_name_public_paths_and_need_no_potential():
    levels = found("17F d3/2")
    things = levels, levels.states(1.0), find_levels
    data = pickle.dumps(things)
    assert b"pyhyp." not in data
    copies = pickle.loads(data)
    assert repr(copies) == repr(things)
    assert_array_equal(copies[0].matrix(np.square), levels.matrix(np.square))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda x: x.states(-1), "r must not be negative"),
        (lambda x: x.states(3 + 1j), "r must not be negative, nor complex before r_max"),
        (lambda x: x.states(np.nan), "r must be finite"),
        (lambda x: x.matrix(3), "f must be a function"),
        (
            lambda x: x.matrix(lambda r: np.interp(r, [0, 1], [0, 1])),
            "f must take .* complex radii",
        ),
        (lambda x: x.matrix(np.square, 3), "other must"),
        (lambda x: x.basis(points=0), "points must"),
        (lambda x: x.basis(points=2), "points must"),
        (lambda x: x.basis(k_max=0.1), "k_max must be well beyond"),
        (lambda x: x.basis(k_max=1e40), "k_max must lie within"),
        (lambda x: found("17F d3/2").basis(), "coulomb must be 0"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises((TypeError, ValueError), match=f"^{message}"):
        call(found("17O d3/2"))
