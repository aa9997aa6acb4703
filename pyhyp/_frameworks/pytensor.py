"""The primitive as an operation on whole tensors. An `Elemwise` would take one point at a time."""

import functools
import operator
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
import pytensor.tensor as pt
from pytensor import config
from pytensor.compile import optdb
from pytensor.gradient import DisconnectedType, disconnected_type, grad_not_implemented
from pytensor.graph import Apply, Op, node_rewriter
from pytensor.graph.replace import _vectorize_node
from pytensor.graph.rewriting.basic import dfs_rewriter
from pytensor.link.numba.dispatch.basic import register_funcify_and_cache_key
from pytensor.tensor import TensorVariable
from pytensor.tensor.elemwise import Elemwise
from pytensor.tensor.rewriting.basic import register_specialize

from pyhyp._frameworks.core import DEFAULT_RTOL, Array
from pyhyp._frameworks.derivative import NO_THIRD_DERIVATIVE, Derivative
from pyhyp._frameworks.pytensor_numba import compiled

Number: TypeAlias = TensorVariable | Array | complex


class Primitive(Op):
    """Its inputs have one rank, but any types: they are converted as they are read."""

    __props__ = "what", "dtype"

    def __init__(self, what: Derivative, dtype: str) -> None:
        self.what, self.dtype = what, dtype

    def __str__(self) -> str:
        return str(self.what)

    def make_node(self, *arguments: Any) -> Apply:
        tensors = [pt.as_tensor_variable(x) for x in arguments]
        rank = max(x.ndim for x in tensors)
        inputs = [pt.atleast_Nd(x, n=rank) for x in tensors]
        shape = pt.add(*inputs).type.shape
        outputs = [pt.tensor(dtype=self.dtype, shape=shape) for _ in range(self.what.outputs)]
        return Apply(self, inputs, outputs)

    def infer_shape(self, *context: Any) -> list[Any]:
        *_, node, shapes = context
        shape = pt.broadcast_shape(*shapes, arrays_are_shapes=True)
        return [tuple(map(pt.as_tensor_variable, shape))] * len(node.outputs)

    def perform(self, node: Apply, inputs: Sequence[Array], storage: Sequence[list[Any]]) -> None:
        Elemwise._check_runtime_broadcast(node, inputs)
        results = self.what.on_arrays([np.asarray(x, self.dtype) for x in inputs], workers=1)
        for cell, result in zip(storage, results, strict=True):
            cell[0] = result

    def _slopes(self, inputs: Sequence[Any], outputs: Any, moved: Sequence[int]) -> list[Any]:
        """For each moved input, the derivative of each output."""
        return self.what.slopes(
            moved, outputs, lambda what: Primitive(what, self.dtype)(*inputs, return_list=True)
        )

    def pullback(self, inputs: Sequence[Any], outputs: Any, cotangents: Sequence[Any]) -> list[Any]:
        gradients = []
        for k, x in enumerate(inputs):
            if not self.what.has_slope(k):
                gradients.append(grad_not_implemented(self, k, x, NO_THIRD_DERIVATIVE))
                continue
            total = _dot(cotangents, *self._slopes(inputs, outputs, [k]))
            spread = [i for i, length in enumerate(x.type.shape) if length == 1]
            gradients.append(total.sum(spread, keepdims=True) if spread else total)
        return gradients

    def pushforward(self, inputs: Sequence[Any], outputs: Any, tangents: Any) -> list[Any]:
        moved = [k for k, x in enumerate(tangents) if not isinstance(x.type, DisconnectedType)]
        if not moved:
            return [disconnected_type() for _ in outputs]
        slopes = self._slopes(inputs, outputs, moved)
        return [_dot([tangents[k] for k in moved], row) for row in zip(*slopes, strict=True)]

    if not hasattr(Op, "pullback"):  # PyTensor 2, which PyMC 5 needs
        L_op = pullback

        def R_op(self, inputs: Sequence[Any], tangents: Sequence[Any]) -> list[Any]:
            steps = [disconnected_type() if x is None else x for x in tangents]
            found = self.pushforward(inputs, self(*inputs, return_list=True), steps)
            return [None if isinstance(x.type, DisconnectedType) else x for x in found]


def _dot(xs: Sequence[Any], ys: Sequence[Any]) -> Any:
    pairs = zip(xs, ys, strict=True)
    terms = [x * y for x, y in pairs if not isinstance(x.type, DisconnectedType)]
    return functools.reduce(operator.add, terms)


@_vectorize_node.register(Primitive)
def _vectorize(op: Primitive, node: Apply, *inputs: Any) -> Apply:
    return op.make_node(*inputs)


@register_specialize
@node_rewriter([Primitive])
def reuse_pyhyp_partials(graph: Any, node: Apply) -> list[Any] | None:
    """The value and the slope in z come free where the graph has the partials anyway."""
    if node.op.what.outputs > 1:
        return None
    for other, _ in graph.clients[node.inputs[-1]]:
        if isinstance(other.op, Primitive) and other.inputs == node.inputs:
            for what, output in (other.op.what, 0), (other.op.what.in_z(), -1):
                if (what, other.op.dtype) == (node.op.what.with_partials(), node.op.dtype):
                    return [other.outputs[output]]
    return None


