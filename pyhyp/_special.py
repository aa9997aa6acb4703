"""The ufunc of `pyhyp.special`. SciPy's conventions are in fortran/python/scipy.f90."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pyhyp import _foreign, _fortran
from pyhyp._arguments import Array
from pyhyp._blocks import VARYING_BLOCK
from pyhyp._evaluate import AS_SCIPY, HYP_2F1, REAL_ONLY, Request
from pyhyp._ufuncs import by_runs, fill, make_ufunc

_DOC = """The Gauss hypergeometric function F(a, b; c; z), in the place of `scipy.special.hyp2f1`.

It is the function of `pyhyp.hyp_2f1` as a NumPy ufunc, with SciPy's types and conventions. Unlike
SciPy's, it also takes complex a, b and c.

Parameters
----------
a, b, c, z : array_like
    Real or complex numbers.
out, where, **kwargs
    As for any ufunc.

Returns
-------
scalar or ndarray
    Of the type that SciPy gives, and complex if a, b or c is. Single precision is computed in
    double and rounded.

Warns
-----
AccuracyWarning
    Once a call, if a point misses a relative error of 1e-13.

Notes
-----
The conventions are SciPy's. On the cut, the sign of the zero in a complex z picks the side. A real
z > 1 gives infinity unless F is real there. F(a, b; 0; 0) is 1, also for a complex z, where
SciPy can give NaN.

Examples
--------
>>> from pyhyp.special import hyp2f1
>>> hyp2f1(0.5, 0.5, 1.5, [0.25, 1, 2]).round(6)  # arcsin(sqrt x) / sqrt x
array([1.047198, 1.570796,      inf])
>>> hyp2f1(0.3, 0.7, 1.4, [complex(2, 0.0), complex(2, -0.0)]).round(6)
array([1.07561+0.548051j, 1.07561-0.548051j])
"""

# SciPy's loops come first and in its order, from which NumPy derives the type of a result.
_LOOPS = "dddd->d", "dddD->D", "ffff->f", "fffF->F", "DDDD->D", "FFFF->F"
_COMPLEX, _REAL = (Request(HYP_2F1, AS_SCIPY | x).routine("abcz") for x in (0, REAL_ONLY))


def _fill(*operands: Array, may_overlap: bool = False) -> None:
    *inputs, out = operands
    fill(_REAL if out.dtype.kind == "f" else _COMPLEX, inputs, [out], None, may_overlap)


def _on_call(ufunc: np.ufunc, /, *operands: Any, **keywords: Any) -> Any:
    if len(operands) == ufunc.nargs and "out" not in keywords:
        operands, keywords = operands[:-1], keywords | {"out": operands[-1]}
    if len(operands) != ufunc.nin:
        return _fortran.by_numpy(ufunc, *operands, **keywords)
    out = _foreign.first_out(keywords)
    kinds = set(map(_foreign.kind_of, (*operands, out)))
    if _foreign.Kind.OVERRIDING in (*kinds, _foreign.kind_of(keywords.get("where"))):
        return _foreign.dispatch(ufunc, operands, keywords, _REAL.gives)
    if _foreign.Kind.MASKED in kinds:
        return _foreign.on_masked(ufunc, operands, keywords)
    if _foreign.Kind.WRAPPING not in kinds and keywords.keys() <= {"out"}:
        whole = _on_whole_arrays(ufunc, operands, out)
        return _fortran.by_numpy(ufunc, *operands, **keywords) if whole is None else whole
    return by_runs(ufunc, operands, keywords)


def _on_whole_arrays(ufunc: np.ufunc, operands: Sequence[Any], out: Any) -> Array | None:
    """None for a call that is short, or that NumPy should refuse in its own words."""
    try:
        arrays = [np.asarray(x) for x in operands]
        points = np.broadcast(*arrays)
        if points.size <= VARYING_BLOCK // 2 or any(x.dtype.kind not in "fciub" for x in arrays):
            return None
        pairs = zip(operands, arrays, strict=True)
        types = [type(x) if type(x) in (int, float, complex) else y.dtype for x, y in pairs]
        dtype = ufunc.resolve_dtypes((*types, None))[-1]
    except (TypeError, ValueError):
        return None
    if out is None:
        result = np.empty(points.shape, dtype)
    elif type(out) is np.ndarray and (out.shape, out.dtype) == (points.shape, dtype):
        result = out
    else:
        return None
    if not result.flags.writeable:
        return None
    _fill(*arrays, result, may_overlap=out is not None)
    return result


hyp2f1 = make_ufunc("pyhyp.special.hyp2f1", _DOC, _LOOPS, _on_call, _fill, as_scipy=True)
