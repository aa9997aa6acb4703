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

}


def test_every_table_is_read():
    assert {row[0] for row in ROWS} == {*LIBRARIES, "GSL"}
    assert [row[1] for row in ROWS if row[0] == "GSL"] == list(GSL)


@pytest.mark.parametrize(("library", "theirs", "ours"), ROWS)
def test_both_sides_of_a_row_agree(library, theirs, ours):
    expected = GSL[theirs] if library == "GSL" else eval(theirs, vars(LIBRARIES[library]) | COMMON)
    assert eval(ours, vars(pyhyp) | COMMON) == pytest.approx(complex(expected), rel=1e-12, abs=0)
