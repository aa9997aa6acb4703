"""The primitive as a custom operator, which `torch.compile` can hold, under an autograd function.

The operator alone would not do: its derivative in forward mode is silently zero.
"""

import functools
from collections.abc import Sequence
from typing import Any, TypeAlias

import torch
from torch import Tensor
from torch.autograd import forward_ad

from pyhyp._arguments import as_numbers
from pyhyp._evaluate import DEFAULT_RTOL
from pyhyp._frameworks import NAMES, NO_SECOND_DERIVATIVE, Derivative

Number: TypeAlias = Tensor | complex


@torch.library.custom_op("pyhyp::derivative", mutates_args=())
def operator(
    a: Tensor, b: Tensor, c: Tensor, z: Tensor, rtol: float, flags: int, order: int, outputs: int
) -> list[Tensor]:
    inputs = [x.numpy(force=True) for x in (a, b, c, z)]
    results = Derivative(rtol, flags, order, outputs).on_arrays(inputs, torch.get_num_threads())
    return [torch.from_numpy(x).to(z.device) for x in results]


@operator.register_fake
def _shapes(
    a: Tensor, b: Tensor, c: Tensor, z: Tensor, rtol: float, flags: int, order: int, outputs: int
) -> list[Tensor]:
    shape = torch.broadcast_shapes(a.shape, b.shape, c.shape, z.shape)
    return [z.new_empty(shape) for _ in range(outputs)]


def _dot(xs: Sequence[Tensor | None], ys: Sequence[Tensor]) -> Tensor:
    return functools.reduce(
        torch.add, [x * y for x, y in zip(xs, ys, strict=True) if x is not None]
    )


class _Primitive(torch.autograd.Function):
    """Of a, b, c and z, and the fields of a `Derivative`."""

    @staticmethod
    def forward(*arguments: Any) -> tuple[Tensor, ...]:
        return tuple(operator(*arguments))

    @staticmethod
    def setup_context(ctx: Any, arguments: Sequence[Any], outputs: Any) -> None:
        ctx.what = Derivative(*arguments[4:])
        ctx.save_for_backward(*arguments[:4])
        ctx.save_for_forward(*arguments[:4])
        ctx.set_materialize_grads(False)

    @staticmethod
    def vmap(info: Any, axes: Sequence[int | None], *arguments: Any) -> tuple[Any, int]:
        pairs = zip(arguments[:4], axes, strict=False)
        inputs = [x[None] if axis is None else x.movedim(axis, 0) for x, axis in pairs]
        return _Primitive.apply(*inputs, *arguments[4:]), 0

    @staticmethod
    def jvp(ctx: Any, *tangents: Tensor | None) -> tuple[Tensor, ...]:
        # PyTorch turns forward mode off here, which would make a `jvp` of a `jvp` silently zero.
        with forward_ad._set_fwd_grad_enabled(True):
            inputs = [forward_ad.unpack_dual(x, level=0).primal for x in ctx.saved_tensors]
            if all(x is None for x in tangents[:3]):
                return tuple(_dot(tangents[3:4], [x]) for x in _apply(ctx.what.in_z(), inputs))
            if ctx.what.has_partials:
                raise NotImplementedError(NO_SECOND_DERIVATIVE)
            return (_dot(tangents[:4], _partials(ctx.what, inputs)),)

    @staticmethod
    def backward(ctx: Any, *cotangents: Tensor | None) -> tuple[Tensor | None, ...]:
        inputs, wanted, what = ctx.saved_tensors, ctx.needs_input_grad[:4], ctx.what
        gradients: list[Tensor | None] = [None] * len(ctx.needs_input_grad)
        if all(x is None for x in cotangents):
            return tuple(gradients)
        slopes: dict[int, Sequence[Tensor]] = {}
        if any(wanted[:3]) and not what.has_partials:
            slopes = {k: [x] for k, x in enumerate(_partials(what, inputs)) if wanted[k]}
        # If it may be differentiated again, the slope in z must not lead to a refusal.
        if wanted[3] and (not slopes or torch.is_grad_enabled()):
            slopes[3] = _apply(what.in_z(), inputs)
        for k, slope in slopes.items():
            gradients[k] = _dot(cotangents, [x.conj() for x in slope]).sum_to_size(inputs[k].shape)
        return tuple(gradients)


