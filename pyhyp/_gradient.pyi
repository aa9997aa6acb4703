"""The types of results, as in _hyp_2f1.pyi."""
# mypy: disable-error-code="overload-overlap"

from typing import Any, Generic, NamedTuple, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike
from typing_extensions import TypeVar

from pyhyp._evaluate import Routine
from pyhyp._hyp_2f1 import _Complexes, _Number, _Options, _Plain

_Value = TypeVar("_Value", default=Any, covariant=True)

class Hyp2F1Gradient(NamedTuple, Generic[_Value]):
    value: _Value
    da: _Value
    db: _Value
    dc: _Value
    dz: _Value

gradient: np.ufunc

def routine(
    flags: float, rtol: float, isa: int = ..., top_rung: int = ..., rung: bool = False
) -> Routine: ...
@overload
def hyp_2f1_gradient(
    a: _Number,
    b: _Number,
    c: _Number,
    z: _Number,
    *,
    log: bool = False,
    **options: Unpack[_Options],
) -> Hyp2F1Gradient[np.complex128]: ...
@overload
def hyp_2f1_gradient(
    a: _Plain, b: _Plain, c: _Plain, z: _Plain, *, log: bool = False, **options: Unpack[_Options]
) -> Hyp2F1Gradient[_Complexes]: ...
@overload
def hyp_2f1_gradient(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    log: bool = False,
    **options: Unpack[_Options],
) -> Hyp2F1Gradient: ...
