"""A value with its error and status. Type checkers see the generic one of _hyp_2f1.pyi."""

from typing import Any, NamedTuple


class Hyp2F1Result(NamedTuple):
    """What `hyp_2f1_full` and `full=True` give. The three fields have the same shape.

    Attributes
    ----------
    value : complex128 or array
        The function.
    error : float64 or array
        An estimate of the relative error of the value.
    status : Status or array of int32
        What became of each point. Compare it with the members of `Status`.
    """

    value: Any
    error: Any
    status: Any


Hyp2F1Result.__module__ = "pyhyp"
