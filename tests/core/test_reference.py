"""The promise on the stored values of every recipe, and the checks of the checking tools."""

import mpmath
import numpy as np
import pytest

import hunt
import reference
from aimed import EVERY_RECIPE
from pyhyp import Status, hyp_2f1_full
from pyhyp._probe import supported_isas
from styles import as_arrays, as_fixed, as_scalars
from truth import fine_values, relative_error, true_values
from verdict import assert_right, judge

RECIPE, POINTS, TRUTH = reference.read()


@pytest.mark.parametrize("rtol", [1e-15, 1e-13, 1e-8, 0.5])
@pytest.mark.parametrize("isa", supported_isas(), ids=lambda isa: isa.name)
def test_arrays(isa, rtol):
    results = as_arrays(POINTS, isa=isa, rtol=rtol)
    verdict = assert_right(POINTS, TRUTH, results, rtol)
    assert (verdict.error <= results[1])[verdict.estimated].mean() >= 0.999


@pytest.mark.parametrize("rtol", [1e-15, 1e-13, 1e-8])
def test_scalars(rtol):
    results = [hyp_2f1_full(*point, rtol=rtol) for point in POINTS.T.tolist()]
    assert_right(POINTS, TRUTH, [np.array(x) for x in zip(*results, strict=True)], rtol)


@pytest.mark.parametrize("isa", supported_isas(), ids=lambda isa: isa.name)
def test_fixed_parameters(isa):
    slow = "large", "extreme", "structured/huge", "method/jacobi", "method/denominators"
    chosen = np.flatnonzero([not name.startswith(slow) for name in RECIPE])
    results = [as_fixed(POINTS[:, [i]], copies=128, isa=isa) for i in chosen]
    assert_right(POINTS[:, chosen], TRUTH[chosen], [*map(np.hstack, zip(*results, strict=True))])


def test_the_stored_values_are_those_of_arb():
    assert set(RECIPE) == set(EVERY_RECIPE)
    stored, fresh = TRUTH[::7], fine_values(*POINTS[:, ::7])
    scale = 2.0 ** (fresh["power"] - stored["power"])
    difference = (fresh["high"] * scale - stored["high"]) + (fresh["low"] * scale - stored["low"])
    assert np.all(abs(difference) <= 1e-19)


def test_arb_agrees_with_mpmath():
    points = POINTS[:, np.isin(RECIPE, ["paper/table4/2-5", "edge/on-cut", "edge/half-integers"])]
    with mpmath.workdps(40):
        expected = np.array([complex(mpmath.hyp2f1(*point)) for point in points.T.tolist()])
    assert relative_error(true_values(*points), expected).max() < 3e-16


@pytest.mark.parametrize(
    ("point", "value", "estimate", "status"),
    [
        ((-1, 1, 1, 0.5), 0.5 + 1e-13, 1e-16, Status.OK),
        ((-1, 1, 1, 0.5), 0.5 + 1e-15, 1e-16, Status.OK),
        ((-1, 1, 1, 0.5), np.nan, 1e-16, Status.OK),
        ((-1, 1, 1, 0.5), 0.5, 1e-12, Status.OK),
        ((-1, 1, 1, 0.5), 0.6, 1e-6, Status.INACCURATE),
        ((-1, 1, 1, 0.5), np.inf, np.inf, Status.OVERFLOW),
        ((-1, 1, 1, 0.5), 0, 1, Status.UNDERFLOW),
        ((-1, 1, 1, 0.5), np.inf, np.inf, Status.SINGULAR),
        ((-1, 2, 1, 0.5), 1e-300, 0, Status.OK),
        ((2000, 1, 1, -1), 0, 0, Status.OK),
    ],
)
def test_a_false_claim_is_caught(point, value, estimate, status):
    assert judge(point, fine_values(*point), np.complex128(value), estimate, status, 1e-13).wrong


@pytest.mark.posix
def test_a_short_hunt_finds_nothing(tmp_path, capsys):
    arguments = ["aimed", "edge", "structured", "--points", "1500", "--cache", str(tmp_path)]
    assert hunt.main(arguments) == 0, capsys.readouterr().out


@pytest.mark.posix
def test_the_hunt_reports_a_planted_error(monkeypatch, capsys):
    def slightly_off(points, **options):
        value, *rest = as_scalars(points, **options)
        return value * (1 + 3e-13), *rest

    monkeypatch.setattr(hunt, "as_scalars", slightly_off)
    assert hunt.main(["paper/table3/0-1", "--points", "20"]) == 1
    assert "wrong: plain at" in capsys.readouterr().out
