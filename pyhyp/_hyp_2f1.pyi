# Written by tools/write_entries.py from a template in tools/entries. Do not edit.
# fmt: off
"""The types of results: scalars give scalars, NumPy's arrays give arrays, and others their own."""
# mypy: disable-error-code="overload-overlap"
# No type says "some argument is an array", so the second overload of each also admits numbers.

from collections.abc import Sequence
from typing import Any, Generic, Literal, NamedTuple, TypeAlias, TypedDict, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray
from typing_extensions import TypeVar

from pyhyp._status import Status

Cut: TypeAlias = Literal["below", "above"]

_Real: TypeAlias = float | np.floating[Any] | np.integer[Any] | np.bool
_Number: TypeAlias = complex | np.number[Any] | np.bool
_Plain: TypeAlias = _Number | NDArray[Any] | Sequence[Any]
_Complexes: TypeAlias = NDArray[np.complex128]
_Reals: TypeAlias = NDArray[np.float64]

_Value = TypeVar("_Value", default=Any, covariant=True)
_Error = TypeVar("_Error", default=Any, covariant=True)
_Status = TypeVar("_Status", default=Any, covariant=True)

class _Threads(TypedDict, total=False):
    workers: int | None

class _Options(_Threads, total=False):
    rtol: float
    cut: Cut

class _Logarithm(_Threads, total=False):
    log: bool
    rtol: float

class _Family(_Logarithm, total=False):
    cut: Cut

class Hyp2F1Result(NamedTuple, Generic[_Value, _Error, _Status]):
    value: _Value
    error: _Error
    status: _Status

@overload
def hyp_2f1(a: _Number, b: _Number, c: _Number, z: _Number, *, out: None = None,
            **options: Unpack[_Options]) -> np.complex128: ...
@overload
def hyp_2f1(a: _Plain, b: _Plain, c: _Plain, z: _Plain, *, out: None = None,
            **options: Unpack[_Options]) -> _Complexes: ...
@overload
def hyp_2f1(a: ArrayLike, b: ArrayLike, c: ArrayLike, z: ArrayLike, *,
            out: NDArray[Any] | None = None, **options: Unpack[_Options]) -> Any: ...
@overload
def hyp_2f1_full(a: _Number, b: _Number, c: _Number, z: _Number, *, out: None = None,
                 **options: Unpack[_Options]) -> Hyp2F1Result[np.complex128, np.float64,
                 Status]: ...
@overload
def hyp_2f1_full(a: _Plain, b: _Plain, c: _Plain, z: _Plain, *, out: None = None,
                 **options: Unpack[_Options]) -> Hyp2F1Result[_Complexes, _Reals,
                 NDArray[np.int32]]: ...
@overload
def hyp_2f1_full(a: ArrayLike, b: ArrayLike, c: ArrayLike, z: ArrayLike, *,
                 out: NDArray[Any] | None = None, **options: Unpack[_Options]) -> Hyp2F1Result: ...
@overload
def hyp_2f1_real(a: _Number, b: _Number, c: _Number, x: _Number, *, out: None = None,
                 **options: Unpack[_Family]) -> np.float64: ...
@overload
def hyp_2f1_real(a: _Plain, b: _Plain, c: _Plain, x: _Plain, *, out: None = None,
                 **options: Unpack[_Family]) -> _Reals: ...
@overload
def hyp_2f1_real(a: ArrayLike, b: ArrayLike, c: ArrayLike, x: ArrayLike, *,
                 out: NDArray[Any] | None = None, **options: Unpack[_Family]) -> Any: ...
@overload
def hyp_2f1_regularized(a: _Number, b: _Number, c: _Number, z: _Number, *, out: None = None,
                        **options: Unpack[_Family]) -> np.complex128: ...
@overload
def hyp_2f1_regularized(a: _Plain, b: _Plain, c: _Plain, z: _Plain, *, out: None = None,
                        **options: Unpack[_Family]) -> _Complexes: ...
@overload
def hyp_2f1_regularized(a: ArrayLike, b: ArrayLike, c: ArrayLike, z: ArrayLike, *,
                        out: NDArray[Any] | None = None, **options: Unpack[_Family]) -> Any: ...
@overload
def hyp_2f1_complement(a: _Number, b: _Number, c: _Number, one_minus_z: _Number, *,
                       out: None = None, **options: Unpack[_Family]) -> np.complex128: ...
@overload
def hyp_2f1_complement(a: _Plain, b: _Plain, c: _Plain, one_minus_z: _Plain, *, out: None = None,
                       **options: Unpack[_Family]) -> _Complexes: ...
@overload
def hyp_2f1_complement(a: ArrayLike, b: ArrayLike, c: ArrayLike, one_minus_z: ArrayLike, *,
                       out: NDArray[Any] | None = None, **options: Unpack[_Family]) -> Any: ...
@overload
def hyp_2f1_derivative(a: _Number, b: _Number, c: _Number, z: _Number, n: _Number = 1, *,
                       out: None = None, **options: Unpack[_Family]) -> np.complex128: ...
@overload
def hyp_2f1_derivative(a: _Plain, b: _Plain, c: _Plain, z: _Plain, n: _Plain = 1, *,
                       out: None = None, **options: Unpack[_Family]) -> _Complexes: ...
@overload
def hyp_2f1_derivative(a: ArrayLike, b: ArrayLike, c: ArrayLike, z: ArrayLike, n: ArrayLike = 1, *,
                       out: NDArray[Any] | None = None, **options: Unpack[_Family]) -> Any: ...
@overload
def log_hyp_2f1(a: _Number, b: _Number, c: _Number, z: _Number, *, out: None = None,
                **options: Unpack[_Options]) -> np.complex128: ...
@overload
def log_hyp_2f1(a: _Plain, b: _Plain, c: _Plain, z: _Plain, *, out: None = None,
                **options: Unpack[_Options]) -> _Complexes: ...
@overload
def log_hyp_2f1(a: ArrayLike, b: ArrayLike, c: ArrayLike, z: ArrayLike, *,
                out: NDArray[Any] | None = None, **options: Unpack[_Options]) -> Any: ...
@overload
def hyp_2f1_residual(a: _Number, b: _Number, c: _Number, z: _Number, f: _Number,
                     **options: Unpack[_Threads]) -> np.float64: ...
@overload
def hyp_2f1_residual(a: _Plain, b: _Plain, c: _Plain, z: _Plain, f: _Plain,
                     **options: Unpack[_Threads]) -> _Reals: ...
@overload
def hyp_2f1_residual(a: ArrayLike, b: ArrayLike, c: ArrayLike, z: ArrayLike, f: ArrayLike,
                     **options: Unpack[_Threads]) -> Any: ...
