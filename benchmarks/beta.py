"""The incomplete beta function beside SciPy's and Arb's, and the cost of its gradient."""

from functools import partial

import numpy as np
from flint import acb, ctx
from scipy.special import betainc

import beta_recipes
from beta_truth import true_values
from pyhyp import beta_inc, beta_inc_gradient
from report import duration, figure, median_seconds, table

OPTIONS = {"regularized": True, "workers": 1}


def near_the_mean(rng, n, lowest, highest):
    a, b = beta_recipes.spread(rng, (2, n), lowest, highest)
    return beta_recipes.deviating(rng, a, b, rng.normal(0, 3, n))


def student(rng, n):
    freedom, t = beta_recipes.spread(rng, n, 0, 6), beta_recipes.spread(rng, n, -2, 1)
    return freedom / 2, 0.5, freedom / (freedom + t * t)


POSITIVE = {
    "2.5 and 7.3": lambda rng, n: (2.5, 7.3, rng.random(n)),
    "0.1 to 100": partial(near_the_mean, lowest=-1, highest=2),
    "0.001 to 1e6": partial(near_the_mean, lowest=-3, highest=6),
    "1e9 to 1e12": partial(near_the_mean, lowest=9, highest=12),
    "Student's t": student,
}
GENERAL = {"real, −30 to 10": beta_recipes.negative, "complex, to 30": beta_recipes.anywhere}


def one_by_one(f, points, **options):
    return lambda: [f(*point, **options) for point in points]


def positive_row(name, count, checked):
    args = POSITIVE[name](np.random.default_rng(0), count)
    points = np.transpose(np.broadcast_arrays(*args))[:checked].tolist()
    ours, theirs, gradient, of_log, our_scalars, their_scalars = median_seconds(
        partial(beta_inc, *args, **OPTIONS),
        partial(betainc, *args),
        partial(beta_inc_gradient, *args, **OPTIONS),
        partial(beta_inc_gradient, *args, log=True, **OPTIONS),
        one_by_one(beta_inc, points, regularized=True),
        one_by_one(betainc, points),
    )
    true = np.array([true_values(*point)[True, False, False] for point in points])
    found = beta_inc(*args, **OPTIONS), betainc(*args)
    normal = abs(true) > 1e-300  # a far tail underflows
    errors = [f"{abs(x[:checked][normal] / true[normal] - 1).max():.0e}" for x in found]
    ratios = theirs / ours, their_scalars / our_scalars, gradient / ours, of_log / ours
    return name, duration(ours / count), *map(figure, ratios), *errors


def by_arb(a, b, z):
    for bits in 128, 256, 512, 1024, 2048:
        with ctx.workprec(bits):
            if acb(z).beta_lower(acb(a), acb(b)).rel_accuracy_bits() >= 53:
                return


def general_row(name, count, checked):
    args = np.array(GENERAL[name](np.random.default_rng(0), count), complex)
    points = args.T[:checked].tolist()
    ours, scalars, theirs = median_seconds(
        partial(beta_inc, *args, full=True, workers=1),
        one_by_one(beta_inc, points, full=True),
        one_by_one(by_arb, points),
    )
    ratios = theirs / checked / (ours / count), theirs / scalars
    return name, duration(ours / count), *map(figure, ratios)


def main(quick):
    sizes = (1000, 40) if quick else (10000, 300)
    table(
        "The regularized incomplete beta function",
        "On one thread. × SciPy says how many times faster pyhyp is, and a gradient's cost is in "
        f"values. Errors are the worst relative ones of {sizes[1]} points.",
        [
            *("a and b", "time a point", "× SciPy", "× SciPy, scalars", "gradient"),
            *("gradient of log", "error", "SciPy's error"),
        ],
        (positive_row(name, *sizes) for name in POSITIVE),
    )
    table(
        "The incomplete beta function where SciPy has none",
        "Arb's time for 53 certain bits over ours, with z on the cuts and off them.",
        ["a and b", "time a point", "× Arb", "× Arb, scalars"],
        (general_row(name, *sizes) for name in GENERAL),
    )
