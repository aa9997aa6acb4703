"""The primitive as a foreign call of XLA's, whose handler is fortran/python/frameworks/xla.c."""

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

from pyhyp import _fortran
from pyhyp._evaluate import DEFAULT_RTOL
from pyhyp._frameworks import NO_SECOND_DERIVATIVE, Derivative

_TARGET = "pyhyp_derivative"

# Not a `custom_jvp`, whose rule JAX forgets inside a `scan` that it has differentiated once.
_primitive = Primitive(_TARGET)
_primitive.multiple_results = True


def bind(*inputs: Any, what: Derivative) -> list[jax.Array]:
    return list(_primitive.bind(*inputs, what=what))


def _types(*inputs: Any, what: Derivative) -> list[Any]:
    """Those of a sum, which broadcasts and is spread over devices in the same way."""
    [result] = jax.make_jaxpr(lambda a, b, c, z: a + b + c + z)(*inputs).out_avals
    return [result.update(weak_type=False)] * what.outputs


def _on_cpu(*inputs: jax.Array, what: Derivative) -> Any:
    result = jax.ShapeDtypeStruct(jnp.broadcast_shapes(*map(jnp.shape, inputs)), inputs[0].dtype)
    return jax.ffi.ffi_call(_TARGET, [result] * what.outputs)(
        *inputs, flags=np.int32(what.flags), order=np.int32(what.order), rtol=np.float64(what.rtol)
    )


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
    if moved == [3]:
        slopes = bind(*inputs, what=what.in_z())
        return bind(*inputs, what=what), [slope * tangents[3] for slope in slopes]
    if what.has_partials:
        raise NotImplementedError(NO_SECOND_DERIVATIVE)
    value, *partials = bind(*inputs, what=what.with_partials())
    return [value], [functools.reduce(operator.add, (partials[k] * tangents[k] for k in moved))]


def _run(*inputs: jax.Array, what: Derivative) -> list[jax.Array]:
    with jax.disable_jit(False):
        return list(_compiled(*inputs, what=what))


jax.ffi.register_ffi_target(_TARGET, _fortran.xla_handler(), platform="cpu")
_compiled = jax.jit(bind, static_argnames="what")
_primitive.def_impl(_run)
_primitive.def_abstract_eval(_types)
mlir.register_lowering(_primitive, mlir.lower_fun(_on_cpu), platform="cpu")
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


def _public(log: bool, arguments: Sequence[Any], rtol: float, cut: str) -> jax.Array:
    inputs = [jnp.asarray(x) if isinstance(x, list | tuple) else x for x in arguments]
    is_complex = jnp.issubdtype(jnp.result_type(*inputs), jnp.complexfloating)
    value: jax.Array = _value(Derivative.of(log, is_complex, rtol, cut), *inputs)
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
    """F(a, b; c; z), differentiable once in a, b and c, and any number of times in z.

    The arguments broadcast. If all are real so is the result, which is NaN where F is not real.
    A point that misses `rtol` is NaN. `rtol` and `cut` are as for `pyhyp.hyp_2f1`, and static.

    >>> print(f"{hyp_2f1(1, 1, 2, -1):.5f}")  # log 2
    0.69315
    """
    return _public(False, (a, b, c, z), rtol, cut)


def log_hyp_2f1(
    a: ArrayLike,
    b: ArrayLike,
    c: ArrayLike,
    z: ArrayLike,
    *,
    rtol: float = DEFAULT_RTOL,
    cut: str = "below",
) -> jax.Array:
    """The principal logarithm of `hyp_2f1`, also where F is outside double range.

    >>> print(f"{log_hyp_2f1(250, 250, 1, 0.875):.2f}")
    1363.15
    """
    return _public(True, (a, b, c, z), rtol, cut)
