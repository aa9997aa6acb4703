"""The calls that applications make, from scalars to long arrays, and large parameters."""

import os
from unittest import mock

import numpy as np
from matplotlib.figure import Figure

import pyhyp
from peers import ARB, CFSEM, SCIPY
from pyhyp.special import hyp2f1
from recipes import parameters, sample, square
from report import REPEATS, duration, figure, median_seconds, save, table
from workloads import job

LENGTHS = 1, 3, 10, 30, 100, 300, 1000, 10_000, 100_000
SHOWN = 1, 10, 100, 1000, 100_000


def log_uniform(rng, low, high, n):
    return low * (high / low) ** rng.random(n)


def purchases(rng, n):
    return rng.negative_binomial(0.25, 0.18, n).astype(float)


def pareto_nbd(rng, n):
    count = purchases(rng, n)
    return 1.16 + count, 0.55 + count, 2.16 + count, 1.1 / rng.uniform(12, 50, n)


def bg_nbd(rng, n):
    count = purchases(rng, n)
    return 0.24 + count, 2.43 + count, 2.22 + count, rng.uniform(0.47, 0.56, n)


def laplace(rng, n):
    s, j = rng.integers(0, 3, n) + 0.5, rng.integers(0, 11, n)
    return s, s + j, j + 1.0, rng.uniform(0.25, 0.9, n)


def fixed(a, b, c, draw):
    return lambda rng, n: (a, b, c, draw(rng, n))


def outward(low, high):
    return lambda rng, n: -log_uniform(rng, low, high, n)


def unit_interval(rng, n):
    return rng.random(n)


def on_circle(rng, n):
    return 0.18 * np.exp(2j * np.pi * rng.random(n))


def recipe(name):
    return lambda rng, n: [x if x.imag.any() else x.real.copy() for x in sample(name, n)]


def within(real, imaginary):
    return lambda rng, n: (*parameters(rng, n, (0, real), (0, imaginary)), square(rng, n))


EVERYDAY = {
    "distance in flat ΛCDM": fixed(1 / 6, 0.5, 7 / 6, outward(0.01, 2.3)),
    "generalised NFW mass": fixed(1.8, 1.8, 2.8, outward(1e-3, 100)),
    "a rational halo profile": fixed(1.0, 3.0, 2.0, outward(1e-2, 100)),
    "Hernquist distribution": fixed(4.4, 0.4, 3.2, unit_interval),
    "power-law lens, complex z": fixed(1.0, 0.55, 1.45, on_circle),
    "Anscombe residual": fixed(2 / 3, 1 / 3, 5 / 3, outward(1, 40)),
    "Legendre polynomial of degree 8": fixed(-8, 9, 1, unit_interval),
    "Pareto/NBD likelihood": pareto_nbd,
    "BG/NBD expectation": bg_nbd,
    "Laplace coefficients": laplace,
}
LARGE = {
    "Legendre polynomial of degree 100": (fixed(-100, 101, 1, unit_interval), SCIPY),
    "Legendre function of degree 60.37": (fixed(-60.37, 61.37, 1, unit_interval), SCIPY),
    "Jacobi polynomials to degree 300": (recipe("large/jacobi"), SCIPY),
    "counts to 2000, c = a + 1": (recipe("large/counts"), SCIPY),
    "c = 10,000": (fixed(0.5, 0.7, 1e4, lambda rng, n: rng.uniform(-5, 0.9, n)), SCIPY),
    "conical functions to τ = 100": (recipe("large/conical"), ARB),
    "real parameters to 1000": (recipe("large/real-1000"), ARB),
    "complex parameters within 5 and 1": (within(5, 1), CFSEM),
    "complex parameters within 15 and 5": (within(15, 5), CFSEM),
}
GRADIENTS = {
    "real parameters within 2": lambda rng, n: (
        *rng.uniform(-2, 2, (3, n)),
        rng.uniform(-10, 1, n),
    ),
    "complex parameters within 2 and 1": within(2, 1),
    "counts to 2000, c = a + 1": recipe("large/counts"),
    "fixed real parameters": fixed(0.3, 1.7, 2.4, lambda rng, n: rng.uniform(-10, 1, n)),
    "fixed complex parameters": fixed(0.3 + 0.2j, 1.7, 2.4, square),
}


