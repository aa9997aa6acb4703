# Written by tools/write_entries.py from a template in tools/entries. Do not edit.
# fmt: off
# mypy: disable-error-code="overload-overlap"
"""The types of results, as in _hyp_2f1.pyi."""
from typing import Any, Literal, Unpack, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyhyp._hyp_2f1 import Hyp2F1Result, _Logarithm, _Number, _Plain, _Real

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
