"""NumPy ufuncs over routines of the core, and the way of a call that is not short and plain.

Other kinds of array are served by NumPy's dispatch, and come back with plain ones. Those go whole
to `evaluate`, which lays them out for tables and threads. What remains, such as subclasses and
`where`, NumPy cuts into runs, and each run goes to `evaluate`.
"""

import contextlib
import threading
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from pyhyp import _foreign, _fortran
from pyhyp._arguments import Array, as_numbers, broadcast_shape, check_out
from pyhyp._blocks import FIXED_BLOCK
from pyhyp._evaluate import Misses, Routine, evaluate
from pyhyp._status import warn_inaccurate

# Points in NumPy's buffers. Its default would leave nothing to share among threads.
_BUFFER = 4 * FIXED_BLOCK


class _Call(threading.local):
    is_open = False
    misses: Misses | None = None  # of the innermost call that is open on this thread


_call = _Call()


def warning_once(function: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Any:
    """Calls the function. All that is recorded meanwhile, by nested calls too, is one warning."""
    outer = _call.is_open, _call.misses
    _call.is_open, _call.misses = True, None
    try:
        result = function(*arguments, **keywords)
        misses = _call.misses
    finally:
        _call.is_open, _call.misses = outer
    if misses and not _call.is_open:
        warn_inaccurate(misses.number, _size(result), misses.point, misses.status)
    # dask learns the type of a result by trying a point of its own invention.
    elif misses and not (_foreign.called_by_dask() and _size(result) == 1):
        record(misses)
    return result


def record(misses: Misses | None) -> None:
    if misses and (earlier := _call.misses):
        _call.misses = earlier._replace(number=earlier.number + misses.number)
    elif misses:
        _call.misses = misses


def _size(result: Any) -> int:
    if isinstance(result, Mapping):
        return sum(map(_size, result.values()))
    return _size(result[0]) if isinstance(result, tuple) else int(np.size(result))


def threads_for(workers: int | None) -> int | None:
    """dask's scheduler already fills the cores."""
    return workers or (1 if _foreign.called_by_dask() else None)


def fill(
    routine: Routine,
    inputs: Sequence[Array],
    outputs: Sequence[Array],
    workers: int | None,
    may_overlap: bool = True,
) -> None:
    record(evaluate(routine, inputs, outputs, threads_for(workers), may_overlap))


def by_runs(ufunc: np.ufunc, operands: Sequence[Any], keywords: dict[str, Any]) -> Any:
    with np.errstate():  # which also restores the size of the buffers
        np.setbufsize(_BUFFER)
        return _fortran.by_numpy(ufunc, *operands, **keywords)


def make_ufunc(
    name: str,
    doc: str,
    loops: Sequence[str],
    on_call: Callable[..., Any],
    on_run: Callable[..., None],
    as_scipy: bool = False,
) -> np.ufunc:
    """`name` is the full one, under which a pickle will look for it. A loop is like "dd->d"."""
    module, _, name = name.rpartition(".")
    nin, nout = map(len, loops[0].split("->"))
    types = bytes(np.dtype(code).num for code in "".join(loops).replace("->", ""))
    on_call = partial(warning_once, on_call)
    ufunc: np.ufunc = _fortran.make_ufunc(name, doc, types, on_call, on_run, nin, nout, as_scipy)
    with contextlib.suppress(AttributeError):  # before NumPy 2.2, pickle searches the modules
        ufunc.__module__ = module
    return ufunc


class Member:
    """A private ufunc with errors that name the argument.

    Its operands are the inputs of a routine, the options from which `prepare` makes that routine,
    and `workers` or 0. As operands, options pass through other libraries and into their graphs.
    """

    def __init__(self, name: str, prepare: Callable[..., Routine], *options: float) -> None:
        """`options` are any that `prepare` takes. All must lead to the same types.

        `prepare` is also told whether any input `is_complex`, on which the types may depend.
        """
        routines = [prepare(*options, is_complex=x) for x in (False, True)]
        self._prepare, self._names = prepare, routines[0].names
        self._is_real = routines[1].takes is np.float64
        loops = list(dict.fromkeys(_loop(routine, len(options) + 1) for routine in routines))
        self.ufunc = make_ufunc(name, "", loops, self._on_call, self._on_run)

    def _on_run(self, *arrays: Array) -> None:
        *options, workers = (x.item(0) for x in arrays[len(self._names) : self.ufunc.nin])
        inputs, outputs = arrays[: len(self._names)], arrays[self.ufunc.nin :]
        routine = self._prepare(*options, is_complex=inputs[0].dtype.kind == "c")
        fill(routine, inputs, outputs, int(workers), may_overlap=False)

    def _on_call(self, ufunc: np.ufunc, /, *operands: Any, **keywords: Any) -> Any:
        pairs = zip(self._names, operands, strict=False)
        inputs = [_checked(name, x, self._is_real) for name, x in pairs]
        options = operands[len(inputs) :]
        routine = self._prepare(*options[:-1], is_complex=any(map(_is_complex, inputs)))
        operands = *inputs, *options
        out = _foreign.first_out(keywords)
        kinds = set(map(_foreign.kind_of, (*inputs, out)))
        if _foreign.Kind.OVERRIDING in kinds:
            return _foreign.dispatch(ufunc, operands, keywords, routine.gives)

        arrays = [np.asarray(x) for x in inputs]
        shape = broadcast_shape(routine.names, arrays)
        if out is not None:
            shape = check_out(out, shape, routine.gives[0]).shape
        if _foreign.Kind.MASKED in kinds:
            return _foreign.on_masked(ufunc, operands, keywords)
        if _foreign.Kind.WRAPPING in kinds or keywords.keys() - {"out"}:
            loop = {} if "dtype" in keywords else {"signature": _loop(routine, len(options))}
            return by_runs(ufunc, operands, keywords | loop)

        outputs = [] if out is None else [out]
        outputs += [np.empty(shape, dtype) for dtype in routine.gives[len(outputs) :]]
        fill(routine, arrays, outputs, int(options[-1]), may_overlap=out is not None)
        results = tuple(x if x is out or x.ndim else x[()] for x in outputs)
        return results if ufunc.nout > 1 else results[0]


def _loop(routine: Routine, options: int) -> str:
    takes = np.dtype(routine.takes).char * len(routine.names) + "d" * options
    return takes + "->" + "".join(np.dtype(x).char for x in routine.gives)


def _is_complex(x: Any) -> bool:
    """A table, which has no one type, will come back a column at a time."""
    if _foreign.kind_of(x) is _foreign.Kind.OVERRIDING:
        return getattr(getattr(x, "dtype", None), "kind", "") == "c"
    return np.asarray(x).dtype.kind == "c"


def _checked(name: str, x: Any, real: bool) -> Any:
    """An operand that other libraries take: a number, an array of numbers, or one of their own."""
    kind = _foreign.kind_of(x)
    if kind is _foreign.Kind.PLAIN:
        array = as_numbers(name, x, real)
        return array.item() if type(x) in (int, float, complex) else array
    dtype = getattr(x, "dtype", None)
    if isinstance(dtype, np.dtype) and dtype.kind != "O":
        as_numbers(name, np.empty(0, dtype), real)
    elif kind is _foreign.Kind.MASKED:
        return np.ma.array(as_numbers(name, x.filled(0), real), mask=x.mask)
    elif kind is _foreign.Kind.WRAPPING:
        array = as_numbers(name, x, real)
        return array if np.asarray(x).dtype.kind == "O" else x
    return x
