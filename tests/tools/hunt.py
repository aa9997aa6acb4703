"""Searches random points for values that are wrong or missing, against Arb.

Every recipe goes through every member of the family, as arrays, as scalars and with fixed a, b, c,
on each instruction set and at several tolerances. So do the gradients and the named functions.
The exit status is 1 if anything is found.
"""

import argparse
import itertools
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from aimed import EVERY_RECIPE
from gradient_hunt import hunt_gradients
from named_hunt import FAMILIES, hunt_named
from pyhyp import Status
from pyhyp._probe import supported_isas
from recipes import decades, sample
from styles import COPIES, as_arrays, as_fixed, as_scalars
from truth import fine_values_within
from verdict import judge

# The share of the points, and the options of `probe` and `fine_values`.
FORMS = {
    "plain": (0.46, {}),
    "above": (0.05, {"above": True}),
    "regularized": (0.1, {"regularized": True}),
    "complement": (0.1, {"complement": True}),
    "derivative": (0.05, {"order": 1}),
    "sixth derivative": (0.05, {"order": 6, "above": True}),
    "log": (0.1, {"logarithm": True}),
    "log above": (0.04, {"logarithm": True, "above": True}),
    "regularized derivative": (0.03, {"regularized": True, "order": 2}),
    "log of all": (0.02, {"logarithm": True, "regularized": True, "complement": True, "order": 1}),
}
# Few points where they cost Arb most. The first prefix that fits counts.
WEIGHTS = {
    "extreme/near-1000": 0.02,
    "extreme/": 0.15,
    "large/complex-200": 0.1,
    "large/real-1000": 0.1,
    "paper/table1": 0.2,
    "paper/table2": 0.2,
    "aimed/corner": 0.5,
    "aimed/tiny-parts": 0.5,
    "large/": 0.5,
    "paper/": 1,
    "edge/": 2,
    "aimed/": 3.5,
    "structured/huge": 0.2,
    "structured/hidden-poles": 1,
    "structured/nearly-real": 1,
    "structured/": 3,
    "method/jacobi": 0.5,
    "method/incomplete-beta": 0.3,
    "method/": 1.5,
}
DEFAULT_RTOL, OTHER_RTOLS = 1e-13, (1e-15, 1e-14, 1e-9, 1e-3)
GROUP, GROUPED_SHARE = 24, 0.3  # points that have their a, b, c in common
ARB_SECONDS = 0.25  # beside a whole c - a or c - b it can take hours
SHOWN = 5  # failures of one recipe


@dataclass
class Tally:
    points: int = 0
    values: int = 0
    wrong: int = 0
    missed: int = 0
    estimated: int = 0
    covered: int = 0
    worst: float = 0  # true error over estimate

    def add(self, verdict, estimate):
        error, estimate = verdict.error[verdict.estimated], estimate[verdict.estimated]
        self.values += verdict.error.size
        self.wrong += verdict.wrong.sum()
        self.missed += verdict.missed.sum()
        self.estimated += error.size
        self.covered += (error <= estimate).sum()
        self.worst = (error / (estimate + 1e-300)).max(initial=self.worst)

    def print(self, name):
        covered = f"{self.covered / max(self.estimated, 1):.5%}"
        worst = f"{self.worst:.3g}"
        print_row(name, self.points or "", self.values, self.wrong, self.missed, covered, worst)


def print_row(name, *cells):
    print(f"{name:26}", *(f"{cell:>11}" for cell in cells), flush=True)


def weight(recipe):
    if recipe in FAMILIES:
        return FAMILIES[recipe].weight
    return next(value for prefix, value in WEIGHTS.items() if recipe.startswith(prefix))


