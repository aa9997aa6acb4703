# Written by tools/write_entries.py from a template in tools/entries. Do not edit.
# fmt: off
"""The types of results, as in _hyp_2f1.pyi."""
# mypy: disable-error-code="overload-overlap"

from typing import Generic, Literal, NamedTuple, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike

from pyhyp._hyp_2f1 import _Complexes, _Family, _Number, _Plain, _Reals, _Value

class _Options(_Family, total=False):
    complement: bool

class Hyp2F1Gradient(NamedTuple, Generic[_Value]):
    value: _Value
    da: _Value
    db: _Value
    dc: _Value
    dz: _Value

@overload
def hyp_2f1_gradient(a: _Number, b: _Number, c: _Number, z: _Number, *,
                     real: Literal[False] = False,
                     **options: Unpack[_Options]) -> Hyp2F1Gradient[np.complex128]: ...
@overload
def hyp_2f1_gradient(a: _Plain, b: _Plain, c: _Plain, z: _Plain, *, real: Literal[False] = False,
                     **options: Unpack[_Options]) -> Hyp2F1Gradient[_Complexes]: ...
@overload
def hyp_2f1_gradient(a: _Number, b: _Number, c: _Number, z: _Number, *, real: Literal[True],
                     **options: Unpack[_Options]) -> Hyp2F1Gradient[np.float64]: ...
@overload
def hyp_2f1_gradient(a: _Plain, b: _Plain, c: _Plain, z: _Plain, *, real: Literal[True],
                     **options: Unpack[_Options]) -> Hyp2F1Gradient[_Reals]: ...
@overload
def hyp_2f1_gradient(a: ArrayLike, b: ArrayLike, c: ArrayLike, z: ArrayLike, *, real: bool = False,
                     **options: Unpack[_Options]) -> Hyp2F1Gradient: ...
