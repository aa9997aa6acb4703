"""The part of hunt.py that holds the named functions, and their logarithms, against Arb."""

import itertools
import warnings

import numpy as np

from named_beta import BETA
from named_jacobi import JACOBI
from named_legendre import LEGENDRE
from named_polynomials import POLYNOMIALS
from named_truth import named_truth
from pyhyp import AccuracyWarning, Status
from recipes import decades
from verdict import judge

FAMILIES = {**BETA, **JACOBI, **LEGENDRE, **POLYNOMIALS}

RTOLS = 1e-13, 1e-15, 1e-9, 1e-3
GROUP, GROUPED_SHARE = 12, 0.3  # points that have their parameters in common
COPIES = 16  # of each z of a group, so that they share their work


def as_arrays(function, points, **options):
    return function(*points, **options)


def as_scalars(function, points, **options):
    return np.transpose([function(*point, **options) for point in points.T.tolist()])


def as_fixed(function, points, **options):
    found = function(*points[:-1, 0], np.tile(points[-1], COPIES), **options)
    return [x[: points.shape[1]] for x in found]


def draw(name, count, seed):
    """Points of shape (arguments, n), each with the styles in which to call them."""
    rng = np.random.default_rng([seed, *name.encode()])
    points = np.array(np.broadcast_arrays(*FAMILIES[name].recipe(rng, max(count, 2))), complex)
    groups = int(count * GROUPED_SHARE / GROUP + rng.random())
    yield points[:, min(groups * GROUP, points.shape[1]) // 2 :], (as_arrays, as_scalars)
    for point in points.T[:groups]:
        group = np.repeat(point[:, None], GROUP, axis=1)
        shift = decades(rng, GROUP - 1, -16, -0.5)
        group[-1, 1:] *= 1 + (shift if point[-1].imag else shift.real)
        yield group, (as_fixed,)


def judged(function, style, points, truth, log, rtol):
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):
        value, estimate, status = style(function, points, log=log, rtol=rtol, full=True)
    value, estimate, status = np.array(value, complex), np.real(estimate), np.real(status)
    if log:  # any branch will do
        with np.errstate(all="ignore"):
            turns = np.round(
                (value.imag - np.ldexp(truth["high"].imag, truth["power"])) / 2 / np.pi
            )
        value.imag -= 2 * np.pi * np.nan_to_num(turns)
    return judge(points, truth, value, estimate, status, rtol), value, estimate, status


def hunt_named(name, count, seed, tallies):
    """Adds to the tallies of hunt.py, and returns a description of each failure."""
    family, failures = FAMILIES[name], {}
    keys = name, "named functions", "all"
    rtols = itertools.cycle(RTOLS[1:])
    for all_points, styles in draw(name, count, seed):
        for log, truth in enumerate(named_truth(family.enclosure, all_points)):
            known = ~np.isnan(truth["high"])
            if not known.any():
                continue
            points, truth = all_points[:, known], truth[known]
            for key in keys:
                tallies[key].points += known.sum() * (not log)
            for style, rtol in itertools.product(styles, (RTOLS[0], next(rtols))):
                verdict, value, estimate, status = judged(
                    family.function, style, points, truth, bool(log), rtol
                )
                for key in keys:
                    tallies[key].add(verdict, estimate)
                for i in np.flatnonzero(verdict.wrong | verdict.missed):
                    failures[log, *points[:, i]] = (
                        f"  {'wrong' if verdict.wrong[i] else 'missed'}: {'log ' * log}at "
                        f"{tuple(points[:, i].tolist())}, {style.__name__}, rtol {rtol:g}: "
                        f"{value[i]}, {Status(int(status[i])).name}, estimate {estimate[i]:.1e}, "
                        f"true error {verdict.error[i]:.1e}"
                    )
    return list(failures.values())
