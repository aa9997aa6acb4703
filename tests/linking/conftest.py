"""One build of the library, with bounds checks, installed as a user would install it."""

import pytest

from toolchain import Installation


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    return Installation(tmp_path_factory.mktemp("linking"))
