"""The installed package as a whole."""

import importlib.metadata
import importlib.resources
import pickle
import re
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

import pyhyp
import pyhyp.plot
import pyhyp.special

ROOT = Path(__file__).parents[2]
FRAMEWORKS = "jax", "pytensor", "torch"


def python(*arguments, cwd):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=300)


@pytest.fixture(autouse=True)
def scratch_directory_and_no_window(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    yield
    plt.close("all")


def test_import_leaves_the_optional_packages_alone(tmp_path):
    code = "import sys, pyhyp; pyhyp.hyp_2f1(1, 2, 3, [0.5]); print(*sys.modules)"
    loaded = set(python("-c", code, cwd=tmp_path).stdout.split())
    optional = {"dask", "llvmlite", "matplotlib", "mpmath", "numba", "pandas", "scipy", "xarray"}
    assert "pyhyp" in loaded and not loaded & {*optional, *FRAMEWORKS}


@pytest.mark.parametrize("name", FRAMEWORKS)
def test_a_missing_framework_says_what_to_install(name, tmp_path):
    run = python(
        "-c", f"import sys; sys.modules['{name}'] = None; import pyhyp.{name}", cwd=tmp_path
    )
    assert re.match(f"ModuleNotFoundError: .*`pip install {name}`$", run.stderr.splitlines()[-1])


def test_metadata():
    assert pyhyp.__version__ == importlib.metadata.version("pyhyp")
    assert importlib.resources.files("pyhyp").joinpath("py.typed").is_file()
    assert {name for name in vars(pyhyp) if name[0] != "_"} == {*pyhyp.__all__, "plot", "special"}


def test_import_from_the_root_of_the_checkout():
    run = python("-c", "import pyhyp; print(pyhyp.hyp_2f1_real(-1, 1, 1, -2))", cwd=ROOT)
    assert float(run.stdout) == pytest.approx(3), run.stderr


def test_import_without_the_extension_says_what_to_do(tmp_path):
    shutil.copytree(ROOT / "pyhyp", tmp_path / "pyhyp")
    run = python("-S", "-E", "-c", "import pyhyp", cwd=tmp_path)
    assert re.match(r"ImportError: .*`pip install \.`", run.stderr.splitlines()[-1])


def test_demo(tmp_path):
    run = python(ROOT / "examples" / "demo.py", cwd=tmp_path)
    assert (run.returncode, run.stderr) == (0, "")
    assert all(word in run.stdout for word in ("status OK", "bound", "scattering state"))


def test_portrait_colours_follow_the_phase():
    """F(-1, 1; 1; z) = 1 - z, whose phase is 0 left of the zero and -pi/2 above it."""
    ax = pyhyp.plot.phase_portrait(-1, 1, 1, xlim=(0, 2), ylim=(-1, 1), points=3)
    picture = ax.images[0].get_array()[..., :3]
    hues = picture / picture.max(axis=-1, keepdims=True).clip(1e-9)
    assert ax.images[0].origin == "lower"
    for pixel, share in (((1, 0), 0.5), ((2, 1), 0.25), ((0, 1), 0.75)):
        assert np.allclose(hues[pixel], plt.get_cmap("hsv")(share)[:3], atol=0.05)


def test_portrait_of_values_beyond_double_range():
    ax = pyhyp.plot.phase_portrait(250, 250, 1, xlim=(0.85, 0.95), ylim=(-0.01, 0.01), points=6)
    assert (ax.images[0].get_array()[..., 3] == 1).all()


@pytest.mark.parametrize(
    "bad", [{"a": [1, 2]}, {"points": 1}, {"xlim": (1, 0)}, {"ylim": (0, np.inf)}, {"xlim": 3}]
)
def test_portrait_names_a_bad_argument(bad):
    with pytest.raises(ValueError, match=f"^{next(iter(bad))} must"):
        pyhyp.plot.phase_portrait(**{"a": 1, "b": 2, "c": 3, **bad})
    assert not plt.get_fignums()


def test_a_result_pickles_by_its_public_name():
    assert b"pyhyp\nHyp2F1Result" in pickle.dumps(pyhyp.hyp_2f1_full(1, 1, 2, -1), 0)


TYPED_PROGRAM = """
from typing import assert_type
import numpy as np
from numpy.typing import NDArray
import pyhyp

x: NDArray[np.float64] = np.zeros(3)
assert_type(pyhyp.hyp_2f1(1, 0.5, 2j, np.float32(1), cut="above"), np.complex128)
assert_type(pyhyp.hyp_2f1_derivative(1, 0.5, 2, x, 2), NDArray[np.complex128])
assert_type(pyhyp.hyp_2f1_real(1, 0.5, 2, 0.5), np.float64)
assert_type(pyhyp.hyp_2f1_real([1, 2], 0.5, 2, 0.5, workers=-1), NDArray[np.float64])
assert_type(pyhyp.hyp_2f1_full(1, 0.5, 2, 0.5).status, pyhyp.Status)
assert_type(pyhyp.hyp_2f1_full(1, 0.5, 2, x).error, NDArray[np.float64])
assert_type(pyhyp.hyp_2f1_gradient(1, 0.5, 2, x, real=True, log=True).da, NDArray[np.float64])
assert_type(pyhyp.jacobi_p(1, 0.5, 2, 0.5, log=True), np.float64)
assert_type(pyhyp.jacobi_p(1, 0.5, 2, 1j), np.complex128)
assert_type(pyhyp.gegenbauer_c(1, 0.5, x, full=True), pyhyp.Hyp2F1Result)
result: pyhyp.Hyp2F1Result = pyhyp.hyp_2f1_full(1, 0.5, 2, x)
"""


def test_the_types_of_results(tmp_path):
    pytest.importorskip("mypy")
    run = python("-m", "mypy", "--strict", "-c", TYPED_PROGRAM, cwd=tmp_path)
    assert run.returncode == 0, run.stdout
