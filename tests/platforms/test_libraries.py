"""The libraries for Windows under wine, and for aarch64 Linux under qemu."""

import re
from pathlib import Path

import numpy as np
import pytest

import reference
from targets import ROOT, run
from truth import relative_error

OK, OVERFLOW = 0, 3


@pytest.fixture(scope="module")
def answers(target, tmp_path_factory):
    """The stored true values, and by each way of calling, the values found and their statuses."""
    folder = tmp_path_factory.mktemp("caller")
    _, points, truth = reference.read()
    points.T.tofile(folder / "points")
    program = target.program(folder, "C", Path(__file__).with_name("caller.c"))
    target.run(program, "points", "answers", cwd=folder)
    found = np.fromfile(folder / "answers", [("value", complex), ("status", float)])
    return truth, found.reshape(3, truth.size)


@pytest.mark.parametrize("way", [0, 1], ids=["scalars", "array"])
def test_stored_values(answers, way):
    truth, found = answers[0], answers[1][way]
    in_range, beyond = abs(truth["power"]) < 1000, truth["power"] > 1026
    assert in_range.sum() > 1000 and beyond.any()
    expected = truth["high"][in_range] * 2.0 ** truth["power"][in_range]
    assert np.all(found["status"][in_range] == OK) and np.all(found["status"][beyond] == OVERFLOW)
    assert relative_error(found["value"][in_range], expected).max() <= 1e-13


def test_upward_rounding_and_traps_change_no_bit(answers):
    _, (_, usual, changed) = answers
    assert usual.tobytes() == changed.tobytes()


@pytest.mark.parametrize(
    ("language", "source", "library", "command"),
    [
        ("Fortran", "examples/hyp_2f1.f90", "pyhyp::pyhyp", ""),
        ("Fortran", "examples/hyp_2f1.f90", "pyhyp::static", ""),
        ("CXX", "tests/linking/callers/old_2f1.cpp", "pyhyp::2008", "hyp"),
    ],
    ids=["shared", "static", "2008"],
)
def test_cmake_finds_each_library(target, tmp_path, language, source, library, command):
    given = f"{command} (1,0) (1,0) (2,0) (-1,0) (0,0)\n"
    printed = target.run(target.program(tmp_path, language, ROOT / source, library), input=given)
    value = re.search(r"^ *(?:F|value) +(\S+)", printed, re.MULTILINE)[1]
    assert float(value) == pytest.approx(np.log(2), rel=1e-13)


def instructions(target, instance):
    assert target.prefix.exists()
    return run(target.tool("objdump"), "-d", target.build / f"fortran/kernel/libpyhyp_{instance}.a")


@pytest.mark.parametrize("instance", ["baseline_dd_real", "dual_baseline_dd_complex"])
def test_double_doubles_use_the_fused_product_of_aarch64(aarch64, instance):
    assert re.search(r"\bfml[as]\s+v\d+\.2d", instructions(aarch64, instance))


@pytest.mark.parametrize(("isa", "register"), [("avx2", "ymm"), ("avx512", "zmm")])
def test_windows_has_wide_kernels_with_no_aligned_move(windows, isa, register):
    code = instructions(windows, f"{isa}_dd_real")
    assert re.search(rf"vfmsub\w+pd .*{register}", code)
    assert not re.search(r"vmov(?:ap[sd]|dqa\d*) .*\(", code)


def test_the_dll_exports_only_the_interfaces(windows):
    [library] = windows.prefix.glob("bin/libpyhyp-[0-9].dll")
    table = run(windows.tool("objdump"), "-p", library).split("[Ordinal/Name Pointer] Table")[1]
    exported = set(re.findall(r"\] +(\w+)$", table.split("\n\n")[0], re.MULTILINE))
    assert {"pyhyp_2f1_array", "hyp_2f1_"} <= exported
    assert not [
        name for name in exported if re.search("pyhyp__|_entries_|processor|gfortran", name)
    ]
