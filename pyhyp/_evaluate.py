"""Drives the Fortran core over arrays: blocks, threads, and the points that it defers."""

import threading
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pyhyp import _fortran
from pyhyp._arguments import Array
from pyhyp._blocks import Block, as_one_block, cut_into_blocks, safe_from
from pyhyp._status import WARNED
from pyhyp._threads import Task, run_tasks

# The flags of the C interface.
PLAIN, ABOVE, COMPLEMENT, REGULARIZED, LOGARITHM, REAL_ONLY = 0, 1, 2, 4, 8, 16

DEFAULT_RTOL = 1e-13
LARGEST_INTEGER = 2**31 - 1
DEFERRED = -1
# Deferred points are dealt into this many tasks, however many threads there are.
HANDS = 8
# Small, because the core cannot defer a residual and an interrupt has to wait for the block.
RESIDUAL_BLOCK = 256

_evaluate_block = _fortran.pyhyp_python_hyp_2f1.evaluate_block
_residual_block = _fortran.pyhyp_python_hyp_2f1.residual_block


class Request(NamedTuple):
    """Everything about an evaluation but a, b, c and z, as in fortran/core/request.f90."""

    flags: int
    order: int
    rtol: float
    method: int = 0
    isa: int = 0
    top_rung: int = LARGEST_INTEGER


class Misses(NamedTuple):
    """How many points deserve a warning, and the first of them."""

    number: int
    position: int
    status: int
    point: list[complex]


def evaluate(
    request: Request,
    inputs: Sequence[Array],
    outputs: Sequence[Array],
    workers: int | None,
    may_overlap: bool = False,
) -> Misses | None:
    """Fills the outputs: the value and, if there are more, error, status and rung.

    The inputs a, b, c and z broadcast to their shape. With `may_overlap` they may share memory
    with the value.
    """
    if outputs[0].size == 0:
        return None
    in_place = False
    if may_overlap:
        inputs = [safe_from(outputs[0], x) for x in inputs]
        in_place = any(np.may_share_memory(outputs[0], x) for x in inputs)
    evaluation = _Evaluation(request, in_place)
    if block := as_one_block(inputs, outputs):
        if further := evaluation.solve(block):
            run_tasks(further, workers)
    else:
        blocks = cut_into_blocks(inputs, outputs)
        run_tasks((partial(evaluation.solve, block) for block in blocks), workers)
    return evaluation.misses


def evaluate_plain(
    request: Request, inputs: Sequence[ArrayLike], value: Array, workers: int | None
) -> Misses | None:
    """The same for inputs that have a `plain_size`, in a quarter of the time on a short array."""
    _, status, _, unsettled = _evaluate_block(*request, False, *inputs, value)
    if not unsettled:
        return None
    evaluation = _Evaluation(request, False)
    block = Block([np.asarray(x) for x in inputs], [value])
    run_tasks(evaluation.follow_up(block, None, block.columns(), status), workers)
    return evaluation.misses


class _Evaluation:
    def __init__(self, request: Request, in_place: bool) -> None:
        self.misses: Misses | None = None
        self._request = request
        self._in_place = in_place
        self._lock = threading.Lock()

    def solve(self, block: Block) -> list[Task]:
        columns, target = block.columns(), block.outputs[0]
        direct = target.dtype == np.complex128 and target.flags.carray and not self._in_place
        value = target.ravel() if direct else np.empty(target.size, np.complex128)
        return self._attempt(block, None, columns, value, direct)

    def _retry(self, block: Block, points: Array, columns: list[Array]) -> list[Task]:
        return self._attempt(block, points, columns, np.empty(points.size, np.complex128), False)

    def _attempt(
        self, block: Block, points: Array | None, columns: list[Array], value: Array, direct: bool
    ) -> list[Task]:
        """One call of the core, on the given points of a block or on all of it."""
        detailed = len(block.outputs) > 1
        error, status, rung, unsettled = _evaluate_block(*self._request, detailed, *columns, value)
        # Before the store, which may overwrite an input.
        further = self.follow_up(block, points, columns, status) if unsettled else []
        if self._request.flags & REAL_ONLY:
            value = value.real
        pairs = zip(block.outputs, (value, error, status, rung), strict=False)
        for output, result in list(pairs)[direct:]:
            if points is None:
                output[...] = result.reshape(output.shape)
            else:
                output.flat[points] = result
        return further

    def follow_up(
        self, block: Block, points: Array | None, columns: list[Array], status: Array
    ) -> list[Task]:
        """Counts the points to warn of, and makes tasks of the deferred ones."""
        points = np.arange(status.size) if points is None else points
        missed = np.flatnonzero(np.isin(status, WARNED))
        if missed.size:
            positions = block.positions(points[missed])
            first = missed[positions.argmin()]
            point = [x[first % x.size] for x in columns]
            self._record(Misses(missed.size, positions.min(), status[first], point))
        deferred = np.flatnonzero(status == DEFERRED)
        hands = [deferred[i::HANDS] for i in range(min(HANDS, deferred.size))]
        return [
            partial(
                self._retry, block, points[hand], [x[hand] if x.size > 1 else x for x in columns]
            )
            for hand in hands
        ]

    def _record(self, misses: Misses) -> None:
        with self._lock:
            if self.misses:
                first = min(self.misses, misses, key=lambda x: x.position)
                misses = first._replace(number=self.misses.number + misses.number)
            self.misses = misses


def residual(inputs: Sequence[Array], output: Array) -> None:
    """Fills the output from a, b, c, z and f, which broadcast to its shape."""

    def solve(block: Block) -> None:
        *point, f = block.columns()
        (t,) = block.outputs
        t[...] = _residual_block(*point, np.broadcast_to(f, t.size)).reshape(t.shape)

    if output.size:
        blocks = cut_into_blocks(inputs, [output], RESIDUAL_BLOCK)
        run_tasks((partial(solve, block) for block in blocks), None)