def scalars(call):
    return list(zip(*(x.tolist() for x in np.broadcast_arrays(*call)), strict=True))


def ratios(draw, lengths, work):
    """How many times faster than SciPy, at each length. A length of 1 stands for Python scalars."""
    rng = np.random.default_rng(0)
    for n in lengths:
        count = min(-(-work // n), 200)
        calls = [draw(rng, n) for _ in range(count)] if n > 1 else scalars(draw(rng, count))
        ours, theirs = median_seconds(job(hyp2f1, calls), job(SCIPY.function, calls))
        yield theirs / ours


def draw_curves(curves, lengths, quick):
    picture = Figure(figsize=(8, 4.2), layout="constrained")
    ax = picture.subplots()
    for name, curve in curves.items():
        ax.loglog(lengths, curve, marker="o", ms=3, lw=1.2, label=name)
    ax.axhline(1, color="0.3", lw=0.8, ls="--", zorder=0)
    ax.set(
        xlabel="points in a call (1: Python scalars)", ylabel="times faster than SciPy, one thread"
    )
    ax.grid(alpha=0.25)
    picture.legend(loc="outside right center", frameon=False, fontsize=9)
    save(picture, "speed-by-length.png", quick)


def large_row(name, draw, peer, points):
    call = draw(np.random.default_rng(0), points // 5 if peer is ARB else points)
    each, repeats = scalars(call), 3 if peer is ARB else REPEATS
    ours = pyhyp.hyp_2f1 if any(map(np.iscomplexobj, call)) else pyhyp.hyp_2f1_real
    jobs = [lambda: ours(*call, workers=1), job(ours, each), job(peer.function, [call])]
    jobs += [job(peer.function, each)] if peer is SCIPY else []
    array, scalar, *theirs = (t / len(each) for t in median_seconds(*jobs, repeats=repeats))
    cells = [(array, theirs[0]), (scalar, theirs[-1])]
    return name, peer.name, *(f"{duration(our)} ({figure(their / our)}×)" for our, their in cells)


def gradient_row(name, draw, points):
    call = draw(np.random.default_rng(0), points)
    gradient, value = median_seconds(
        lambda: pyhyp.hyp_2f1_gradient(*call, workers=1), lambda: pyhyp.hyp_2f1(*call, workers=1)
    )
    return name, duration(gradient / points), figure(gradient / value)


def main(quick):
    lengths = LENGTHS[:5] if quick else LENGTHS
    work = 200 if quick else 20_000
    with mock.patch.dict(os.environ, OMP_NUM_THREADS="1"):  # a ufunc has no `workers`
        curves = {name: list(ratios(draw, lengths, work)) for name, draw in EVERYDAY.items()}
    shown = [i for i, n in enumerate(lengths) if n in SHOWN]
    rows = {
        name: [*(curves[name][i] for i in shown), *ratios(draw, lengths[-1:], work)]
        for name, draw in EVERYDAY.items()
    }
    rows["geometric mean"] = np.exp(np.log(list(rows.values())).mean(0))
    columns = [f"{lengths[i]:,}" if lengths[i] > 1 else "scalars" for i in shown]
    table(
        "Everyday calls",
        "How many times faster pyhyp.special.hyp2f1 is than SciPy, by the points in a call, as the "
        f"median of {REPEATS} runs. Only the last column has more than one thread. In the last "
        "three calls, a, b and c change from point to point.",
        ["work", *columns, f"{lengths[-1]:,}, all cores"],
        ((name, *map(figure, row)) for name, row in rows.items()),
    )
    draw_curves(curves, lengths, quick)
    points = 50 if quick else 1000
    table(
        "Large parameters",
        "Time for a point on one thread, and in brackets how many times faster that is than the "
        f"peer. A row has {points} points, or {points // 5} beside Arb. cfsem and Arb are timed "
        "once, and that time serves both columns.",
        ["work", "peer", "one array", "one call a point"],
        (large_row(name, *case, points) for name, case in LARGE.items()),
    )
    table(
        "Gradients",
        "Time for a value with its four derivatives, and how many values alone could be computed "
        f"in that time, on {10 * points:,} points and one thread.",
        ["work", "time", "cost in values"],
        (gradient_row(name, draw, 10 * points) for name, draw in GRADIENTS.items()),
    )
