"""Installs the library, builds programs against it and reads what they print.

Set FC to try a Fortran compiler other than gfortran.
"""

import os
import shlex
import subprocess
from collections import defaultdict
from pathlib import Path

import numpy as np

from truth import relative_error

ROOT = Path(__file__).parents[2]
CALLERS = ROOT / "tests" / "linking" / "callers"
FC = os.environ.get("FC", "gfortran")
GNU = "gfortran" in FC
TRAPS = ["-ffpe-trap=invalid,zero,overflow"] if GNU else []
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
AS_C = ["cc", "-std=c99", *STRICT]
AS_CXX = ["c++", "-std=c++11", *STRICT, "-x", "c++"]
# The two kinds of C++ program written for the 2008 code. One includes it in two files.
AS_OLD_CXX = {
    "included": ["c++", "-std=c++98", *STRICT, "old_second_file.cpp"],
    "declared": ["c++", "-std=c++17", *STRICT, "-DDECLARED"],
}
CHECKED = ["-Dpyhyp:buildtype=plain", *(["-Dfortran_args=-fcheck=bounds,do,mem,pointer"] * GNU)]
HOST = """
project('host', 'fortran', 'c', 'cpp', default_options: ['buildtype=plain', 'libdir=lib'])
pyhyp = dependency('pyhyp', fallback: 'pyhyp')
executable('in_fortran', 'examples/hyp_2f1.f90', dependencies: pyhyp)
executable('in_c', 'examples/tour.c', dependencies: pyhyp)
executable('in_cpp', 'callers/old_2f1.cpp', dependencies: dependency('pyhyp-2008'))
"""


def run(*command, **options):
    """The output of a command that must succeed."""
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0, f"{command}\n{done.stdout[-3000:]}\n{done.stderr[-3000:]}"
    return done.stdout


def meson(*arguments):
    return run("meson", *arguments, env={**os.environ, "FC": FC})


class Installation:
    """Built as a subproject of `host`, so that one build tests both ways of using the library."""

    def __init__(self, host, directory):
        self.directory, self.prefix = directory, directory / "prefix"
        self.archive = self.prefix / "lib" / "libpyhyp.a"
        self.host_build = host / "build"
        (host / "meson.build").write_text(HOST)
        subproject = host / "subprojects" / "pyhyp"
        subproject.mkdir(parents=True, exist_ok=True)
        parts = [subproject / name for name in ("meson.build", "meson.options", "fortran", "tools")]
        for link in [host / "examples", host / "callers", *parts]:
            if not link.is_symlink():
                link.symlink_to(CALLERS if link.name == "callers" else ROOT / link.name)
        options = [f"--prefix={self.prefix}", "--wrap-mode=forcefallback", *CHECKED]
        meson("setup", "--reconfigure", self.host_build, host, *options)
        meson("install", "-C", self.host_build)

    def pkg_config(self, *options, package="pyhyp"):
        env = {**os.environ, "PKG_CONFIG_PATH": str(self.prefix / "lib" / "pkgconfig")}
        return shlex.split(run("pkg-config", *options, package, env=env))

    def build(self, compiler, *arguments, package="pyhyp", static=False, internal=False):
        """A program from sources and flags; a file name alone is looked for in callers/.

        One with `internal` may use the modules and symbols that are not installed or exported.
        """
        static = static or internal
        flags = self.pkg_config("--cflags", "--libs", *(["--static"] * static), package=package)
        if static:
            flags = [self.archive.with_stem("lib" + x[2:]) if "-lpyhyp" in x else x for x in flags]
        if internal:
            flags += {f"-I{module.parent}" for module in self.host_build.rglob("*.mod")}
        arguments = [CALLERS / x if (CALLERS / x).is_file() else x for x in arguments]
        program = self.directory / f"program{len(list(self.directory.glob('program*')))}"
        run(compiler, *arguments, *flags, "-o", program, cwd=self.directory)
        return Program(program)


class Program:
    def __init__(self, path):
        self.path = path

    def text(self, *lines, arguments=()):
        """What it prints when it reads these lines, each a string, a number or an array."""
        given = "".join(
            (line if isinstance(line, str) else " ".join(map(spell, np.ravel(line)))) + "\n"
            for line in lines
        )
        return run(self.path, *arguments, input=given, env={**os.environ, "OMP_NUM_THREADS": "3"})

    def __call__(self, *lines, arguments=()):
        """The numbers that it prints, gathered under the first word of their lines."""
        printed = defaultdict(list)
        for line in self.text(*lines, arguments=arguments).splitlines():
            label, *numbers = line.split()
            printed[label] += map(float, numbers)
        return Printed({label: np.array(numbers) for label, numbers in printed.items()})


class Printed(dict):
    def complex(self, label):
        return self[label].view(complex)


def spell(number):
    if np.iscomplexobj(number):
        return f"({float(number.real)!r},{float(number.imag)!r})"
    return repr(number.item())


def assert_close(values, truth, rtol=1e-13):
    assert np.shape(values) == np.shape(truth)
    error = relative_error(values, np.asarray(truth))
    assert error.max() <= rtol, f"point {error.argmax()}: {np.ravel(values)[error.argmax()]}"
