"""The wheel for Windows, installed by pip and tested under wine."""

import re
import sys

from targets import ROOT, run


def test_the_wheel_has_its_notices(windows):
    assert windows.wheel.name.endswith("-win_amd64.whl")
    assert "libwinpthread" in run(sys.executable, ROOT / "tools" / "notices.py", windows.wheel)


def test_the_extension_needs_no_dll_of_gcc(windows):
    assert windows.wheel.exists()
    [extension] = windows.build.glob("pyhyp/*.pyd")
    needed = re.findall(r"DLL Name: (\S+)", run(windows.tool("objdump"), "-p", extension))
    assert needed and not [name for name in needed if name.startswith("lib")]


def test_the_package_passes_its_tests(windows):
    python = windows.python, "-P", "-m"
    windows.run(*python, "pip", "install", "--no-index", "--no-deps", "--force", windows.wheel)
    printed = windows.run(*python, "pytest", "-q", "--tb=short", "-p", "no:cacheprovider", cwd=ROOT)
    print(f"\nunder wine: {printed.splitlines()[-1]}")
    assert int(re.search(r"(\d+) passed", printed)[1]) > 800
