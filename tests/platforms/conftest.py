import pytest

from targets import Aarch64, Windows


@pytest.fixture(scope="session")
def windows():
    return Windows()


@pytest.fixture(scope="session")
def aarch64():
    return Aarch64()


@pytest.fixture(scope="session", params=["aarch64", "windows"])
def target(request):
    return request.getfixturevalue(request.param)
