"""True error beside the peers, as the parameters grow."""

import numpy as np

from peers import CFSEM, MPMATH, PYHYP, SCIPY
from recipes import on_square
from report import share, table
from truth import in_range, relative_error, true_values
from workloads import thinned

SIZES = 1, 2, 5, 10, 20, 50, 100, 200


def points_with_truth(size, count, real):
    """A call with each part of a, b, c within `size`, and its true values, all in double range."""
    rng = np.random.default_rng([size, real])
    *abc, z = on_square(rng, count, real=(0, size), imaginary=(0, 0 if real else size))
    truth = true_values(*abc, z)
    keep = in_range(truth)
    return (*((x.real if real else x)[keep] for x in abc), z[keep]), truth[keep]


def errors(library, call, truth, slow_points):
    if not library.compiled:
        [call] = thinned([call], slow_points)
    values = library.function(*call)
    return relative_error(values, truth[: values.size])


def row(size, libraries, count, slow_points, real):
    call, truth = points_with_truth(size, count, real)
    found = (errors(library, call, truth, slow_points) for library in libraries)
    return size, *(f"{share(e <= 1e-13)} / {share(e > 1e-6)} / {e.max():.0e}" for e in found)


def main(quick):
    count, slow_points = (20, 3) if quick else (5000, 200)
    for kind, libraries in (
        ("real", (PYHYP, SCIPY, CFSEM, MPMATH)),
        ("complex", (PYHYP, CFSEM, MPMATH)),
    ):
        table(
            f"True error, {kind} parameters",
            "Share within 1e-13 / share worse than 1e-6 or not finite / largest relative error, "
            f"against Arb on {count} points a row ({slow_points} for mpmath, at 53 bits), less "
            "those whose value is out of range. Both parts of z are within 3.",
            ["parts of a, b, c within", *(library.name for library in libraries)],
            (row(size, libraries, count, slow_points, kind == "real") for size in SIZES),
        )
