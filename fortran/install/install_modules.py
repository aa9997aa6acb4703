#!/usr/bin/env python3
"""Install compiled Fortran modules, which meson leaves behind: install_modules.py FROM TO."""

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
# The internal ones too: some compilers read the modules that a module uses.
for module in built.rglob("*.mod"):
    shutil.copyfile(module, destination / module.name)
