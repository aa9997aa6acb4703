"""Cross builds for other systems, and the emulators that run them here."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
from functools import cached_property
from pathlib import Path

ROOT = Path(__file__).parents[2]
# Builds are kept between runs, and meson brings them up to date.
KEPT = Path(os.environ.get("PYHYP_PLATFORMS", ROOT / ".venv" / "platforms"))
# More options for meson, such as -Doptimization=1 for a shorter build.
OPTIONS = os.environ.get("PYHYP_MESON_OPTIONS", "").split()


def run(*command, **options):
    """The output of a command that must succeed."""
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", **options)
    assert done.returncode == 0, f"{command}\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}"
    return done.stdout


class Target:
    """A system. Subclasses give its name, triplet, system, cpu and emulator."""

    suffix = ""  # of the compilers' names

    def __init__(self):
        self.folder = KEPT / self.name
        self.properties = {}
        self.build = self.folder / "build"
        self.folder.mkdir(parents=True, exist_ok=True)

    def compiler(self, name):
        return f"{self.triplet}-{name}{self.suffix}"

    def tool(self, name):
        return f"{self.triplet}-{name}"

    @cached_property
    def env(self):
        return dict(os.environ)

    @cached_property
    def cross_file(self):
        compilers = {"c": "gcc", "cpp": "g++", "fortran": "gfortran"}
        sections = {
            "binaries": {key: self.compiler(name) for key, name in compilers.items()}
            | {"ar": self.tool("ar"), "strip": self.tool("strip"), "exe_wrapper": [*self.emulator]},
            "host_machine": {"system": self.system, "cpu_family": self.cpu, "cpu": self.cpu}
            | {"endian": "little"},
            "properties": self.properties,
        }
        path = self.folder / "cross.ini"
        with path.open("w") as file:
            for section, values in sections.items():
                print(
                    f"[{section}]",
                    *(f"{k} = {v!r}" for k, v in values.items()),
                    sep="\n",
                    file=file,
                )
        return path

    @cached_property
    def prefix(self):
        """Where the libraries are installed."""
        prefix = self.folder / "prefix"
        shutil.rmtree(prefix, ignore_errors=True)
        options = [
            "--cross-file",
            self.cross_file,
            "-Dpython=false",
            f"--prefix={prefix}",
            *OPTIONS,
        ]
        options += ["-Db_ndebug=if-release"]  # as for a wheel, which then compiles nothing again
        run("meson", "setup", "--reconfigure", self.build, ROOT, *options, env=self.env)
        run("meson", "install", "-C", self.build, env=self.env)
        return prefix

    def program(self, folder, language, source, library="pyhyp::pyhyp"):
        """Built by CMake, with find_package."""
        (folder / "CMakeLists.txt").write_text(
            f"cmake_minimum_required(VERSION 3.15)\nproject(caller {language})\n"
            f'find_package(pyhyp REQUIRED)\nadd_executable(caller "{source}")\n'
            f"target_link_libraries(caller PRIVATE {library} m)\n"
        )
        compiler = self.compiler({"C": "gcc", "CXX": "g++", "Fortran": "gfortran"}[language])
        options = [
            f"-DCMAKE_SYSTEM_NAME={self.system.title()}",
            f"-DCMAKE_PREFIX_PATH={self.prefix}",
        ]
        options += [f"-DCMAKE_{language}_COMPILER={compiler}"]
        run("cmake", "-GNinja", "-S", folder, "-B", folder / "build", *options)
        run("cmake", "--build", folder / "build")
        [program] = (folder / "build").glob("caller*")
        return program

    def run(self, *command, **options):
        return run(*self.emulator, *command, env=self.env, timeout=3600, **{"input": "", **options})


class Aarch64(Target):
    name, triplet, system, cpu = "aarch64", "aarch64-linux-gnu", "linux", "aarch64"
    emulator = ("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu")


class Windows(Target):
    name, triplet, system, cpu = "windows", "x86_64-w64-mingw32", "windows", "x86_64"
    emulator = ("wine",)
    suffix = "-posix"
    version = "{}.{}".format(*sys.version_info)  # of Python: a wheel takes its tag from this one

    def __init__(self):
        super().__init__()
        self.home = self.folder / f"python{self.version}"
        self.site = self.home / "Lib" / "site-packages"
        self.properties = {"numpy-include-dir": str(self.site / "numpy" / "_core" / "include")}

    @cached_property
    def env(self):
        runtime = [
            Path(run(self.compiler("gfortran"), f"-print-file-name={name}").strip()).parent
            for name in ("libgfortran-5.dll", "libwinpthread-1.dll")
        ]
        env = {
            **os.environ,
            "WINEPREFIX": str(self.folder / "wine"),
            "WINEDEBUG": "-all",
            # No Mono, no Gecko and no window after a crash. Python brings Microsoft's C runtime.
            "WINEDLLOVERRIDES": "mscoree=;mshtml=;winedbg.exe=;ucrtbase=n,b",
            "WINEPATH": ";".join(map(str, [*runtime, self.folder / "prefix" / "bin"])),
        }
        run("wineboot", "-i", env=env)
        return env

    @cached_property
    def python(self):
        """One for Windows, with the packages that the tests need."""
        home = self.home
        if not (home / "python.exe").exists():
            options = ["-y", "-p", home, "-c", "conda-forge", f"python={self.version}"]
            run("micromamba", "create", "--platform=win-64", *options)
        self.env["WINEPATH"] += f";{home / 'Library' / 'bin'}"

        # This side's pip is the quicker, but it leaves out what only Windows needs.
        project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
        needs = {*project["optional-dependencies"]["test"], "colorama", "pip", "tzdata"} - {"cmake"}
        stamp, listed = home / "needs.txt", "\n".join(sorted(needs))
        if not stamp.exists() or stamp.read_text() != listed:
            options = ["--platform=win_amd64", "--only-binary=:all:", "--upgrade"]
            run(sys.executable, "-m", "pip", "install", *options, "--target", self.site, *needs)
            stamp.write_text(listed)
            random = Path(__file__).with_name("bcryptprimitives.c")
            run(self.compiler("gcc"), "-shared", random, "-o", home / f"{random.stem}.dll")
        return home / "python.exe"

    @cached_property
    def wheel(self):
        """Made by the project's own build backend, from the objects of the libraries."""
        short = self.version.replace(".", "")
        details = {  # as in PEP 739
            "schema_version": "1.0",
            "base_prefix": str(self.python.parent),
            "platform": "win-amd64",
            "language": {"version": self.version},
            "implementation": {"name": "cpython"},
            "abi": {
                "flags": [],
                "extension_suffix": f".cp{short}-win_amd64.pyd",
                "stable_abi_suffix": ".pyd",
            },
            "libpython": {
                "dynamic": str(self.home / f"python{short}.dll"),
                "link_extensions": True,
            },
            "c_api": {"headers": str(self.home / "include")},
        }
        config = self.folder / "build-details.json"
        config.write_text(json.dumps(details))
        options = [f"--cross-file={self.cross_file}", f"-Dpython.build_config={config}", *OPTIONS]
        settings = [f"-Csetup-args={option}" for option in ["-Dpython=true", *options]]
        wheels = self.folder / "wheels"
        shutil.rmtree(wheels, ignore_errors=True)
        command = ["build", "--wheel", "--no-isolation", "-o", wheels, f"-Cbuild-dir={self.build}"]
        env = {**self.env, "_PYTHON_HOST_PLATFORM": "win-amd64"}
        run(sys.executable, "-m", *command, *settings, ROOT, env=env)
        [wheel] = wheels.iterdir()
        return wheel
