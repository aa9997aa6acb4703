"""The part of hunt.py that holds gradients against Arb."""

import itertools

import numpy as np

from aimed import EVERY_RECIPE
from gradient_truth import gradient_error, true_gradients
from pyhyp import Status
from pyhyp._probe import probe_gradient, supported_isas
from recipes import decades, sample
from verdict import PROMISED_SIZE, Verdict

# Points for each that values get. A true gradient costs Arb eight values, in more digits.
SHARE = 0.03
FORMS = {"gradient": {}, "gradient of log above": {"logarithm": True, "above": True}}
RTOLS = 1e-13, 1e-15, 1e-9, 1e-3
ARB_SECONDS = 1
COPIES = 40  # of each z of a group, so that tables repay themselves
GROUP, GROUPED_SHARE = 6, 0.5  # further points, which have their a, b, c in common


def judge(points, truth, found, rtol, logarithm=False):
    error = gradient_error(found.value, truth, logarithm)
    declined = np.isin(found.status, (Status.INACCURATE, Status.TOO_LARGE))
    estimated = found.error < 0.1
    right = np.where(
        declined,
        ~estimated | (error <= 2 * found.error),
        (found.status == Status.OK)
        & (error <= np.minimum(rtol, 2 * found.error))
        & (found.error <= rtol),
    )
    promised = (abs(points[:3]) <= PROMISED_SIZE).all(axis=0)
    return Verdict(~right, promised & declined, estimated, error)


def as_arrays(points, **options):
    return probe_gradient(*points, **options)


def as_fixed(points, **options):
    found = probe_gradient(*points[:3, 0], np.tile(points[3], COPIES), **options)
    return type(found)(*(x[..., : points.shape[1]] for x in found))


def calls(recipe, count, seed):
    """The name of each form, with a style of call and its points."""
    rng = np.random.default_rng([seed, *recipe.encode(), 1])
    size = max(round(count * SHARE / len(FORMS)), 1)
    for index, name in enumerate(FORMS):
        points = sample(recipe, size, len(FORMS) * seed + index, EVERY_RECIPE)
        yield name, as_arrays, points
        for point in points.T[: int(size * GROUPED_SHARE / GROUP + rng.random())]:
            group = np.repeat(point[:, None], GROUP, axis=1)
            shift = decades(rng, GROUP - 1, -2, 0)
            with np.errstate(over="ignore", invalid="ignore"):
                group[3, 1:] *= 1 + (shift if point[3].imag else shift.real)
            if probe_gradient(*group).rung.max() <= 2:  # higher rungs share nothing
                yield name, as_fixed, group


def hunt_gradients(recipe, count, seed, tallies):
    """Adds to the tallies of hunt.py, and returns a description of each failure."""
    failures = {}
    for name, style, points in calls(recipe, count, seed):
        form = FORMS[name]
        truth = true_gradients(points, ARB_SECONDS, **form)
        known = ~np.isnan(truth[0, 0])
        points, truth = points[:, known], truth[..., known]
        if not known.any():
            continue
        keys = recipe, name, "all"
        for key in keys:
            tallies[key].points += known.sum()
        # Every instruction set at the default tolerance, and the others in turn.
        settings = [(RTOLS[0], isa) for isa in supported_isas()]
        for rtol, isa in [*settings, *zip(RTOLS[1:], itertools.cycle(supported_isas()))]:
            found = style(points, rtol=rtol, isa=isa, **form)
            verdict = judge(points, truth, found, rtol, "logarithm" in form)
            for key in keys:
                tallies[key].add(verdict, found.error)
            for i in np.flatnonzero(verdict.wrong | verdict.missed):
                failures[name, *points[:, i]] = (
                    f"  {'wrong' if verdict.wrong[i] else 'missed'}: {name} at "
                    f"{tuple(points[:, i].tolist())}, {style.__name__}, rtol {rtol:g}, {isa.name}: "
                    f"{Status(found.status[i]).name}, estimate {found.error[i]:.1e}, "
                    f"true error {verdict.error[i]:.1e}"
                )
    return list(failures.values())
