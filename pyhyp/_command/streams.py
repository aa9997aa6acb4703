"""Standard streams that may be closed, full or without a reader."""

import os
import sys
from typing import TextIO


def stand_in_for_closed_streams() -> None:
    """Writing to a closed standard output is then an error, and messages are dropped."""
    for descriptor, mode in enumerate([os.O_RDONLY, os.O_RDONLY, os.O_WRONLY]):
        try:
            os.fstat(descriptor)
        except OSError:
            os.open(os.devnull, mode)  # takes the lowest free number, before an output file does
    sys.stdout = sys.stdout or _reopened(1)
    sys.stderr = sys.stderr or _reopened(2)


def drop_unwritable_text() -> None:
    """Python would try it again on exit, complain, and change the exit status."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _reopened(descriptor: int) -> TextIO:
    return open(descriptor, "w", errors="backslashreplace", closefd=False)
