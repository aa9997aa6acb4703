#!/usr/bin/env python3
"""Write the entries of every function in fortran/functions/functions.toml: write_entries.py

Each template in tools/entries has the path of the file that it gives. The results are committed, so
that a build needs neither this script nor Jinja, and readers and type checkers see them.
"""

import re
import textwrap
import tomllib
from dataclasses import dataclass, field
from pathlib import Path

import jinja2

ROOT = Path(__file__).resolve().parents[1]
TABLE = ROOT / "fortran/functions/functions.toml"
TEMPLATES = ROOT / "tools/entries"
NOTICE = "Written by tools/write_entries.py from a template in tools/entries. Do not edit."
WIDTH = 100
# In a file that is otherwise written by hand, only the lines between these two are replaced.
PART = re.compile(r"^.*Begin generated.*\n((?:.*\n)*?).*End generated", re.MULTILINE)


@dataclass
class Function:
    """A row of the table."""

    name: str
    number: int
    parameters: list[str]
    argument: str = "z"
    options: list[str] = field(default_factory=list)
    module: str = ""
    doc: str = ""
    gradient_doc: str = ""

    def __post_init__(self) -> None:
        self.module = self.module or self.name
        if self.gradient_doc and len(self.parameters) not in (2, 3):
            raise ValueError(f"{self.name}: a gradient needs two or three parameters")

    @property
    def inputs(self) -> list[str]:
        return [*self.parameters, self.argument]

    @property
    def title(self) -> str:
        """The name as that of a class."""
        return self.name.title().replace("_", "")


def each(names: list[str], pattern: str = "@", separator: str = ", ") -> str:
    """The pattern for each name, which takes the place of @."""
    return separator.join(pattern.replace("@", name) for name in names)


def docstring(doc: str, shared: str) -> str:
    """With the shared text at the end of the parameters, and indented for a function."""
    before, heading, after = doc.partition("\n\nNotes\n")
    text = textwrap.indent(f'"""{before}\n{shared.strip()}{heading}{after}"""', "    ")
    if too_long := [line.strip() for line in text.splitlines() if len(line) > WIDTH]:
        raise ValueError(f"shorten these lines of functions.toml: {too_long}")
    return text


def wrapped(line: str, ending: str) -> str:
    """A long line of code, broken after commas."""
    indent = line.find("(") + 1
    if not 0 < indent < WIDTH // 2 or "::" in line:
        indent = len(line) - len(line.lstrip()) + (3 if ending else 4)
    lines = []
    while len(line) > WIDTH and (cut := line.rfind(", ", indent, WIDTH - len(ending) + 1)) > 0:
        lines.append(line[: cut + 1] + ending)
        line = " " * indent + line[cut + 2 :]
    return "\n".join([*lines, line])


def flags() -> dict[str, str]:
    """Those of pyhyp.h."""
    header = (ROOT / "fortran/interfaces/pyhyp.h").read_text("utf-8")
    block = header.partition("/* Flags")[2].partition("};")[0]
    return {name.lower(): bit for name, bit in re.findall(r"PYHYP_(\w+) = (\d+)", block)}


def entries() -> dict[Path, str]:
    """What each file should hold."""
    rows = tomllib.loads(TABLE.read_text("utf-8")).items()
    functions = [Function(name, number, **row) for number, (name, row) in enumerate(rows, 1)]
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        line_statement_prefix="%",
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.filters.update(each=each, docstring=docstring)
    values = {
        "notice": NOTICE,
        "functions": functions,
        "named": [f for f in functions if f.doc],
        "flags": flags(),
    }
    texts = {}
    for name in environment.list_templates(["jinja"]):
        path = ROOT / name.removesuffix(".jinja")
        lines = environment.get_template(name).render(values).split("\n")
        text = "\n".join(wrapped(line, " &" * (path.suffix == ".f90")) for line in lines)
        texts[path] = text if NOTICE in text else with_parts(path.read_text("utf-8"), text)
    return texts


def with_parts(old: str, text: str) -> str:
    """`text` has the parts in order, with a line of three dashes between them."""
    for match, part in reversed([*zip(PART.finditer(old), text.split("---\n"), strict=True)]):
        old = old[: match.start(1)] + part + old[match.end(1) :]
    return old


if __name__ == "__main__":
    for path, text in entries().items():
        if not path.exists() or path.read_text("utf-8") != text:
            path.write_text(text, "utf-8", newline="\n")
            print("wrote", path.relative_to(ROOT))
