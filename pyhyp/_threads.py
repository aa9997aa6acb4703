"""Runs tasks on threads that live for one call. Nothing outlasts it, so `fork` is safe."""

import contextlib
import os
import threading
from collections.abc import Callable, Iterable
from typing import TypeAlias

# A task may return further tasks. It should be short, since an interrupt waits for it.
Task: TypeAlias = Callable[[], "Iterable[Task] | None"]


def usable_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return cores or 1


def default_workers() -> int:
    """The cores that this process may use, capped by OMP_NUM_THREADS."""
    cores = usable_cores()
    # OpenMP allows a list, with one entry for each level of nesting.
    cap = os.environ.get("OMP_NUM_THREADS", "").split(",")[0].strip()
    return min(cores, int(cap)) if cap.isdecimal() and int(cap) > 0 else cores


def run_tasks(tasks: Iterable[Task], workers: int | None) -> None:
    """Runs every task on at most `workers` threads, the caller's among them.

    Tasks are drawn one at a time, and those that a task returns go first, which bounds memory.
    After an exception or an interrupt no task starts, and it is raised once the others have ended.
    """
    workers = workers or default_workers()
    if workers == 1:
        return _run_alone(tasks)
    pool = _Pool(tasks, workers)
    try:
        pool.work()
    finally:
        pool.shut_down()
    if pool.failure:
        raise pool.failure


def _run_alone(tasks: Iterable[Task]) -> None:
    for task in tasks:
        waiting = [task]
        while waiting:
            waiting.extend(waiting.pop()() or ())


class _Pool:
    """A thread is started only when a task is waiting and no other thread is free."""

    def __init__(self, tasks: Iterable[Task], workers: int) -> None:
        self.failure: BaseException | None = None
        self._source = iter(tasks)
        self._waiting: list[Task] = []
        self._workers = workers
        self._threads: list[threading.Thread] = []
        self._running = 0
        self._stopped = False
        self._changed = threading.Condition()

    def work(self) -> None:
        while task := self._take():
            further = task()
            with self._changed:
                self._running -= 1
                self._waiting.extend(further or ())
                self._changed.notify_all()

    def shut_down(self) -> None:
        self._stop()
        for thread in self._threads:
            if thread.is_alive():
                thread.join()

    def _stop(self) -> None:
        with self._changed:
            self._stopped = True
            self._changed.notify_all()

    def _run_thread(self) -> None:
        try:
            self.work()
        except BaseException as error:
            self.failure = error
            self._stop()

    def _has_task(self) -> bool:
        if not self._waiting and (task := next(self._source, None)):
            self._waiting.append(task)
        return bool(self._waiting)

    def _take(self) -> Task | None:
        with self._changed:
            self._changed.wait_for(lambda: self._stopped or self._has_task() or not self._running)
            if self._stopped or not self._waiting:
                return None
            task = self._waiting.pop()
            self._running += 1
            if len(self._threads) < self._running < self._workers and self._has_task():
                self._start_thread()
            return task

    def _start_thread(self) -> None:
        self._threads.append(threading.Thread(target=self._run_thread, name="pyhyp"))
        # If the system has no thread to give, carry on with those there are.
        with contextlib.suppress(RuntimeError):
            self._threads[-1].start()
