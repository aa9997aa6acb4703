"""One build of the library, with bounds checks, installed as a user would install it."""

import hashlib
import shutil

import pytest

from toolchain import FC, ROOT, Installation


@pytest.fixture(scope="session")
def installed(pytestconfig, tmp_path_factory):
    """The prefix is new on each run. The build is kept, and meson brings it up to date."""
    if hasattr(pytestconfig, "cache"):
        setting = repr([ROOT, shutil.which(FC), shutil.which("meson")])
        host = pytestconfig.cache.mkdir(f"host-{hashlib.sha256(setting.encode()).hexdigest()[:12]}")
    else:
        host = tmp_path_factory.mktemp("host")
    return Installation(host, tmp_path_factory.mktemp("linking"))
