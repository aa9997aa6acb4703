"""Units, masks and labels on the arguments of the PTG functions."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from astropy import units
from astropy.utils.masked import Masked
from numpy.testing import assert_array_equal

from pyhyp import berggren_contour, ptg_parameters, ptg_pole, ptg_scat

P = ptg_parameters(0.0482, 1, 7, 0.04, 4.8, 0.1)
X = np.array([1.0, 2.0, 3.0])
NAMES = "y potential effective_mass effective_mass_derivative pole_momentum s_matrix phase_shift"


@pytest.fixture(params=NAMES.split())
def function(request):
    return getattr(P, request.param)


@pytest.mark.filterwarnings("error")
def test_a_mask_is_kept_and_what_it_hides_is_not_checked(function):
    mask = [False, True, False]
    for kind in np.ma.array, Masked:
        given = kind([1, -np.inf, 3], mask=mask)
        result = function(given)
        assert type(result) is type(given) and not np.shares_memory(result.mask, given.mask)
        assert_array_equal(result.mask, mask)
        assert_array_equal(np.asarray(result)[::2], function(X[::2]))
    assert function(np.ma.masked) is np.ma.masked


@pytest.mark.filterwarnings("error")
def test_labels_are_kept(function):
    series = pd.Series(X, ["unit", "units", "c"], name="x")
    pd.testing.assert_series_equal(function(series), pd.Series(function(X), series.index, name="x"))
    pd.testing.assert_frame_equal(function(series.to_frame()), function(series).to_frame())
    pd.testing.assert_index_equal(function(pd.Index(X)), pd.Index(function(X)))
    given = xr.DataArray(X, {"x": [4, 5, 6]}, attrs={"units": "fm"})
    xr.testing.assert_identical(function(given), xr.DataArray(function(X), given.coords))
    assert given.attrs == {"units": "fm"}
    xr.testing.assert_identical(function(given.variable), xr.Variable("x", function(X)))


def test_a_missing_value_stays_missing(function):
    result = function(pd.Series([1, None], dtype="Float64"))
    assert result[0] == function(1) and list(result.isna()) == [False, True]


@pytest.mark.parametrize(
    "call",
    [
        P.potential,
        P.s_matrix,
        lambda x: P.potential(xr.DataArray([1, 2] * x)),
        lambda x: ptg_pole(P, 0, x),
        lambda x: ptg_scat(P, x, 1),
        lambda x: ptg_parameters(1, 0, 1, x, 2),
        lambda x: berggren_contour([0, 1] * x, 3),
    ],
)
def test_a_unit_draws_one_warning_at_the_caller(call):
    with pytest.warns(UserWarning, match=r"^the unit of \w+, km, is ignored") as caught:
        call(1 * units.km)
    assert [x.filename for x in caught] == [__file__]


@pytest.mark.filterwarnings("error")
def test_a_pure_number_draws_none():
    assert P.potential(2 * units.one) == P.potential(2)


def test_the_states_warn_of_a_mask():
    with pytest.warns(UserWarning, match=r"^the mask of r is ignored"):
        ptg_scat(P, 1, np.ma.array(X, mask=[0, 1, 0]))
