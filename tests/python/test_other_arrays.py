"""xarray, pandas, masked and dask arrays, which NumPy's protocols serve."""

import os
import threading

import dask.array as da
import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from dask.distributed import Client, LocalCluster
from numpy.testing import assert_allclose, assert_array_equal
from test_arrays import HUGE

import pyhyp
from pyhyp import AccuracyWarning, Status, hyp_2f1, hyp_2f1_full, hyp_2f1_real
from pyhyp._blocks import FIXED_BLOCK
from pyhyp.special import hyp2f1

RTOL = 1e-13
Z = np.array([-3.0, -1.0, 0.5])
# Each member at a = 2, b = c = 3, where F = (1 - z)^-2.
CLOSED_FORMS = [
    (hyp_2f1, (1 - Z) ** -2),
    (hyp_2f1_real, (1 - Z) ** -2),
    (lambda *x: hyp_2f1_full(*x).value, (1 - Z) ** -2),
    (pyhyp.hyp_2f1_regularized, (1 - Z) ** -2 / 2),
    (pyhyp.hyp_2f1_complement, Z**-2),
    (lambda *x: pyhyp.hyp_2f1_derivative(*x, n=2), 6 * (1 - Z) ** -4),
    (pyhyp.log_hyp_2f1, -2 * np.log(1 - Z)),
]
KINDS = {
    "Series": pd.Series,
    "DataFrame": pd.DataFrame,
    "DataArray": xr.DataArray,
    "masked": np.ma.array,
    "dask": lambda x: da.from_array(x, chunks=2),
    "dask in xarray": lambda x: xr.DataArray(x).chunk(2),
}


@pytest.mark.parametrize("kind", KINDS)
def test_every_function_returns_the_kind_it_was_given(kind):
    z = KINDS[kind](Z)
    for function, expected in CLOSED_FORMS:
        result = function(2, 3, 3, z)
        assert type(result) is type(z)
        assert_allclose(np.asarray(result).ravel(), expected, rtol=RTOL)
    t = pyhyp.hyp_2f1_residual(2, 3, 3, z, (1 - z) ** -2)
    assert type(t) is type(z) and np.asarray(t).max() < 1e-13


@pytest.mark.parametrize("kind", KINDS)
def test_options_and_errors_pass_through(kind):
    z = KINDS[kind](np.array([5.0]))
    assert_allclose(np.asarray(hyp_2f1(0.5, 1, 1, z, cut="above")), 0.5j, rtol=RTOL)
    with pytest.raises(ValueError, match=r"^rtol"):
        hyp_2f1(0.5, 1, 1, z, rtol=0)
    with pytest.raises(TypeError, match=r"^b must"):
        hyp_2f1(0.5, None, 1, z)


def test_pandas_aligns_by_label():
    a = pd.Series([1.0, 2.0], index=["p", "q"], name="F")
    z = pd.Series([-3.0, -1.0], index=["q", "p"], name="F")
    expected = pd.Series([0.5, 1 / 16], index=["p", "q"], name="F")
    pd.testing.assert_series_equal(hyp_2f1_real(a, 3, 3, z), expected, rtol=RTOL, atol=0)


def test_xarray_broadcasts_by_name():
    a = xr.DataArray([1.0, 2.0], coords={"a": [1, 2]})
    z = xr.DataArray(Z, coords={"z": Z})
    xr.testing.assert_allclose(hyp_2f1_real(a, 3, 3, z), ((1 - z) ** -a).T, rtol=RTOL, atol=0)
    for part in hyp_2f1_full(a, 3, 3, z):
        assert part.dims == ("a", "z") and list(part.z) == list(Z)


def test_what_is_masked_stays_so_and_draws_no_warning():
    a = np.ma.array([1, 1e20, 2], mask=[False, True, False])
    z = np.ma.array([[-1], [-3]], mask=[[False], [True]])
    mask = [[False, True, False], [True, True, True]]
    value = hyp_2f1(a, 3, 3, z)
    assert_array_equal(value.mask, mask)
    assert_allclose(value.compressed(), [0.5, 0.25], rtol=RTOL)
    for part in hyp_2f1_full(a, 3, 3, z):
        assert_array_equal(part.mask, mask)
    assert hyp_2f1(1, 3, 3, np.ma.masked) is np.ma.masked

    out = np.ma.array(np.zeros((2, 3), complex), mask=True)
    assert hyp_2f1(a, 3, 3, z, out=out) is out
    assert_array_equal(out.mask, mask)
    assert_allclose(out.compressed(), [0.5, 0.25], rtol=RTOL)


