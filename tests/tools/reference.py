"""Stored true values from Arb, a few for each recipe.

Run this file to make reference.csv anew, or with the beginnings of names to remake those recipes.
"""

import csv
import sys
from pathlib import Path

import numpy as np

from recipes import sample
from truth import FINE, fine_values

PATH = Path(__file__).with_suffix(".csv")
COLUMNS = "recipe", "a", "b", "c", "z", "high", "low", "power"  # F = (high + low) 2^power
COUNT, SEED = 12, 2008


def read():
    """The recipe of each point, the points as rows a, b, c, z, and their true values."""
    with PATH.open(newline="") as file:
        _, *rows = csv.reader(file)
    points = np.array([[complex(x) for x in row[1:5]] for row in rows]).T
    truth = [(complex(high), complex(low), int(power)) for *_, high, low, power in rows]
    return np.array([row[0] for row in rows]), points, np.array(truth, FINE)


def write(only):
    from aimed import EVERY_RECIPE  # it imports pyhyp, which reading does not need

    with PATH.open(newline="") as file:
        stored = list(csv.reader(file))
    with PATH.open("w", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(COLUMNS)
        for recipe in EVERY_RECIPE:
            if not recipe.startswith(only):
                writer.writerows(row for row in stored if row[0] == recipe)
                continue
            points = sample(recipe, COUNT, SEED, EVERY_RECIPE)
            truth = fine_values(*points)
            for point, (high, low, power) in zip(points.T.tolist(), truth.tolist(), strict=True):
                if not np.isnan(high):
                    exact = (repr(x if x.imag else x.real).strip("()") for x in (*point, high))
                    writer.writerow([recipe, *exact, f"{low:.5g}", power])


if __name__ == "__main__":
    write(tuple(sys.argv[1:] or [""]))
