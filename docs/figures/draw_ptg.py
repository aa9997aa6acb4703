"""Draws the pictures of ptg.md, beside it."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
from PIL import Image  # comes with matplotlib

from pyhyp import berggren_contour, plot, ptg_parameters, ptg_scat


def main(directory):
    p = ptg_parameters(kin_fact=0.0482, ell=2, Lambda=7, s=0.04, nu=6.2)
    k, _ = berggren_contour([0, 0.5 - 0.55j, 1.2 - 0.55j, 1.6, 3.5], 12)
    r = np.linspace(0, 12, 400)
    pictures = {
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
