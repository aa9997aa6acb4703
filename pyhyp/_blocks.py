"""Cuts a broadcast call into blocks of points, without expanding its inputs.

The cuts depend on the shapes alone. That is why the bits of a result never depend on `workers`.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pyhyp._arguments import Array

# fortran/python/extension.h repeats these three.
# Points in a block: enough to bury the Python around it, few enough to share among threads.
VARYING_BLOCK = 4096
# With a, b and c fixed, points cost less and each block builds tables of coefficients.
FIXED_BLOCK = 32768
# The fewest points with the same a, b and c that repay a block of their own.
SHORTEST_ROW = 1024


class Block(NamedTuple):
    """Views of a box of points. An input has the shape of the outputs, or one element."""

    inputs: Sequence[Array]
    outputs: Sequence[Array]
    origin: int = 0  # the flat index, in the whole result, of the first point
    steps: Sequence[int] = ()  # of that index along each axis; none for the whole result

    def columns(self, dtype: type) -> list[Array]:
        """The inputs as the core takes them: contiguous, and of length 1 or the block's."""
        return [x.astype(dtype, order="C", copy=False).ravel() for x in self.inputs]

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
    inputs: Sequence[Array], outputs: Sequence[Array], largest: int = FIXED_BLOCK
) -> Iterator[Block]:
    """Blocks that cover the outputs once. The first three inputs are the parameters."""
    shape = outputs[0].shape
    if len(shape) > 1:
        return _cut_grid([np.broadcast_to(x, shape) for x in inputs], outputs, largest)
    return _cut_line([_shrunk(x.reshape(-1)) for x in inputs], outputs, largest)


def _cut_line(inputs: Sequence[Array], outputs: Sequence[Array], largest: int) -> Iterator[Block]:
    """The same cuts as for a grid of one axis, without the cost of broadcasting."""
    outputs = [x.reshape(-1) for x in outputs]
    limit = FIXED_BLOCK if all(x.size == 1 for x in inputs[:3]) else VARYING_BLOCK
    for part in _pieces(outputs[0].size, min(limit, largest)):
        views = [x[part] if x.size > 1 else x for x in inputs]
        yield Block(views, [x[part] for x in outputs], part.start, (1,))


def _cut_grid(inputs: Sequence[Array], outputs: Sequence[Array], largest: int) -> Iterator[Block]:
    shape = outputs[0].shape
    axes, limit = _plan(shape, inputs[:3])
    steps = [math.prod(shape[axis + 1 :]) for axis in axes]
    inputs = [x.transpose(axes) for x in inputs]
    outputs = [x.transpose(axes) for x in outputs]
    for box in _boxes(outputs[0].shape, min(limit, largest)):
        origin = sum(edge.start * step for edge, step in zip(box, steps, strict=False))
        yield Block([_shrunk(x[box]) for x in inputs], [x[box] for x in outputs], origin, steps)


def _plan(shape: tuple[int, ...], parameters: Sequence[Array]) -> tuple[list[int], int]:
    """An order of the axes and a size of block that keep a, b and c fixed, where that pays."""
    axes = list(range(len(shape)))
    varying = [i for i in axes if shape[i] > 1 and any(x.strides[i] for x in parameters)]
    fixed = [i for i in axes if i not in varying]
    row = math.prod(shape[i] for i in fixed)
    if varying and row < SHORTEST_ROW:
        return axes, VARYING_BLOCK
    return varying + fixed, min(row, FIXED_BLOCK)


def _boxes(shape: tuple[int, ...], limit: int) -> Iterator[tuple[slice, ...]]:
    """Slices of the leading axes, for boxes of nearly equal size and at most `limit` points."""
    axis = next(i for i in range(len(shape)) if math.prod(shape[i + 1 :]) <= limit)
    for leading in itertools.product(*map(range, shape[:axis])):
        rows = [slice(i, i + 1) for i in leading]
        for piece in _pieces(shape[axis], limit // math.prod(shape[axis + 1 :])):
            yield (*rows, piece)


def _pieces(length: int, limit: int) -> Iterator[slice]:
    count = -(-length // limit)
    return (slice(length * i // count, length * (i + 1) // count) for i in range(count))


def _shrunk(view: Array) -> Array:
    """One element, if the view only repeats it."""
    if view.size == 1:
        return view
    if any(step and length > 1 for step, length in zip(view.strides, view.shape, strict=True)):
        return view
    return view[(slice(1),) * view.ndim]
