"""Pictures of 2F1, of the PTG potential and of levels. They need matplotlib: the `plot` extra.

Each function draws on the Axes given as `ax`, or on a new figure, and returns the Axes.
"""

import importlib.util as _importlib_util

if _importlib_util.find_spec("matplotlib") is None:
    raise ModuleNotFoundError(
        "pyhyp's plots need matplotlib: run `pip install matplotlib`", name="matplotlib"
    )

from pyhyp.plot._basis import eigenvalues, fit
from pyhyp.plot._levels import levels
from pyhyp.plot._portrait import phase_portrait
from pyhyp.plot._ptg import phase_shift, poles, potential, wave_function

__all__ = [
    "eigenvalues",
    "fit",
    "levels",
    "phase_portrait",
    "phase_shift",
    "poles",
    "potential",
    "wave_function",
]
