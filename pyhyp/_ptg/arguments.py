"""Checks of the PTG arguments. Each error names the argument, its range and the value given."""

import numpy as np

from pyhyp._arguments import Array, as_numbers
from pyhyp._status import warn

LARGEST_N = 10**9


def _require(name: str, requirement: str, array: Array, holds: Array) -> None:
    if not holds.all():
        raise ValueError(f"{name} must be {requirement}, not {array[~holds].flat[0].item()!r}")


def plain_numbers(name: str, given: object, real: bool = False) -> Array:
    """The bare numbers, with a warning if a unit or a mask is lost.

    With `real`, complex numbers pass if they are all real, as those of a contour can be.
    """
    if not isinstance(given, float | int) and type(given) is not np.ndarray:
        _warn_of_losses(name, given)
    array = as_numbers(name, given)
    if real and array.dtype.kind == "c":
        if array.imag.any():
            raise TypeError(f"{name} must be real, not {array[array.imag != 0].flat[0].item()!r}")
        return array.real
    return array


def _warn_of_losses(name: str, given: object) -> None:
    # astropy says `unit`, and pint and unyt `units`. Neither must be taken from a pandas label.
    for attribute in "unit", "units":
        if hasattr(type(given), attribute) or attribute in getattr(given, "__dict__", ()):
            if (unit := str(getattr(given, attribute, None))) not in ("", "dimensionless", "None"):
                warn(
                    f"the unit of {name}, {unit}, is ignored: pyhyp takes bare numbers, "
                    "in the units that kin_fact and s imply",
                    UserWarning,
                )
            break
    if isinstance(given, np.ndarray) and np.any(getattr(given, "mask", False)):
        warn(f"the mask of {name} is ignored, and the values under it are used", UserWarning)


def _reals(name: str, given: object) -> Array:
    return np.array(plain_numbers(name, given, real=True), dtype=float, order="C")


def _one(name: str, array: Array) -> Array:
    if array.ndim:
        raise ValueError(f"{name} must be one number, not an array of shape {array.shape}")
    return array


def one_real(name: str, given: object, low: float, high: float, requirement: str) -> float:
    value = _one(name, _reals(name, given))
    _require(name, requirement, value, (value >= low) & (value <= high))
    return float(value)


def positive(name: str, given: object) -> float:
    return one_real(name, given, 1e-50, 1e50, "positive, from 1e-50 to 1e50")


def wholes(name: str, given: object, low: int = 0, high: int = LARGEST_N) -> Array:
    array = plain_numbers(name, given, real=True)
    values = array.astype(float)
    holds = (values >= low) & (values <= high) & (values == np.floor(values))
    _require(name, f"a whole number from {low} to {high}", array, holds)
    return values.astype(np.int32, order="C")


def one_whole(name: str, given: object, high: int = LARGEST_N, low: int = 0) -> int:
    return int(_one(name, wholes(name, given, low, high)))


def non_negative(name: str, given: object) -> Array:
    """A copy, like the result of `finite_complex`."""
    array = _reals(name, given)
    _require(name, "finite and not negative", array, (array >= 0) & (array < np.inf))
    return array


def finite_complex(name: str, given: object) -> Array:
    array = plain_numbers(name, given)
    values = np.array(array, dtype=complex, order="C")
    _require(name, "finite", array, np.isfinite(values))
    return values
