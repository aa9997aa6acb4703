"""Old pickles load, and new ones name public paths."""

import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pyhyp

# Written by commit fd7480e, for WELL.
RELEASED = Path(__file__).with_name("release-0.1.0.pickle")
WELL = pyhyp.ptg_parameters(1, 0, Lambda=1, s=1, nu=2)
FUNCTIONS = [pyhyp.berggren_contour, pyhyp.ptg_parameters, pyhyp.ptg_pole, pyhyp.ptg_scat]


def test_released_pickles_load():
    old, r = pickle.loads(RELEASED.read_bytes()), np.array([1.0, 2.0])
    assert old["parameters"] == WELL and old["functions"] == FUNCTIONS
    assert type(old["poles"]) is pyhyp.PoleTable and type(old["poles"][0]) is pyhyp.Pole
    assert_allclose([pole.k for pole in old["poles"]], [1j, -1j])
    assert_allclose(old["method"](r), -6 / np.cosh(r) ** 2, 1e-13)
    assert_allclose(old["pole"].u, 3**0.5 * np.tanh(r) / np.cosh(r), 1e-13)
    assert type(old["scat"]) is pyhyp.ScatteringState
    assert old["residual"](old["scat"]).max() < 1e-12


def test_stored_levels_load():
    """Those of WELL, as `find_levels` first stored them."""
    levels, r = pickle.loads(RELEASED.with_name("levels.pickle").read_bytes()), np.array([1, 30])
    assert_allclose(levels.energy, [-1], 1e-12)
    assert_allclose(levels.states(r).u[0], 3**0.5 * np.tanh(r) / np.cosh(r), 1e-11)
    assert_allclose(levels.matrix(np.tanh), [[0.75]], 1e-12)


def test_released_pickles_load_before_pyhyp_is_imported(tmp_path):
    code = "import pickle, sys; print(pickle.load(sys.stdin.buffer)['parameters'])"
    command, data = [sys.executable, "-c", code], RELEASED.read_bytes()
    assert subprocess.check_output(command, input=data, cwd=tmp_path).decode().strip() == str(WELL)


@pytest.mark.parametrize(
    "thing",
    [WELL, WELL.poles(2), pyhyp.ptg_pole(WELL, 0, 1), pyhyp.ptg_scat(WELL, 2, 1), *FUNCTIONS],
    ids=lambda x: getattr(x, "__name__", type(x).__name__),
)
def test_new_pickles_name_public_paths(thing):
    data = pickle.dumps(thing)
    assert b"pyhyp" in data and b"pyhyp." not in data
    assert repr(pickle.loads(data)) == repr(thing)
