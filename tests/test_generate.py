"""tools/generate.py, on a copy of the sources."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
OWN_METHOD = """module pyhyp_sample_VARIANT
   use pyhyp_ball_VARIANT, only: ball
end module pyhyp_sample_VARIANT
"""


@pytest.fixture
def tree(tmp_path):
    for folder in ("fortran", "tools"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    (tmp_path / "out").mkdir()
    return tmp_path


def generate(tree):
    command = [
        sys.executable,
        "tools/generate.py",
        "--output=out",
        "--isas=baseline",
        "--top-rung=4",
    ]
    return subprocess.run(command, cwd=tree, capture_output=True, text=True)


def written(tree):
    """When each file was last written."""
    done = generate(tree)
    assert done.returncode == 0, done.stderr
    return {path.stem: path.stat().st_mtime_ns for path in (tree / "out").iterdir()}


def append(path, text):
    path.write_text(path.read_text("utf-8") + text, "utf-8")


def test_an_edit_rewrites_only_the_files_that_hold_it(tree):
    before = written(tree)
    append(tree / "fortran/kernel/arithmetic/limbs.f90", "! edited\n")
    changed = {name for name, time in written(tree).items() if time != before[name]}
    assert changed == {"limbs4", "limbs7", "dual_limbs4", "dual_limbs7"}


def test_a_new_file_of_the_driver_comes_after_what_it_uses(tree):
    for name, used in [("aa", "zz"), ("zz", "instances")]:
        text = f"module pyhyp_{name}\n   use pyhyp_{used}\nend module pyhyp_{name}\n"
        (tree / "fortran/driver" / f"{name}.f90").write_text(text)
    assert "pyhyp_aa" in written(tree)
    modules = re.findall(
        r"^module pyhyp_+(\w+)", (tree / "out/driver.f90").read_text("utf-8"), re.M
    )
    assert modules.index("instances") < modules.index("zz") < modules.index("aa")


def test_an_own_method_holds_only_what_it_uses(tree):
    (tree / "fortran/kernel/functions").mkdir(exist_ok=True)
    (tree / "fortran/kernel/functions/sample.f90").write_text(OWN_METHOD)
    before = written(tree)
    append(tree / "tools/instances.py", 'OWN_METHODS += [OwnMethod("sample", ("real",))]\n')
    changed = {name for name, time in written(tree).items() if time != before.get(name)}
    assert changed == {"sample_baseline_real", "sample_single_real", "driver"}
    joined = (tree / "out/sample_single_real.f90").read_text("utf-8")
    assert "ball.f90" in joined and "gauss_series.f90" not in joined


@pytest.mark.parametrize(
    ("used", "message"), [("absent", "lanes.f90: no file"), ("ball", "use each other")]
)
def test_a_bad_use_is_named(tree, used, message):
    append(tree / "fortran/kernel/arithmetic/lanes.f90", f"use pyhyp_{used}_VARIANT\n")
    done = generate(tree)
    assert done.returncode == 1 and message in done.stderr and "Traceback" not in done.stderr


@pytest.mark.skipif(not shutil.which("gfortran"), reason="needs gfortran")
def test_a_compiler_error_names_the_real_file_and_line(tree):
    lanes = tree / "fortran/kernel/arithmetic/lanes.f90"
    lines = lanes.read_text("utf-8").splitlines(keepends=True)
    lanes.write_text("".join([*lines[:9], "nonsense\n", *lines[9:]]), "utf-8")
    written(tree)
    command = ["gfortran", "-fsyntax-only", "fortran/core/kinds.f90", "out/limbs4.f90"]
    done = subprocess.run(command, cwd=tree, capture_output=True, text=True)
    assert done.stderr.startswith("fortran/kernel/arithmetic/lanes.f90:10:")
