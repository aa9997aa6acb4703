"""Carries the mask and the labels of an argument over to the result of a function of it."""

import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from pyhyp._arguments import Array


def elementwise(
    function: Callable[[Array], Array], check: Callable[[str, Any], Array], name: str, given: Any
) -> Any:
    """function(check(name, given)), as the kind of array that was given.

    What lies under a mask is neither checked nor evaluated.
    """

    def of(x: Any) -> Array:
        return function(check(name, x))

    def of_unmasked(x: Array, mask: Array) -> Array:
        kept = of(x[~mask])
        values = np.full(x.shape, np.nan, kept.dtype)
        values[~mask] = kept
        return values

    if isinstance(given, np.ma.MaskedArray):
        mask = np.ma.getmaskarray(given).copy()
        return np.ma.array(of_unmasked(given.data, mask), mask=mask)[()]
    if _is_a(given, "astropy.utils.masked", "Masked"):
        masked = sys.modules["astropy.utils.masked"].Masked
        return masked(of_unmasked(given.unmasked, given.mask), mask=given.mask.copy())
    if _is_a(given, "xarray", "DataArray", "Variable"):
        # Attributes, such as a unit, describe the argument and not the result.
        result = given.to_base_variable() if _is_a(given, "xarray", "Variable") else given
        result = result.copy(deep=False, data=of(given.data))
        result.attrs, result.encoding = {}, {}
        return result
    if _is_a(given, "pandas", "Series", "DataFrame", "Index"):
        return _like_pandas(given, of_unmasked(given.to_numpy(), np.asarray(given.isna())))
    return of(given)[()]


def _is_a(given: object, module: str, *kinds: str) -> bool:
    """An instance can exist only if its package has been imported, so none is imported here."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(given, tuple(getattr(loaded, x) for x in kinds))


def _like_pandas(given: Any, values: Array) -> Any:
    pandas = sys.modules["pandas"]
    if isinstance(given, pandas.Series):
        return pandas.Series(values, given.index, name=given.name)
    if isinstance(given, pandas.DataFrame):
        return pandas.DataFrame(values, given.index, given.columns)
    return pandas.Index(values, name=given.name)
