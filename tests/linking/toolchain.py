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
CALLERS = Path(__file__).parent / "callers"
FC = os.environ.get("FC", "gfortran")
GNU = "gfortran" in FC
TRAPS = ["-ffpe-trap=invalid,zero,overflow"] if GNU else []
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
AS_C = ["cc", "-std=c99", *STRICT]
AS_CXX = ["c++", "-std=c++11", *STRICT, "-x", "c++"]
UNOPTIMISED = ["-Doptimization=0", *(["-Dfortran_args=-fcheck=bounds,do,mem,pointer"] * GNU)]


def run(*command, **options):
    """The output of a command that must succeed."""
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0, f"{command}\n{done.stdout[-3000:]}\n{done.stderr[-3000:]}"
    return done.stdout


class Installation:
    def __init__(self, directory):
        self.directory, self.prefix = directory, directory / "prefix"
        self.archive = self.prefix / "lib" / "libpyhyp.a"
        build = directory / "build"
        options = ["-Dpython=false", f"--prefix={self.prefix}", *UNOPTIMISED]
        run("meson", "setup", build, ROOT, *options, env={**os.environ, "FC": FC})
        run("meson", "install", "-C", build)
        build.rename(directory / "moved")  # nothing may lean on the build directory

    def pkg_config(self, *options):
        env = {**os.environ, "PKG_CONFIG_PATH": str(self.prefix / "lib" / "pkgconfig")}
        return shlex.split(run("pkg-config", *options, "pyhyp", env=env))

    def build(self, compiler, *arguments, static=False):
        """A program from sources and flags; a file name alone is looked for in callers/."""
        flags = self.pkg_config("--cflags", "--libs", *(["--static"] * static))
        if static:
            flags[flags.index("-lpyhyp")] = self.archive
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
