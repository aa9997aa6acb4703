"""Every method, instruction set and rung of the core, under bounds checks, against Arb."""

import numpy as np
import pytest

from pyhyp import Status
from pyhyp._probe import Method
from recipes import CORNER, RECIPES, decades, parameters, sample
from toolchain import FC, TRAPS, assert_close
from truth import in_range, true_values

INSTRUCTION_SETS = (1, 2, 3)  # the core caps them at what the processor has
DOUBLE, DOUBLE_DOUBLE, MULTI = 1, 2, 3


def disc(rng, n):
    return decades(rng, n, -1, -0.15)


def cut_plane(rng, n):
    return 1 - (2 / (1 + 0.7 * disc(rng, n)) - 1) ** 2


def as_drawn(a, b, c):
    return a, b, c


def of_a_fraction(a, b, c):
    return np.ones_like(a.real), abs(b), abs(b) + abs(c)


def of_high_degree(a, b, c):
    return a - 2 * abs(a) - 3, b + 2 * abs(b) + 3, c


def with_large_c(a, b, c):
    return a, b, c + 4 * abs(c) + 30


def convergent_at_one(a, b, c):
    return a, b, c + abs(a) + abs(b) + abs(c)


def of_an_integral(a, b, c):
    return b.real, abs(a) + 0.3, abs(a) + abs(c) + 0.6


# For each method: where it converges well, and how to make any parameters meet its conditions.
METHODS = {
    Method.AUTOMATIC: (lambda rng, n: decades(rng, n, -0.5, 0.5), as_drawn),
    Method.SERIES: (disc, as_drawn),
    Method.PFAFF: (lambda rng, n: 1 - 1 / (1 - disc(rng, n)), as_drawn),
    Method.CONFORMAL: (cut_plane, as_drawn),
    Method.ONE: (lambda rng, n: 1 - disc(rng, n), as_drawn),
    Method.INFINITY: (lambda rng, n: 1 / disc(rng, n), as_drawn),
    Method.TAYLOR: (lambda rng, n: CORNER * rng.uniform(0.95, 1.05, n), as_drawn),
    Method.CONFORMAL_HALVES: (lambda rng, n: 1 / cut_plane(rng, n), as_drawn),
    Method.FRACTION: (cut_plane, of_a_fraction),
    Method.RECURRENCE: (disc, of_high_degree),
    Method.DESCENT: (disc, as_drawn),
    Method.ASYMPTOTIC: (disc, with_large_c),
    Method.UNITY: (lambda rng, n: np.ones(n, complex), convergent_at_one),
    Method.INTEGRAL: (lambda rng, n: rng.uniform(-3, 0.9, n) + 0j, of_an_integral),
}
# Parameters just large enough for multiple precision, which is slow in this build.
HARD = {**dict.fromkeys(METHODS, (50, 100)), Method.AUTOMATIC: (500, 600), Method.TAYLOR: (15, 20)}
# The recurrence keeps its error in doubles, so alone it gives up where it loses hundreds of digits.
HARD[Method.RECURRENCE] = 15, 20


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


@pytest.mark.parametrize("method", Method, ids=lambda method: method.name)
def test_each_method_on_each_rung(rungs_used, method):
    domain, suited = METHODS[method]
    rng = np.random.default_rng(method)
    small = parameters(rng, 37, (0, 2), (0, 1))
    if method == Method.CONFORMAL_HALVES:  # b - a must not be nearly whole
        small[1] = small[0] + np.round(small[1].real) + 0.4
    real_z = domain(rng, 3000)
    real_z = real_z[np.argsort(abs(np.sin(np.angle(real_z))))[:150]]
    real_z = real_z if method == Method.TAYLOR else real_z.real
    calls = [
        (small, domain(rng, 37)),
        (small.real, real_z[:37]),
        (small[:, 0], domain(rng, 150)),
        (small[:, 1].real, domain(rng, 150)),
        (small[:, 2].real, real_z),
        (parameters(rng, 9, (5, 15), (0, 10)), domain(rng, 9)),
        (parameters(rng, 8, HARD[method], HARD[method]), domain(rng, 8)),
        (small[:, :2] * [[1], [1e-70], [1]], domain(rng, 2)),  # too small for doubles to be trusted
    ]
    for rungs in rungs_used([(*suited(*abc), z) for abc, z in calls], int(method), rtol=1e-15):
        assert rungs >= {DOUBLE_DOUBLE, MULTI}
    for rungs in rungs_used([(*suited(*abc), z) for abc, z in calls[:5]], int(method)):
        assert DOUBLE in rungs


def test_no_method_is_left_out(installed):
    program = installed.build(FC, *TRAPS, "printing.f90", "kernels.f90", internal=True)
    printed = program(f"{max(Method) + 1} 1 1e-13 1 1", np.array([1, 1, 2, 0.1], complex))
    assert printed["status"] == Status.INVALID and set(METHODS) == set(Method)


@pytest.mark.parametrize("name", [name for name in RECIPES if not name.startswith("paper/table")])
def test_edge_and_large_families(rungs_used, name):
    rungs_used([sample(name, 3 if name.startswith("large") else 11)])


def test_polynomials_and_the_tightest_tolerance(rungs_used):
    points = sample("paper/table3/2-5", 100)
    rungs_used([sample("paper/table6/2-5", 21), (*points[:3, 0], points[3])], rtol=1e-15)
