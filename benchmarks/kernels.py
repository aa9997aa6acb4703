"""Inside pyhyp: each instruction set, and each rung of the ladder of precision."""

from functools import partial

import numpy as np

from pyhyp._probe import probe, supported_isas
from report import REPEATS, duration, median_seconds, share, table
from workloads import from_recipe, job, size, workloads

RUNGS = "double or closed form", "double-double", "higher"
LARGE = "complex-20", "complex-200", "real-1000", "jacobi", "conical", "bessel-integral", "counts"


def row(name, calls):
    jobs = [job(partial(probe, isa=isa, workers=1), calls) for isa in supported_isas()]
    times = median_seconds(*jobs)
    rungs = np.concatenate([result.rung for result in jobs[-1]()]).clip(1, len(RUNGS))
    shares = (share(rungs == rung + 1) for rung in range(len(RUNGS)))
    return name, *(duration(time / size(calls)) for time in times), *shares


def main(quick):
    points = 1000 if quick else 100_000
    work = workloads(points)
    work |= {name: from_recipe(f"large/{name}", points // 200) for name in LARGE}
    table(
        "Instruction sets and rungs",
        f"Time a point with error and status, on one thread, median of {REPEATS} runs; then the "
        f"share of points that end on each rung. The last {len(LARGE)} rows are recipes of "
        "tests/tools/recipes.py.",
        ["work", *(isa.name for isa in supported_isas()), *RUNGS],
        (row(name, calls) for name, calls in work.items()),
    )
