"""Lets other kinds of array handle a call, by the protocols that NumPy's ufuncs use.

xarray, pandas and dask answer `__array_ufunc__`; subclasses of ndarray answer `__array_wrap__`.
"""

import threading
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pyhyp._arguments import Array, as_numbers

_COMMON_TYPES = frozenset([np.ndarray, float, complex, int, np.float64, np.complex128, type(None)])


class _Caller(threading.local):
    is_waiting = False  # for an override, further up this thread's stack


_caller = _Caller()


def any_foreign(*arguments: object) -> bool:
    """Whether an argument has a say in the type of the result."""
    if _COMMON_TYPES.issuperset(map(type, arguments)):
        return False
    return any(_overrides(x) or _is_subclass(x) for x in arguments)


class Elementwise:
    """A function with its options bound, and as much of a ufunc as the protocols ask for."""

    signature = None

    def __init__(
        self, name: str, function: Callable[..., Any], nin: int, nout: int, options: dict[str, Any]
    ) -> None:
        self.__name__, self.nin, self.nout = name, nin, nout
        self._function, self._options = function, options

    def __call__(self, *inputs: object, **keywords: object) -> Any:
        options = self._options | keywords
        # A lazy array calls later, chunk by chunk, and its scheduler already fills the cores.
        if not _caller.is_waiting and options.get("workers", 1) is None:
            options["workers"] = 1
        return self._function(*inputs, **options)

    def dispatch(self, names: Sequence[str], inputs: Sequence[object], out: object = None) -> Any:
        """The result of a call for which `any_foreign` holds."""
        inputs = [
            x if any_foreign(x) or type(x) in (int, float, complex) else as_numbers(name, x)
            for name, x in zip(names, inputs, strict=True)
        ]
        was_waiting, _caller.is_waiting = _caller.is_waiting, True
        try:
            if any(map(_overrides, [*inputs, out])):
                return self._overridden(inputs, out)
            return self._wrapped(inputs, out)
        finally:
            _caller.is_waiting = was_waiting

    def _overridden(self, inputs: Sequence[Any], out: Any = None) -> Any:
        keywords = {} if out is None else {"out": (out,) + (None,) * (self.nout - 1)}
        candidates = [x for x in (*inputs, out) if _overrides(x)]
        # From left to right, but a subclass before its parent.
        kinds = {type(x) for x in candidates}
        for x in sorted(candidates, key=lambda x: -sum(isinstance(x, kind) for kind in kinds)):
            result = x.__array_ufunc__(self, "__call__", *inputs, **keywords)
            if result is not NotImplemented:
                return result
        if self.nout > 1 and out is None:
            return self._through_records(inputs)
        names = ", ".join(sorted(kind.__name__ for kind in kinds))
        raise TypeError(f"{self.__name__} is not supported by arguments of type {names}")

    def _through_records(self, inputs: Sequence[object]) -> tuple[Any, ...]:
        """For arrays that take only ufuncs with one output, such as dask's."""
        options = self._options | {"of": self._function}
        records = Elementwise(self.__name__, _packed, self.nin, 1, options)._overridden(inputs)
        fields = [Elementwise("field", _field, 1, 1, {"i": i}) for i in range(self.nout)]
        return tuple(field._overridden([records]) for field in fields)

    def _wrapped(self, inputs: Sequence[Any], out: Any) -> Any:
        keywords = {} if out is None else {"out": np.asarray(out) if _is_subclass(out) else out}
        result = self(*map(_unmasked, inputs), **keywords)
        parts = [np.asarray(x) for x in (result if self.nout > 1 else [result])]
        leader = max(filter(_is_subclass, [*inputs, out]), key=lambda x: x.__array_priority__)
        # `out` may be larger than the inputs, and a mask must have the shape of the result.
        inputs = [x if _is_subclass(x) else np.broadcast_to(x, parts[0].shape) for x in inputs]
        parts = [leader.__array_wrap__(x, (self, inputs, 0), not x.ndim) for x in parts]
        if out is not None:
            if np.ma.isMaskedArray(out):
                out.mask = np.ma.getmaskarray(parts[0])
            parts[0] = out
        return tuple(parts) if self.nout > 1 else parts[0]


def _overrides(x: object) -> bool:
    return getattr(type(x), "__array_ufunc__", None) not in (None, np.ndarray.__array_ufunc__)


def _is_subclass(x: object) -> bool:
    return isinstance(x, np.ndarray) and type(x) is not np.ndarray


def _unmasked(x: Any) -> Any:
    """What lies under a mask could be slow, or draw a warning. NaN does neither."""
    if np.ma.is_masked(x) and x.dtype.kind in "fciub":
        return np.where(x.mask, np.nan, x.data)
    return np.asarray(x) if _is_subclass(x) else x


def _packed(*inputs: object, of: Callable[..., Any], **options: object) -> Array:
    parts = [np.asanyarray(x) for x in of(*inputs, **options)]
    records = np.empty(parts[0].shape, [("", x.dtype) for x in parts])
    if np.ma.isMaskedArray(parts[0]):
        records = np.ma.array(records)
    for i, part in enumerate(parts):
        records[f"f{i}"] = part
    return records


def _field(records: Array, i: int) -> Array:
    return records[f"f{i}"]