@register_funcify_and_cache_key(Primitive)
def _in_numba(op: Primitive, node: Apply, **unused: Any) -> tuple[Callable[..., Any], str]:
    return compiled(op.what, op.dtype, [x.type.broadcastable for x in node.inputs])


@node_rewriter([Primitive])
def load_pyhyp_for_jax(graph: Any, node: Apply) -> None:
    """Rewrites nothing. Loading PyTensor's JAX backend any sooner would reconfigure JAX."""
    from pyhyp._frameworks.pytensor_jax import register

    register(Primitive)


optdb.register("load_pyhyp_for_jax", dfs_rewriter(load_pyhyp_for_jax), "jax", position=100)


def _public(name: str, arguments: Sequence[Number], rtol: float, **options: Any) -> TensorVariable:
    # A Python number takes the precision of the tensors. PyTensor would make 0.5 a float32.
    inputs = [
        pt.constant(np.asarray(x)) if type(x) in (int, float, complex) else pt.as_tensor_variable(x)
        for x in arguments
    ]
    pairs = zip(arguments, inputs, strict=True)
    given = [x.dtype for argument, x in pairs if type(argument) not in (int, float, complex)]
    inexact = [x for x in given if np.dtype(x).kind in "fc"] or [config.floatX]
    is_complex = any(x.dtype.startswith("complex") for x in inputs)
    dtype = np.result_type(*inexact, np.complex64 if is_complex else np.float32).name
    return Primitive(Derivative.of(name, is_complex, rtol, **options), dtype)(*inputs)


def hyp_2f1(
    a: Number, b: Number, c: Number, z: Number, *, rtol: float = DEFAULT_RTOL, cut: str = "below"
) -> TensorVariable:
    """The Gauss hypergeometric function F(a, b; c; z).

    It is `pyhyp.hyp_2f1`, differentiable twice in all arguments and any number of times in z.

    Parameters
    ----------
    a, b, c, z : TensorVariable or array_like
        Real or complex. They broadcast.
    rtol, cut : optional
        As for `pyhyp.hyp_2f1`. They must be plain Python values.

    Returns
    -------
    TensorVariable
        In the precision of the arguments, and real if they all are.

    Notes
    -----
    A real result is NaN where F is not real, and any result where it misses `rtol`. Each entry of
    a Hessian is within 1e-9 of the largest, or an `AccuracyWarning` says otherwise.

    Examples
    --------
    >>> print(f"{hyp_2f1(1, 1, 2, -1).eval():.5f}")  # log 2
    0.69315
    """
    return _public("hyp_2f1", (a, b, c, z), rtol, log=False, cut=cut)


def log_hyp_2f1(
    a: Number, b: Number, c: Number, z: Number, *, rtol: float = DEFAULT_RTOL, cut: str = "below"
) -> TensorVariable:
    """The logarithm of the Gauss hypergeometric function.

    It is the principal logarithm of `hyp_2f1`, also where F is outside double range, and has the
    same derivatives.

    Parameters
    ----------
    a, b, c, z, rtol, cut
        As for `hyp_2f1`.

    Returns
    -------
    TensorVariable
        In the precision of the arguments, and real if they all are.

    Notes
    -----
    A real result is NaN where F is negative or not real, and any result where it misses `rtol`.

    Examples
    --------
    >>> print(f"{log_hyp_2f1(250, 250, 1, 0.875).eval():.2f}")
    1363.15
    """
    return _public("hyp_2f1", (a, b, c, z), rtol, log=True, cut=cut)


def beta_inc(
    a: Number,
    b: Number,
    z: Number,
    *,
    regularized: bool = False,
    upper: bool = False,
    log: bool = False,
    rtol: float = DEFAULT_RTOL,
) -> TensorVariable:
    """The incomplete beta function B(a, b; z), or its logarithm.

    It is `pyhyp.beta_inc`, differentiable twice in all arguments.

    Parameters
    ----------
    a, b, z : TensorVariable or array_like
        Real or complex. They broadcast.
    regularized, upper, log, rtol : optional
        As for `pyhyp.beta_inc`. They must be plain Python values.

    Returns
    -------
    TensorVariable
        In the precision of the arguments, and real if they all are.

    Notes
    -----
    A real result is NaN where the value is not real, and any result where it misses `rtol`. Each
    entry of a Hessian is within 1e-9 of the largest, or an `AccuracyWarning` says otherwise.

    Examples
    --------
    >>> print(f"{beta_inc(2, 3, 0.5, regularized=True, upper=True).eval():.4f}")
    0.3125
    """
    return _public("beta_inc", (a, b, z), rtol, regularized=regularized, upper=upper, log=log)
