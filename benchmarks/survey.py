"""Random families of calls beside SciPy, to find where pyhyp is the slower choice.

A family has a shape of a, b and c, a size, a region of z, and fixed or varying parameters.
"""

import itertools
import time
import warnings

import numpy as np
from scipy.special import hyp2f1 as scipy_2f1

import pyhyp
from pyhyp.special import hyp2f1
from report import duration, figure, share, table

LENGTHS = {"scalars": 1, "10 points": 10, "100": 100, "1000": 1000, "20,000": 20_000}
SIZES = 2, 2, 6, 6, 20, 100

# Each takes three positive numbers of the family's size.
SHAPES = {
    "positive": lambda u, v, w: (u, v, w),
    "a negative": lambda u, v, w: (-u, v, w),
    "a and b negative, c large": lambda u, v, w: (-u, -v, u + v + w),
    "c = a + 1": lambda u, v, w: (u, v, u + 1),
    "incomplete beta": lambda u, v, w: (u, 1 - v, u + 1),
    "a = 1": lambda u, v, w: (1.0, v, w),
    "Student": lambda u, v, w: (0.5, v, 1.5),
    "c = 2b": lambda u, v, w: (u, v, 2 * v),
    "b = a + 1/2": lambda u, v, w: (u, u + 0.5, w),
    "a = b": lambda u, v, w: (u, u, w),
    "c = a + b": lambda u, v, w: (u, v, u + v),
    "whole": lambda u, v, w: (np.ceil(u), np.ceil(v), np.ceil(v) + np.ceil(w)),
    "halves": lambda u, v, w: (np.ceil(u) - 0.5, np.ceil(v) - 0.5, np.ceil(w)),
    "polynomial": lambda u, v, w: (-np.ceil(u), v, w),
    "Jacobi": lambda u, v, w: (-np.ceil(u), np.ceil(u) + 1 + (v + w) / 8, 1 + v / 8),
    "Meixner": lambda u, v, w: (-np.ceil(u), -np.ceil(v), w),
    "Legendre": lambda u, v, w: (v // 4 - u, v // 4 + u + 1, v // 4 + 1),
}


def around(rng, n):
    return np.exp(2j * np.pi * rng.random(n))


REGIONS = {
    "within 0.3": lambda rng, n: rng.uniform(-0.3, 0.3, n),
    "0 to 1": lambda rng, n: rng.random(n),
    "-1 to 0": lambda rng, n: -rng.random(n),
    "-1e4 to -1": lambda rng, n: -(10 ** rng.uniform(0, 4, n)),
    "1e-6 to 0.1 below 1": lambda rng, n: 1 - 10 ** rng.uniform(-6, -1, n),
    "unit disc": lambda rng, n: rng.random(n) ** 0.5 * around(rng, n),
    "complex, 0.1 to 100": lambda rng, n: 10 ** rng.uniform(-1, 2, n) * around(rng, n),
}


def processor_seconds(*jobs):
    """The least of three turns each. Processor time counts every thread, and no other program."""
    times = np.empty((3, len(jobs)))
    for turn, k in np.ndindex(times.shape):
        start = time.process_time()
        jobs[k]()
        times[turn, k] = time.process_time() - start
    return times.min(axis=0)


class Family:
    def __init__(self, seed):
        self.rng = rng = np.random.default_rng([2008, seed])
        self.shape, self.region = rng.choice(list(SHAPES)), rng.choice(list(REGIONS))
        self.varies = rng.random() < 0.4
        self.largest = rng.choice(SIZES) * rng.uniform(0.15, 1, 3)

    def __str__(self):
        example = ", ".join(f"{x:.3g}" for x in SHAPES[self.shape](*self.largest))
        return f"{self.shape} ({'up to ' * self.varies}{example}); {self.region}"

    def call(self, n):
        numbers = self.largest
        if self.varies:
            numbers = numbers[:, np.newaxis] * self.rng.uniform(0.6, 1, (3, n))
        return *SHAPES[self.shape](*numbers), REGIONS[self.region](self.rng, n)

    def suits_scipy(self):
        call = self.call(200)
        return np.isclose(scipy_2f1(*call), hyp2f1(*call), rtol=1e-10, atol=0).mean() >= 0.98

    def ratio(self, n):
        if n == 1:
            calls = np.broadcast(*self.call(200))
            calls = [[x.item() for x in point] for point in calls]
        else:
            calls = [self.call(n) for _ in range(min(100, 2000 // n + 1))]
        jobs = [lambda f=f: [f(*call) for call in calls] for f in (scipy_2f1, hyp2f1)]
        theirs, ours = processor_seconds(*jobs)
        return theirs / ours


def one_large(rng, n):
    """Calls from statistics and lensing, whose cost must not grow with their large parameter."""
    k, size = np.round(10 ** rng.uniform(2, 3.5, n)), 10 ** rng.uniform(3, 6, n)
    few, r = rng.uniform(1, 10, (2, n))
    mean = k * rng.uniform(0.4, 3, n)
    yield "broken power-law lens", (1, -k - 0.5, k + 2.5, -0.9 * around(rng, n) ** 0.3)
    yield "Student's t tail", (size + 0.5, 1, size + 1, 1 / (1 + few**2 / (2 * size)))
    yield "negative binomial tail", (k + r + 1, 1, k + 2, mean / (mean + r))
    yield "F distribution tail", (2.5 * size, 1, size + 1, 0.4 + (few - 5) / np.sqrt(10 * size))
    yield "hyper-g Bayes factor", (size, 1, 1 + 2 * few, rng.uniform(0.01, 0.9, n))


def large_rows(n):
    for name, call in one_large(np.random.default_rng(1), n):
        times = processor_seconds(
            lambda call=call: pyhyp.log_hyp_2f1(*call, workers=1),
            lambda call=call: pyhyp.hyp_2f1_gradient(*call, log=True, workers=1),
        )
        yield name, *(duration(each / n) for each in times)


def main(quick):
    with warnings.catch_warnings(action="ignore"):
        drawn = map(Family, itertools.count())
        families = list(itertools.islice(filter(Family.suits_scipy, drawn), 6 if quick else 300))
        ratios = np.array([[each.ratio(n) for n in LENGTHS.values()] for each in families])
    levels = {"median": 0.5, "tenth percentile": 0.1, "least": 0}
    rows = [[name, *map(figure, np.quantile(ratios, q, axis=0))] for name, q in levels.items()]
    table(
        "Random families",
        "How many times faster `special.hyp2f1` is than SciPy, in processor time, on "
        f"{len(families)} random families of real parameters up to 100 where SciPy is within 1e-10 "
        "at 98% of the points.",
        ["", *LENGTHS],
        [*rows, ["SciPy is faster on", *map(share, (ratios < 1).T)]],
    )
    table(
        "The slowest families",
        "The same ratios, for the families with the least geometric mean.",
        ["a, b, c; z", *LENGTHS],
        ([families[i], *map(figure, ratios[i])] for i in np.log(ratios).sum(1).argsort()[:5]),
    )
    table(
        "One large parameter",
        "Time a point on one thread, with parameters up to a few million.",
        ["call", "log F", "with its gradient"],
        large_rows(16 if quick else 256),
    )
