"""Fails unless a wheel carries the notice of each work that it bundles: notices.py WHEEL"""

import re
import sys
import zipfile
from pathlib import Path, PurePosixPath

GCC_RUNTIME = ["GPL-3.0.txt", "GCC-exception-3.1.txt"]
NOTICES = {
    "fortranobject.c": ["NumPy.txt"],
    "libgfortran": GCC_RUNTIME,
    "libgcc": GCC_RUNTIME,
    "libquadmath": ["LGPL-2.1.txt"],
    "libwinpthread": ["MinGW-w64.txt"],
}


def bundled(wheel: zipfile.ZipFile) -> set[str]:
    """The shared libraries that repair has added, and what is linked into the extension."""
    names = [PurePosixPath(name).name for name in wheel.namelist()]
    libraries = [name for name in names if re.search(r"\.(so|dylib|dll)\b", name)]
    works = {re.split(r"[-._]", name)[0] for name in libraries if not name.startswith("_fortran.")}
    is_for_windows = any(name.endswith(".pyd") for name in names)
    return works | (set(NOTICES) if is_for_windows else {"fortranobject.c"})


def check_notices(path: Path) -> None:
    with zipfile.ZipFile(path) as wheel:
        held = {
            PurePosixPath(name).name: wheel.read(name).decode()
            for name in wheel.namelist()
            if ".dist-info/licenses/" in name
        }
        works = sorted(bundled(wheel))
    for work in works:
        if work not in NOTICES or work not in held.get("README.md", ""):
            sys.exit(f"{path.name} bundles {work}, which its licenses/README.md does not name")
        for notice in ["LICENSE", *NOTICES[work]]:
            if not held.get(notice):
                sys.exit(f"{path.name} bundles {work}, and lacks {notice}")
    print(f"{path.name} has the notices of {', '.join(works)}")


if __name__ == "__main__":
    check_notices(Path(sys.argv[1]))
