"""What any solution of the radial equation must satisfy. No PTG formula is used here."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp
from scipy.special import loggamma

from pyhyp import berggren_contour, ptg_parameters, ptg_pole, ptg_scat

POTENTIALS = [
    ptg_parameters(0.0482, 0, 1, 0.4, 5.3),
    ptg_parameters(0.0482, 1, 7, 0.04, 4.8, 0.1),
    ptg_parameters(0.0482, 2, 0.6, 1.1, 8.4, 0.5),
    ptg_parameters(1, 5, 2.5, 0.2, 11.2, 0.9),
]
each_potential = pytest.mark.parametrize("p", POTENTIALS, ids=lambda p: f"Lambda={p.Lambda}")


def quadrature(*edges, points=60):
    return (x.real for x in berggren_contour(edges, points))


def integrate(p, k, r, u, du):
    """u and u' on r, for each k, from their values at r[0]. The unknowns are u and u'/mu."""

    def slopes(r, y):
        mu = p.effective_mass(r)
        field = p.ell * (p.ell + 1) / (r * r * mu) + p.kin_fact * p.potential(r)
        return np.concatenate([mu * y[k.size :], (field - k * k) * y[: k.size]])

    start = np.concatenate([u, du / p.effective_mass(r[0])])
    y = solve_ivp(slopes, r[[0, -1]], start, "DOP853", r, rtol=1e-11, atol=1e-100).y
    return y[: k.size], y[k.size :] * p.effective_mass(r)


def assert_rows_close(rows, truth, tolerance):
    assert (abs(rows - truth).max(axis=-1) <= tolerance * abs(truth).max(axis=-1)).all()


@each_potential
def test_scattering_states_agree_with_integration_from_the_origin(p):
    r, k = np.linspace(1e-6, 9, 40), np.array([0.01, 0.8, 2.5, 1.2 - 0.3j, 0.2 + 0.3j])
    state = ptg_scat(p, k, r)
    start = state.c0 * r[0] ** p.ell
    u, du = integrate(p, k, r, start * r[0], start * (p.ell + 1))
    assert_rows_close(state.u, u, 1e-9)
    assert_rows_close(state.du, du, 1e-9)


@each_potential
def test_poles_agree_with_integration_from_either_end(p):
    """Regular at 0 and outgoing at infinity at once, which only a pole can be."""
    state = ptg_pole(p, range(6), r := np.linspace(1e-6, 2.5, 20))
    start = state.c0 * r[0] ** p.ell
    assert_rows_close(state.u, integrate(p, state.k, r, start * r[0], start * (p.ell + 1))[0], 1e-8)

    outside = 15 / (p.Lambda**2 * p.s) + 2 / (p.Lambda * p.s)
    state = ptg_pole(p, [0, 1], r := np.linspace(outside, 2.5, 20))
    start = state.c_plus * np.exp(1j * state.k * r[0])
    u, _ = integrate(p, state.k, r, start / abs(start), 1j * state.k * start / abs(start))
    assert_allclose(state.u, u * abs(start)[:, np.newaxis], rtol=1e-8)


@each_potential
def test_the_constants_describe_the_far_wave(p):
    r, k = 25 / (p.Lambda**2 * p.s) + 3 / (p.Lambda * p.s), np.array([0.3, 2, 1 - 0.05j])
    state = ptg_scat(p, k, r)
    outgoing, incoming = state.c_plus * np.exp(1j * k * r), state.c_minus * np.exp(-1j * k * r)
    assert_allclose(state.u, outgoing + incoming, rtol=1e-12)
    assert_allclose(state.du, 1j * k * (outgoing - incoming), rtol=1e-12)
    assert_allclose(p.s_matrix(k), -state.c_plus / state.c_minus, rtol=1e-14)
    # This is what normalises the states to a delta function.
    assert_allclose(2 * np.pi * state.c_plus * state.c_minus, 1, rtol=1e-14)


@each_potential
def test_bound_states_are_orthonormal_and_orthogonal_to_the_continuum(p):
    bound = [pole for pole in p.poles(10) if pole.kind == "bound"]
    r, dr = quadrature(*np.linspace(0, 12, 7), 20, 40, 20 + 36 / bound[-1].k.imag, points=100)
    u = ptg_pole(p, [pole.n for pole in bound], r).u
    assert len(bound) > 1 and not u.imag.any()
    assert_allclose((u * dr) @ u.T, np.eye(len(bound)), rtol=0, atol=1e-12)
    assert_allclose((u * dr) @ ptg_scat(p, [0.1, 0.9], r).u.T, 0, atol=1e-12)
    assert [np.count_nonzero(np.diff(np.sign(x.real[x != 0]))) for x in u] == list(range(len(u)))


def test_unbound_poles_are_orthonormal_by_continuation():
    """Past the potential, the integral of two exponentials is taken in closed form."""
    p = ptg_parameters(0.0482, 1, 7, 0.04, 4.8, 0.1)
    r, dr = quadrature(0, 3, 6, 9, end := 16)
    state, edge = ptg_pole(p, [0, 1, 2, 3], r), ptg_pole(p, [0, 1, 2, 3], end).u
    outside = 1j * np.outer(edge, edge) / np.add.outer(state.k, state.k)
    assert list(state.kind) == ["bound", "bound", "resonant", "resonant"]
    assert_allclose((state.u * dr) @ state.u.T + outside, np.eye(4), rtol=0, atol=1e-9)


@each_potential
def test_the_s_matrix_is_unitary_and_symmetric(p):
    k = np.geomspace(1e-9, 300, 100)
    assert_allclose(abs(p.s_matrix(k)), 1, rtol=1e-15)
    assert_allclose(p.s_matrix(k), np.exp(2j * p.phase_shift(k)), rtol=1e-12)
    k = np.array([0.3 - 0.1j, 2 + 0.7j, -1 - 2j])
    assert_allclose(p.s_matrix(k) * p.s_matrix(-k), 1, rtol=1e-14)
    assert_allclose(p.s_matrix(k) * p.s_matrix(k.conj()).conj(), 1, rtol=1e-14)


@each_potential
def test_the_residue_of_the_s_matrix_is_the_square_of_c_plus(p):
    state, turn = ptg_pole(p, range(6), 1), np.exp(2j * np.pi * (np.arange(16) + 0.5) / 16)
    steps = 1e-4 * p.Lambda**2 * p.s * turn
    residues = (p.s_matrix(np.add.outer(state.k, steps)) * steps).mean(axis=1)
    assert_allclose(residues, -1j * state.c_plus**2, rtol=1e-9)


@pytest.mark.parametrize("ell", [0, 1, 4])
@pytest.mark.parametrize(("Lambda", "nu"), [(0.5, 0.4), (1, 3.3), (3, 6.9), (7, 12.1)])
def test_levinsons_theorem(ell, Lambda, nu):
    """The count is that of the nodes at zero energy. No centrifugal tail is left at infinity."""
    p = ptg_parameters(1, ell, Lambda, 1 / Lambda, nu)
    u = ptg_scat(p, 1e-9, np.geomspace(1e-3, 1e3, 3000)).u.real
    nodes = np.count_nonzero(np.diff(np.sign(u)))
    assert nodes == sum(pole.kind == "bound" for pole in p.poles(10))
    at_infinity = -ell * np.pi / 2
    assert_allclose(p.phase_shift([0, 1e9]), [nodes * np.pi, at_infinity], rtol=0, atol=1e-5)


def test_a_pole_at_threshold_counts_half_in_levinsons_theorem():
    assert_allclose(ptg_parameters(1, 1, 3, 1, 6).phase_shift([0, 1e-200]), 2.5 * np.pi, rtol=1e-15)


@each_potential
def test_the_phase_shift_is_continuous_whatever_the_grid(p):
    k = np.linspace(0, 12, 2001)
    unwrapped = p.phase_shift(0) + np.unwrap(np.angle(p.s_matrix(k))) / 2
    assert abs(np.diff(unwrapped)).max() < 0.5
    assert_allclose(p.phase_shift(k[::-250]), unwrapped[::-250], rtol=0, atol=1e-11)


class TestPoschlTeller:
    """Lambda = 1, where V = -s^2 nu (nu + 1)/cosh^2(sr) in the s wave."""

    s, r = 0.7, np.linspace(0, 30, 61)
    tanh, sech = np.tanh(s * r), 1 / np.cosh(s * r)

    def test_potential_and_spectrum(self):
        p, r = ptg_parameters(2, 3, 1, self.s, 9.5), self.r[1:]
        barrier = 12 * ((self.s / np.sinh(self.s * r)) ** 2 - r**-2)
        well = 9.5 * 10.5 * (self.s * self.sech[1:]) ** 2
        assert_allclose(p.y(self.r), self.tanh, rtol=1e-15)
        assert_allclose(p.potential(r), (barrier - well) / 2, rtol=1e-13)
        assert_allclose(p.pole_momentum(range(5)), 1j * self.s * (5.5 - 2 * np.arange(5)), 1e-15)

    def test_bound_states(self):
        u = ptg_pole(ptg_parameters(1, 0, 1, self.s, 4), [0, 1], self.r).u / np.sqrt(self.s)
        assert_allclose(u[0], np.sqrt(105 / 8) * self.tanh * self.sech**3, rtol=1e-13)
        legendre = self.tanh * (3 - 7 * self.tanh**2) * self.sech
        assert_allclose(u[1], np.sqrt(5 / 8) * legendre, rtol=1e-13)

    @pytest.mark.parametrize("k", [1e-8, 0.5, 4, 1 - 0.2j])
    def test_the_free_and_the_reflectionless_wave(self, k):
        sine, cosine = np.sqrt(2 / np.pi) * np.array([np.sin(k * self.r), np.cos(k * self.r)])
        assert_rows_close(ptg_scat(ptg_parameters(1, 0, 1, self.s, 0), k, self.r).u, sine, 1e-13)
        wave = (k * sine + self.s * self.tanh * cosine) / np.sqrt(k * k + self.s**2)
        assert_rows_close(ptg_scat(ptg_parameters(1, 0, 1, self.s, 1), k, self.r).u, wave, 1e-13)

    @pytest.mark.parametrize("nu", [1, 2, 7])
    def test_phase_shift_of_a_reflectionless_well(self, nu):
        k = np.geomspace(1e-6, 1e3, 40)
        delta = sum(np.arctan(j * self.s / k) for j in range(1, nu + 1))
        assert_allclose(ptg_parameters(1, 0, 1, self.s, nu).phase_shift(k), delta, rtol=1e-14)

    def test_s_matrix(self):
        """The odd wave of the well on the whole line: transmission less reflection."""
        nu, k = 2.6, np.array([0.1, 1, 3 - 0.4j])
        x = -1j * k / self.s
        through = np.exp(loggamma(x - nu) + loggamma(x + nu + 1) - loggamma(x) - loggamma(x + 1))
        back = through * 1j * np.sin(np.pi * nu) / np.sinh(np.pi * k / self.s)
        assert_allclose(ptg_parameters(1, 0, 1, self.s, nu).s_matrix(k), through - back, 1e-13)
