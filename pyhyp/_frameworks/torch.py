"""The primitive as an autograd function over an operator, which compiled and exported graphs hold.

Such a graph calls the operator alone, so the operator is in turn differentiated by that function.
`torch.library.custom_op` would not do: its derivative in forward mode is silently zero.
"""

import functools
from collections.abc import Sequence
from typing import Any, TypeAlias

import torch
from torch import Tensor
from torch.autograd import forward_ad

from pyhyp._frameworks.core import DEFAULT_RTOL, as_numbers
from pyhyp._frameworks.derivative import NO_THIRD_DERIVATIVE, Derivative
from pyhyp._frameworks.functions import FUNCTIONS

if torch.__version__ < "2.7":  # compares as a version
    raise ImportError(f"pyhyp.torch needs PyTorch 2.7 or later, not {torch.__version__}")

Number: TypeAlias = Tensor | complex

_library = torch.library.Library("pyhyp", "DEF")


def define_operator(name: str) -> Any:
    """Of a function's arguments and the first four fields of a `Derivative`."""
    label = "derivative" if name == "hyp_2f1" else name  # as saved programs have it
    tensors = "".join(f"Tensor {x}, " for x in FUNCTIONS[name].names)
    _library.define(
        f"{label}({tensors}float rtol, SymInt flags, SymInt order, SymInt outputs) -> Tensor[]",
        tags=torch.Tag.pt2_compliant_tag,
    )

    def compute(*arguments: Any) -> list[Tensor]:
        inputs, what = _split(*arguments, name)
        results = what.on_arrays([x.numpy(force=True) for x in inputs], torch.get_num_threads())
        return [torch.from_numpy(x).to(inputs[-1].device) for x in results]

    def shapes(*arguments: Any) -> list[Tensor]:
        inputs, what = _split(*arguments, name)
        shape = torch.broadcast_shapes(*(x.shape for x in inputs))
        return [inputs[-1].new_empty(shape) for _ in range(what.outputs)]

    def differentiable(*arguments: Any) -> list[Tensor]:
        return list(_Primitive.apply(*arguments, name))

    # Under `torch.compile`, an eager call must not be traced into NumPy.
    _library.impl(label, torch._disable_dynamo(compute), "CompositeExplicitAutograd")
    torch.library.register_fake(f"pyhyp::{label}", shapes, lib=_library)
    for key in "Autograd", "FuncTorchDynamicLayerFrontMode":  # the second is that of `torch.func`
        _library.impl(label, differentiable, key)
    return getattr(torch.ops.pyhyp, label).default


def _split(*arguments: Any) -> tuple[Sequence[Tensor], Derivative]:
    fields = len(Derivative._fields)
    return arguments[:-fields], Derivative(*arguments[-fields:])


def _dot(xs: Sequence[Tensor | None], ys: Sequence[Tensor]) -> Tensor:
    return functools.reduce(
        torch.add, [x * y for x, y in zip(xs, ys, strict=True) if x is not None]
    )


class _Primitive(torch.autograd.Function):
    """Of a function's arguments, and the fields of a `Derivative`."""

    @staticmethod
    def forward(*arguments: Any) -> tuple[Tensor, ...]:
        with torch._C._AutoDispatchBelowAutograd():
            return tuple(operators[arguments[-1]](*arguments[:-1]))

    @staticmethod
    def setup_context(ctx: Any, arguments: Sequence[Any], outputs: Sequence[Tensor]) -> None:
        inputs, ctx.what = _split(*arguments)
        # The partials are the slopes of the value. A value alone may be changed in place.
        kept = [*inputs, *outputs] if ctx.what.has_partials else inputs
        ctx.save_for_backward(*kept)
        ctx.save_for_forward(*kept)
        ctx.set_materialize_grads(False)
        ctx.found = {}

    @staticmethod
    def vmap(info: Any, axes: Sequence[int | None], *arguments: Any) -> tuple[Any, int]:
        inputs, what = _split(*arguments)
        pairs = zip(inputs, axes, strict=False)
        leading = [x[None] if axis is None else x.movedim(axis, 0) for x, axis in pairs]
        return _Primitive.apply(*leading, *what), 0

    @staticmethod
    def jvp(ctx: Any, *tangents: Tensor | None) -> tuple[Tensor, ...]:
        moved, size = [k for k, x in enumerate(tangents) if x is not None], ctx.what.size
        # PyTorch turns forward mode off here, which would make a `jvp` of a `jvp` silently zero.
        with forward_ad._set_fwd_grad_enabled(True):
            saved = [forward_ad.unpack_dual(x, level=0).primal for x in ctx.saved_tensors]
            slopes = ctx.what.slopes(moved, saved[size:], functools.partial(_apply, saved[:size]))
            steps = [tangents[k] for k in moved]
            return tuple(_dot(steps, row) for row in zip(*slopes, strict=True))

    @staticmethod
    def backward(ctx: Any, *cotangents: Tensor | None) -> tuple[Tensor | None, ...]:
        saved, what = ctx.saved_tensors, ctx.what
        inputs, outputs = saved[: what.size], saved[what.size :]
        gradients: list[Tensor | None] = [None] * len(ctx.needs_input_grad)
        if all(x is None for x in cotangents):
            return tuple(gradients)
        # PyTorch comes back for each row of a Hessian.
        is_final = not torch.is_grad_enabled()
        found: dict[Derivative, Sequence[Tensor]] = (
            ctx.found if what.has_partials and is_final else {}
        )

        def apply(other: Derivative) -> Sequence[Tensor]:
            if other not in found:
                found[other] = _apply(inputs, other)
            return found[other]

        wanted = [k for k in range(what.size) if ctx.needs_input_grad[k] and what.has_slope(k)]
        # Unless it is free, the slope in z is taken apart, where it has every further derivative.
        is_free = what.outputs == 1 and is_final
        for moved in [wanted] if is_free else [[k] for k in wanted]:
            for k, slope in zip(moved, what.slopes(moved, outputs, apply), strict=True):
                total = _dot(cotangents, [x.conj() for x in slope])
                gradients[k] = total.sum_to_size(inputs[k].shape)
        return tuple(gradients)


