"""Reads which module a Fortran file declares and which it uses, and joins files in that order."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

# The name in a `module`, `end module` or `use` statement, for the project's own modules.
STATEMENT = re.compile(r"^([ \t]*(module|end module|use)[ \t]+)(pyhyp\w*)", re.MULTILINE)


class SourceError(Exception):
    """The sources cannot be joined."""


@dataclass(frozen=True)
class Source:
    path: Path
    text: str

    @cached_property
    def module(self) -> str:
        """Empty for a file that declares none."""
        return next((name for _, kind, name in STATEMENT.findall(self.text) if kind != "use"), "")

    @cached_property
    def uses(self) -> list[str]:
        return [name for _, kind, name in STATEMENT.findall(self.text) if kind == "use"]

    def renamed(self, rename: Callable[[str], str]) -> Source:
        """With new names for the modules that it declares and uses."""
        return replace(self, text=STATEMENT.sub(lambda m: m[1] + rename(m[3]), self.text))

    def filled(self, **values: object) -> Source:
        """With a value in place of each of these words."""
        text = self.text
        for word, value in values.items():
            text = text.replace(word, str(value))
        return replace(self, text=text)


def read(path: Path) -> Source:
    return Source(path, path.read_text("utf-8"))


def read_folder(folder: Path) -> list[Source]:
    return [read(path) for path in sorted(folder.rglob("*.f90"))]


def in_order(roots: Iterable[Source], find: Callable[[str], Source | None]) -> list[Source]:
    """The roots and all that they use, each after what it uses.

    `find` gives the source of a module, or None for one that is compiled elsewhere.
    """
    done: dict[str, Source] = {}

    def visit(source: Source, users: list[str]) -> None:
        name = source.module or source.path.name
        if name in users:
            raise SourceError("these modules use each other: " + " -> ".join([*users, name]))
        if name in done:
            return
        for module in source.uses:
            try:
                used = None if module in done else find(module)
            except SourceError as error:
                raise SourceError(f"{source.path}: {error}") from None
            if used:
                visit(used, [*users, name])
        done[name] = source

    for root in roots:
        visit(root, [])
    return list(done.values())


def join(sources: Iterable[Source]) -> str:
    """One text, with markers that make the compiler name the real file and line."""
    text = ""
    for source in sources:
        try:
            path = Path(os.path.relpath(source.path))  # the compiler runs in the same folder
        except ValueError:  # on another drive
            path = source.path
        text += f'# 1 "{path.as_posix()}"\n{source.text.rstrip()}\n'
    return text
