"""The ways to call the core. Each returns values, estimates and statuses for points a, b, c, z."""

import numpy as np

from pyhyp import _evaluate, _fortran
from pyhyp._probe import probe

# Copies of each z in a call with fixed parameters, which shares its work only among many points.
COPIES = 20


def as_arrays(points, **options):
    return probe(*points, **options)[:3]


def as_fixed(points, copies=COPIES, **options):
    """The points must have the same a, b and c."""
    results = probe(*points[:3, 0], np.tile(points[3], copies), **options)
    return [x[: points.shape[1]] for x in results[:3]]


def as_scalars(points, *, rtol, above=False, order=0, **form):
    flags = _evaluate.FULL + sum(getattr(_evaluate, name.upper()) for name in form if form[name])
    options = rtol, "above" if above else "below", None, None
    results = [_fortran.call(flags, order, *point, *options) for point in points.T.tolist()]
    return [np.array(column) for column in zip(*results, strict=True)]