class _Differentiated(torch.autograd.Function):
    """A parameter on its way into the partials, which refuses to be differentiated again.

    A `backward` is told which inputs require a gradient, but not which were asked for. This one
    runs only if the parameter was.
    """

    generate_vmap_rule = True

    @staticmethod
    def forward(x: Tensor) -> Tensor:
        return x.clone()

    @staticmethod
    def setup_context(ctx: Any, arguments: Any, output: Any) -> None:
        pass

    @staticmethod
    def backward(ctx: Any, *changes: Any) -> Any:
        raise NotImplementedError(NO_SECOND_DERIVATIVE)

    jvp = backward


def _apply(what: Derivative, inputs: Sequence[Tensor]) -> tuple[Tensor, ...]:
    outputs: tuple[Tensor, ...] = _Primitive.apply(*inputs, *what)
    return outputs


def _partials(what: Derivative, inputs: Sequence[Tensor]) -> tuple[Tensor, ...]:
    parameters = [_Differentiated.apply(x) for x in inputs[:3]]
    return _apply(what.with_partials(), [*parameters, inputs[3]])[1:]


def _tensor_or_number(name: str, x: object) -> Number:
    """By way of NumPy, as PyTorch would round a list to single precision."""
    if isinstance(x, Tensor | int | float | complex | torch.SymInt | torch.SymFloat):
        return x
    return torch.from_numpy(as_numbers(name, x).copy())


def _common_type(arguments: Sequence[Number]) -> torch.dtype:
    """A tensor of no dimensions counts like any other, so that a double is never rounded."""
    inexact = [
        x.dtype
        for x in arguments
        if isinstance(x, Tensor) and (x.is_floating_point() or x.is_complex())
    ]
    dtype = functools.reduce(torch.promote_types, inexact or [torch.get_default_dtype()])
    if any(isinstance(x, complex) for x in arguments):
        return torch.promote_types(dtype, torch.complex64)
    return dtype


@torch.compiler.allow_in_graph
def _value(a: Number, b: Number, c: Number, z: Number, log: bool, rtol: float, cut: str) -> Tensor:
    arguments = list(map(_tensor_or_number, NAMES, (a, b, c, z)))
    dtype = _common_type(arguments)
    devices = [x.device for x in arguments if isinstance(x, Tensor) and not x.is_cpu]
    working = torch.promote_types(dtype, torch.float32)
    device = devices[0] if devices else None
    inputs = [torch.as_tensor(x, dtype=working, device=device) for x in arguments]
    rank = max(x.ndim for x in inputs)
    inputs = [x[(None,) * (rank - x.ndim)] if x.ndim < rank else x for x in inputs]
    return _apply(Derivative.of(log, dtype.is_complex, rtol, cut), inputs)[0].to(dtype)


def hyp_2f1(
    a: Number, b: Number, c: Number, z: Number, *, rtol: float = DEFAULT_RTOL, cut: str = "below"
) -> Tensor:
    """F(a, b; c; z), differentiable once in a, b and c, and any number of times in z.

    The arguments broadcast. If all are real so is the result, which is NaN where F is not real.
    A point that misses `rtol` is NaN. `rtol` and `cut` are as for `pyhyp.hyp_2f1`.

    >>> print(f"{hyp_2f1(1, 1, 2, -1):.5f}")  # log 2
    0.69315
    """
    value: Tensor = _value(a, b, c, z, False, rtol, cut)
    return value


def log_hyp_2f1(
    a: Number, b: Number, c: Number, z: Number, *, rtol: float = DEFAULT_RTOL, cut: str = "below"
) -> Tensor:
    """The principal logarithm of `hyp_2f1`, also where F is outside double range.

    >>> print(f"{log_hyp_2f1(250, 250, 1, 0.875):.2f}")
    1363.15
    """
    value: Tensor = _value(a, b, c, z, True, rtol, cut)
    return value
