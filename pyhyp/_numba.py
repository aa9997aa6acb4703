# mypy: disable-error-code="no-untyped-def, untyped-decorator"
# numba reads the parameters below as types in one pass and as values in the next.
"""The 2F1 family on scalars inside numba's compiled functions, through the C interface.

numba calls `register` itself, by an entry point, before it first compiles or reads its cache.
Compiled code names its callees by symbol and not by address, which lets it be cached.
"""

import contextlib
import ctypes
import math
import operator
import sys
from collections.abc import Callable

from llvmlite import binding, ir
from numba import threading_layer, types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.extending import intrinsic, lower_builtin, overload, register_jitable

import pyhyp
from pyhyp import AccuracyWarning, Hyp2F1Gradient, Hyp2F1Result, Status, _fortran
from pyhyp._arguments import TIGHTEST_RTOL
from pyhyp._call import warn_at
from pyhyp._evaluate import (
    ABOVE,
    COMPLEMENT,
    DEFAULT_RTOL,
    LARGEST_INTEGER,
    LOGARITHM,
    PLAIN,
    REAL_ONLY,
    REGULARIZED,
)
from pyhyp._status import WARNED, warn

_WARNED = tuple(map(int, WARNED))
_FAULTS = _BAD_RTOL, _BAD_CUT, _BAD_ORDER = (
    f"rtol must be at least {TIGHTEST_RTOL} and below 1",
    'cut must be "below" or "above"',
    "n must be one whole number, 0 or more",
)
_INVALID = int(Status.INVALID)
_NO_SIDE = -1  # in the place of flags
_POINT = [types.float64] * 8

_parts = types.ExternalFunction(
    "pyhyp_2f1_parts",
    types.intc(*_POINT, types.float64, types.intc, types.intc, types.CPointer(types.float64)),
)
_gradient_parts = types.ExternalFunction(
    "pyhyp_2f1_gradient_parts",
    types.intc(*_POINT, types.float64, types.intc, types.CPointer(types.float64)),
)
_warn = types.ExternalFunction("pyhyp_numba_warn", types.void(types.intc, types.intc, *_POINT))
_warned_instead = types.ExternalFunction("pyhyp_numba_warned_instead", types.intc(types.intc))


def register() -> None:
    binding.add_symbol(_parts.symbol, _fortran.parts_address())
    binding.add_symbol(_gradient_parts.symbol, _fortran.pyhyp_python_gradient.gradient_address())
    for function, callback in (_warn, _warn_callback), (_warned_instead, _fault_callback):
        binding.add_symbol(function.symbol, ctypes.cast(callback, ctypes.c_void_p).value)


# A ctypes callback takes the GIL, so the threads of a parallel loop may call it.
@ctypes.CFUNCTYPE(None, ctypes.c_int, ctypes.c_int, *[ctypes.c_double] * 8)
def _warn_callback(flags: int, status: int, *parts: float) -> None:
    warn_at(flags, list(map(complex, parts[::2], parts[1::2])), status)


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
    """Room on the stack for the results of a point: an array would cost an allocation a call."""

    def generate(context, builder, signature, arguments):
        return cgutils.alloca_once(builder, ir.DoubleType(), size=11)

    return types.CPointer(types.float64)(), generate


@register_jitable
def _is_refused(flags, order, rtol):
    """Raises for a bad option, except in a parallel loop."""
    if TIGHTEST_RTOL <= rtol < 1 and flags != _NO_SIDE and order >= 0:
        return False
    if not TIGHTEST_RTOL <= rtol < 1 and not _warned_instead(0):
        raise ValueError(_BAD_RTOL)
    if flags == _NO_SIDE and not _warned_instead(1):
        raise ValueError(_BAD_CUT)
    if order < 0 and not _warned_instead(2):
        raise ValueError(_BAD_ORDER)
    return True


@register_jitable
def _point(flags, order, a, b, c, z, rtol, warns):
    if _is_refused(flags, order, rtol):
        return Hyp2F1Result(complex(math.nan, math.nan), math.inf, types.intc(_INVALID))
    f = _doubles()
    status = _parts(
        a.real, a.imag, b.real, b.imag, c.real, c.imag, z.real, z.imag, rtol, flags, order, f
    )
    if warns and status in _WARNED:
        _warn(flags, status, a.real, a.imag, b.real, b.imag, c.real, c.imag, z.real, z.imag)
    return Hyp2F1Result(complex(f[0], f[1]), f[2], status)


