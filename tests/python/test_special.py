"""pyhyp.special.hyp2f1 in the place of SciPy's function."""

import itertools
import os
import pickle
import threading
import warnings

import dask.array as da
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.special
import scipy.stats
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal
from test_arrays import HUGE, binomial, negative, quadratic

from pyhyp import AccuracyWarning
from pyhyp._blocks import FIXED_BLOCK
from pyhyp.special import hyp2f1
from truth import true_value

RTOL = 1e-13


def repeated(size):
    def call(a, b, c, z, **keywords):
        return hyp2f1(a, b, c, np.tile(z, size), **keywords)[: len(z)]

    return call


# Each way from Python to the core. They take a list of z.
WAYS = {
    "scalars": lambda a, b, c, z: np.array([hyp2f1(a, b, c, x) for x in z]),
    "short": repeated(2),
    "long": repeated(FIXED_BLOCK + 1),
    "short run": lambda *x: repeated(2)(*x, casting="safe"),
    "long run": lambda *x: repeated(1000)(*x, casting="safe"),
}
each_way = pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)


def test_it_is_a_ufunc_that_pickles_by_its_public_name():
    assert type(hyp2f1) is np.ufunc and hyp2f1.__name__ == "hyp2f1"
    assert set(scipy.special.hyp2f1.types) < set(hyp2f1.types)
    assert pickle.loads(pickle.dumps(hyp2f1)) is hyp2f1
    assert pickle.loads(b"cpyhyp.special\nhyp2f1\n.") is hyp2f1


@pytest.mark.parametrize("size", [None, (), (2,), (FIXED_BLOCK + 1,)], ids=str)
def test_the_type_of_the_result_is_scipys(size):
    def zero(code):
        return np.dtype(code).type(0) if size is None else np.zeros(size, code)

    reals = [0, 0.0, False, *map(zero, "?bLefd")]
    for a, c, z in itertools.product(reals, [1, zero("f") + 1], [*reals, 0j, *map(zero, "FD")]):
        ours, theirs = hyp2f1(a, a, c, z), scipy.special.hyp2f1(a, a, c, z)
        assert (ours.shape, ours.dtype.kind) == (theirs.shape, theirs.dtype.kind)
        assert (ours == 1).all()
        # SciPy 1.18 has changed the order of its loops, and with it the precision of mixed types.
        kinds = {np.asarray(x).dtype for x in (a, c, z)}
        if scipy.special.hyp2f1.types == hyp2f1.types[:4] or len(kinds) == 1:
            assert (type(ours), ours.dtype) == (type(theirs), theirs.dtype)


@pytest.mark.parametrize(
    ("bad", "error"),
    [(None, TypeError), ("1", TypeError), (np.longdouble(1), TypeError), ([1, 2], ValueError)],
)
@pytest.mark.parametrize("size", [3, FIXED_BLOCK + 1])
def test_what_scipy_refuses(bad, error, size):
    if isinstance(bad, np.longdouble) and bad.itemsize == 8:
        pytest.skip("here a long double is a double")
    for function in (scipy.special.hyp2f1, hyp2f1):
        with pytest.raises(error):
            function(bad, 1, 2, np.zeros(size))


def test_a_wrong_number_of_arguments():
    for count in (0, 3, 6):
        with pytest.raises(TypeError):
            hyp2f1(*[1.0] * count)
    with pytest.raises(TypeError):
        hyp2f1(1, 1, 2, out=np.empty(()))


@each_way
@pytest.mark.parametrize("a", [0.3, 0.3 + 2j])
@pytest.mark.parametrize("zeros", [(0.0, 0.0), (-0.0, -0.0), (0.0, -0.0)], ids=str)
def test_the_sign_of_zero_picks_the_side(way, a, zeros):
    z = [complex(5, zeros[0]), complex(1.5, zeros[1]), -2 + 0j, 3 - 1j]
    expected = [true_value(a, 0.7, 1.4, x, above=not np.signbit(x.imag)) for x in z]
    assert_allclose(way(a, 0.7, 1.4, z), expected, rtol=RTOL)


@each_way
@pytest.mark.filterwarnings("error")
def test_real_conventions(way):
    assert_allclose(way(0.5, 1, 1, [-3, 5, 1, np.nan]), [0.5, np.inf, np.inf, np.nan], rtol=RTOL)
    assert_allclose(way(1, 2, 2, [5.0]), -0.25, rtol=RTOL)
    assert_allclose(way(-2, 3, 4, [5.0]), quadratic(3, 4, 5), rtol=RTOL)
    assert_array_equal(way(np.nan, 1, 2, [5.0]), np.nan)
    for z in ([0.0, 0.5], [0j, 0.5]):
        assert_array_equal(way(1, 1, 0, z), [1, np.inf])


