"""Inside pyhyp: each instruction set, and each rung of the ladder of precision."""

from functools import partial

import numpy as np

from pyhyp._probe import probe, supported_isas
from report import REPEATS, duration, median_seconds, share, table
from workloads import from_recipe, job, size, workloads

RUNGS = "double or closed form", "double-double", "multiple precision"
LARGE = {
    "complex parameters to 20": "large/complex-20",
    "complex parameters to 200": "large/complex-200",
    "real parameters to 1000": "large/real-1000",
    "Jacobi polynomials": "large/jacobi",
    "conical functions": "large/conical",
    "integrals of Bessel functions": "large/bessel-integral",
    "counts, c = a + 1": "large/counts",
}


def row(name, calls):
    jobs = [job(partial(probe, isa=isa, workers=1), calls) for isa in supported_isas()]
    times = median_seconds(*jobs)
    rungs = np.concatenate([result.rung for result in jobs[-1]()]).clip(1, len(RUNGS))
    shares = (share(rungs == rung + 1) for rung in range(len(RUNGS)))
    return name, *(duration(time / size(calls)) for time in times), *shares


def main(quick):
    points = 1000 if quick else 100_000
    work = workloads(points)
    work |= {name: from_recipe(recipe, points // 200) for name, recipe in LARGE.items()}
    table(
        "Instruction sets and precisions",
        f"Time a point with error and status, on one thread, median of {REPEATS} runs; then the "
        "share of points that need each precision.",
        ["work", *(isa.name for isa in supported_isas()), *RUNGS],
        (row(name, calls) for name, calls in work.items()),
    )
