"""Cuts a broadcast call into blocks of points, without expanding its inputs.

fortran/python/blocks.h says where the cuts fall, for compiled code too.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pyhyp import _fortran
from pyhyp._arguments import Array

# As in fortran/python/blocks.h.
VARYING_BLOCK, FIXED_BLOCK, SHORTEST_ROW = 4096, 32768, 1024


class Block(NamedTuple):
    """Views of a box of points. An input has the shape of the outputs, or one element."""

    inputs: Sequence[Array]
    outputs: Sequence[Array]
    origin: int = 0  # the flat index, in the whole result, of the first point
    steps: Sequence[int] = ()  # of that index along each axis; none for the whole result

    def columns(self) -> list[Array]:
        """The inputs as the core takes them: contiguous doubles, one or one a point."""
        doubles = (np.asarray(x, complex if x.dtype.kind == "c" else float) for x in self.inputs)
        return [x.ravel() if x.flags.aligned else x.flatten() for x in doubles]

    def positions(self, points: Array) -> Array:
        """Flat indices in the whole result, from flat indices in the block."""
        if not self.steps:
            return points
        offsets: Array = np.dot(self.steps, np.unravel_index(points, self.outputs[0].shape))
        return self.origin + offsets


def safe_from(out: Array, x: Array) -> Array:
    """The input x, copied if storing one block of `out` could change it in another block."""
    same_points = x.shape == out.shape and x.strides == out.strides
    if not np.may_share_memory(x, out) or (same_points and x.ctypes.data == out.ctypes.data):
        return x
    return x.copy()


def cut_into_blocks(
    inputs: Sequence[Array], outputs: Sequence[Array], parameters: int, largest: int
) -> Iterator[Block]:
    """Blocks that cover the outputs once. So many of the first inputs are the parameters."""
    outputs = [x if x.ndim else x.reshape(1) for x in outputs]
    shape = outputs[0].shape
    inputs = [x if x.size == 1 or x.shape == shape else np.broadcast_to(x, shape) for x in inputs]
    strides = [x.strides for x in inputs[:parameters] if x.size > 1]
    varies = tuple(n > 1 and any(x[axis] for x in strides) for axis, n in enumerate(shape))
    order, split, pieces = _fortran.plan(shape, varies, largest)
    axes = list(order)
    steps = [math.prod(shape[axis + 1 :]) for axis in axes]
    inputs = [x.transpose(axes) if x.size > 1 else x for x in inputs]
    outputs = [x.transpose(axes) for x in outputs]
    *leading, length = outputs[0].shape[: split + 1]
    for index in itertools.product(*map(range, leading)):
        for piece in range(pieces):
            start, stop = length * piece // pieces, length * (piece + 1) // pieces
            box = *(slice(i, i + 1) for i in index), slice(start, stop)
            origin = sum(edge.start * step for edge, step in zip(box, steps, strict=False))
            views = [_shrunk(x[box]) if x.size > 1 else x for x in inputs]
            yield Block(views, [x[box] for x in outputs], origin, steps)


def _shrunk(view: Array) -> Array:
    """One element, if the view only repeats it."""
    if any(step and length > 1 for step, length in zip(view.strides, view.shape, strict=True)):
        return view
    return view[(slice(1),) * view.ndim]
