#!/usr/bin/env python3
"""Install compiled Fortran modules, which meson leaves behind.

install_modules.py FROM TO PATTERN...
"""

import os
import shutil
import sys
from pathlib import Path

built, target = Path(sys.argv[1]), Path(sys.argv[2])
if target.is_absolute():
    destination = Path(os.environ.get("DESTDIR", "") + str(target))
else:
    destination = Path(os.environ["MESON_INSTALL_DESTDIR_PREFIX"]) / target
destination.mkdir(parents=True, exist_ok=True)
for pattern in sys.argv[3:]:
    modules = list(built.rglob(pattern))
    if not modules:
        sys.exit(f"the build made no {pattern}")
    for module in modules:
        shutil.copyfile(module, destination / module.name)
