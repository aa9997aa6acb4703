"""A whole spectrum by exterior complex scaling on finite elements, with nothing from pyhyp."""

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import eigvals


def spectrum(potential, kinetic, ell, r_max, angle, order, mass=np.ones_like, coulomb=0):
    """The eigenvalues, levels and continuum alike, when the radius turns by `angle` at r_max."""
    x = np.r_[-1, np.sort(legendre.legroots(legendre.legder([0] * order + [1]))), 1]
    w = 2 / (order * (order + 1) * legendre.legval(x, [0] * order + [1]) ** 2)
    to_series = np.linalg.inv(legendre.legvander(x, order))
    derivative = legendre.legvander(x, order - 1) @ legendre.legder(to_series)

    inner = r_max * np.linspace(0, 1, 9) ** 1.4
    edges = np.r_[inner, r_max + np.exp(1j * angle) * np.array([6, 24, 78, 240, 720])]
    r = np.r_[0, (edges[:-1, None] + np.diff(edges)[:, None] * (1 + x[1:]) / 2).ravel()]
    inside = r.real.clip(1e-9, r_max)
    mu = np.where(r.imag == 0, mass(inside), 1)
    h, overlap = np.zeros((r.size, r.size), complex), np.zeros(r.size, complex)
    for i, half in enumerate(np.diff(edges) / 2):
        at = slice(i * order, (i + 1) * order + 1)
        h[at, at] += derivative.T @ (derivative * (w / mu[at])[:, None]) / (half * kinetic)
        overlap[at] += half * w

    r, mu, inside, h = r[1:-1], mu[1:-1], inside[1:-1], h[1:-1, 1:-1] / overlap[1:-1, None]
    field = np.where(r.imag == 0, potential(inside), coulomb / r)
    return eigvals(h + np.diag(field + ell * (ell + 1) / (kinetic * mu * r**2)))


def levels(potential, kinetic, ell, r_max, mass=np.ones_like, coulomb=0):
    """The eigenvalues that stay when the angle and the grid change, and how far they move."""
    first, second = (
        spectrum(potential, kinetic, ell, r_max, angle, order, mass, coulomb)
        for angle, order in ((0.8, 18), (1.0, 16))
    )
    change = abs(first[:, None] - second).min(axis=1)
    return first[change < 1e-5], change[change < 1e-5]
