"""PyTensor's primitive as JAX's."""

from collections.abc import Callable
from typing import Any

import jax.numpy as jnp
from pytensor.link.jax.dispatch import jax_funcify
from pytensor.tensor.elemwise import Elemwise

from pyhyp._frameworks.jax import bind


def register(primitive: type) -> None:
    jax_funcify.register(primitive)(_in_jax)


def _in_jax(op: Any, node: Any, **unused: Any) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        inputs = [jnp.asarray(x, op.dtype) for x in arguments]
        Elemwise._check_runtime_broadcast(node, inputs)
        outputs = bind(*inputs, what=op.what)
        return outputs if op.what.outputs > 1 else outputs[0]

    return call
