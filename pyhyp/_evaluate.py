"""Drives the Fortran core over long arrays: blocks, threads, and the points that it defers."""

import threading
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from pyhyp import _fortran
from pyhyp._arguments import Array
from pyhyp._blocks import FIXED_BLOCK, VARYING_BLOCK, Block, cut_into_blocks, safe_from
from pyhyp._status import WARNED, describe
from pyhyp._threads import Task, run_tasks

# The flags of pyhyp.h, the private ones of fortran/python/extension.h, and the keywords for them.
PLAIN, ABOVE, COMPLEMENT, REGULARIZED, LOGARITHM, REAL_ONLY, UPPER = 0, 1, 2, 4, 8, 16, 32
AS_SCIPY, GRADIENT, DERIVATIVES, FULL, TYPED = 1 << 24, 1 << 25, 1 << 26, 1 << 28, 1 << 29
FLAGS = {
    "complement": COMPLEMENT,
    "regularized": REGULARIZED,
    "log": LOGARITHM,
    "real": REAL_ONLY,
    "upper": UPPER,
    "full": FULL,
}

# The first rows of fortran/functions/functions.toml.
HYP_2F1, HYP_2F1_DERIVATIVE = 1, 2
MOST_INPUTS, MOST_OUTPUTS = 7, 5
DEFAULT_RTOL = 1e-13
DEFERRED = -1
# Deferred points are divided into this many tasks, however many threads there are.
RETRY_TASKS = 8

_core = _fortran.pyhyp_python_solve
_UNUSED, _NO_RUNG = np.empty(1), np.empty(1, np.int32)


class Routine(NamedTuple):
    """A routine of the core, with its options bound.

    `solve(columns, results)` fills contiguous vectors of one length, from vectors of that length
    or 1. It returns the statuses, or None if no point is deferred or to be warned of.
    """

    solve: Callable[[Sequence[Array], Sequence[Array]], Array | None]
    names: Sequence[str]  # of the inputs, the parameters first
    takes: type  # float64 if the inputs must be real
    gives: Sequence[type]
    warns: bool = True
    largest_block: int = FIXED_BLOCK
    arguments: int = 1  # how many inputs are not parameters


class Request(NamedTuple):
    """Everything about an evaluation but its inputs: a task of fortran/python/extension.h."""

    function: int
    flags: int
    rtol: float = DEFAULT_RTOL
    order: int = 0
    method: int = 0
    isa: int = 0
    top_rung: int = 0

    def routine(self, names: Sequence[str], rung: bool = False) -> Routine:
        """It gives the value, and then what the flags and `rung` ask for."""
        number = np.float64 if self.flags & REAL_ONLY else np.complex128
        numbers = [number] * (1 + len(names) if self.flags & GRADIENT else 1)
        details = [np.float64, np.int32, np.int32][: 2 + rung] if self.flags & FULL else []
        warns = not self.flags & (FULL | DERIVATIVES)
        solve = partial(self._solve, len(numbers))
        return Routine(solve, names, number, [*numbers, *details], warns)

    def _solve(
        self, count: int, columns: Sequence[Array], results: Sequence[Array]
    ) -> Array | None:
        inputs = [*columns, *[_UNUSED] * (MOST_INPUTS - len(columns))]
        outputs, details = [*results[:count], *[_UNUSED] * (MOST_OUTPUTS - count)], results[count:]
        error, status, *rung = details or (_UNUSED, np.empty(results[0].size, np.int32))
        unsettled = _core.solve_block(
            self.rtol,
            (self.function, self.flags, len(columns), count, *self[3:]),
            [x.size for x in inputs],
            [x.dtype.kind == "c" for x in inputs],
            *[x.view(float) for x in inputs + outputs],
            bool(details) + len(rung),
            error,
            status,
            rung[0] if rung else _NO_RUNG,
        )
        return status if unsettled else None


def _solve_residual(columns: Sequence[Array], results: Sequence[Array]) -> Array | None:
    status = _core.residual_block(*columns, *results)
    return status if status.any() else None


