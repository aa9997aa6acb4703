"""Output files that appear whole or not at all, and streams that are written where they stand."""

import contextlib
import os
import re
import shutil
from argparse import ArgumentTypeError
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

STANDARD_OUTPUT = Path("-")
_MOST_LINKS = 40  # as in Linux


def output_path(word: str) -> Path:
    """The file that an option names. `Path` alone would read `new/` as `new`, and `./-` as `-`."""
    word = word.removeprefix(" ")  # from `regrouped`
    if os.path.basename(word) in ("", ".", ".."):
        raise ArgumentTypeError(f"{word!r} is not the name of a file")
    path = Path(word)
    return path.absolute() if path == STANDARD_OUTPUT and word != "-" else path


@contextlib.contextmanager
def all_or_nothing(path: Path) -> Iterator[BinaryIO]:
    """Writes beside the path, and takes its place only if the block ends well."""
    if stream := _in_place(path):
        with stream:
            yield stream
        return
    path = Path(os.path.realpath(path))
    draft = path.with_name(f".pyhyp-{os.urandom(6).hex()}.part")
    try:
        with draft.open("xb") as stream:
            with contextlib.suppress(FileNotFoundError):
                os.close(os.open(path, os.O_WRONLY))  # fails now if the file is write-protected
                shutil.copymode(path, draft)
            yield stream
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _in_place(path: Path) -> BinaryIO | None:
    """A stream for what must not be replaced: a pipe, a device, or a file that is already open."""
    for step in _links(path):
        if match := re.fullmatch(r"(?:/dev|/proc/(\d+)(?:/task/\d+)?)/fd/(\d{1,9})", str(step)):
            if match[1] in (None, str(os.getpid())):
                return _shared(int(match[2]))
            return path.open("ab")
    for descriptor in (1, 2):
        with contextlib.suppress(OSError):
            if path.is_file() and os.path.samestat(path.stat(), os.fstat(descriptor)):
                return _shared(descriptor)
    return path.open("wb") if path.exists() and not path.is_file() else None


def _shared(descriptor: int) -> BinaryIO:
    """Keeps the position and the mode that the shell set up, which opening anew would lose."""
    return open(descriptor, "wb", closefd=False)


def _links(path: Path) -> Iterator[Path]:
    """The path and each one that it leads to, with their directories resolved."""
    for _ in range(_MOST_LINKS):
        path = Path(os.path.realpath(path.parent), path.name)
        yield path
        if not path.is_symlink():
            return
        path = path.parent / path.readlink()
