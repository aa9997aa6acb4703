import signal

import pytest


@pytest.fixture(autouse=True)
def interruptible():
    """A shell that starts the tests in the background leaves SIGINT ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)
