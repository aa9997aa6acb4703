import sys
from pathlib import Path

import pytest

# These drive compilers with the options and tools of Unix. tests/platforms links on Windows.
LINKING = Path(__file__).with_name("linking")


def pytest_runtest_setup(item):
    needs_posix = item.get_closest_marker("posix") or LINKING in item.path.parents
    if needs_posix and sys.platform == "win32":
        pytest.skip("needs POSIX")
