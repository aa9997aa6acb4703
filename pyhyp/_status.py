"""What became of a point, and the warning for points that cannot be trusted."""

import enum
import sys
import warnings
from collections.abc import Iterable


class Status(enum.IntEnum):
    """What became of a point. The codes are the same in Fortran and C.

    Attributes
    ----------
    OK
        The value is within `rtol`.
    INACCURATE
        The limit on work was reached. The value is the best found, and the error says how good.
    SINGULAR
        A singularity, such as a pole in c. The value is infinite, or NaN where there is no limit.
    OVERFLOW
        The true value is too large for a double. The value is infinite.
    UNDERFLOW
        The true value is too small for a normal double. The value is zero or subnormal.
    INVALID
        An input is NaN, a parameter or Im z is infinite, or a real result was asked for and the
        true value is not real. The value is NaN.
    TOO_LARGE
        The parameters are so large that no method fits the limit on work. The value is NaN.

    Examples
    --------
    >>> from pyhyp import hyp_2f1_full
    >>> hyp_2f1_full(1, 1, -2, 0.5).status
    <Status.SINGULAR: 2>
    """

    __module__ = "pyhyp"

    OK = 0
    INACCURATE = 1
    SINGULAR = 2
    OVERFLOW = 3
    UNDERFLOW = 4
    INVALID = 5
    TOO_LARGE = 6


class AccuracyWarning(RuntimeWarning):
    """Some values of a call are not within the requested tolerance.

    Examples
    --------
    To make it an error:

    >>> import warnings
    >>> from pyhyp import AccuracyWarning, hyp_2f1
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", AccuracyWarning)
    ...     hyp_2f1(1e9, 0.5, 0.25, -2)
    Traceback (most recent call last):
    pyhyp.AccuracyWarning: 1 of 1 values missed the requested accuracy, first at a=1000000000.0, ...
    """

    __module__ = "pyhyp"


# The other statuses show in the value.
WARNED = (Status.INACCURATE, Status.TOO_LARGE)


def describe(**inputs: complex) -> str:
    """Named numbers in full precision, as the arguments of a call that would repeat them."""
    numbers = {name: complex(x) for name, x in inputs.items()}
    return ", ".join(f"{name}={x if x.imag else x.real!r}" for name, x in numbers.items())


def nearest_caller() -> tuple[int, str]:
    """The nearest frame outside this package: its `stacklevel` for our caller, and its module."""
    level, frame = 1, sys._getframe(1)
    while (module := frame.f_globals.get("__name__", "")).startswith("pyhyp.") and frame.f_back:
        level, frame = level + 1, frame.f_back
    return level, module


def warn(message: str, category: type[Warning]) -> None:
    """A warning laid at the nearest line outside this package."""
    warnings.warn(message, category, stacklevel=nearest_caller()[0])


def warn_inaccurate(count: int, total: int, first: str, status: int) -> None:
    warn(
        f"{count} of {total} values missed the requested accuracy, "
        f"first at {first} ({Status(status).name})",
        AccuracyWarning,
    )


def warn_at(names: Iterable[str], point: Iterable[complex], status: int) -> None:
    warn_inaccurate(1, 1, describe(**dict(zip(names, point, strict=True))), status)
