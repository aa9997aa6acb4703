"""Legendre's and Ferrers' functions beside Arb, and beside SciPy where it has them."""

import warnings

import numpy as np
from flint import acb, ctx
from scipy.special import lpmv

import pyhyp
from named_jacobi import cosines, degrees
from named_legendre import ENCLOSURES
from recipes import square
from report import duration, figure, median_seconds, table


def workloads(rng, n):
    """The name of a function, and its arguments."""

    def above_one(lowest, highest):
        return 1 + 10 ** rng.uniform(lowest, highest, n)

    conical = -0.5 + 1j * rng.uniform(0, 200, n), degrees(rng, n, 41) - 1
    toroidal = degrees(rng, n, 301) - 1.5, degrees(rng, n, 51) - 1, above_one(-12, 6)
    real = 10 ** rng.uniform(-1, 2.7, n), rng.uniform(-20, 20, n), cosines(rng, n)
    return {
        "spherical cap: ν = 12.7, μ = 2": ("ferrers_p", 12.7, 2, rng.random(n)),
        "prolate: ν = 20, μ = 5": ("legendre_q", 20, 5, rng.uniform(1.01, 5, n)),
        "real ν to 500, real μ to 20": ("ferrers_q", *real),
        "conical, τ to 200, z > 1": ("legendre_p", *conical, above_one(-3, 2)),
        "conical, τ to 200, −1 < x < 1": ("ferrers_p", *conical, cosines(rng, n)),
        "toroidal P, ν to 300": ("legendre_p", *toroidal),
        "toroidal Q, ν to 300": ("legendre_q", *toroidal),
        "complex, parts to 15": ("legendre_q", *(k * square(rng, n) for k in (5, 5, 1))),
    }


def with_arb(name, *point):
    """Doubles the precision until the ball is as narrow as a double."""
    for bits in 64 * 2 ** np.arange(10):
        with ctx.workprec(int(bits)):
            ball = ENCLOSURES[name](*map(acb, point))
            if ball.rel_accuracy_bits() >= 53:
                break
    return ball


def row(label, name, arguments, sample):
    function, size = getattr(pyhyp, name), np.broadcast(*arguments).size
    points = list(zip(*(x[:sample].tolist() for x in np.broadcast_arrays(*arguments)), strict=True))
    array, scalar, arb = np.divide(
        median_seconds(
            lambda: function(*arguments, workers=1),
            lambda: [function(*point) for point in points],
            lambda: [with_arb(name, *point) for point in points],
            repeats=3,
        ),
        [size, sample, sample],
    )
    scipy = ""
    if label.startswith("spherical cap"):
        nu, mu, x = arguments
        scipy = figure(median_seconds(lambda: lpmv(mu, nu, x))[0] / size / array)
    return (
        label,
        duration(array),
        duration(scalar),
        figure(arb / array),
        figure(arb / scalar),
        scipy,
    )


def main(quick):
    size, sample = (40, 4) if quick else (1000, 200)
    rows = workloads(np.random.default_rng(1), size).items()
    with warnings.catch_warnings(action="ignore", category=pyhyp.AccuracyWarning):
        table(
            "Legendre and Ferrers functions",
            f"The mean time a point on one thread, in arrays of {size} and in scalar calls, and "
            "how many times faster that is than Arb and SciPy. Arb doubles its precision until it "
            "has 53 bits.",
            ["workload", "array", "scalar", "array, × Arb", "scalar, × Arb", "array, × `lpmv`"],
            (row(label, name, arguments, sample) for label, (name, *arguments) in rows),
        )
