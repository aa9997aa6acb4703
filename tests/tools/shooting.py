"""Levels by direct integration of the radial equation, with nothing from pyhyp."""

import mpmath
import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import newton
from scipy.special import erf

MIDDLE = 3


def kin_fact(core):
    return 2 * 939.56542 * core / (core + 1) / 197.3269804**2


def woods_saxon(depth, spin_orbit, radius, diffuseness, ell, j):
    l_dot_s = (j * (j + 1) - ell * (ell + 1) - 0.75) / 2

    def potential(r):
        f = (1 - np.tanh((r - radius) / (2 * diffuseness))) / 2
        return -f * (depth + 4 * spin_orbit * l_dot_s * (1 - f) / (diffuseness * r))

    return potential


def charged(nuclear, coulomb, radius):
    return lambda r: nuclear(r) + coulomb * erf(2 * r / radius) / r


def outgoing(ell, charge, k, r):
    """Whittaker's function, which tends to exp(ikr) (-2ikr)^(-iη), and its derivative in r."""
    z, kappa = mpmath.mpc(-2j * k * r), mpmath.mpc(-0.5j * charge / k)
    wave, next_wave = (mpmath.whitw(x, ell + 0.5, z) for x in (kappa, kappa + 1))
    return complex(wave), complex(((z / 2 - kappa) * wave - next_wave) / r)


def _from_both_ends(potential, kinetic, ell, k, r_max, mass, coulomb, dense=False):
    """The regular solution and the outgoing one, each integrated to the middle."""

    def slopes(r, y):
        field = ell * (ell + 1) / (r**2 * mass(r)) + kinetic * potential(r) - k**2
        return [mass(r) * y[1], field * y[0]]

    def to_middle(r, u, du):
        start = [1 + 0j, du / u / mass(r)]
        return solve_ivp(slopes, (r, MIDDLE), start, "DOP853", None, dense, rtol=1e-11, atol=1e-13)

    outer = outgoing(ell, kinetic * coulomb, k, r_max)
    return to_middle(1e-5, 1, (ell + 1) / 1e-5), to_middle(r_max, *outer)


def level(potential, kinetic, ell, guess, r_max=16, mass=lambda r: 1, coulomb=0):
    """The energy near the guess at which the regular solution meets the outgoing wave."""

    def mismatch(k):
        both = _from_both_ends(potential, kinetic, ell, k, r_max, mass, coulomb)
        inner, outer = (solution.y[:, -1] for solution in both)
        return inner[1] / inner[0] - outer[1] / outer[0]

    k = _momentum(kinetic, guess)
    return newton(mismatch, k, x1=k * 1.0001, tol=1e-10) ** 2 / kinetic


def _momentum(kinetic, energy):
    energy = complex(energy)
    return np.sqrt(kinetic * energy) if energy.real > 0 else 1j * np.sqrt(-kinetic * energy)


def path(r_max):
    """Gauss's radii and weights from 0 to r_max, and then along a line at 50° to the real axis."""
    turned = r_max + np.exp(0.87j) * np.array([8, 24, 56, 120, 250])
    edges = np.r_[np.linspace(0, MIDDLE, 3)[:-1], np.linspace(MIDDLE, r_max, 8), turned]
    x, w = np.polynomial.legendre.leggauss(20)
    half = np.diff(edges)[:, np.newaxis] / 2
    return (edges[:-1, np.newaxis] + half * (1 + x)).ravel(), (half * w).ravel()


def state(potential, kinetic, ell, energy, r_max, mass=lambda r: 1, coulomb=0):
    """A level's normalised wave function on `path`, and its ratio to Whittaker's function."""
    k, (r, weights) = _momentum(kinetic, energy), path(r_max)
    inner, outer = _from_both_ends(potential, kinetic, ell, k, r_max, mass, coulomb, dense=True)
    scale = inner.y[0, -1] / outer.y[0, -1]
    ratio = scale / outgoing(ell, kinetic * coulomb, k, r_max)[0]
    real = r.real[r.imag == 0]
    u = np.r_[
        inner.sol(real[real < MIDDLE])[0],
        scale * outer.sol(real[real > MIDDLE])[0],
        [ratio * outgoing(ell, kinetic * coulomb, k, x)[0] for x in r[real.size :]],
    ]
    root = np.sqrt(weights @ u**2)
    return u / root, ratio / root
