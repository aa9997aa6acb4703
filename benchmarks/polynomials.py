"""Functions of whole degree, beside SciPy's fastest function for each."""

from functools import partial

import numpy as np
from scipy import special

from pyhyp import ferrers_p, gegenbauer_c, hyp_2f1_real, jacobi_p, legendre_p
from report import REPEATS, duration, figure, median_seconds, table

POINTS = 1000


def workloads(rng):
    """A name, our function, its arguments, and SciPy's functions with the arguments of each."""
    x = np.cos(rng.uniform(0, np.pi, POINTS))
    n = rng.integers(0, 61, POINTS)
    m = rng.integers(0, n + 1)
    for k in 10, 100:
        args = k, 0.3, 1.7, x
        yield f"Jacobi, degree {k}", jacobi_p, args, [(special.eval_jacobi, args)]
    args = n, *rng.uniform(-0.9, 5, (2, POINTS)), x
    yield "Jacobi, all varying, degree to 60", jacobi_p, args, [(special.eval_jacobi, args)]
    for k in 1, 10, 100:
        args = k, 0.8, x
        yield f"Gegenbauer, degree {k}", gegenbauer_c, args, [(special.eval_gegenbauer, args)]
    for k in 8, 200, 2000:
        yield f"Legendre, degree {k}", ferrers_p, (k, 0, x), [(special.eval_legendre, (k, x))]
    for name, (k, order) in {"degree 20, order 5": (20, 5), "varying to 60": (n, m)}.items():
        peers = [(special.lpmv, (order, k, x)), (special.assoc_legendre_p, (k, order, x))]
        yield f"Ferrers, {name}", ferrers_p, (k, order, x), peers
    args, peer = (20, 5, 3 + x), partial(special.assoc_legendre_p, branch_cut=3)
    yield "Legendre, degree 20, order 5, z > 1", legendre_p, args, [(peer, args)]
    for name, k in {"100": 100.0, "varying from 40 to 100": 40.0 + n}.items():
        args = -k, k + 3, 1.3, (1 - x) / 2
        yield f"2F1 of Jacobi's kind, degree {name}", hyp_2f1_real, args, [(special.hyp2f1, args)]


def on_arrays(function, arguments, calls):
    return lambda: [function(*arguments) for _ in range(calls)]


def on_scalars(function, arguments, calls):
    points = list(zip(*(x.tolist() for x in np.broadcast_arrays(*arguments)), strict=True))
    return lambda: [function(*point) for point in points[:calls]]


def row(name, function, arguments, peers, quick):
    cells = [name]
    for style, calls, points in (on_arrays, 20, POINTS), (on_scalars, POINTS, 1):
        calls //= 20 if quick else 1
        jobs = (style(*each, calls) for each in [(function, arguments), *peers])
        ours, *theirs = median_seconds(*jobs)
        cells += duration(ours / calls / points), figure(min(theirs) / ours)
    return cells


def main(quick):
    table(
        "Whole degree",
        "Time for a point, and how many times faster that is than SciPy. One thread, arrays of "
        f"{POINTS} cosines or Python scalars, median of {REPEATS} runs.",
        ["work", "array", "× SciPy", "scalar", "× SciPy"],
        (row(*work, quick) for work in workloads(np.random.default_rng(0))),
    )
