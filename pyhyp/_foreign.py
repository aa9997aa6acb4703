"""What other kinds of array need beyond NumPy's dispatch. None of their libraries is imported."""

import enum
import sys
from collections.abc import Sequence
from functools import partial, reduce
from typing import Any

import numpy as np

from pyhyp import _fortran
from pyhyp._arguments import Array
from pyhyp._status import nearest_caller

_PLAIN_TYPES = frozenset([np.ndarray, float, complex, int, list, type(None)])


class Kind(enum.Enum):
    """What say an operand has in the result of a ufunc."""

    PLAIN = enum.auto()
    MASKED = enum.auto()
    WRAPPING = enum.auto()  # by __array_wrap__
    OVERRIDING = enum.auto()  # by __array_ufunc__


def kind_of(x: object) -> Kind:
    if type(x) in _PLAIN_TYPES or isinstance(x, np.generic):
        return Kind.PLAIN
    default = np.ndarray.__array_ufunc__
    if getattr(type(x), "__array_ufunc__", default) is not default:
        return Kind.OVERRIDING
    if isinstance(x, np.ma.MaskedArray):
        return Kind.MASKED
    return Kind.WRAPPING if hasattr(x, "__array_wrap__") else Kind.PLAIN


def first_out(keywords: dict[str, Any]) -> Any:
    out = keywords.get("out")
    return out[0] if type(out) is tuple and out and all(x is None for x in out[1:]) else out


def called_by_dask() -> bool:
    return "dask" in sys.modules and nearest_caller()[1].startswith("dask.")


def _is_a(x: object, module: str, *names: str) -> bool:
    library = sys.modules.get(module)
    return any(isinstance(x, getattr(library, name, ())) for name in names)


def dispatch(
    ufunc: np.ufunc, operands: Sequence[Any], keywords: dict[str, Any], gives: Sequence[type]
) -> Any:
    """A call in which some operand overrides ufuncs. `gives` are the types of its outputs."""
    operands = [_with_nan_under_na(x) for x in operands]
    # polars has neither complex numbers nor ufuncs with several outputs.
    beyond_polars = ufunc.nout > 1 or gives[0] is np.complex128
    if beyond_polars and any(_is_a(x, "polars", "Series") for x in operands):
        operands = [x.to_numpy() if _is_a(x, "polars", "Series") else x for x in operands]
        return ufunc(*operands, **keywords)
    if ufunc.nout > 1:
        others = [x for x in operands if kind_of(x) is Kind.OVERRIDING]
        if others and all(_is_a(x, "dask.array", "Array") for x in others):
            return _through_records(ufunc, operands, gives)
        if others and all(_is_a(x, "pandas", "Index") for x in others):
            parts = ufunc(*(x.array if _is_a(x, "pandas", "Index") else x for x in operands))
            return tuple(sys.modules["pandas"].Index(x, name=others[0].name) for x in parts)
    return _fortran.by_numpy(ufunc, *operands, **keywords)


def _with_nan_under_na(x: Any) -> Any:
    """What lies under a mask could be slow, or draw a warning. NaN does neither."""
    is_nullable = _is_a(x, "pandas.arrays", "FloatingArray", "IntegerArray", "BooleanArray")
    if not (is_nullable and x.isna().any()):
        return x
    numbers = x.to_numpy(np.float32 if x.dtype == "Float32" else float, na_value=np.nan)
    return sys.modules["pandas.arrays"].FloatingArray(numbers, x.isna())


def _through_records(ufunc: np.ufunc, operands: Sequence[Any], gives: Sequence[type]) -> Any:
    """dask takes only functions with one output."""
    dtype = np.dtype([("", part) for part in gives])
    elemwise = sys.modules["dask.array.core"].elemwise
    records = elemwise(partial(_as_records, ufunc, dtype), *operands, dtype=dtype)
    return tuple(records[name] for name in dtype.names or ())


def _as_records(ufunc: np.ufunc, dtype: np.dtype[Any], *operands: Any) -> Array:
    parts = ufunc(*operands)
    records = np.empty(np.shape(parts[0]), dtype)
    if np.ma.isMaskedArray(parts[0]):
        records = np.ma.array(records)
    for name, part in zip(dtype.names or (), parts, strict=True):
        records[name] = part
    return records


def on_masked(ufunc: np.ufunc, operands: Sequence[Any], keywords: dict[str, Any]) -> Any:
    """NumPy would evaluate what is masked, and of several masks it can lose the shape."""
    out = first_out(keywords)
    if np.ma.isMaskedArray(out):
        keywords = keywords | {"out": (np.asarray(out),) + (None,) * (ufunc.nout - 1)}
    result = ufunc(*map(_with_nan_under_mask, operands), **keywords)
    mask = reduce(np.logical_or, map(np.ma.getmask, operands))
    leader = next(filter(np.ma.isMaskedArray, [*operands, out]))

    def masked(part: Any) -> Any:
        if not np.ndim(part) and mask:
            return np.ma.masked
        part = leader.__array_wrap__(np.asarray(part))
        part.mask = np.broadcast_to(mask, part.shape)
        return part

    parts = [masked(x) for x in (result if ufunc.nout > 1 else [result])]
    if np.ma.isMaskedArray(out):
        out.mask = np.ma.getmaskarray(parts[0])
    if out is not None:
        parts[0] = out
    return tuple(parts) if ufunc.nout > 1 else parts[0]


def _with_nan_under_mask(x: Any) -> Any:
    if np.ma.is_masked(x) and x.dtype.kind in "fciub":
        return np.where(x.mask, np.nan, np.asarray(x))
    return np.asarray(x) if np.ma.isMaskedArray(x) else x
