"""Checks and conversions of arguments, with errors that name the argument."""

import itertools
import numbers
import reprlib
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pyhyp._threads import usable_cores

Array = NDArray[Any]

TIGHTEST_RTOL = 1e-15


def as_numbers(name: str, given: object, real: bool = False) -> Array:
    """An array of some numeric type. An array that already is one is not copied."""
    try:
        array = np.asarray(given)
    except ValueError as error:
        raise ValueError(f"{name} is not a rectangular array") from error
    if array.dtype.kind == "O":
        array = _from_objects(name, array)
    if array.dtype.kind not in "fciub":
        raise TypeError(
            f"{name} must be a number or an array of numbers, not {reprlib.repr(given)}"
        )
    if real and array.dtype.kind == "c":
        raise TypeError(f"{name} must be real, not complex")
    return array


def _from_objects(name: str, array: Array) -> Array:
    """Fractions, long integers and the like. NumPy's own cast would take None and text too."""
    if not all(isinstance(x, numbers.Number) for x in array.flat):
        return array
    try:
        converted = array.astype(complex)
    except OverflowError as error:
        raise ValueError(f"{name} is outside the range of double precision") from error
    return converted if converted.imag.any() else converted.real


def broadcast_shape(names: Iterable[str], arrays: list[Array]) -> tuple[int, ...]:
    try:
        return np.broadcast(*arrays).shape
    except ValueError:
        shapes = [f"{name} {x.shape}" for name, x in zip(names, arrays, strict=True) if x.ndim]
        axes = itertools.zip_longest(*(x.shape[::-1] for x in arrays), fillvalue=1)
        agree = all(len(set(lengths) - {1}) <= 1 for lengths in axes)
        fault = "broadcast to more points than an array can hold" if agree else "do not broadcast"
        raise ValueError(f"shapes {fault}: {', '.join(shapes)}") from None


def check_out(out: object, shape: tuple[int, ...], dtype: type) -> Array:
    """As for a ufunc: the inputs must broadcast to it, and the values cast to it in kind."""
    if not isinstance(out, np.ndarray):
        raise TypeError(f"out must be a NumPy array, not {type(out).__name__}")
    if not np.can_cast(dtype, out.dtype, "same_kind") or out.dtype.kind not in "fc":
        raise TypeError(f"out has dtype {out.dtype}, which cannot hold {np.dtype(dtype)} values")
    if not out.flags.writeable:
        raise ValueError("out is read-only")
    pairs = zip(reversed(shape), reversed(out.shape), strict=False)
    if len(shape) > out.ndim or any(mine not in (1, theirs) for mine, theirs in pairs):
        raise ValueError(f"out has shape {out.shape}, but the arguments broadcast to {shape}")
    return out


def check_rtol(rtol: object) -> float:
    if not (isinstance(rtol, float | numbers.Real) and rtol < 1 and not rtol < TIGHTEST_RTOL):
        raise ValueError(f"rtol must be at least {TIGHTEST_RTOL} and below 1, not {rtol!r}")
    return float(rtol)


def is_above(cut: object) -> bool:
    if not (isinstance(cut, str) and cut in ("below", "above")):
        raise ValueError(f'cut must be "below" or "above", not {cut!r}')
    return cut == "above"


def check_switch(name: str, given: object) -> bool:
    if not isinstance(given, bool | np.bool):
        raise TypeError(f"{name} must be True or False, not {reprlib.repr(given)}")
    return bool(given)


def check_workers(workers: object) -> int | None:
    if workers is None:
        return None
    if (
        isinstance(workers, bool)
        or not isinstance(workers, int | np.integer)
        or (workers < 1 and workers != -1)
    ):
        raise ValueError(f"workers must be None, -1 or a positive integer, not {workers!r}")
    return usable_cores() if workers == -1 else int(workers)


def check_whole(name: str, given: object) -> int:
    """One whole number that is not negative, written as an integer or not."""
    if isinstance(given, int) and given >= 0:
        return given
    number = as_numbers(name, given, real=True)
    if number.ndim or not (number >= 0 and float(number).is_integer()):
        raise ValueError(f"{name} must be one whole number, 0 or more, not {reprlib.repr(given)}")
    return int(number)
