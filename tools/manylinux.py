"""Makes and tests a wheel for glibc 2.17 and each supported Python: manylinux.py [VERSION...]

The compilers and the Pythons come from conda-forge, so no container is needed. The versions and the
tests are those of cibuildwheel in pyproject.toml, and a version is written as 3.14 or 3.14t.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from notices import check_notices

ROOT = Path(__file__).resolve().parents[1]
KEPT = Path(os.environ.get("PYHYP_PLATFORMS", ROOT / ".venv" / "platforms")) / "manylinux"
TOOLCHAIN = ["gfortran_linux-64=14", "gcc_linux-64=14", "sysroot_linux-64=2.17"]
SETTINGS = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["cibuildwheel"]


def run(*command: object, **env: str) -> None:
    subprocess.run([*map(str, command)], env={**os.environ, **env}, check=True)


def from_conda(name: str, *packages: str) -> Path:
    """The folder of their programs."""
    if not (KEPT / name / "bin").exists():
        run("micromamba", "create", "-qy", "-p", KEPT / name, "-c", "conda-forge", *packages)
    return KEPT / name / "bin"


def python_of(version: str) -> Path:
    package = "python-freethreading" if version.endswith("t") else "python"
    return from_conda(version, f"{package}={version.rstrip('t')}") / "python"


def make(version: str, scratch: Path) -> Path:
    compilers = from_conda("gcc", *TOOLCHAIN)
    run(python_of(version), "-m", "venv", scratch / "environment")
    python = scratch / "environment" / "bin" / "python"
    run(
        *(python, "-m", "pip", "wheel", "-q", "--no-deps", "-w", scratch / "plain", ROOT),
        f"--config-settings=build-dir={KEPT / 'build'}",  # the Fortran is compiled once for all
        CC=str(compilers / "x86_64-conda-linux-gnu-gcc"),
        FC=str(compilers / "x86_64-conda-linux-gnu-gfortran"),
    )
    run(
        *(sys.executable, "-m", "auditwheel", "repair", "--plat=manylinux_2_17_x86_64"),
        *("-w", scratch / "repaired", *scratch.glob("plain/*.whl")),
        LD_LIBRARY_PATH=str(compilers.parent / "lib"),
    )
    [wheel] = scratch.glob("repaired/*.whl")
    check_notices(wheel)
    run(python, "-m", "pip", "install", "-q", wheel, *SETTINGS["test-requires"])
    run(python.with_name("pytest"), "-q", ROOT / "tests" / "wheel")
    (ROOT / "dist").mkdir(exist_ok=True)
    return Path(shutil.copy(wheel, ROOT / "dist"))


def main() -> None:
    supported = ["3." + tag.removeprefix("cp3").removesuffix("-*") for tag in SETTINGS["build"]]
    made = []
    for version in sys.argv[1:] or supported:
        with tempfile.TemporaryDirectory() as scratch:
            try:
                made.append(make(version, Path(scratch)))
            except subprocess.CalledProcessError as error:
                sys.exit(f"no wheel for {version}: {' '.join(map(str, error.cmd))} failed")
    print(*(f"made dist/{wheel.name}" for wheel in made), sep="\n")


if __name__ == "__main__":
    main()
