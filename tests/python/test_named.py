"""The entries that every named function gets from its row, and the combined forms of 2F1."""

import pickle

import dask.array as da
import mpmath
import numba
import numpy as np
import pandas as pd
import polars as pl
import pytest
import xarray as xr
from numpy.testing import assert_allclose

import pyhyp
from pyhyp import Status, gegenbauer_c, hyp_2f1_derivative, hyp_2f1_gradient, jacobi_p
from pyhyp._command import main
from truth import true_value

RTOL = 1e-13
X = np.linspace(0.55, 3, 6)


def jacobi(x):
    """Of degree 2, with alpha = 1 and beta = 1."""
    return 0.75 * (5 * x**2 - 1)


def gegenbauer(x):
    """Of degree 2, with lambda = 1."""
    return 4 * x**2 - 1


CASES = pytest.mark.parametrize(
    ("function", "parameters", "formula"),
    [(jacobi_p, (2, 1, 1), jacobi), (gegenbauer_c, (2, 1), gegenbauer)],
)


@CASES
@pytest.mark.parametrize("size", [None, 6, 40_000])
@pytest.mark.parametrize("shift", [0, 0.5j])
def test_types_follow_numpy(function, parameters, formula, size, shift):
    z = (np.linspace(0.55, 3, size) if size else 0.75) + shift
    for first in parameters[0], np.full(np.shape(z), parameters[0], np.int8):
        found = function(first, *parameters[1:], z)
        assert found.dtype == (complex if shift else float)
        assert isinstance(found, np.ndarray if size else np.generic)
        assert_allclose(found, formula(z), rtol=RTOL)
    assert function(complex(parameters[0]), *parameters[1:], z).dtype == complex


@CASES
@pytest.mark.parametrize("z", [0.75, X, X + 1j, np.tile(X, 6000)])
def test_keywords(function, parameters, formula, z):
    assert_allclose(np.exp(function(*parameters, z, log=True)), formula(z), rtol=10 * RTOL)
    value, error, status = result = function(*parameters, z, full=np.True_, rtol=1e-10, workers=2)
    assert isinstance(result, pyhyp.Hyp2F1Result) and np.all(status == Status.OK)
    assert_allclose(value, formula(z), rtol=1e-10)
    assert np.all(error <= 1e-10) and (np.ndim(z) or status is Status.OK)
    for full in False, True:
        out = np.zeros_like(z)
        result = function(*parameters, z, out=out, full=full)
        assert (result.value if full else result) is out
        assert_allclose(out, formula(z), rtol=RTOL)


def test_a_result_that_is_not_real_is_nan():
    value, _, status = gegenbauer_c([2, 0.5], 1, [0, -3], log=True, full=True)
    assert np.isnan(value).all() and list(status) == [Status.INVALID] * 2


@pytest.mark.parametrize(
    ("error", "message", "arguments"),
    [
        (TypeError, "^lam must be a number", {"lam": "one"}),
        (TypeError, "^log must be True or False", {"log": "no"}),
        (TypeError, "^out has dtype float64", {"z": 1j, "out": np.zeros(1)}),
        (ValueError, r"n \(2,\), z \(3,\)", {"n": [1, 2], "z": [1, 2, 3]}),
        (ValueError, "^rtol must", {"rtol": 0.0}),
    ],
)
def test_errors_name_the_argument(error, message, arguments):
    with pytest.raises(error, match=message):
        gegenbauer_c(**{"n": 2, "lam": 1, "z": 0.5} | arguments)


@pytest.mark.parametrize("one", [1, 1 + 0j])
@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize("kind", [xr.DataArray, pd.Series, da.from_array, np.ma.array])
def test_other_kinds_of_array(kind, full, one):
    given = kind(X)
    found = jacobi_p(2, one, 1, given, full=full)
    found = pickle.loads(pickle.dumps(found.value if full else found))
    assert type(found) is type(given) and found.dtype == np.result_type(one, float)
    assert_allclose(np.asarray(found), jacobi(X), rtol=RTOL)


