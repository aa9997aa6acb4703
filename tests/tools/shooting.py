"""Levels by direct integration of the radial equation, with nothing from pyhyp."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import newton
from scipy.special import h1vp, hankel1


def kin_fact(core):
    return 2 * 939.56542 * core / (core + 1) / 197.3269804**2


def woods_saxon(depth, spin_orbit, radius, diffuseness, ell, j):
    l_dot_s = (j * (j + 1) - ell * (ell + 1) - 0.75) / 2

    def potential(r):
        f = (1 - np.tanh((r - radius) / (2 * diffuseness))) / 2
        return -f * (depth + 4 * spin_orbit * l_dot_s * (1 - f) / (diffuseness * r))

    return potential


def level(potential, kinetic, ell, guess, r_max=16, mass=lambda r: 1):
    """The energy near the guess at which the regular solution meets an outgoing Hankel function."""

    def mismatch(k):
        def slopes(r, y):
            field = ell * (ell + 1) / (r**2 * mass(r)) + kinetic * potential(r) - k**2
            return [mass(r) * y[1], field * y[0]]

        def to_middle(r, u, du):
            start = [1 + 0j, du / u / mass(r)]
            return solve_ivp(slopes, (r, 3), start, "DOP853", rtol=1e-10, atol=1e-12).y[:, -1]

        x, order = k * r_max, ell + 0.5
        inner = to_middle(1e-4, 1, (ell + 1) / 1e-4)
        outer = to_middle(
            r_max, hankel1(order, x), k * h1vp(order, x) + hankel1(order, x) / (2 * r_max)
        )
        return inner[1] / inner[0] - outer[1] / outer[0]

    k = np.sqrt(kinetic * complex(guess)) if guess.real > 0 else 1j * np.sqrt(-kinetic * guess)
    return newton(mismatch, k, x1=k * 1.001, tol=1e-10) ** 2 / kinetic
