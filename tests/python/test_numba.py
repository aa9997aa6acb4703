"""The 2F1 family inside numba's compiled functions."""

import os
import subprocess
import sys

import numba
import numpy as np
import pytest
from numpy.testing import assert_allclose

import pyhyp
from gradient_truth import gradient_error, true_gradient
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


def test_the_gradient_with_its_options():
    @numba.njit
    def gradients(a, b, c, z, log, rtol):
        plain = pyhyp.hyp_2f1_gradient(a, b, c, z)
        return plain, pyhyp.hyp_2f1_gradient(a, b, c, z, log=log, rtol=rtol, cut="above"), plain.dc

    point = 0.3, 0.7j, 1.4, 2.5
    plain, other, dc = gradients(*point, True, 1e-15)
    assert gradient_error(plain, true_gradient(*point)) <= RTOL and dc == plain[3]
    assert gradient_error(other, true_gradient(*point, above=True, logarithm=True)) <= 1e-15
    with pytest.raises(ValueError, match=r"^rtol must"):
        gradients(*point, True, 0.0)
    with pytest.warns(AccuracyWarning, match="a=1000000000000.0"):
        assert np.isnan(gradients(1e12, 0.5j, 1.5, 0.5, False, RTOL)[2])


def test_failures_are_not_silent():
    with pytest.warns(AccuracyWarning, match="a=1000000000.0") as caught:
        assert np.isnan(plain(1e9, 0.5, 0.25, -2.0, RTOL))
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match=r"^rtol must"):
        plain(1.0, 0.5, 1.5, -2.0, 0.0)
    with pytest.raises(numba.TypingError, match="z must be a scalar"):
        plain(1.0, 0.5, 1.5, np.zeros(2), RTOL)


def test_a_status_is_told_by_identity_and_is_still_an_integer():
    @numba.njit
    def read(a):
        status = pyhyp.hyp_2f1_full(a, 1, 2, -1).status
        stored = np.zeros(1)
        stored[0] = status
        return status is Status.OK, Status.INVALID is status, status is not Status.OK, stored[0]

    assert read(1.0) == (True, False, False, 0)
    assert read(np.nan) == (False, True, True, 5)


BAD_OPTIONS_SCRIPT = """
import warnings, numba, numpy as np, pyhyp

@numba.njit
def one(n, rtol):
    return pyhyp.hyp_2f1_derivative(-1, 1, 1, 0.5, n, rtol=rtol).real

@numba.njit(parallel=True)
def each(n, rtol):
    f = np.zeros(n.size)
    for i in numba.prange(n.size):
        f[i] = one(n[i], rtol[i])
    return f

with warnings.catch_warnings(record=True) as caught:
    f = each(np.array([-1, 1, 1, 1] * 2), np.array([1e-9, 1e-9, 0, 1e-9] * 2))
np.testing.assert_allclose(f, [np.nan, -1] * 4)
assert {str(x.message).split()[0] for x in caught} == {"n", "rtol"}
np.testing.assert_raises(ValueError, one, -1, 1e-9)
"""


@pytest.mark.parametrize("layer", ["omp", "workqueue"])
def test_a_bad_option_in_a_parallel_loop_gives_nan_and_a_warning(layer, tmp_path):
    pytest.importorskip(f"numba.np.ufunc.{layer.replace('omp', 'omppool')}", exc_type=ImportError)
    settings = os.environ | {"NUMBA_THREADING_LAYER": layer, "NUMBA_NUM_THREADS": "2"}
    command = [sys.executable, "-c", BAD_OPTIONS_SCRIPT]
    subprocess.run(command, cwd=tmp_path, env=settings, check=True, timeout=300)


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
