"""`./run` on a machine without gfortran, with stand-ins for the package manager and sudo."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.posix
SCRIPT = Path(__file__).parents[1] / "run"
BASH = shutil.which("bash")
# It fails at the installation, which ends the run before anything is built.
MANAGER = 'echo "manager $*" >&2; [[ $1 == update ]]'


@pytest.fixture
def run(tmp_path):
    """Runs a copy of the script with only the given stand-ins and a few tools on the path."""
    shutil.copy(SCRIPT, tmp_path)
    tools = tmp_path / "bin"
    tools.mkdir()
    for name in ("cat", "cc", "dirname", "sh", "sort", "tr"):
        (tools / name).symlink_to(shutil.which(name))

    def run(command, python=sys.executable, **stand_ins):
        for name, body in stand_ins.items():
            tool = tools / name.replace("_", "-")
            tool.write_text(f"#!{BASH}\n{body}\n")
            tool.chmod(0o755)
        env = {"PATH": str(tools), "PYTHON": python}
        return subprocess.run(
            [BASH, "run", command], cwd=tmp_path, env=env, capture_output=True, text=True
        )

    return run


@pytest.mark.parametrize(("manager", "package"), [("apt_get", "gfortran"), ("dnf", "gcc-gfortran")])
def test_it_says_what_it_installs_before_it_does(run, manager, package):
    done = run("demo", sudo='[[ $1 == -n ]] || "$@"', **{manager: MANAGER})
    first, *_, call, last = done.stderr.splitlines()
    assert first.startswith("run: installing") and f"install -y {package}" in first
    assert call.split() == ["manager", "install", "-y", package]
    assert (done.returncode, last) == (1, "run: that command failed")


def test_without_permission_it_prints_the_command(run):
    if os.geteuid() == 0:
        pytest.skip("root may always install")
    done = run("demo", apt_get=MANAGER, sudo="false")
    assert done.returncode == 1 and "manager" not in done.stderr
    assert "sudo apt-get update && sudo apt-get install -y gfortran" in done.stderr


def test_without_a_package_manager_it_names_what_is_missing(run):
    done = run("test")
    assert done.returncode == 1 and "gfortran g++ pkg-config" in done.stderr
    assert run("frameworks").stderr.endswith("gfortran g++\n")  # torch.compile needs C++


def test_a_missing_python_and_an_unknown_command(run):
    assert "Python 3.11 or later" in run("demo", python="absent").stderr
    done = run("walk")
    assert done.returncode == 2 and done.stderr.startswith("usage:")


def test_a_wheel_needs_a_checkout_and_git(run, tmp_path):
    done = run("wheel")
    assert done.returncode == 1 and "not a git checkout" in done.stderr
    (tmp_path / ".git").mkdir()
    assert "gfortran git" in run("wheel").stderr
