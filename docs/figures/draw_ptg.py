"""Draws the pictures of ptg.md, basis.md and levels.md, beside this file."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from PIL import Image  # comes with matplotlib

from pyhyp import (
    berggren_basis,
    berggren_contour,
    find_levels,
    plot,
    ptg_fit,
    ptg_parameters,
    ptg_pole,
    ptg_scat,
)


def helium_p3(r):
    f = 1 / (1 + np.exp((r - 2) / 0.65))
    return -47 * f - 15 * f * (1 - f) / (0.65 * r)


def oxygen(ell, j):
    l_dot_s = (j * (j + 1) - ell * (ell + 1) - 3 / 4) / 2

    def potential(r):
        f = 1 / (1 + np.exp((r - 3.05) / 0.65))
        return -55.8 * f - 4 * 6.06 * l_dot_s * f * (1 - f) / (0.65 * r)

    return find_levels(potential, kin_fact=0.0454, ell=ell, max_energy=10, max_width=4)


def tails(waves, ax):
    r = np.linspace(0, 30, 400)
    for name in "d5/2", "s1/2", "d3/2":
        levels = waves[name]
        label = f"{name} at {levels.energy[-1].real:.2f} MeV"
        ax.semilogy(r[1:], abs(levels.states(r[1:]).u[-1]), label=label)
    ax.set(xlabel="r (fm)", ylabel="|u|", xlim=(0, 30), ylim=(1e-6, 1))
    ax.legend(fontsize="small")


def main(directory):
    p = ptg_parameters(kin_fact=0.0482, ell=2, Lambda=7, s=0.04, nu=6.2)
    k, _ = berggren_contour([0, 0.5 - 0.55j, 1.2 - 0.55j, 1.6, 3.5], 12)
    r = np.linspace(0, 12, 400)
    fit = ptg_fit(helium_p3, kin_fact=0.0386077, ell=1)
    basis = berggren_basis(fit.parameters, [0, 0.17 - 0.17j, 0.6, 6], [30, 30, 60])
    energies = np.linalg.eigvals(basis.hamiltonian(helium_p3, r_max=20))
    waves = {
        f"{letter}{2 * j:.0f}/2": oxygen(ell, j)
        for ell, letter in enumerate("spdf")
        for j in sorted({ell + 1 / 2, abs(ell - 1 / 2)})
    }
    pictures = {
        "levels": lambda ax: plot.levels({x: y for x, y in waves.items() if len(y)}, ax=ax),
        "level-tails": lambda ax: tails(waves, ax),
        "fit": lambda ax: plot.fit(fit, helium_p3, r, ax=ax),
        "eigenvalues": lambda ax: plot.eigenvalues(basis, energies, ax=ax),
        "pole-states": lambda ax: plot.wave_function(ptg_pole(p, [1, 2], 2 * r), ax=ax),
        "potential": lambda ax: plot.potential(p, r, states=[0, 1, 2], ax=ax),
        "poles": lambda ax: plot.poles(p, 6, contour=k, ax=ax),
        "phase-shift": lambda ax: plot.phase_shift(p, np.linspace(0, 3, 600), ax=ax),
        "waves": lambda ax: plot.wave_function(ptg_scat(p, [0.5, 1.2 - 0.1j], r), ax=ax),
    }
    for name, draw in pictures.items():
        figure, ax = plt.subplots(figsize=(6, 3.8), layout="constrained")
        draw(ax)
        path = directory / f"ptg-{name}.png"
        figure.savefig(path, dpi=100)
        plt.close(figure)
        # A palette makes the file a third of the size.
        with Image.open(path) as image:
            small = image.convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE)
        small.save(path, optimize=True)


if __name__ == "__main__":
    main(Path(__file__).parent)