# The core's count of the work on a residual starts afresh after a block of this size.
RESIDUAL = Routine(_solve_residual, "abczf", np.complex128, [np.float64], False, VARYING_BLOCK, 2)


class Misses(NamedTuple):
    """How many points deserve a warning, and the first of them."""

    number: int
    position: int
    status: int
    point: str


def evaluate(
    routine: Routine,
    inputs: Sequence[Array],
    outputs: Sequence[Array],
    workers: int | None,
    may_overlap: bool = False,
) -> Misses | None:
    """Fills the outputs, to whose shape the inputs broadcast.

    With `may_overlap` the inputs may share memory with the first output.
    """
    if outputs[0].size == 0:
        return None
    in_place = False
    if may_overlap:
        inputs = [safe_from(outputs[0], x) for x in inputs]
        in_place = any(np.may_share_memory(outputs[0], x) for x in inputs)
    evaluation = _Evaluation(routine, in_place)
    blocks = cut_into_blocks(
        inputs, outputs, len(inputs) - routine.arguments, routine.largest_block
    )
    run_tasks((partial(evaluation.solve, block) for block in blocks), workers)
    return evaluation.misses


def resume(routine: Routine, block: Block, status: Array, workers: int | None) -> Misses | None:
    """The same for a block on which the core has been called once, and gave these statuses."""
    evaluation = _Evaluation(routine, False)
    run_tasks(evaluation.follow_up(block, None, block.columns(), status), workers)
    return evaluation.misses


class _Evaluation:
    def __init__(self, routine: Routine, in_place: bool) -> None:
        self.misses: Misses | None = None
        self._routine = routine
        self._in_place = in_place
        self._lock = threading.Lock()

    def solve(self, block: Block) -> list[Task]:
        columns, stores = block.columns(), []
        results: list[Array] = []
        for output, dtype in zip(block.outputs, self._routine.gives, strict=True):
            if output.dtype == dtype and output.flags.carray and not self._in_place:
                results.append(output.ravel())
            else:
                results.append(np.empty(output.size, dtype))
                stores.append((output, results[-1]))
        status = self._routine.solve(columns, results)
        # Before the store, which may overwrite an input.
        further = [] if status is None else self.follow_up(block, None, columns, status)
        for output, result in stores:
            with np.errstate(all="ignore"):  # overflow shows in the value
                output[...] = result.reshape(output.shape)
        return further

    def _retry(self, block: Block, points: Array, columns: list[Array]) -> list[Task]:
        results: list[Array] = [np.empty(points.size, dtype) for dtype in self._routine.gives]
        status = self._routine.solve(columns, results)
        with np.errstate(all="ignore"):
            for output, result in zip(block.outputs, results, strict=True):
                output.flat[points] = result
        return [] if status is None else self.follow_up(block, points, columns, status)

    def follow_up(
        self, block: Block, points: Array | None, columns: list[Array], status: Array
    ) -> list[Task]:
        """Counts the points to warn of, and makes tasks of the deferred ones."""
        points = np.arange(status.size) if points is None else points
        missed = np.flatnonzero(np.isin(status, WARNED))
        if missed.size and self._routine.warns:
            positions = block.positions(points[missed])
            first = missed[positions.argmin()]
            named = zip(self._routine.names, columns, strict=True)
            point = describe(**{name: x[first % x.size] for name, x in named})
            self._record(Misses(missed.size, positions.min(), status[first], point))
        deferred = np.flatnonzero(status == DEFERRED)
        shares = [deferred[i::RETRY_TASKS] for i in range(min(RETRY_TASKS, deferred.size))]
        # Copies, even of one element: the store may overwrite an input.
        return [
            partial(
                self._retry,
                block,
                points[share],
                [x[share] if x.size > 1 else x.copy() for x in columns],
            )
            for share in shares
        ]

    def _record(self, misses: Misses) -> None:
        with self._lock:
            if self.misses:
                first = min(self.misses, misses, key=lambda x: x.position)
                misses = first._replace(number=self.misses.number + misses.number)
            self.misses = misses