def test_tables_and_subclasses():
    table = gegenbauer_c(2, 1, xr.Dataset({"x": ("i", X), "z": ("i", X + 1j)}))
    assert (table.x.dtype, table.z.dtype) == (float, complex)
    assert_allclose(table.z, gegenbauer(X + 1j), rtol=RTOL)
    assert_allclose(gegenbauer_c(2, 1, pd.DataFrame({"z": X + 1j})).z, table.z, rtol=RTOL)
    assert isinstance(gegenbauer_c(2, 1, pl.Series(X)), pl.Series)
    assert_allclose(gegenbauer_c(2, 1 + 0j, pl.Series(X)), gegenbauer(X), rtol=RTOL)
    for z in X, X + 1j:
        found = gegenbauer_c(2, 1, z.view(np.recarray))
        assert type(found) is np.recarray and found.dtype == z.dtype
        assert_allclose(found, gegenbauer(z), rtol=RTOL)


def test_in_numba():
    @numba.njit
    def each(x, log):
        gradient = hyp_2f1_gradient(1, 2, 2, x, complement=True, real=True, log=log)
        return jacobi_p(2, 1, 1, x, log=log), gegenbauer_c(2, 1, x + 1j, full=True), gradient

    real, full, gradient = each(0.75, True)
    assert isinstance(real, float) and isinstance(gradient.dz, float)
    assert_allclose(real, np.log(jacobi(0.75)), rtol=RTOL)
    assert_allclose(full.value, gegenbauer(0.75 + 1j), rtol=RTOL)
    assert full.status == Status.OK
    assert_allclose([gradient.value, gradient.dz], [-np.log(0.75), -1 / 0.75], rtol=RTOL)
    with pytest.raises(numba.TypingError, match="full must be a constant"):
        numba.njit(lambda full: jacobi_p(2, 1, 1, 0.5, full=full))(True)


def test_the_command(capsys):
    assert main(["eval", "--log", "jacobi_p", "2", "1", "1", "-3/2"]) == 0
    printed = dict(line.split() for line in capsys.readouterr().out.splitlines())
    assert_allclose(complex(printed["value"]).real, np.log(jacobi(-1.5)), rtol=RTOL)
    assert printed["status"] == "OK"
    with pytest.raises(SystemExit, match=r"^2$"):
        main(["eval", "gegenbauer_c", "2", "1"])
    assert "required: Z" in capsys.readouterr().err


@pytest.mark.parametrize("z", [0.25, np.full(3, 0.25)])
def test_every_form_of_2f1_has_a_logarithm(z):
    for function, form in [
        (pyhyp.hyp_2f1_real, {}),
        (pyhyp.hyp_2f1_regularized, {"regularized": True}),
        (pyhyp.hyp_2f1_complement, {"complement": True}),
        (hyp_2f1_derivative, {"order": 1}),
    ]:
        expected = true_value(1000, 1000, 1.5, 0.25, logarithm=True, **form)
        assert_allclose(function(1000, 1000, 1.5, z, log=True), expected, rtol=RTOL)
    assert np.isnan(pyhyp.hyp_2f1_real(-1, 8, 1, z, log=True)).all()


@pytest.mark.parametrize("points", [1, 3000])
def test_the_order_of_a_derivative_broadcasts(points):
    n, z = np.arange(4)[:, None], np.linspace(-2, 0.5, points)
    expected = np.array([[1], [1], [2], [6]]) / (1 - z) ** (n + 1)
    assert_allclose(hyp_2f1_derivative(1, 2, 2, z, n), expected, rtol=RTOL)


@pytest.mark.parametrize("w", [0.25, np.full(2, 0.25), da.full(2, 0.25)])
@pytest.mark.parametrize("real", [False, True])
def test_the_gradient_from_the_complement(w, real):
    point = 0.3, 0.7, 1.4, 0.25
    with mpmath.workdps(40):
        expected = [
            float(mpmath.diff(lambda a, b, c, w: mpmath.hyp2f1(a, b, c, 1 - w), point, orders))
            for orders in np.eye(5, 4, -1, int).tolist()
        ]
    gradient = hyp_2f1_gradient(*point[:3], w, complement=True, real=real)
    for found, true in zip(gradient, expected, strict=True):
        assert found.dtype == (float if real else complex)
        assert_allclose(found, true, rtol=RTOL, atol=RTOL * 0.3)