@register_jitable
def _gradient_point(flags, a, b, c, z, rtol):
    if _is_refused(flags, 0, rtol):
        nan = complex(math.nan, math.nan)
        return Hyp2F1Gradient(nan, nan, nan, nan, nan)
    g = _doubles()
    status = _gradient_parts(
        a.real, a.imag, b.real, b.imag, c.real, c.imag, z.real, z.imag, rtol, flags, g
    )
    if status in _WARNED:
        _warn(flags, status, a.real, a.imag, b.real, b.imag, c.real, c.imag, z.real, z.imag)
    da, db, dc = complex(g[2], g[3]), complex(g[4], g[5]), complex(g[6], g[7])
    return Hyp2F1Gradient(complex(g[0], g[1]), da, db, dc, complex(g[8], g[9]))


@register_jitable
def _default_side(cut):
    return 0


@register_jitable
def _given_side(cut):
    return 0 if cut == "below" else ABOVE if cut == "above" else _NO_SIDE


def _side_reader(cut: object) -> Callable[[str], int]:
    """From `cut` to its flag. Comparing text takes a second to compile, so the default does not."""
    side: Callable[[str], int]
    side = _default_side if isinstance(cut, str | types.Omitted) else _given_side
    return side


def _require_scalars(real: bool = False, **arguments: object) -> None:
    for name, kind in arguments.items():
        if not isinstance(kind, (types.Integer, types.Float) if real else types.Number):
            wanted = "a real scalar" if real else "a scalar"
            raise TypingError(f"in compiled code {name} must be {wanted}, not {kind}")


def _of_z(flags: int):
    def choose(a, b, c, z, rtol=DEFAULT_RTOL, cut="below"):
        _require_scalars(a=a, b=b, c=c, z=z)
        side = _side_reader(cut)

        def compiled(a, b, c, z, rtol=DEFAULT_RTOL, cut="below"):
            return _point(flags | side(cut), 0, a, b, c, z, rtol, True).value

        return compiled

    return choose


overload(pyhyp.hyp_2f1)(_of_z(PLAIN))
overload(pyhyp.hyp_2f1_regularized)(_of_z(REGULARIZED))
overload(pyhyp.log_hyp_2f1)(_of_z(LOGARITHM))


@overload(pyhyp.hyp_2f1_full)
def _full(a, b, c, z, rtol=DEFAULT_RTOL, cut="below"):
    _require_scalars(a=a, b=b, c=c, z=z)
    side = _side_reader(cut)

    def compiled(a, b, c, z, rtol=DEFAULT_RTOL, cut="below"):
        return _point(side(cut), 0, a, b, c, z, rtol, False)

    return compiled


@overload(pyhyp.hyp_2f1_real)
def _real(a, b, c, x, rtol=DEFAULT_RTOL, cut="below"):
    _require_scalars(real=True, a=a, b=b, c=c, x=x)
    side = _side_reader(cut)

    def compiled(a, b, c, x, rtol=DEFAULT_RTOL, cut="below"):
        return _point(REAL_ONLY | side(cut), 0, a, b, c, x, rtol, True).value.real

    return compiled


@overload(pyhyp.hyp_2f1_complement)
def _complement(a, b, c, one_minus_z, rtol=DEFAULT_RTOL, cut="below"):
    _require_scalars(a=a, b=b, c=c, one_minus_z=one_minus_z)
    side = _side_reader(cut)

    def compiled(a, b, c, one_minus_z, rtol=DEFAULT_RTOL, cut="below"):
        return _point(COMPLEMENT | side(cut), 0, a, b, c, one_minus_z, rtol, True).value

    return compiled


@overload(pyhyp.hyp_2f1_derivative)
def _derivative(a, b, c, z, n=1, rtol=DEFAULT_RTOL, cut="below"):
    _require_scalars(a=a, b=b, c=c, z=z)
    side = _side_reader(cut)

    def compiled(a, b, c, z, n=1, rtol=DEFAULT_RTOL, cut="below"):
        order = int(min(n, LARGEST_INTEGER)) if n >= 0 and n % 1 == 0 else -1
        return _point(side(cut), order, a, b, c, z, rtol, True).value

    return compiled


@overload(pyhyp.hyp_2f1_gradient)
def _gradient(a, b, c, z, log=False, rtol=DEFAULT_RTOL, cut="below"):
    _require_scalars(a=a, b=b, c=c, z=z)
    if not isinstance(log, bool | types.Boolean | types.Omitted):
        raise TypingError(f"log must be True or False, not {log}")
    side = _side_reader(cut)

    def compiled(a, b, c, z, log=False, rtol=DEFAULT_RTOL, cut="below"):
        return _gradient_point(side(cut) | (LOGARITHM if log else PLAIN), a, b, c, z, rtol)

    return compiled