def grouped(recipe, groups, seed, rng):
    """Shape (4, groups, GROUP). Half of a group's z lie around the one drawn with its a, b, c."""
    points = sample(recipe, groups * GROUP, seed, EVERY_RECIPE).reshape(4, groups, GROUP)
    points[:3] = points[:3, :, :1]
    centre, shift = points[3, :, :1], decades(rng, (groups, GROUP // 2), -16, -0.5)
    with np.errstate(over="ignore", invalid="ignore"):
        points[3, :, 1::2] = centre * (1 + np.where(centre.imag == 0, shift.real, shift))
    return points


def draw(recipe, count, seed):
    """For each form: loose and grouped points, and their true values."""
    rng = np.random.default_rng([seed, *recipe.encode(), 0])
    arrays = {}
    for index, (name, (share, form)) in enumerate(FORMS.items()):
        own_seed = 2 * (seed * len(FORMS) + index)
        groups = int(count * share * GROUPED_SHARE / GROUP + rng.random())
        loose = max(round(count * share * (1 - GROUPED_SHARE)), 1)
        layouts = {"loose": sample(recipe, loose, own_seed, EVERY_RECIPE)}
        if groups:
            layouts["grouped"] = grouped(recipe, groups, own_seed + 1, rng)
        for layout, points in layouts.items():
            if form.get("complement"):  # half keep their z, and half take it for 1 - z
                points[3, ::2] = 1 - points[3, ::2]
            arrays[f"{name} {layout}"] = points
            arrays[f"{name} {layout} truth"] = fine_values_within(ARB_SECONDS, *points, **form)
    return arrays


def load(recipe, count, seed, cache):
    if cache is None:
        return draw(recipe, count, seed)
    path = cache / f"{recipe.replace('/', '_')}_{count}_{seed}.npz"
    if not path.exists():
        cache.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_suffix(".part.npz")
        np.savez(unfinished, **draw(recipe, count, seed))
        unfinished.replace(path)
    return dict(np.load(path))


def calls(points, truth, settings, copies):
    """Each style, with the points, true values and options for one call of it."""
    flat, true = points.reshape(4, -1), truth.ravel()
    for isa in supported_isas():
        yield as_arrays, flat, true, {"rtol": DEFAULT_RTOL, "isa": isa}
    for (start, isa), rtol in itertools.product(enumerate(supported_isas()), OTHER_RTOLS):
        part = slice(start, None, len(supported_isas()))
        yield as_arrays, flat[:, part], true[part], {"rtol": rtol, "isa": isa}
    for start, rtol in enumerate((DEFAULT_RTOL, *OTHER_RTOLS)):
        part = slice(start, None, 1 + len(OTHER_RTOLS)) if start else slice(None)
        yield as_scalars, flat[:, part], true[part], {"rtol": rtol}
    if points.ndim == 3:
        for group, its_truth in zip(points.swapaxes(0, 1), truth, strict=True):
            yield as_fixed, group, its_truth, {**next(settings), "copies": copies}


def hunt(recipe, arrays, tallies):
    """Adds to the tallies, and returns a description of each failure."""
    failures = {}
    rtols = (DEFAULT_RTOL, *OTHER_RTOLS)
    settings = itertools.cycle(
        {"rtol": rtol, "isa": isa} for isa in supported_isas() for rtol in rtols
    )
    copies = COPIES if weight(recipe) >= 0.2 else COPIES // 2
    for (name, (_, form)), layout in itertools.product(FORMS.items(), ("loose", "grouped")):
        if f"{name} {layout}" not in arrays:
            continue
        all_truth = arrays[f"{name} {layout} truth"]
        for key in (recipe, name, "all"):
            tallies[key].points += np.isfinite(all_truth["high"]).sum()
        for style, points, truth, options in calls(
            arrays[f"{name} {layout}"], all_truth, settings, copies
        ):
            known = np.isfinite(truth["high"])
            if not known.any():
                continue
            points, truth = points[:, known], truth[known]
            value, estimate, status = style(points, **options, **form)
            verdict = judge(points, truth, value, estimate, status, options["rtol"])
            for key in (recipe, name, style.__name__, f"rtol {options['rtol']:g}", "all"):
                tallies[key].add(verdict, estimate)
            for i in np.flatnonzero(verdict.wrong | verdict.missed):
                failures[name, *points[:, i]] = (
                    f"  {'wrong' if verdict.wrong[i] else 'missed'}: {name} at "
                    f"{tuple(points[:, i].tolist())}, {style.__name__} {options}: {value[i]}, "
                    f"{Status(status[i]).name}, estimate {estimate[i]:.1e}, "
                    f"true error {verdict.error[i]:.1e}"
                )
    return list(failures.values())


def main(arguments=None):
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help="beginnings of the names of the recipes to run")
    parser.add_argument("--points", type=int, default=50_000, help="a seed, over these recipes")
    parser.add_argument("--seeds", type=int, nargs="+", default=[0])
    parser.add_argument("--cache", type=Path, help="a directory to keep points and true values in")
    given = parser.parse_args(arguments)
    names = [*EVERY_RECIPE, *FAMILIES]
    recipes = [name for name in names if name.startswith(tuple(given.only or [""]))]
    if not recipes:
        parser.error(f"no such recipe; there are {', '.join(names)}")
    if given.points < 1 or min(given.seeds) < 0:
        parser.error("--points must be positive, and --seeds not negative")

    tallies = defaultdict(Tally)
    print_row("", "points", "values", "wrong", "missed", "covered", "error/est.")
    for recipe in recipes:
        count = round(given.points * weight(recipe) / sum(map(weight, recipes)))
        failures = []
        for seed in given.seeds:
            if recipe in FAMILIES:
                failures += hunt_named(recipe, count, seed, tallies)
                continue
            failures += hunt(recipe, load(recipe, count, seed, given.cache), tallies)
            failures += hunt_gradients(recipe, count, seed, tallies)
        tallies.pop(recipe).print(recipe)
        for line in failures[:SHOWN]:
            print(line)
    total = tallies.pop("all")
    print()
    for name in sorted(tallies, key=lambda name: (name not in FORMS, name)):
        tallies[name].print(name)
    total.print("all")
    return int(total.wrong + total.missed > 0)


if __name__ == "__main__":
    sys.exit(main())
