"""The calls that are timed. A workload is a list of calls (a, b, c, z)."""

import numpy as np

from recipes import parameters, sample, square

PARAMETER_SETS = 10
DESCRIPTION = (
    "Unless a row says otherwise, a, b and c have real parts within 2 and imaginary parts within "
    "1; complex z has both parts within 3, and real z lies between −10 and 1. With fixed "
    f"parameters the points are shared among {PARAMETER_SETS} calls."
)


def small_parameters(points, *, fixed=False, real_parameters=False, real_z=False):
    rng = np.random.default_rng(0)
    abc = parameters(rng, PARAMETER_SETS if fixed else points, (0, 2), (0, 1))
    abc = abc.real.copy() if real_parameters else abc
    z = rng.uniform(-10, 1, points) if real_z else square(rng, points)
    if not fixed:
        return [(*abc, z)]
    parts = np.array_split(z, PARAMETER_SETS)
    return [(*three, part) for three, part in zip(abc.T.tolist(), parts, strict=True)]


def from_recipe(name, points):
    return [tuple(x if x.imag.any() else x.real.copy() for x in sample(name, points))]


def workloads(points):
    """By name. Large parameters cost more, and get fewer points."""
    kinds = {
        "real a, b, c; complex z": {"real_parameters": True},
        "real a, b, c; real z": {"real_parameters": True, "real_z": True},
        "complex a, b, c": {},
    }
    return {
        **{
            f"{style} {kind}": small_parameters(points, fixed=style == "fixed", **options)
            for style in ("fixed", "varying")
            for kind, options in kinds.items()
        },
        "real parts 10 to 15, imaginary 1 to 2": from_recipe("paper/table4/10-15", points // 10),
        "complex parameters to 50": from_recipe("large/complex-50", points // 50),
    }


def size(calls):
    return sum(z.size for *_, z in calls)


def thinned(calls, points):
    """The same calls, on about that many points in all."""
    each = max(points // len(calls), 1)
    return [tuple(x[:each] if np.ndim(x) else x for x in call) for call in calls]


def job(function, calls):
    return lambda: [function(*call) for call in calls]
