# Written by tools/write_entries.py from a template in tools/entries. Do not edit.
# fmt: off
# mypy: disable-error-code="overload-overlap"
"""The types of results, as in _hyp_2f1.pyi."""
from typing import Any, Generic, Literal, NamedTuple, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyhyp._hyp_2f1 import Hyp2F1Result, _Logarithm, _Number, _Plain, _Real, _Value

@overload
def jacobi_p(n: _Real, alpha: _Real, beta: _Real, z: _Real, *, full: Literal[False] = False,
             out: None = None, **options: Unpack[_Logarithm]) -> np.float64: ...
@overload
def jacobi_p(n: _Number, alpha: _Number, beta: _Number, z: _Number, *, full: Literal[False] = False,
             out: None = None, **options: Unpack[_Logarithm]) -> np.complex128: ...
@overload
def jacobi_p(n: _Plain, alpha: _Plain, beta: _Plain, z: _Plain, *, full: Literal[False] = False,
             out: None = None, **options: Unpack[_Logarithm]) -> NDArray[Any]: ...
@overload
def jacobi_p(n: ArrayLike, alpha: ArrayLike, beta: ArrayLike, z: ArrayLike, *, full: Literal[True],
             out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Hyp2F1Result: ...
@overload
def jacobi_p(n: ArrayLike, alpha: ArrayLike, beta: ArrayLike, z: ArrayLike, *, full: bool = False,
             out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Any: ...
@overload
def gegenbauer_c(n: _Real, lam: _Real, z: _Real, *, full: Literal[False] = False, out: None = None,
                 **options: Unpack[_Logarithm]) -> np.float64: ...
@overload
def gegenbauer_c(n: _Number, lam: _Number, z: _Number, *, full: Literal[False] = False,
                 out: None = None, **options: Unpack[_Logarithm]) -> np.complex128: ...
@overload
def gegenbauer_c(n: _Plain, lam: _Plain, z: _Plain, *, full: Literal[False] = False,
                 out: None = None, **options: Unpack[_Logarithm]) -> NDArray[Any]: ...
@overload
def gegenbauer_c(n: ArrayLike, lam: ArrayLike, z: ArrayLike, *, full: Literal[True],
                 out: NDArray[Any] | None = None,
                 **options: Unpack[_Logarithm]) -> Hyp2F1Result: ...
@overload
def gegenbauer_c(n: ArrayLike, lam: ArrayLike, z: ArrayLike, *, full: bool = False,
                 out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Any: ...
@overload
def legendre_p(nu: _Real, mu: _Real, z: _Real, *, full: Literal[False] = False, out: None = None,
               **options: Unpack[_Logarithm]) -> np.float64: ...
@overload
def legendre_p(nu: _Number, mu: _Number, z: _Number, *, full: Literal[False] = False,
               out: None = None, **options: Unpack[_Logarithm]) -> np.complex128: ...
@overload
def legendre_p(nu: _Plain, mu: _Plain, z: _Plain, *, full: Literal[False] = False, out: None = None,
               **options: Unpack[_Logarithm]) -> NDArray[Any]: ...
@overload
def legendre_p(nu: ArrayLike, mu: ArrayLike, z: ArrayLike, *, full: Literal[True],
               out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Hyp2F1Result: ...
@overload
def legendre_p(nu: ArrayLike, mu: ArrayLike, z: ArrayLike, *, full: bool = False,
               out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Any: ...
@overload
def legendre_q(nu: _Real, mu: _Real, z: _Real, *, full: Literal[False] = False, out: None = None,
               **options: Unpack[_Logarithm]) -> np.float64: ...
@overload
def legendre_q(nu: _Number, mu: _Number, z: _Number, *, full: Literal[False] = False,
               out: None = None, **options: Unpack[_Logarithm]) -> np.complex128: ...
@overload
def legendre_q(nu: _Plain, mu: _Plain, z: _Plain, *, full: Literal[False] = False, out: None = None,
               **options: Unpack[_Logarithm]) -> NDArray[Any]: ...
@overload
def legendre_q(nu: ArrayLike, mu: ArrayLike, z: ArrayLike, *, full: Literal[True],
               out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Hyp2F1Result: ...
@overload
def legendre_q(nu: ArrayLike, mu: ArrayLike, z: ArrayLike, *, full: bool = False,
               out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Any: ...
@overload
def ferrers_p(nu: _Real, mu: _Real, x: _Real, *, full: Literal[False] = False, out: None = None,
              **options: Unpack[_Logarithm]) -> np.float64: ...
@overload
def ferrers_p(nu: _Number, mu: _Number, x: _Number, *, full: Literal[False] = False,
              out: None = None, **options: Unpack[_Logarithm]) -> np.complex128: ...
@overload
def ferrers_p(nu: _Plain, mu: _Plain, x: _Plain, *, full: Literal[False] = False, out: None = None,
              **options: Unpack[_Logarithm]) -> NDArray[Any]: ...
@overload
def ferrers_p(nu: ArrayLike, mu: ArrayLike, x: ArrayLike, *, full: Literal[True],
              out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Hyp2F1Result: ...
@overload
def ferrers_p(nu: ArrayLike, mu: ArrayLike, x: ArrayLike, *, full: bool = False,
              out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Any: ...
@overload
def ferrers_q(nu: _Real, mu: _Real, x: _Real, *, full: Literal[False] = False, out: None = None,
              **options: Unpack[_Logarithm]) -> np.float64: ...
@overload
def ferrers_q(nu: _Number, mu: _Number, x: _Number, *, full: Literal[False] = False,
              out: None = None, **options: Unpack[_Logarithm]) -> np.complex128: ...
@overload
def ferrers_q(nu: _Plain, mu: _Plain, x: _Plain, *, full: Literal[False] = False, out: None = None,
              **options: Unpack[_Logarithm]) -> NDArray[Any]: ...
@overload
def ferrers_q(nu: ArrayLike, mu: ArrayLike, x: ArrayLike, *, full: Literal[True],
              out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Hyp2F1Result: ...
@overload
def ferrers_q(nu: ArrayLike, mu: ArrayLike, x: ArrayLike, *, full: bool = False,
              out: NDArray[Any] | None = None, **options: Unpack[_Logarithm]) -> Any: ...
@overload
def beta_inc(a: _Real, b: _Real, z: _Real, *, regularized: bool = False, upper: bool = False,
             full: Literal[False] = False, out: None = None,
             **options: Unpack[_Logarithm]) -> np.float64: ...
@overload
def beta_inc(a: _Number, b: _Number, z: _Number, *, regularized: bool = False, upper: bool = False,
             full: Literal[False] = False, out: None = None,
             **options: Unpack[_Logarithm]) -> np.complex128: ...
@overload
def beta_inc(a: _Plain, b: _Plain, z: _Plain, *, regularized: bool = False, upper: bool = False,
             full: Literal[False] = False, out: None = None,
             **options: Unpack[_Logarithm]) -> NDArray[Any]: ...
@overload
def beta_inc(a: ArrayLike, b: ArrayLike, z: ArrayLike, *, regularized: bool = False,
             upper: bool = False, full: Literal[True], out: NDArray[Any] | None = None,
             **options: Unpack[_Logarithm]) -> Hyp2F1Result: ...
@overload
def beta_inc(a: ArrayLike, b: ArrayLike, z: ArrayLike, *, regularized: bool = False,
             upper: bool = False, full: bool = False, out: NDArray[Any] | None = None,
             **options: Unpack[_Logarithm]) -> Any: ...
class BetaIncGradient(NamedTuple, Generic[_Value]):
    value: _Value
    da: _Value
    db: _Value
    dz: _Value

@overload
def beta_inc_gradient(a: _Real, b: _Real, z: _Real, *, regularized: bool = False,
                      upper: bool = False,
                      **options: Unpack[_Logarithm]) -> BetaIncGradient[np.float64]: ...
@overload
def beta_inc_gradient(a: _Number, b: _Number, z: _Number, *, regularized: bool = False,
                      upper: bool = False,
                      **options: Unpack[_Logarithm]) -> BetaIncGradient[np.complex128]: ...
@overload
def beta_inc_gradient(a: _Plain, b: _Plain, z: _Plain, *, regularized: bool = False,
                      upper: bool = False,
                      **options: Unpack[_Logarithm]) -> BetaIncGradient[NDArray[Any]]: ...
@overload
def beta_inc_gradient(a: ArrayLike, b: ArrayLike, z: ArrayLike, *, regularized: bool = False,
                      upper: bool = False,
                      **options: Unpack[_Logarithm]) -> BetaIncGradient[Any]: ...
