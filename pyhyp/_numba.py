# mypy: disable-error-code="no-untyped-def, untyped-decorator"
# numba reads the parameters below as types in one pass and as values in the next.
"""The public functions on scalars inside numba's compiled functions.

numba calls `register` itself, by an entry point, before it first compiles or reads its cache.
Compiled code names its callees by symbol and not by address, which lets it be cached.
"""

import contextlib
import ctypes
import inspect
import math
import operator
import sys
import zlib

import numpy as np
from llvmlite import binding, ir
from numba import threading_layer, types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.extending import intrinsic, lower_builtin, overload, register_jitable

import pyhyp
from pyhyp import AccuracyWarning, Hyp2F1Result, Status, _fortran
from pyhyp._arguments import TIGHTEST_RTOL
from pyhyp._evaluate import (
    ABOVE,
    FLAGS,
    FULL,
    GRADIENT,
    HYP_2F1_DERIVATIVE,
    MOST_INPUTS,
    REAL_ONLY,
    TYPED,
)
from pyhyp._forms import FORMS, Form
from pyhyp._status import WARNED, warn, warn_at

_WARNED = tuple(map(int, WARNED))
_FAULTS = _BAD_RTOL, _BAD_CUT, _BAD_ORDER = (
    f"rtol must be at least {TIGHTEST_RTOL} and below 1",
    'cut must be "below" or "above"',
    "n must be a whole number, 0 or more",
)
_INVALID = int(Status.INVALID)
_NO_SIDE = -1
_DOUBLES = types.CPointer(types.float64)
# Compiled code names a form by a number that later releases will keep.
_KEYS = {zlib.crc32(name.encode()): form for name, form in FORMS.items()}

_solve = types.ExternalFunction(
    "pyhyp_solve_parts",
    types.intc(types.intc, types.intc, types.float64, types.intc, _DOUBLES, _DOUBLES),
)
_warn = types.ExternalFunction("pyhyp_numba_warn_at", types.void(types.int64, types.intc, _DOUBLES))
_warned_instead = types.ExternalFunction("pyhyp_numba_warned_instead", types.intc(types.intc))


def register() -> None:
    for symbol, address in _fortran.addresses().items():
        binding.add_symbol(symbol, address)
    symbols = _warn.symbol, _warned_instead.symbol, "pyhyp_numba_warn"
    for symbol, f in zip(symbols, (_warn_callback, _fault_callback, _cached_warn), strict=True):
        binding.add_symbol(symbol, ctypes.cast(f, ctypes.c_void_p).value)


# A ctypes callback takes the GIL, so the threads of a parallel loop may call it.
@ctypes.CFUNCTYPE(None, ctypes.c_int64, ctypes.c_int, ctypes.c_void_p)
def _warn_callback(key: int, status: int, address: int) -> None:
    names = _KEYS[key].names
    warn_at(names, np.frombuffer(ctypes.string_at(address, 16 * len(names)), complex), status)


@ctypes.CFUNCTYPE(None, ctypes.c_int, ctypes.c_int, *[ctypes.c_double] * 8)
def _cached_warn(flags: int, status: int, *parts: float) -> None:
    """For code that an earlier release left in numba's cache."""
    warn_at("abcz", map(complex, parts[::2], parts[1::2]), status)


@ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_int)
def _fault_callback(fault: int) -> bool:
    """Whether to give NaN. In a parallel loop numba would drop an exception, and skip points."""
    is_parallel = _in_parallel_loop() if sys._getframe().f_back else True
    if is_parallel is not False:
        with contextlib.suppress(AccuracyWarning):  # made an error, which cannot pass from here
            warn(f"{_FAULTS[fault]}, and a parallel loop cannot raise that", AccuracyWarning)
    return bool(is_parallel)


def _in_parallel_loop() -> bool | None:
    """For a thread that came from Python, and may have joined numba's own. None if unknown."""
    try:
        layer = threading_layer()
    except ValueError:  # no parallel loop has been compiled
        return False
    if layer == "omp":
        with contextlib.suppress(AttributeError, KeyError, OSError):
            if sys.platform == "win32":  # its OpenMP cannot tell a team of one from no loop
                return True if ctypes.CDLL("vcomp140").omp_in_parallel() else None
            pool = ctypes.CDLL(sys.modules["numba.np.ufunc.omppool"].__file__)
            return bool(pool.omp_get_level())
    return False if layer == "workqueue" else None


@lower_builtin(operator.is_, types.Integer, types.IntEnumMember)
@lower_builtin(operator.is_, types.IntEnumMember, types.Integer)
def _is_status(context, builder, signature, arguments):
    """A status is an integer in compiled code, which can be stored and used as any other is."""
    if not any(getattr(kind, "instance_class", None) is Status for kind in signature.args):
        return cgutils.false_bit
    pairs = zip(arguments, signature.args, strict=True)
    codes = [
        context.cast(builder, x, getattr(kind, "dtype", kind), types.int64) for x, kind in pairs
    ]
    return builder.icmp_signed("==", *codes)


