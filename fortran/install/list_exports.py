#!/usr/bin/env python3
"""Print the linker's version script for gfortran's library: list_exports.py FILE...

It exports what a program can reach through these files: compiled modules, C headers, and Fortran
sources with external procedures.
"""

import gzip
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# An entry of a module file: number 'name' 'module' 'binding label' scope ((attributes)
ENTRY = re.compile(r"(\d+) '(\w+)' '(\w+)' '(\w*)' \d+ \( ?\(([^)]*)\)")


def of_module(path: Path) -> Iterator[str]:
    *body, names = gzip.decompress(path.read_bytes()).decode().strip().split("\n\n")
    entries = ENTRY.findall(" ".join(" ".join(body).split()))
    if not entries:
        sys.exit(f"{path} is in a format that {sys.argv[0]} cannot read")
    public = re.findall(r"'[A-Za-z]\w*'\s+\d+\s+(\d+)", names)
    for number, name, module, label, attributes in entries:
        if attributes.split()[0] == "DERIVED":
            if number in public:
                yield f"__{module}_MOD___*"  # the compiler's tables, for polymorphic use
        elif name[0] != "_" and re.match(r" ?VARIABLE|.*MODULE-PROC", attributes):
            yield label or f"__{module}_MOD_{name}"


def of_header(path: Path) -> list[str]:
    return re.findall(r"^(?!static|typedef)\w[\w *]*\b(pyhyp_\w+)\(", path.read_text("utf-8"), re.M)


def of_source(path: Path) -> list[str]:
    """Procedures that start in the first column are those outside any module."""
    unindented = r"^(?!end)(?:\w\S* )*(?:function|subroutine) (\w+)"
    return [name.lower() + "_" for name in re.findall(unindented, path.read_text("utf-8"), re.M)]


READERS = {".mod": of_module, ".h": of_header, ".f90": of_source}
symbols = {symbol for path in map(Path, sys.argv[1:]) for symbol in READERS[path.suffix](path)}
print("{", "global:", *(f"  {symbol};" for symbol in sorted(symbols)), "local: *;", "};", sep="\n")
