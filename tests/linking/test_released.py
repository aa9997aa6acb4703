"""Objects compiled against the header and the modules of a release link with today's library.

Each folder of released/ holds those files as the release installed them, with gfortran 12.
"""

import re
from pathlib import Path

import numpy as np
import pytest

from toolchain import FC, GNU, assert_close, run

RELEASE = Path(__file__).parent / "released" / "0.1.0"
WITH_GRADIENT = RELEASE.with_name("73f19ab")
LOG_ABOVE_THE_CUT = np.log((np.log(2) + 1j * np.pi) / 1.5)  # of F(1, 1; 2; 3/2)
GROUND_STATE = np.sqrt(105 / 8) * np.sinh(1) / np.cosh(1) ** 4
WELL = [np.tanh(1), -20 / np.cosh(1) ** 2, 1, 3, GROUND_STATE, GROUND_STATE, 1]


def assert_right(printed, logs, well):
    assert_close(printed["log_2"], [np.log(2)] * logs, rtol=2e-13)  # some take a further step
    assert_close(printed.complex("options"), [LOG_ABOVE_THE_CUT])
    assert_close(printed["well"], well, rtol=1e-12)


@pytest.mark.skipif(not GNU, reason="the modules are gfortran's")
@pytest.mark.parametrize("static", [False, True])
def test_fortran(installed, tmp_path, static):
    run(FC, "-c", RELEASE / "caller.f90", f"-I{RELEASE}", cwd=tmp_path)
    printed = installed.build(FC, tmp_path / "caller.o", static=static)()
    assert_right(printed, 13, WELL)
    assert abs(printed["zeros"]).max() < 1e-12

    # A copy, because the compiler looks for modules beside the source first.
    (tmp_path / "anew.f90").write_text((RELEASE / "caller.f90").read_text())
    assert list(installed.build(FC, tmp_path / "anew.f90")()["sizes"]) == list(printed["sizes"])


def test_c(installed, tmp_path):
    run("cc", "-c", RELEASE / "caller.c", f"-I{RELEASE}", cwd=tmp_path)
    assert_right(installed.build("cc", tmp_path / "caller.o")(), 2, WELL[:2])


@pytest.mark.parametrize(("compiler", "source", "calls"), [("cc", "c", 3), (FC, "f90", 10)])
def test_gradients(installed, tmp_path, compiler, source, calls):
    if compiler == FC and not GNU:
        pytest.skip("the modules are gfortran's")
    run(compiler, "-c", WITH_GRADIENT / f"caller.{source}", f"-I{WITH_GRADIENT}", cwd=tmp_path)
    printed = installed.build(compiler, tmp_path / "caller.o")()
    assert_close(printed["da"], [np.log(2)] * calls)
    assert_close(printed["dz"], [6.0] * calls)


@pytest.mark.parametrize(("release", "count"), [(RELEASE, 16), (WITH_GRADIENT, 19)])
def test_every_c_function_is_there_with_the_same_prototype(installed, tmp_path, release, count):
    header = (release / "pyhyp.h").read_text()
    prototypes = re.findall(r"^(?!static)\w[\w *]+?(?:pyhyp_\w+)\([^{;]*;", header, re.M)
    names = [re.search(r"(\w+)\(", prototype)[1] for prototype in prototypes]
    assert len(names) == count
    table = ", ".join(f"(void (*)(void)){name}" for name in names)
    lines = ["#include <pyhyp.h>", *prototypes, f"void (*all[])(void) = {{{table}}};"]
    (tmp_path / "all.c").write_text("\n".join([*lines, "int main(void) { return 0; }"]))
    assert installed.build("cc", tmp_path / "all.c").text() == ""
