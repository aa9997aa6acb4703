"""One picture: time a point against true error, for each library, as the parameters grow."""

import numpy as np
from matplotlib.figure import Figure

from accuracy import errors, points_with_truth
from peers import PEERS, PYHYP
from report import median_seconds, save
from workloads import job, size, thinned

SIZES = 2, 5, 15, 50
# Errors are drawn between these: half a unit in the last place, and no digit right.
LEAST, MOST = 1e-16, 1.0
STYLES = {
    "pyhyp": ("#D55E00", "o"),
    "SciPy": ("#0072B2", "s"),
    "cfsem": ("#009E73", "^"),
    "mpmath": ("#CC79A7", "D"),
    "Arb": ("#555555", "v"),
}


def measure(library, call, truth, slow_points):
    """Microseconds a point, and the error that 99% of the points are within."""
    error = errors(library, call, truth, slow_points).clip(LEAST, MOST)
    calls = [call] if library.compiled else thinned([call], slow_points)
    [time] = median_seconds(job(library.function, calls), repeats=5 if library.compiled else 1)
    return 1e6 * time / size(calls), np.quantile(error, 0.99)


def draw(ax, real, count, slow_points):
    samples = [points_with_truth(bound, count, real) for bound in SIZES]
    for library in (PYHYP, *PEERS):
        if not library.accepts(*samples[0][0]):
            continue
        track = [measure(library, *each, slow_points) for each in samples]
        colour, marker = STYLES[library.name]
        ax.loglog(*np.transpose(track), color=colour, marker=marker, ms=5, label=library.name)
        if not library.compiled:
            continue
        # Below the flat track, and on opposite sides of the two steep ones.
        shift = {"pyhyp": (0, -9), "SciPy": (-10, 3), "cfsem": (10, -5)}[library.name]
        style = {"textcoords": "offset points", "ha": "center", "va": "center", "fontsize": 8}
        for bound, place in zip(SIZES, track, strict=True):
            above = place[1] >= MOST and bound == SIZES[-1]
            ax.annotate(str(bound), place, (0, 9) if above else shift, color=colour, **style)
    ax.axhline(1e-13, color="0.6", lw=0.8, ls="--", zorder=0)
    ax.set(title=f"{'Real' if real else 'Complex'} a, b, c", xlabel="time a point (µs)")
    ax.set_ylim(LEAST / 5, MOST * 30)
    ax.grid(alpha=0.25)


def main(quick):
    figure = Figure(figsize=(9, 4.2), layout="constrained")
    left, right = figure.subplots(1, 2, sharex=True, sharey=True)
    count, slow_points = (100, 5) if quick else (5000, 200)
    draw(left, True, count, slow_points)
    draw(right, False, count, slow_points)
    left.set_ylabel("relative error, 99th percentile")
    left.legend(loc="upper right", frameon=False)
    figure.supxlabel(
        "Labels bound the parts of a, b and c, which change from point to point; both parts of z "
        "are within 3. One thread. Dashed: 1e-13.",
        fontsize=9,
    )
    save(figure, "speed-and-accuracy.png", quick)
