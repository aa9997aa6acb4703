"""SciPy, which only fits, bases, tables and Coulomb waves need."""

import importlib
import importlib.util
from typing import Any


def scipy_module(name: str) -> Any:
    if importlib.util.find_spec("scipy") is None:
        # With a `name`, Python 3.15 would add a hint of its own to the line.
        raise ModuleNotFoundError(
            "pyhyp's fits, bases, tables and Coulomb waves need SciPy, the `basis` extra: "
            "run `pip install scipy`"
        )
    return importlib.import_module(f"scipy.{name}")
