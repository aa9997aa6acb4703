"""Checks of the PTG arguments. Each error names the argument, its range and the value given."""

import numpy as np

from pyhyp._arguments import Array, as_numbers

LARGEST_N = 10**9


def _require(name: str, requirement: str, array: Array, holds: Array) -> None:
    if not holds.all():
        raise ValueError(f"{name} must be {requirement}, not {array[~holds].flat[0].item()!r}")


def _reals(name: str, given: object) -> Array:
    return np.array(as_numbers(name, given, real=True), dtype=float, order="C")


def _one(name: str, array: Array) -> Array:
    if array.ndim:
        raise ValueError(f"{name} must be one number, not an array of shape {array.shape}")
    return array


def one_real(name: str, given: object, low: float, high: float, requirement: str) -> float:
    value = _one(name, _reals(name, given))
    _require(name, requirement, value, (value >= low) & (value <= high))
    return float(value)


def wholes(name: str, given: object, low: int = 0, high: int = LARGEST_N) -> Array:
    array = as_numbers(name, given, real=True)
    values = array.astype(float)
    holds = (values >= low) & (values <= high) & (values == np.floor(values))
    _require(name, f"a whole number from {low} to {high}", array, holds)
    return values.astype(np.int32, order="C")


def one_whole(name: str, given: object, high: int = LARGEST_N) -> int:
    return int(_one(name, wholes(name, given, high=high)))


def non_negative(name: str, given: object) -> Array:
    """A copy, like the result of `finite_complex`."""
    array = _reals(name, given)
    _require(name, "finite and not negative", array, (array >= 0) & (array < np.inf))
    return array


def finite_complex(name: str, given: object) -> Array:
    array = as_numbers(name, given)
    values = np.array(array, dtype=complex, order="C")
    _require(name, "finite", array, np.isfinite(values))
    return values
