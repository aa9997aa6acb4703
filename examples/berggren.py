"""Neutron levels of Woods-Saxon potentials for ⁵He and ²⁰⁸Pb, each in a fitted PTG basis.

The units are MeV and fm. It needs SciPy.
"""

import numpy as np

from pyhyp import berggren_basis, ptg_fit

NEUTRON_MASS, HBAR_C = 939.56542, 197.3269804
LEAD_DEPTH = 51 - 33 * (126 - 82) / 208

# The mass number of the core, then the depth, spin-orbit strength, radius and diffuseness.
HELIUM = 4, 47, 7.5, 2, 0.65
LEAD = 208, LEAD_DEPTH, 0.11 * 1.27**2 * LEAD_DEPTH, 1.27 * 208 ** (1 / 3), 0.67

# Bound levels need only the real axis. For a resonance the contour dips below it.
WAVES = [
    ("5He s1/2", HELIUM, 0, 1 / 2, [0, 3], 10),
    ("5He p3/2", HELIUM, 1, 3 / 2, [0, 0.17 - 0.17j, 0.6, 6], [30, 30, 60]),
    ("5He p1/2", HELIUM, 1, 1 / 2, [0, 0.25 - 0.35j, 0.9, 6], [36, 36, 48]),
    ("208Pb s1/2", LEAD, 0, 1 / 2, [0, 3], 20),
    ("208Pb d3/2", LEAD, 2, 3 / 2, [0, 1, 4], [12, 24]),
    ("208Pb h11/2", LEAD, 5, 11 / 2, [0, 0.35 - 0.1j, 0.8, 4], [30, 30, 60]),
]


def mean_field(nucleus, ell, j):
    """The potential of one partial wave, and 2m/ħ² for the reduced mass."""
    core, depth, spin_orbit, radius, diffuseness = nucleus
    l_dot_s = (j * (j + 1) - ell * (ell + 1) - 3 / 4) / 2

    def potential(r):
        f = 1 / (1 + np.exp((r - radius) / diffuseness))
        return -depth * f - 4 * spin_orbit * l_dot_s * f * (1 - f) / (diffuseness * r)

    return potential, 2 * NEUTRON_MASS * core / (core + 1) / HBAR_C**2


def eigenvalues(potential, p, vertices, points):
    basis = berggren_basis(p, vertices, points)
    return np.linalg.eigvals(basis.hamiltonian(potential, r_max=20))


def main():
    print(f"{'wave':12}{'rms of fit':>11}{'states':>8}{'energy':>12}{'width':>10}{'change':>9}")
    for name, nucleus, ell, j, vertices, points in WAVES:
        potential, kin_fact = mean_field(nucleus, ell, j)
        fit = ptg_fit(potential, kin_fact, ell)
        energies = eigenvalues(potential, fit.parameters, vertices, points)

        # The continuum moves with the contour. A level stays, and its change shows its error.
        others = eigenvalues(potential, fit.parameters, 1.2 * np.array(vertices), points)
        for e in np.sort(energies):
            change = abs(others - e).min()
            if change < 1e-3 * abs(e) and (e.real < 0 or e.imag < -1e-3):
                numbers = f"{e.real:12.4f}{-2 * e.imag:z10.4f}{change:9.0e}"
                print(f"{name:12}{fit.rms:11.2f}{energies.size:8}{numbers}")


if __name__ == "__main__":
    main()