class _Refusing(torch.autograd.Function):
    """An argument on its way into a primitive that has no slope in it.

    A `backward` is told which inputs require a gradient, but not which were asked for. This one
    runs only if the argument was.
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
        raise NotImplementedError(NO_THIRD_DERIVATIVE)

    jvp = backward


operators = {name: define_operator(name) for name in FUNCTIONS}


def _apply(inputs: Sequence[Tensor], what: Derivative) -> tuple[Tensor, ...]:
    guarded = [x if what.has_slope(k) else _Refusing.apply(x) for k, x in enumerate(inputs)]
    outputs: tuple[Tensor, ...] = _Primitive.apply(*guarded, *what)
    return outputs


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


def _common_device(arguments: Sequence[object]) -> torch.device | None:
    """The default device serves only if no argument is a tensor."""
    devices = [x.device for x in arguments if isinstance(x, Tensor)]
    return max(devices, key=lambda device: device.type != "cpu", default=None)


@torch.compiler.allow_in_graph
def _public(name: str, given: Sequence[Number], rtol: float, **options: Any) -> Tensor:
    arguments = list(map(_tensor_or_number, FUNCTIONS[name].names, given))
    dtype, device = _common_type(arguments), _common_device(given)
    working = torch.promote_types(dtype, torch.float32)
    inputs = [torch.as_tensor(x, dtype=working, device=device) for x in arguments]
    rank = max(x.ndim for x in inputs)
    inputs = [x[(None,) * (rank - x.ndim)] if x.ndim < rank else x for x in inputs]
    return _apply(inputs, Derivative.of(name, dtype.is_complex, rtol, **options))[0].to(dtype)


def hyp_2f1(
    a: Number, b: Number, c: Number, z: Number, *, rtol: float = DEFAULT_RTOL, cut: str = "below"
) -> Tensor:
    """The Gauss hypergeometric function F(a, b; c; z).

    It is `pyhyp.hyp_2f1`, differentiable twice in all arguments and any number of times in z.

    Parameters
    ----------
    a, b, c, z : Tensor or number
        Real or complex. They broadcast.
    rtol, cut : optional
        As for `pyhyp.hyp_2f1`. They must be plain Python values.

    Returns
    -------
    Tensor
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
    value: Tensor = _public("hyp_2f1", (a, b, c, z), rtol, log=False, cut=cut)
    return value


def log_hyp_2f1(
    a: Number, b: Number, c: Number, z: Number, *, rtol: float = DEFAULT_RTOL, cut: str = "below"
) -> Tensor:
    """The logarithm of the Gauss hypergeometric function.

    It is the principal logarithm of `hyp_2f1`, also where F is outside double range, and has the
    same derivatives.

    Parameters
    ----------
    a, b, c, z, rtol, cut
        As for `hyp_2f1`.

    Returns
    -------
    Tensor
        In the precision of the arguments, and real if they all are.

    Notes
    -----
    A real result is NaN where F is negative or not real, and any result where it misses `rtol`.

    Examples
    --------
    >>> print(f"{log_hyp_2f1(250, 250, 1, 0.875):.2f}")
    1363.15
    """
    value: Tensor = _public("hyp_2f1", (a, b, c, z), rtol, log=True, cut=cut)
    return value


def beta_inc(
    a: Number,
    b: Number,
    z: Number,
    *,
    regularized: bool = False,
    upper: bool = False,
    log: bool = False,
    rtol: float = DEFAULT_RTOL,
) -> Tensor:
    """The incomplete beta function B(a, b; z), or its logarithm.

    It is `pyhyp.beta_inc`, differentiable twice in all arguments.

    Parameters
    ----------
    a, b, z : Tensor or number
        Real or complex. They broadcast.
    regularized, upper, log, rtol : optional
        As for `pyhyp.beta_inc`. They must be plain Python values.

    Returns
    -------
    Tensor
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
    value: Tensor = _public(
        "beta_inc", (a, b, z), rtol, regularized=regularized, upper=upper, log=log
    )
    return value
