"""The manual's tables, which turn the calls of other libraries into ours."""

import re
from pathlib import Path

import mpmath
import numpy as np
import pytest
from scipy import special

import pyhyp

PAGE = (Path(__file__).parents[2] / "docs" / "legendre.md").read_text(encoding="utf-8")
ROWS = [
    (library, *row)
    for library, body in re.findall(r"^\| (\w+) \| pyhyp \|\n((?:\|.*\n)+)", PAGE, re.MULTILINE)
    for row in re.findall(r"\| `(.*)` \| `(.*)` \|", body)
]
POINT = {"n": 6, "m": 3, "nu": 4.3, "mu": 1.6, "tau": 2.5, "x": 0.3, "z": 1.7}
COMMON = {"pi": np.pi, "sqrt": np.sqrt, "arccos": np.arccos, "gamma": special.gamma, **POINT}
LIBRARIES = {"SciPy": special, "mpmath": mpmath, "toroidal": special}

# What GSL 2.8 returns at POINT.
GSL = {
    "gsl_sf_legendre_Plm(n, m, x)": 82.44417163397952,
    "gsl_sf_legendre_Ql(n, x)": -0.45972401497451204,
    "gsl_sf_legendre_Ql(n, z)": 0.0002764840437888512,
    "gsl_sf_conicalP_0(tau, x)": 6.312748874140683,
    "gsl_sf_conicalP_0(tau, z)": -0.1635994703832306,
    "gsl_sf_conicalP_1(tau, x)": 14.324743748462664,
    "gsl_sf_conicalP_1(tau, z)": -0.8991509237448869,
    "gsl_sf_conicalP_half(tau, x)": 9.695654976455844,
    "gsl_sf_conicalP_half(tau, z)": -0.642997488027332,
    "gsl_sf_conicalP_mhalf(tau, x)": 3.864471328776399,
    "gsl_sf_conicalP_mhalf(tau, z)": 0.08910845145322216,
    "gsl_sf_conicalP_cyl_reg(m, tau, x)": 0.1179760730493801,
    "gsl_sf_conicalP_cyl_reg(m, tau, z)": 0.01247595030777799,
    "gsl_sf_conicalP_sph_reg(n, tau, x)": 9.763190565012208e-05,
    "gsl_sf_conicalP_sph_reg(n, tau, z)": 4.935233970617239e-06,
}


def test_every_table_is_read():
    assert {row[0] for row in ROWS} == {*LIBRARIES, "GSL"}
    assert [row[1] for row in ROWS if row[0] == "GSL"] == list(GSL)


@pytest.mark.parametrize(("library", "theirs", "ours"), ROWS)
def test_both_sides_of_a_row_agree(library, theirs, ours):
    expected = GSL[theirs] if library == "GSL" else eval(theirs, vars(LIBRARIES[library]) | COMMON)
    assert eval(ours, vars(pyhyp) | COMMON) == pytest.approx(complex(expected), rel=1e-12, abs=0)
