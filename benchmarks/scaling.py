"""Time a point and working memory as arrays grow."""

import multiprocessing
import re
from pathlib import Path

import numpy as np

import pyhyp
from report import duration, figure, median_seconds, table

# Whether a, b, c are fixed, the type of the arrays, and the workers.
WORK = {
    "fixed complex a, b, c": (True, complex, 1),
    "varying complex a, b, c": (False, complex, 1),
    "varying real a, b, c, z": (False, float, 1),
    "varying complex a, b, c; all cores": (False, complex, None),
}


def peak_megabytes():
    """The most that this process has had resident; NaN where the system does not say."""
    status = Path("/proc/self/status")
    found = status.exists() and re.search(r"VmHWM:\s*(\d+) kB", status.read_text())
    return int(found[1]) * 1024e-6 if found else np.nan


def uniform(rng, points, kind):
    """Parts within 2, made in place: a temporary would raise the peak before the call."""
    array = np.empty(points, kind)
    parts = array.view(float)
    rng.random(out=parts)
    parts -= 0.5
    parts *= 4
    return array


def measure(points, fixed, kind, workers):
    rng = np.random.default_rng(0)
    arguments = [uniform(rng, count, kind) for count in [1 if fixed else points] * 3 + [points]]
    out = np.ones(points, complex)
    before = peak_megabytes()
    [time] = median_seconds(lambda: pyhyp.hyp_2f1(*arguments, workers=workers, out=out), repeats=3)
    return duration(time / points), f"{figure(peak_megabytes() - before)} MB"


def in_new_process(*arguments):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(measure, arguments)


def main(quick):
    exponents = (4, 5) if quick else (6, 7)
    table(
        "Large arrays",
        "Time a point, median of 3 calls, and the rise of peak resident memory beyond inputs and "
        "output, each in a new process. All parts of a, b, c and z are within 2.",
        ["work", *(f"{what} at 1e{n}" for n in exponents for what in ("time", "memory"))],
        (
            (name, *(cell for n in exponents for cell in in_new_process(10**n, *work)))
            for name, work in WORK.items()
        ),
    )