@pytest.mark.filterwarnings("error")
def test_masked_chunks_keep_their_mask():
    a = da.from_array(np.ma.array([1, 1e20], mask=[False, True], fill_value=1e20), chunks=1)
    for part in hyp_2f1_full(a, 3, 3, -1):
        assert_array_equal(part.compute().mask, [False, True])


def test_dask_is_lazy_and_works_by_chunk():
    computed = []

    def chunk(x, block_id):
        computed.append(block_id)
        return x

    z = da.linspace(-3, 0, 12, chunks=4).map_blocks(chunk, meta=np.empty(0))
    value, error, status = hyp_2f1_full(2, 3, 3, z)
    assert not computed
    assert value.chunks == z.chunks
    assert (value.dtype, error.dtype, status.dtype) == (np.complex128, np.float64, np.int32)
    assert (status[:4] == Status.OK).all().compute()
    assert computed == [(0,)]


def test_dask_tells_calls_apart_by_their_options():
    z = da.full(2, 5.0)
    jump = hyp_2f1(0.5, 1, 1, z, cut="above") - hyp_2f1(0.5, 1, 1, z)
    assert_allclose(jump.compute(), 1j, rtol=RTOL)


def test_only_an_eager_call_starts_threads(monkeypatch):
    names, start = [], threading.Thread.start

    def recorded(thread):
        names.append(thread.name)
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", recorded)
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: range(8), raising=False)
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    z = xr.DataArray(np.linspace(-3, 0, 8 * FIXED_BLOCK))
    hyp_2f1(0.3, 0.7, 1.9, z.chunk(4 * FIXED_BLOCK)).compute()
    assert "pyhyp" not in names
    hyp_2f1(0.3, 0.7, 1.9, z)
    assert "pyhyp" in names


def test_an_array_that_declines_is_an_error():
    class Declining:
        def __array_ufunc__(self, *arguments, **keywords):
            return NotImplemented

    for function in (hyp_2f1, hyp_2f1_full):
        with pytest.raises(TypeError, match="Declining"):
            function(1, 2, 3, Declining())


@pytest.mark.skipif("WINEPREFIX" in os.environ, reason="under wine it never ends")
def test_a_cluster_of_processes():
    def watch_threads():
        started, start = [], threading.Thread.start
        threading.Thread.start = lambda thread: (started.append(thread.name), start(thread))[1]
        threading.names_started = started

    def ground_state(p):
        r = np.linspace(0, 60, 40_001)
        state = pyhyp.ptg_pole(p, 0, r)
        pyhyp.ptg_scat(p, np.linspace(0.1, 1, 8), r[::4])
        return state.energy, np.trapezoid(state.u**2, r)

    z = np.linspace(-3, 0.5, 8 * FIXED_BLOCK)
    depths = np.array([2.5, 3.5, 4.5, 5.5])
    scan = [pyhyp.ptg_parameters(kin_fact=1, ell=0, Lambda=1, s=0.5, nu=nu) for nu in depths]
    settings = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": None}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **settings) as cluster,
        Client(cluster) as client,
    ):
        client.run(watch_threads)
        value = hyp_2f1(0.3, 3, 3, da.from_array(z, chunks=2 * FIXED_BLOCK)).compute()
        energies, norms = np.transpose(client.gather(client.map(ground_state, scan)))
        started = client.run(lambda: threading.names_started)

    assert_allclose(value, (1 - z) ** -0.3, rtol=RTOL)
    assert_allclose(energies, -((0.5 * (depths - 1)) ** 2), rtol=RTOL)  # Poschl-Teller
    assert_allclose(norms, 1, rtol=1e-10)
    assert len(started) == 2 and not any("pyhyp" in names for names in started.values())


