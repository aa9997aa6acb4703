"""The ways to call the core. Each returns values, estimates and statuses for points a, b, c, z."""

import numpy as np

from pyhyp._probe import probe, probe_point

# Copies of each z in a call with fixed parameters, which shares its work only among many points.
COPIES = 20


def as_arrays(points, **options):
    return probe(*points, **options)[:3]


def as_fixed(points, copies=COPIES, **options):
    """The points must have the same a, b and c."""
    results = probe(*points[:3, 0], np.tile(points[3], copies), **options)
    return [x[: points.shape[1]] for x in results[:3]]


def as_scalars(points, **options):
    results = [probe_point(*point, **options) for point in points.T.tolist()]
    return [np.array(column) for column in zip(*results, strict=True)]
