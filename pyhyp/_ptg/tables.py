"""Fills tables of PTG states by radii, in pieces that do not depend on the number of threads."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from pyhyp._arguments import Array, check_workers
from pyhyp._evaluate import DEFERRED
from pyhyp._ptg.parameters import CHUNK, PTGParameters, chunks, core, numbers_of
from pyhyp._status import WARNED, describe, warn_inaccurate
from pyhyp._threads import Task, run_tasks

_STATE_WORDS, _RADIAL_WORDS = core.word_counts()
_STATES_PREPARED_AT_ONCE = 256
_STATES_FILLED_AT_ONCE = 8


class WaveTable:
    """Each state is prepared once, and so is each radius. Threads then fill the table."""

    def __init__(self, p: PTGParameters, name: str, labels: Array, workers: int | None) -> None:
        """`labels` are pole numbers if `name` is "n", and momenta if it is "k"."""
        self._numbers, self._workers = numbers_of(p), check_workers(workers)
        self._name, self._labels = name, labels
        self._states = np.empty((labels.size, _STATE_WORDS), np.int64)
        self.constants = np.empty((3, labels.size), complex)
        self.singularities = np.empty(labels.size, int)
        self._momenta = np.empty(labels.size)
        # For each piece with inaccurate points: the row, column and status of its first; how many.
        self._misses: list[tuple[int, int, int, int]] = []
        parts = chunks(labels.size, _STATES_PREPARED_AT_ONCE)
        run_tasks([partial(self._prepare, rows) for rows in parts], self._workers)

    def evaluate(self, r: Array) -> list[Array]:
        """u, u' and u'', with a row for each state."""
        # One block, which costs fewer page faults than three.
        self._waves = list(np.empty((3, self._labels.size, r.size), complex))
        run_tasks([partial(self._split, r, columns) for columns in chunks(r.size)], self._workers)
        if self._misses:
            row, column, status, _ = min(self._misses)
            first = describe(**{self._name: self._labels[row], "r": r[column]})
            warn_inaccurate(sum(x[3] for x in self._misses), self._waves[0].size, first, status)
        return self._waves

    def _prepare(self, rows: slice) -> None:
        self.constants[:, rows], self.singularities[rows], self._momenta[rows] = core.make_states(
            self._numbers, self._name == "n", self._labels[rows], self._states[rows].T
        )

    def _split(self, r: Array, columns: slice) -> Iterator[Task]:
        momentum = self._momenta.max(initial=0)
        radial = core.make_radial(self._numbers, r[columns], momentum, _RADIAL_WORDS)
        # A piece must be contiguous: whole rows, or part of one.
        parts = chunks(self._labels.size, _STATES_FILLED_AT_ONCE if r.size <= CHUNK else 1)
        return (partial(self._fill, radial, rows, columns) for rows in parts)

    def _fill(
        self, radial: Array, rows: slice, columns: slice, status: Array | None = None
    ) -> list[Task]:
        waves = [x[rows, columns].T for x in self._waves]
        if status is None:
            status = np.full(waves[0].shape[::-1], DEFERRED, np.int32)
        core.fill_waves(self._numbers, self._states[rows].T, radial, *waves, status.T)
        if not status.any():
            return []
        if (status == DEFERRED).any():
            return [partial(self._fill, radial, rows, columns, status)]
        if len(missed := np.argwhere(np.isin(status, WARNED))):
            i, j = missed[0]
            self._misses.append((rows.start + i, columns.start + j, status[i, j], len(missed)))
        return []


def residual_table(p: PTGParameters, k: Any, r: Any, u: Any, du: Any, d2u: Any) -> Any:
    k, r = np.ravel(k), np.ravel(r)
    waves = [np.reshape(x, (k.size, r.size)) for x in (u, du, d2u)]
    result = np.empty((k.size, r.size))
    for columns in chunks(r.size):
        for rows in chunks(k.size, 64):
            pieces = (x[rows, columns].T for x in waves)
            result[rows, columns] = core.residuals(numbers_of(p), k[rows], r[columns], *pieces).T
    return result.reshape(np.shape(u))[()]