@intrinsic
def _doubles(typing_context):
    """Room on the stack for the numbers of a point: an array would cost an allocation a call."""

    def generate(context, builder, signature, arguments):
        return cgutils.alloca_once(builder, ir.DoubleType(), size=2 * MOST_INPUTS + 3)

    return _DOUBLES(), generate


@register_jitable
def _is_refused(side, rtol, is_whole):
    """Raises for a bad option, except in a parallel loop."""
    if TIGHTEST_RTOL <= rtol < 1 and side != _NO_SIDE and is_whole:
        return False
    if not TIGHTEST_RTOL <= rtol < 1 and not _warned_instead(0):
        raise ValueError(_BAD_RTOL)
    if side == _NO_SIDE and not _warned_instead(1):
        raise ValueError(_BAD_CUT)
    if not is_whole and not _warned_instead(2):
        raise ValueError(_BAD_ORDER)
    return True


@register_jitable
def _point(key, function, flags, side, rtol, is_whole, inputs, parts):
    """Gives the status, and sets the two parts of each number and then the error."""
    if _is_refused(side, rtol, is_whole):
        for k in range(2 * len(inputs) + 2):
            parts[k] = math.nan
        parts[2] = math.nan if flags & GRADIENT else math.inf
        return types.intc(_INVALID)
    x = _doubles()
    for k in range(len(inputs)):
        x[2 * k], x[2 * k + 1] = inputs[k].real, inputs[k].imag
    status = _solve(function, flags | side, rtol, len(inputs), x, parts)
    if status in _WARNED and not flags & FULL:
        _warn(key, status, x)
    return status


@register_jitable
def _side(cut):
    return 0 if cut == "below" else ABOVE if cut == "above" else _NO_SIDE


def _fixed_flags(form: Form, kinds: dict[str, object]) -> int:
    """Checks the types of the arguments, and gives the flags that decide the type of the result."""
    flags = form.flags
    for keyword in form.keywords:
        kind = kinds[keyword]
        if not isinstance(kind, bool | types.Boolean | types.Omitted):
            raise TypingError(f"{keyword} must be True or False, not {kind}")
        if FLAGS[keyword] & (FULL | REAL_ONLY):
            chosen = getattr(kind, "literal_value", getattr(kind, "value", kind))
            if not isinstance(chosen, bool):
                raise TypingError(f"in compiled code {keyword} must be a constant")
            flags |= FLAGS[keyword] * chosen
    for name in form.names:
        real = flags & REAL_ONLY or (name == "n" and form.function == HYP_2F1_DERIVATIVE)
        allowed = (types.Integer, types.Float) if real else types.Number
        if not isinstance(kinds[name], (int, types.Omitted, allowed)):
            wanted = "a real scalar" if real else "a scalar"
            raise TypingError(f"in compiled code {name} must be {wanted}, not {kinds[name]}")
    is_complex = any(isinstance(kinds[name], types.Complex) for name in form.names)
    return flags | (REAL_ONLY if flags & TYPED and not is_complex else 0)


def _overload(key: int, form: Form) -> None:
    public = getattr(pyhyp, form.name)
    signature = inspect.Signature(
        [
            x.replace(kind=x.POSITIONAL_OR_KEYWORD, annotation=x.empty)
            for x in inspect.signature(public).parameters.values()
            if x.name not in ("workers", "out")
        ]
    )

    @overload(public, strict=False)
    def choose(*arguments, **keywords):
        bound = signature.bind(*arguments, **keywords)
        bound.apply_defaults()
        flags = _fixed_flags(form, bound.arguments)
        joined = " | ".join([str(flags), *(f"{FLAGS[x]} * {x}" for x in form.keywords)])
        # Comparing text takes a second to compile, so the default does not.
        side = (
            0 if isinstance(bound.arguments.get("cut", ""), str | types.Omitted) else "_side(cut)"
        )
        is_whole = "n >= 0 and n % 1 == 0" if form.function == HYP_2F1_DERIVATIVE else True
        inputs = ", ".join(f"np.complex128({name})" for name in form.names)
        numbers = [
            f"_f[{2 * k}]" if flags & REAL_ONLY else f"complex(_f[{2 * k}], _f[{2 * k + 1}])"
            for k in range(1 + len(form.names) if flags & GRADIENT else 1)
        ]
        result = ", ".join(numbers + ["_f[2]", "status"] * bool(flags & FULL))
        # As text, because numba reads the names of a function's parameters.
        source = f"""
def compiled{signature}:
    _f = _doubles()
    status = _point({key}, {form.function}, {joined}, {side}, rtol, {is_whole}, ({inputs}), _f)
    return {"pack" if flags & (FULL | GRADIENT) else ""}({result})
"""
        names = globals() | {"pack": form.pack if flags & GRADIENT else Hyp2F1Result}
        exec(source, names)
        return names["compiled"]


for _key, _form in _KEYS.items():
    _overload(_key, _form)
