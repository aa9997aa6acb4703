"""Every method, instruction set and rung of the core, under bounds checks, against Arb."""

import numpy as np
import pytest

from recipes import CORNER, RECIPES, decades, parameters, sample
from toolchain import FC, TRAPS, assert_close
from truth import in_range, true_values

INSTRUCTION_SETS = (1, 2, 3)  # the core caps them at what the processor has
DOUBLE, DOUBLE_DOUBLE, MULTI = 1, 2, 3


def disc(rng, n):
    return decades(rng, n, -1, -0.15)


# Each method's code, and where it converges well.
METHODS = {
    "automatic": (0, lambda rng, n: decades(rng, n, -0.5, 0.5)),
    "series": (1, disc),
    "pfaff": (2, lambda rng, n: 1 - 1 / (1 - disc(rng, n))),
    "conformal": (3, lambda rng, n: 1 - (2 / (1 + 0.7 * disc(rng, n)) - 1) ** 2),
    "one": (4, lambda rng, n: 1 - disc(rng, n)),
    "infinity": (5, lambda rng, n: 1 / disc(rng, n)),
    "taylor": (6, lambda rng, n: CORNER * rng.uniform(0.95, 1.05, n)),
}
# Parameters just large enough for multiple precision, which is slow in this build.
HARD = {**dict.fromkeys(METHODS, (50, 100)), "automatic": (500, 600), "taylor": (15, 20)}


@pytest.fixture(scope="module")
def rungs_used(installed):
    """Checks calls (a, b, c, z) on each instruction set, and returns the rungs of each."""
    program = installed.build(FC, *TRAPS, "printing.f90", "kernels.f90", internal=True)

    def check(calls, method=0, rtol=1e-13):
        truth = np.concatenate([true_values(*call) for call in calls])
        known = in_range(truth)
        assert known.any()
        for isa in INSTRUCTION_SETS:
            lines = []
            for *abc, z in calls:
                header = f"{method} {isa} {rtol} {np.size(abc[0])} {z.size}"
                lines += [header, np.concatenate([np.ravel(abc), z], dtype=complex)]
            printed = program(*lines)
            assert_close(printed.complex("f")[known], truth[known], rtol)
            assert not printed["status"][known].any()
            yield set(np.minimum(printed["rung"], MULTI))

    return lambda *arguments, **options: list(check(*arguments, **options))


@pytest.mark.parametrize("name", METHODS)
def test_each_method_on_each_rung(rungs_used, name):
    method, domain = METHODS[name]
    rng = np.random.default_rng(method)
    small = parameters(rng, 37, (0, 2), (0, 1))
    real_z = domain(rng, 3000)
    real_z = real_z[np.argsort(abs(np.sin(np.angle(real_z))))[:150]]
    real_z = real_z if name == "taylor" else real_z.real
    calls = [
        (*small, domain(rng, 37)),
        (*small.real, real_z[:37]),
        (*small[:, 0], domain(rng, 150)),
        (*small[:, 1].real, domain(rng, 150)),
        (*small[:, 2].real, real_z),
        (*parameters(rng, 9, (5, 15), (0, 10)), domain(rng, 9)),
        (*parameters(rng, 8, HARD[name], HARD[name]), domain(rng, 8)),
    ]
    for rungs in rungs_used(calls, method):
        assert rungs >= {DOUBLE, DOUBLE_DOUBLE, MULTI}


@pytest.mark.parametrize("name", [name for name in RECIPES if not name.startswith("paper/table")])
def test_edge_and_large_families(rungs_used, name):
    rungs_used([sample(name, 3 if name.startswith("large") else 11)])


def test_polynomials_and_the_tightest_tolerance(rungs_used):
    points = sample("paper/table3/2-5", 100)
    rungs_used([sample("paper/table6/2-5", 21), (*points[:3, 0], points[3])], rtol=1e-15)