@pytest.mark.parametrize("dtype", [pl.Float64, pl.Float32, pl.Int64])
def test_polars_keeps_what_it_can_hold(dtype):
    z = pl.Series("z", [-3, None, -1], dtype)
    real = hyp_2f1_real(2, 3, 3, z)
    assert (real.name, real.dtype, real.null_count()) == ("z", pl.Float64, 1)
    for value in (real.to_numpy(), hyp_2f1(2, 3, 3, z), hyp_2f1_full(2, 3, 3, z).value):
        assert_allclose(value, [1 / 16, np.nan, 1 / 4], rtol=RTOL)


def test_the_full_form_on_an_index():
    parts = hyp_2f1_full(2, 3, 3, pd.Index(Z, name="z"))
    assert [(type(x), x.name) for x in parts] == [(pd.Index, "z")] * 3
    assert_allclose(parts.value, (1 - Z) ** -2, rtol=RTOL)


@pytest.mark.parametrize("kind", [pd.Series, xr.DataArray])
def test_the_full_form_with_out_beside_labels(kind):
    out = np.zeros(3, complex)
    value, _, status = hyp_2f1_full(2, 3, 3, kind(Z), out=out)
    assert value is out and type(status) is kind and (status == Status.OK).all()
    assert_allclose(out, (1 - Z) ** -2, rtol=RTOL)


@pytest.mark.filterwarnings("ignore:__array_wrap__:DeprecationWarning")
@pytest.mark.parametrize("dtype", [float, np.longdouble])
def test_a_subclass_with_the_older_array_wrap(dtype):
    class Older(np.ndarray):
        def __array_wrap__(self, array, context=None):
            return array.view(Older)

    z = Z.astype(dtype).view(Older)
    for function, expected in CLOSED_FORMS:
        result = function(2, 3, 3, z)
        assert type(result) is Older
        assert_allclose(np.asarray(result), expected, rtol=RTOL)


def test_an_array_that_refuses_ufuncs():
    class Refusing:
        __array_ufunc__ = None

        def __array__(self, dtype=None, copy=None):
            return Z

    with pytest.raises(TypeError, match="does not support ufuncs"):
        hyp_2f1(1, 2, 3, Refusing())


@pytest.mark.parametrize("dtype", ["Float64", "Int64"])
def test_what_lies_under_na_draws_no_warning(dtype):
    a = pd.Series([1, 10**18], dtype=dtype)
    a[1] = pd.NA
    value = hyp_2f1_real(a, -1.5, -1.5 + 2 * (a > 1).astype("Int64"), -1)
    assert value[1] is pd.NA and value[0] == pytest.approx(0.5, RTOL)
    assert hyp_2f1_full(a, 0.5, 1.5, -2).status[1] is pd.NA
    assert np.isnan(hyp_2f1(a, -0.5, 1.5j, 2)[1])


def test_dask_warns_of_real_data_alone():
    z = da.from_array(np.array([-2.0, -3.0]), chunks=2)
    lazy = hyp_2f1(1e300, 1e300, 3.5, z)
    hyp2f1(1e300, 1e300, 3.5, z), hyp_2f1(1e300, 1e300, 3.5, xr.DataArray(z))
    with pytest.warns(AccuracyWarning, match="^2 of 2 .* z=-2.0"):
        lazy.compute(scheduler="synchronous")
    with pytest.raises(TypeError, match=r"^x must be real"):
        hyp_2f1_real(1, 2, 3, z + 1j)


@pytest.mark.parametrize(
    "kind",
    [
        pd.Series,
        pd.DataFrame,
        xr.DataArray,
        np.ma.array,
        lambda x: xr.Dataset({"p": ("i", x[:1]), "q": ("j", x[1:])}),
    ],
)
@pytest.mark.parametrize("function", [hyp_2f1, hyp2f1])
def test_one_warning_at_the_users_line(kind, function):
    with pytest.warns(AccuracyWarning, match="^3 of 3 ") as caught:
        function(HUGE, -HUGE, 1.5, kind(Z - 2))
    assert [x.filename for x in caught] == [__file__]
