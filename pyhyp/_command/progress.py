"""A line of progress, shown on a terminal once a run has lasted long enough to want one."""

import sys
import threading
import time
from typing import Self

QUIET_SECONDS = 1.5
SECONDS_BETWEEN_UPDATES = 0.25


class Progress:
    """Draws from a thread of its own, so that the clock runs while Fortran does."""

    def __init__(self, label: str, total: int) -> None:
        self._label, self._total, self._done = label, total, 0
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._draw, daemon=True)

    def __enter__(self) -> Self:
        if sys.stderr.isatty():
            self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._finished.set()
        if self._thread.is_alive():
            self._thread.join()

    def advance(self, steps: int) -> None:
        self._done += steps

    def _draw(self) -> None:
        start, line = time.monotonic(), ""
        self._finished.wait(QUIET_SECONDS)
        while not self._finished.is_set():
            seconds = time.monotonic() - start
            line = f"{self._label}: {self._done / self._total:4.0%} after {seconds:.0f} s"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
            self._finished.wait(SECONDS_BETWEEN_UPDATES)
        if line:
            print("\r", " " * len(line), "\r", sep="", end="", file=sys.stderr, flush=True)
