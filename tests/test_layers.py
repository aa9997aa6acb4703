"""No folders of fortran/ and no modules of pyhyp/ import each other, directly or in a ring."""

import ast
import re
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).parents[1]


def ring(imports):
    try:
        TopologicalSorter({name: used - {name} for name, used in imports.items()}).prepare()
    except CycleError as error:
        return error.args[1]
    return None


def fortran_imports():
    """For each file, the files whose modules it uses."""
    texts = {path: path.read_text("utf-8") for path in ROOT.glob("fortran/**/*.f90")}
    declared = defaultdict(set)
    for path, text in texts.items():
        for name in re.findall(r"^module (\w+)$", text, re.M):
            declared[name].add(path)

    def files_of(name):
        # A template is used under the name of an instance, or from the layer of dual numbers.
        stems = [name.replace("_base_", "_").rsplit("_", words)[0] for words in range(1, 5)]
        names = [name, *(stem + "_VARIANT" for stem in stems)]
        found = next((declared[each] for each in names if each in declared), set())
        # That layer stands in for modules of the same name, unknown to their users.
        plain = {path for path in found if path.parent.name != "dual"}
        return plain or found

    return {
        path: {x for name in re.findall(r"^\s*use (\w+)", text, re.M) for x in files_of(name)}
        for path, text in texts.items()
    }


def statements(node):
    """All within it that can run. What is imported only for a type checker does not."""
    yield node
    if not (isinstance(node, ast.If) and "TYPE_CHECKING" in ast.unparse(node.test)):
        for child in ast.iter_child_nodes(node):
            yield from statements(child)


def python_imports():
    paths = {
        ".".join(x.relative_to(ROOT).with_suffix("").parts): x for x in ROOT.glob("pyhyp/**/*.py")
    }
    paths = {name.removesuffix(".__init__"): path for name, path in paths.items()}
    imports = defaultdict(set)
    for name, path in paths.items():
        folder = path.parent.relative_to(ROOT).parts
        for node in statements(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                imports[name] |= {alias.name for alias in node.names} & paths.keys()
            elif isinstance(node, ast.ImportFrom):
                start = folder[: len(folder) + 1 - node.level] if node.level else ()
                source = ".".join(filter(None, [*start, node.module]))
                for alias in node.names:
                    inner = f"{source}.{alias.name}"
                    is_built = inner in ("pyhyp._fortran", "pyhyp._version")
                    imports[name] |= {
                        inner if inner in paths or is_built else source
                    } & paths.keys()
    return imports


def by_folder(imports, depth):
    def folder(path):
        return "/".join(path.parent.relative_to(ROOT / "fortran").parts[:depth])

    folders = defaultdict(set)
    for path, used in imports.items():
        folders[folder(path)] |= {*map(folder, used)}
    return folders


def test_fortran_folders():
    imports = fortran_imports()
    assert by_folder(imports, 1)["driver"] >= {"core", "kernel"}
    assert [ring(by_folder(imports, depth)) for depth in (1, 2, 3)] == [None] * 3


def test_python_modules():
    imports = python_imports()
    assert len(imports["pyhyp"]) > 2
    assert ring(imports) is None
