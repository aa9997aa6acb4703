"""The primitive in JAX: a foreign call to the extension's handler, or else a call to Python."""

import functools
import operator
from collections.abc import Sequence
from typing import Any, NoReturn

import jax
import jax.numpy as jnp
import numpy as np
from jax.extend.core import Primitive
from jax.interpreters import ad, batching, mlir
from jax.typing import ArrayLike

from pyhyp._frameworks import core
from pyhyp._frameworks.core import DEFAULT_RTOL, Array
from pyhyp._frameworks.derivative import Derivative

_TARGET = "pyhyp_derivative"

# Not a `custom_jvp`, whose rule JAX forgets inside a `scan` that it has differentiated once.
_primitive = Primitive(_TARGET)
_primitive.multiple_results = True


def bind(*inputs: Any, what: Derivative) -> list[jax.Array]:
    return list(_primitive.bind(*inputs, what=what))


def _types(*inputs: Any, what: Derivative) -> list[Any]:
    """Those of a sum, which broadcasts and is spread over devices in the same way."""
    [result] = jax.make_jaxpr(lambda *xs: functools.reduce(operator.add, xs))(*inputs).out_avals
    return [result.update(weak_type=False)] * what.outputs


@functools.cache
def _has_handler() -> bool:
    """Registers it. A refusal before the backend runs would keep that from starting."""
    try:
        jax.ffi.register_ffi_target(_TARGET, core.xla_handler(), platform="cpu")
    except RuntimeError as error:
        core.warn(
            f"JAX {jax.__version__} refuses the compiled interface of pyhyp, which will be called "
            f"through Python instead, with the same results but more slowly: {error}",
            RuntimeWarning,
        )
        return False
    return True


def _by_handler(*inputs: jax.Array, what: Derivative) -> Any:
    result = jax.ShapeDtypeStruct(jnp.broadcast_shapes(*map(jnp.shape, inputs)), inputs[0].dtype)
    attributes = core.xla_attributes(what.name, what.rtol, what.flags, what.order)
    return jax.ffi.ffi_call(_TARGET, [result] * what.outputs)(*inputs, **attributes)


