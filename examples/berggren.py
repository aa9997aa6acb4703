"""The neutron levels of ²⁰⁸Pb near the Fermi surface, in a Woods-Saxon potential.

The units are MeV and fm. The last step, a Berggren basis for one partial wave, needs SciPy.
"""

import numpy as np

from pyhyp import find_levels

DEPTH, SPIN_ORBIT, RADIUS, DIFFUSENESS = 44.4, 8.25, 7.52474, 0.7
KIN_FACT = 2 * 939.56542 * 208 / 209 / 197.3269804**2  # 2m/ħ², with the reduced mass
R_MAX, NEUTRONS = 25, 126
LETTERS = "spdfghijk"


def mean_field(ell, j):
    l_dot_s = (j * (j + 1) - ell * (ell + 1) - 3 / 4) / 2

    def potential(r):
        f = 1 / (1 + np.exp((r - RADIUS) / DIFFUSENESS))
        return -DEPTH * f - 4 * SPIN_ORBIT * l_dot_s * f * (1 - f) / (DIFFUSENESS * r)

    return potential


def levels_of(ell, j):
    return find_levels(mean_field(ell, j), KIN_FACT, ell, max_energy=6, max_width=1, r_max=R_MAX)


def main():
    rows = []
    for ell, letter in enumerate(LETTERS):
        for j in {abs(ell - 1 / 2), ell + 1 / 2}:
            levels = levels_of(ell, j)
            radii = np.sqrt(levels.matrix(lambda r: r**2).diagonal())
            for n, e in enumerate(levels.energy):
                rows.append((e.real, levels.width[n], radii[n], f"{n + 1}{letter}{2 * j:.0f}/2", j))

    print(f"{'level':8}{'energy':>9}{'width':>10}{'rms radius':>14}")
    filled = 0
    for energy, width, radius, name, j in sorted(rows):
        filled += 2 * j + 1
        if filled > 82:
            size = f"{radius:.2f}" if width else f"{radius.real:.2f}"  # complex for a resonance
            print(f"{name:8}{energy:9.4f}{width:10.6f}{size:>14}")
        if filled == NEUTRONS:
            print(f"{' Fermi surface ':-^41}")

    levels = levels_of(5, 11 / 2)
    basis = levels.basis()
    energies = np.linalg.eigvals(basis.hamiltonian(mean_field(5, 11 / 2), R_MAX))
    error = abs(energies - levels.energy[:, np.newaxis]).min(axis=1).max()
    print(f"\nA basis of {len(basis)} PTG states has the h levels with j = 5.5 to {error:.0e} MeV.")


if __name__ == "__main__":
    main()
