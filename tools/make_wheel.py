"""Makes an sdist, and a manylinux wheel from the plain one that is named. Both reach dist/ only if
the wheel has its notices, and runs the demo in a new environment with the system's Fortran runtime
hidden."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from notices import check_notices

ROOT = Path(__file__).resolve().parents[1]
RUNTIME = ["libgfortran.so.5", "libquadmath.so.0"]


def python(*arguments: str | Path, interpreter: str | Path = sys.executable) -> None:
    subprocess.run([interpreter, "-I", *arguments], check=True)


def run_demo_without_runtime(wheel: Path, scratch: Path) -> None:
    interpreter = scratch / "environment" / "bin" / "python"
    python("-m", "venv", scratch / "environment")
    python("-m", "pip", "install", "-q", "--only-binary=:all:", wheel, interpreter=interpreter)

    # The loader finds these empty files before the system's libraries, and gives up on them.
    hidden = scratch / "hidden"
    hidden.mkdir()
    for name in RUNTIME:
        (hidden / name).touch()
    env = {**os.environ, "LD_LIBRARY_PATH": str(hidden)}
    subprocess.run([interpreter, "-I", ROOT / "examples" / "demo.py"], env=env, check=True)


def make(plain: Path, scratch: Path) -> list[Path]:
    python("-m", "build", "--sdist", "--no-isolation", "--outdir", scratch / "built", ROOT)
    [sdist] = scratch.glob("built/*.tar.gz")
    python("-m", "auditwheel", "repair", "--wheel-dir", scratch / "repaired", plain)
    [wheel] = scratch.glob("repaired/*.whl")
    check_notices(wheel)
    run_demo_without_runtime(wheel, scratch)
    return [sdist, wheel]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        try:
            made = make(Path(sys.argv[1]), Path(scratch))
        except subprocess.CalledProcessError as error:
            sys.exit(f"no wheel was made, because this failed: {' '.join(map(str, error.cmd))}")
        (ROOT / "dist").mkdir(exist_ok=True)
        print()
        for file in made:
            shutil.copy(file, ROOT / "dist")
            print(f"made dist/{file.name}")
    if subprocess.run(["git", "diff", "--quiet", "HEAD"], cwd=ROOT, check=False).returncode:
        print("The wheel has your uncommitted changes, and the sdist has not.", file=sys.stderr)


if __name__ == "__main__":
    main()