def _by_callback(context: Any, *inputs: Any, what: Derivative) -> Any:
    """The results travel as words of 32 bits.

    JAX would round doubles on a thread of XLA's, which does not see a local `enable_x64`.
    """
    result = context.avals_out[0]
    words = result.update(shape=(*result.shape, result.dtype.itemsize // 4), dtype=np.dtype("u4"))
    types = [words] * what.outputs

    def to_words(*arrays: Array) -> tuple[Array, ...]:
        return tuple(x[..., None].view(words.dtype) for x in what.on_arrays(arrays, workers=1))

    def from_words(*arrays: jax.Array) -> list[jax.Array]:
        return [x.view(result.dtype)[..., 0] for x in arrays]

    found, *_ = mlir.emit_python_callback(
        context.replace(avals_out=types),
        to_words,
        None,
        list(inputs),
        context.avals_in,
        types,
        has_side_effect=False,
    )
    return mlir.lower_fun(from_words)(context.replace(avals_in=types), *found)


def _on_cpu(context: Any, *inputs: Any, what: Derivative) -> Any:
    jax.devices("cpu")  # starts the backend
    lower = mlir.lower_fun(_by_handler) if what.is_compiled and _has_handler() else _by_callback
    return lower(context, *inputs, what=what)


def _elsewhere(*unused: Any, what: Derivative) -> NoReturn:
    raise NotImplementedError(
        "pyhyp.jax runs only on the CPU: move the arrays there with `jax.device_put`, "
        "or set JAX_PLATFORMS=cpu"
    )


def _map(inputs: Sequence[Any], axes: Sequence[int | None], *, what: Derivative) -> Any:
    """What is not mapped is not repeated either, so that fixed a, b and c share their work."""
    pairs = zip(inputs, axes, strict=True)
    leading = [jnp.expand_dims(x, 0) if i is None else jnp.moveaxis(x, i, 0) for x, i in pairs]
    return bind(*leading, what=what), [0] * what.outputs


def _push_forward(inputs: Sequence[Any], tangents: Sequence[Any], *, what: Derivative) -> Any:
    moved = [k for k, tangent in enumerate(tangents) if not isinstance(tangent, ad.Zero)]
    if what.outputs == 1 and not all(map(what.has_next_order, moved)):
        value, *partials = bind(*inputs, what=what.with_partials())  # one call serves for both
        outputs, slopes = [value], [[partials[k]] for k in moved]
    else:
        outputs = bind(*inputs, what=what)
        slopes = [[*x] for x in what.slopes(moved, outputs, lambda x: bind(*inputs, what=x))]
    terms = [[x * tangents[k] for x in slope] for k, slope in zip(moved, slopes, strict=True)]
    return outputs, [functools.reduce(operator.add, x) for x in zip(*terms, strict=True)]


def _run(*inputs: jax.Array, what: Derivative) -> list[jax.Array]:
    with jax.disable_jit(False):
        return list(_compiled(*inputs, what=what))


# A stored program finds the handler only if it is there already. A newer JAX might refuse it, and
# is asked when a function is first compiled.
if jax.__version_info__ < (0, 11):
    _has_handler()
_compiled = jax.jit(bind, static_argnames="what")
_primitive.def_impl(_run)
_primitive.def_abstract_eval(_types)
mlir.register_lowering(_primitive, _on_cpu, platform="cpu")
mlir.register_lowering(_primitive, _elsewhere)
batching.primitive_batchers[_primitive] = _map
ad.primitive_jvps[_primitive] = _push_forward


@functools.partial(jax.jit, static_argnums=0)
def _value(what: Derivative, *arguments: ArrayLike) -> jax.Array:
    dtype = jnp.result_type(*arguments, float)
    inputs = [jnp.asarray(x, jnp.promote_types(dtype, jnp.float32)) for x in arguments]
    rank = max(x.ndim for x in inputs)
    [value] = bind(*(jax.lax.broadcast_to_rank(x, rank) for x in inputs), what=what)
    return value.astype(dtype)


def _public(name: str, arguments: Sequence[Any], rtol: float, **options: Any) -> jax.Array:
    inputs = [jnp.asarray(x) if isinstance(x, list | tuple) else x for x in arguments]
    is_complex = jnp.issubdtype(jnp.result_type(*inputs), jnp.complexfloating)
    value: jax.Array = _value(Derivative.of(name, is_complex, rtol, **options), *inputs)
    return value


def hyp_2f1(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    rtol: float = DEFAULT_RTOL,
    cut: str = "below",
) -> jax.Array:
    """The Gauss hypergeometric function F(a, b; c; z).

    It is `pyhyp.hyp_2f1`, differentiable twice in all arguments and any number of times in z.

    Parameters
    ----------
    a, b, c, z : array_like
        Real or complex. They broadcast.
    rtol, cut : optional
        As for `pyhyp.hyp_2f1`. They must be plain Python values.

    Returns
    -------
    jax.Array
        In the precision of the arguments, and real if they all are.

    Notes
    -----
    A real result is NaN where F is not real, and any result where it misses `rtol`. Each entry of
    a Hessian is within 1e-9 of the largest, or an `AccuracyWarning` says otherwise.

    Examples
    --------
    >>> print(f"{hyp_2f1(1, 1, 2, -1):.5f}")  # log 2
    0.69315
    """
    return _public("hyp_2f1", (a, b, c, z), rtol, log=False, cut=cut)


def log_hyp_2f1(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    rtol: float = DEFAULT_RTOL,
    cut: str = "below",
) -> jax.Array:
    """The logarithm of the Gauss hypergeometric function.

    It is the principal logarithm of `hyp_2f1`, also where F is outside double range, and has the
    same derivatives.

    Parameters
    ----------
    a, b, c, z, rtol, cut
        As for `hyp_2f1`.

    Returns
    -------
    jax.Array
        In the precision of the arguments, and real if they all are.

    Notes
    -----
    A real result is NaN where F is negative or not real, and any result where it misses `rtol`.

    Examples
    --------
    >>> print(f"{log_hyp_2f1(250, 250, 1, 0.875):.2f}")
    1363.15
    """
    return _public("hyp_2f1", (a, b, c, z), rtol, log=True, cut=cut)


def beta_inc(
    a: ArrayLike,
    b: ArrayLike,
    z: ArrayLike,
    *,
    regularized: bool = False,
    upper: bool = False,
    log: bool = False,
    rtol: float = DEFAULT_RTOL,
) -> jax.Array:
    """The incomplete beta function B(a, b; z), or its logarithm.

    It is `pyhyp.beta_inc`, differentiable twice in all arguments.

    Parameters
    ----------
    a, b, z : array_like
        Real or complex. They broadcast.
    regularized, upper, log, rtol : optional
        As for `pyhyp.beta_inc`. They must be plain Python values.

    Returns
    -------
    jax.Array
        In the precision of the arguments, and real if they all are.

    Notes
    -----
    A real result is NaN where the value is not real, and any result where it misses `rtol`. Each
    entry of a Hessian is within 1e-9 of the largest, or an `AccuracyWarning` says otherwise.

    Examples
    --------
    >>> print(f"{beta_inc(2, 3, 0.5, regularized=True, upper=True):.4f}")
    0.3125
    """
    return _public("beta_inc", (a, b, z), rtol, regularized=regularized, upper=upper, log=log)
