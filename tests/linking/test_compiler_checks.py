"""What the build refuses or leaves out, and the choice of instruction set at run time."""

import json
import os
import platform
import shutil
import subprocess

import pytest

from toolchain import CALLERS, FC, GNU, ROOT, run

x86_only = pytest.mark.skipif(platform.machine() != "x86_64", reason="needs x86-64")
gfortran_only = pytest.mark.skipif(not GNU, reason="the flags are gfortran's")


def set_up(directory, script, source=ROOT):
    """Sets up with a compiler that is a shell script around the real one."""
    compiler = directory / "compiler"
    compiler.write_text(f'#!/bin/sh\nreal="{shutil.which(FC)}"\n{script}\n')
    compiler.chmod(0o755)
    command = [
        "meson",
        "setup",
        directory / "build",
        source,
        *["-Dpython=false"] * (source == ROOT),
    ]
    env = {**os.environ, "FC": str(compiler)}
    return subprocess.run(command, env=env, capture_output=True, text=True)


@gfortran_only
@pytest.mark.parametrize(
    ("default", "fault"),
    [
        ("-ffast-math", "reorders sums"),
        ("-fno-signed-zeros", "reorders sums"),  # only together with a flag of the kernels
        ("-ffinite-math-only", "no NaN"),
        pytest.param("-mfpmath=387", "keeps them in extended precision", marks=x86_only),
    ],
)
def test_a_compiler_with_loose_defaults_is_refused(tmp_path, default, fault):
    done = set_up(tmp_path, f'exec "$real" {default} "$@"')
    assert done.returncode != 0 and fault in done.stdout


@gfortran_only
def test_the_loose_flags_of_a_parent_project_are_refused(tmp_path):
    parent = tmp_path / "parent"
    (parent / "subprojects").mkdir(parents=True)
    (parent / "subprojects" / "pyhyp").symlink_to(ROOT)
    (parent / "meson.build").write_text(
        "project('parent', 'fortran')\n"
        "add_global_arguments('-Ofast', language: 'fortran')\n"
        "subproject('pyhyp')\n"
    )
    assert set_up(tmp_path, 'exec "$real" "$@"', parent).returncode == 0
    ninja = ["ninja", "-C", tmp_path / "build"]
    check = "subprojects/pyhyp/fortran/checks/exact_sum.passed"
    assert "exact_sum" in run(*ninja, "-t", "commands", "subprojects/pyhyp/fortran/libpyhyp.a")
    done = subprocess.run([*ninja, check], capture_output=True, text=True)
    assert done.returncode != 0 and "reorders sums" in done.stdout


@x86_only
@pytest.mark.parametrize(("unknown", "best"), [("x86-64-v", 1), ("x86-64-v4", 2)])
def test_a_level_that_the_compiler_lacks_is_left_out(tmp_path, unknown, best):
    done = set_up(tmp_path, f'case "$*" in *-march={unknown}*) exit 1;; esac; exec "$real" "$@"')
    assert done.returncode == 0 and "arrays will be slower" in done.stdout
    plan = json.loads((tmp_path / "build" / "compile_commands.json").read_text())
    commands = " ".join(step["command"] for step in plan)
    assert f"-DPYHYP_BEST_BUILT={best}" in commands
    assert f"-march={unknown}" not in commands


# The bits of cpuid that the x86-64 psABI asks of each level, by leaf.
UP_TO_V3 = {1: [0, 9, 12, 13, 19, 20, 22, 23, 27, 28, 29], 7: [3, 5, 8], 0x80000001: [0, 5]}
V4 = {7: [16, 17, 28, 30, 31]}


@x86_only
@pytest.mark.parametrize("built", [1, 2, 3])
def test_a_kernel_needs_every_feature_of_its_level(tmp_path, built):
    program = tmp_path / "features"
    flags = [f"-DPYHYP_BEST_BUILT={built}", f"-I{ROOT / 'fortran' / 'core'}"]
    run("cc", *flags, CALLERS / "features.c", "-o", program)

    def best_without(leaf, bit):
        return int(run(program, str(leaf), str(bit)))

    best = best_without(0, 0)
    assert best <= built
    if os.path.exists("/proc/cpuinfo"):
        listed = set(run("cat", "/proc/cpuinfo").split())
        assert best == min(built, 1 + ("avx2" in listed) + ("avx512vl" in listed))
    assert {best_without(leaf, bit) for leaf in UP_TO_V3 for bit in UP_TO_V3[leaf]} == {1}
    assert {best_without(leaf, bit) for leaf in V4 for bit in V4[leaf]} == {min(best, 2)}
