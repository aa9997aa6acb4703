"""What every wheel must pass on its own system. These tests need only NumPy and pytest."""

import csv
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import pyhyp
from pyhyp._probe import probe, supported_isas

with (Path(__file__).parents[1] / "tools" / "reference.csv").open(newline="") as file:
    ROWS = [row for row in csv.DictReader(file) if abs(int(row["power"])) < 1000]
POINTS = np.array([[complex(row[name]) for row in ROWS] for name in "abcz"])
TRUTH = np.array([complex(row["high"]) * 2.0 ** int(row["power"]) for row in ROWS])


@pytest.mark.parametrize("isa", supported_isas(), ids=lambda isa: isa.name)
def test_stored_values(isa):
    value, _, status, _ = probe(*POINTS, isa=isa)
    assert np.all(status == pyhyp.Status.OK)
    assert_allclose(value, TRUTH, rtol=1e-13)


def test_a_gradient():
    """F(a, b; b; z) = (1 - z)^-a."""
    z = np.linspace(-3, 3, 40) + 0.5j
    found = pyhyp.hyp_2f1_gradient(0.3, 1.7, 1.7, z)
    assert_allclose(found[1], -np.log(1 - z) * (1 - z) ** -0.3, rtol=1e-12)


def test_the_levels_of_a_poschl_teller_well():
    well = pyhyp.ptg_parameters(1, 0, 1, 1, 4)
    assert_allclose(pyhyp.ptg_pole(well, [0, 1], [1.0]).k, [3j, 1j], rtol=1e-14)


def test_threads_that_call_at_once_get_the_same_bits():
    def evaluate(_):
        scalars = [pyhyp.hyp_2f1(*point) for point in POINTS[:, :200].T.tolist()]
        return np.hstack([scalars, pyhyp.hyp_2f1(*POINTS[:, :600], workers=2)])

    with ThreadPoolExecutor(4) as pool:
        assert_array_equal(list(pool.map(evaluate, range(8))), [evaluate(0)] * 8)


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="has a GIL anyway")
def test_import_leaves_the_gil_off(tmp_path):
    code = "import sys, pyhyp, pyhyp.special; sys.exit(sys._is_gil_enabled())"
    assert subprocess.run([sys.executable, "-c", code], cwd=tmp_path).returncode == 0
