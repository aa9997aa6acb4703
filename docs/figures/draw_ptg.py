"""Draws the pictures of ptg.md and basis.md, beside this file."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from PIL import Image  # comes with matplotlib

from pyhyp import (
    berggren_basis,
    berggren_contour,
    plot,
    ptg_fit,
    ptg_parameters,
    ptg_pole,
    ptg_scat,
)


def helium_p3(r):
    f = 1 / (1 + np.exp((r - 2) / 0.65))
    return -47 * f - 15 * f * (1 - f) / (0.65 * r)


def main(directory):
    p = ptg_parameters(kin_fact=0.0482, ell=2, Lambda=7, s=0.04, nu=6.2)
    k, _ = berggren_contour([0, 0.5 - 0.55j, 1.2 - 0.55j, 1.6, 3.5], 12)
    r = np.linspace(0, 12, 400)
    fit = ptg_fit(helium_p3, kin_fact=0.0386077, ell=1)
    basis = berggren_basis(fit.parameters, [0, 0.17 - 0.17j, 0.6, 6], [30, 30, 60])
    energies = np.linalg.eigvals(basis.hamiltonian(helium_p3, r_max=20))
    pictures = {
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
