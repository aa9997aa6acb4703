"""find_package(pyhyp) from projects in one language each, after the prefix has been moved."""

import os
import re
import shutil
import subprocess

import numpy as np
import pytest

from toolchain import CALLERS, FC, ROOT, Program, assert_close, run

EXAMPLES = ROOT / "examples"


@pytest.fixture(scope="module")
def configure(installed, tmp_path_factory):
    prefix = tmp_path_factory.mktemp("moved") / "with a space"
    shutil.copytree(installed.prefix, prefix, symlinks=True)

    def configure(directory, languages, *lines):
        start = ["cmake_minimum_required(VERSION 3.15)", f"project(caller {languages})"]
        (directory / "CMakeLists.txt").write_text("\n".join([*start, *lines, ""]))
        command = ["cmake", "-GNinja", "-S.", "-Bbuild", f"-DCMAKE_PREFIX_PATH={prefix}"]
        env = {**os.environ, "FC": FC}
        return subprocess.run(command, cwd=directory, env=env, capture_output=True, text=True)

    return configure


@pytest.fixture
def build(configure, installed, tmp_path):
    def build(language, source, target):
        done = configure(
            tmp_path,
            language,
            *["find_package(pyhyp REQUIRED)"] * 2,
            f'add_executable(caller "{source}")',
            f"target_link_libraries(caller PRIVATE {target})",
        )
        assert (done.returncode, done.stderr) == (0, "")
        assert str(installed.prefix) not in run("cmake", "--build", tmp_path / "build", "-v")
        return Program(tmp_path / "build" / "caller")

    return build


@pytest.mark.parametrize("target", ["pyhyp::pyhyp", "pyhyp::static"])
def test_fortran(build, target):
    printed = build("Fortran", EXAMPLES / "hyp_2f1.f90", target)("(1,0) (1,0) (2,0) (-1,0)")
    assert_close(printed.complex("F"), [np.log(2)])


@pytest.mark.parametrize("target", ["pyhyp::pyhyp", "pyhyp::static"])
@pytest.mark.parametrize(("language", "name"), [("C", "caller.c"), ("CXX", "caller.cpp")])
def test_c_and_cpp(build, tmp_path, language, name, target):
    (tmp_path / name).write_text(
        "#include <stdio.h>\n#include <pyhyp.h>\n"
        'int main(void) { printf("F %.17g\\n", pyhyp_2f1_real(1, 1, 2, -1)); return 0; }\n'
    )
    assert_close(build(language, name, target)()["F"], [np.log(2)])


def test_a_program_written_for_the_2008_code(build):
    program = build("CXX", CALLERS / "old_2f1.cpp", "pyhyp::2008")
    assert_close(program("hyp (1,0) (1,0) (2,0) (-1,0) (0,0)").complex("value"), [np.log(2)])


def test_versions_and_components(configure, installed, tmp_path):
    [version] = installed.pkg_config("--modversion")
    found = {
        "0.1": True,
        f"{version} EXACT": True,
        "0.0.1 EXACT": False,
        "999": False,
        "0.1...<999": True,
        f"0.0.1...<{version}": False,
        "COMPONENTS 2008 static": True,
        "COMPONENTS absent": False,
        "OPTIONAL_COMPONENTS absent": True,
    }
    asking = 'find_package(pyhyp {} QUIET)\nmessage("found ${{pyhyp_FOUND}}")'
    done = configure(tmp_path, "NONE", *map(asking.format, found))
    answers = [word in ("1", "TRUE") for word in re.findall(r"found (\w+)", done.stderr)]
    assert dict(zip(found, answers, strict=True)) == found
