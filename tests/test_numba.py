"""The 2F1 family inside numba's compiled functions."""

import subprocess
import sys

import numba
import numpy as np
import pytest
from numpy.testing import assert_allclose

import pyhyp
from pyhyp import AccuracyWarning, Status, hyp_2f1
from recipes import sample
from truth import true_value, true_values

RTOL = 1e-13


@numba.njit
def plain(a, b, c, z, rtol):
    return hyp_2f1(a, b, c, z, rtol=rtol)


def test_scalars_of_mixed_types():
    assert_allclose(plain(1, np.float32(1), 2.0, np.complex64(-1), RTOL), np.log(2), rtol=RTOL)


def test_the_family_with_its_options():
    @numba.njit
    def family(a, b, c, z, cut):
        return (
            hyp_2f1(a, b, c, z, cut=cut),
            pyhyp.hyp_2f1_regularized(a, b, c, z),
            pyhyp.hyp_2f1_complement(a, b, c, z),
            pyhyp.hyp_2f1_derivative(a, b, c, z, 2),
            pyhyp.log_hyp_2f1(a, b, c, z),
            pyhyp.hyp_2f1_real(a, b, c, -z),
            pyhyp.hyp_2f1_full(a, b, c, z),
        )

    point = 0.3, 0.7, 1.4, 2.5
    *values, real, full = family(*point, "above")
    forms = [{"above": True}, {"regularized": True}, {"complement": True}, {"order": 2}]
    expected = [true_value(*point, **form) for form in [*forms, {"logarithm": True}]]
    assert_allclose(values, expected, rtol=RTOL)
    assert isinstance(real, float)
    assert_allclose(real, true_value(0.3, 0.7, 1.4, -2.5), rtol=RTOL)
    assert_allclose(full.value, true_value(*point), rtol=RTOL)
    assert full.status == Status.OK and full.error <= RTOL
    with pytest.raises(ValueError, match=r"^cut must"):
        family(*point, "left")


def test_failures_are_not_silent():
    with pytest.warns(AccuracyWarning, match="a=1000000000.0") as caught:
        assert np.isnan(plain(1e9, 0.5, 1.5, -2.0, RTOL))
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match=r"^rtol must"):
        plain(1.0, 0.5, 1.5, -2.0, 0.0)
    with pytest.raises(numba.TypingError, match="z must be a scalar"):
        plain(1.0, 0.5, 1.5, np.zeros(2), RTOL)


PARALLEL_SCRIPT = """
import numba, numpy as np, pyhyp

@numba.njit(parallel=True, cache=True)
def each(a, b, c, z):
    f = np.empty_like(z)
    for i in numba.prange(z.size):
        f[i] = pyhyp.hyp_2f1(a[i], b[i], c[i], z[i])
    return f

np.save("values.npy", each(*np.load("points.npy")))
print(each.stats.cache_hits.total())
"""


def test_parallel_loop_is_cached_between_processes(tmp_path):
    points = sample("paper/table4/2-5", 100)
    truth = true_values(*points)
    points[0, -1], truth[-1] = 1e9, np.nan
    np.save(tmp_path / "points.npy", points)
    (tmp_path / "script.py").write_text(PARALLEL_SCRIPT)
    for hits in (0, 1):
        run = subprocess.run(
            [sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True, timeout=300
        )
        assert run.returncode == 0, run.stderr
        assert int(run.stdout) == hits
        assert "AccuracyWarning" in run.stderr and "Numba" not in run.stderr
        assert_allclose(np.load(tmp_path / "values.npy"), truth, rtol=RTOL)