@pytest.mark.parametrize("size", [3, 1000, FIXED_BLOCK + 1])
@pytest.mark.filterwarnings("error")
def test_single_precision_is_rounded_from_double(size):
    a, x = np.float32(30.3), negative(size).astype(np.float32)
    for z in (x, x * np.complex64(1 + 1j)):
        value = hyp2f1(a, a, a, z)
        assert value.dtype == z.dtype
        assert_allclose(value, binomial(float(a), z.astype(complex)), rtol=1e-7)
    assert np.isposinf(hyp2f1(a, a, a, np.full(size, 0.99, np.float32))).all()
    assert_allclose(hyp2f1(a, a, a, x[0]), binomial(float(a), float(x[0])), rtol=1e-7)


def test_with_complex_parameters_the_type_is_that_of_numpys_loop():
    for codes in itertools.product("fFdD", repeat=4):
        operands = [np.full(2, 0.5, code) for code in codes]
        value = hyp2f1(*operands)
        assert value.dtype == hyp2f1.resolve_dtypes((*map(np.dtype, codes), None))[-1]
        assert_allclose(value, np.sqrt(2), rtol=1e-7)


@pytest.mark.parametrize("shapes", [[(3, 1), (4,)], [(3, 1), (2000,)], [(3,), (FIXED_BLOCK, 1)]])
def test_grids_out_and_where(shapes):
    b, z = -negative(shapes[0], 1), negative(shapes[1], 2)
    expected = quadratic(b, 2, z)
    assert_allclose(hyp2f1(-2, b, 2, z), expected, rtol=RTOL)
    for dtype in (float, complex):
        out = np.zeros(expected.shape, dtype)
        assert hyp2f1(-2, b, 2, z, out) is out
        assert_allclose(out, expected, rtol=RTOL)
    out = np.zeros(expected.shape)
    hyp2f1(-2, b, 2, z, out=out, where=z < -1)
    assert_allclose(out, expected * (z < -1), rtol=RTOL)
    for keywords in ({}, {"where": True}):
        out[...] = z
        hyp2f1(-2, b, 2, out, out=out, **keywords)
        assert_allclose(out, expected, rtol=RTOL)


@pytest.mark.parametrize("size", [2, 600, 5000])
def test_one_warning_for_all_runs(size):
    a, z = np.tile([HUGE, 1], size // 2), np.full(size, -2.0)
    for keywords in ({}, {"where": a > 1, "out": np.zeros(size)}):
        with pytest.warns(AccuracyWarning, match=f"^{size // 2} of {size} ") as caught:
            hyp2f1(a, -a, 1.5, z, **keywords)
        assert [x.filename for x in caught] == [__file__]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        hyp2f1(a, -a, 1.5, z, where=a == 1, out=z)


@pytest.mark.parametrize(
    "kind",
    [pd.Series, pd.Index, pl.Series, xr.DataArray, np.ma.array, da.from_array],
    ids=lambda kind: kind.__module__,
)
def test_other_arrays(kind):
    z = np.array([-3, -1, 0.5])
    value = hyp2f1(2, 3, 3, kind(z))
    assert type(value) is type(kind(z))
    assert_allclose(np.asarray(value), binomial(2, z), rtol=RTOL)


def test_threads_for_a_long_array_but_not_in_a_dask_chunk(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(8), raising=False)
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    names, start = [], threading.Thread.start
    monkeypatch.setattr(threading.Thread, "start", lambda x: (names.append(x.name), start(x)))
    z = negative(4 * FIXED_BLOCK)
    hyp2f1(0.3, 0.7, 1.9, da.from_array(z, chunks=-1)).compute()
    assert "pyhyp" not in names
    hyp2f1(0.3, 0.7, 1.9, pd.Series(z))
    assert "pyhyp" in names


def test_scipys_gausshyper_with_the_function_swapped(monkeypatch):
    def figures():
        law = scipy.stats.gausshyper(13.8, 3.12, 2.51, 5.18)
        return [*law.pdf([0.3, 0.9]), law.cdf(0.8), law.mean()]

    expected, calls = figures(), []
    monkeypatch.setattr(scipy.special, "hyp2f1", lambda *x: (calls.append(x), hyp2f1(*x))[1])
    assert_allclose(figures(), expected, rtol=1e-11)
    assert calls
