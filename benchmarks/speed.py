"""Time a point, beside the peers."""

import numpy as np

import pyhyp
from peers import PEERS, PYHYP, SCIPY
from report import REPEATS, cores, duration, figure, median_seconds, seconds, table
from workloads import DESCRIPTION, job, size, small_parameters, thinned, workloads

SLOW_PEER_POINTS = 500


def beside(theirs, ours):
    return f"{duration(theirs)} ({figure(theirs / ours)}×)"


def array_row(name, calls, slow_points):
    able = [peer for peer in PEERS if peer.accepts(*calls[0])]
    compiled = [PYHYP, *(peer for peer in able if peer.compiled)]
    totals = median_seconds(*(job(library.function, calls) for library in compiled))
    times = {library: total / size(calls) for library, total in zip(compiled, totals, strict=True)}
    few = thinned(calls, slow_points)
    times |= {
        peer: seconds(job(peer.function, few)) / size(few) for peer in able if peer not in times
    }
    ours = times[PYHYP]
    return name, duration(ours), *(beside(times[x], ours) if x in times else "–" for x in PEERS)


def other_rows(points):
    [real_call] = small_parameters(points, real_parameters=True)
    scalars = list(zip(*(x[: points // 10].tolist() for x in real_call), strict=True))
    ours, theirs = median_seconds(job(pyhyp.hyp_2f1, scalars), job(SCIPY.function, scalars))
    ours, theirs = ours / len(scalars), theirs / len(scalars)
    yield "scalar calls from Python", duration(ours), "SciPy", beside(theirs, ours)

    p = pyhyp.ptg_parameters(0.0482, 2, 7.0, 0.04, 4.8, 0.1)
    k, r = np.linspace(0.05, 4, 50) - 0.02j, np.linspace(0, 20, points // 50)
    ours, theirs = median_seconds(
        lambda: pyhyp.ptg_scat(p, k, r, workers=1), lambda: SCIPY.function(*real_call)
    )
    ours, theirs = ours / (k.size * r.size), theirs / points
    name = f"u, u′, u″ for {k.size} momenta by {r.size} radii"
    yield name, duration(ours), "one SciPy value", beside(theirs, ours)

    many = 8 * points
    [call] = small_parameters(many)
    for workers in sorted({2, cores()} - {1}):
        jobs = (lambda count=count: pyhyp.hyp_2f1(*call, workers=count) for count in (workers, 1))
        ours, theirs = (total / many for total in median_seconds(*jobs))
        name = f"{workers} threads, varying complex a, b, c"
        yield name, duration(ours), "one thread", beside(theirs, ours)


def main(quick):
    points, slow_points = (1000, 10) if quick else (100_000, SLOW_PEER_POINTS)
    table(
        "Time a point",
        f"One thread, default tolerance, median of {REPEATS} runs on {points} points (fewer for "
        f"large parameters); mpmath and Arb once on {slow_points}. In brackets, how many times "
        f"faster pyhyp is. SciPy takes no complex parameters. {DESCRIPTION}",
        ["work", "pyhyp", *(peer.name for peer in PEERS)],
        (array_row(name, calls, slow_points) for name, calls in workloads(points).items()),
    )
    table(
        "Scalar calls, PTG states and threads",
        f"Time for a point, median of {REPEATS} runs. In brackets, how many times faster pyhyp is. "
        "The scalars and SciPy's values have varying real a, b, c and complex z.",
        ["work", "pyhyp", "compared with", "its time"],
        other_rows(points),
    )
