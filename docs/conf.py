"""Sphinx's settings. `./run docs` reads from the root, so that links work as they are written."""

import ast
import re
import sys
from pathlib import Path
from types import ModuleType

import pyhyp
from pyhyp._evaluate import DEFAULT_RTOL

project = "pyhyp"
release = pyhyp.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]

root_doc = "docs/index"
include_patterns = ["*.md", "docs/**", "**/README.md"]
exclude_patterns = [".*", "build*", "dist"]
myst_heading_anchors = 3
smartquotes = False  # a prime is not an apostrophe

default_role = "py:obj"
autodoc_default_options = {"members": True, "imported-members": True}
autodoc_typehints = "none"
napoleon_use_ivar = True
napoleon_use_param = False
napoleon_use_rtype = False

html_theme = "furo"
html_show_copyright = False


def without_framework(name: str) -> ModuleType:
    """A framework's module with only its public definitions, which need no framework to be read."""
    package = Path(pyhyp.__file__).parent
    public, private = (
        ast.parse((folder / f"{name}.py").read_text(encoding="utf-8"))
        for folder in (package, package / "_frameworks")
    )
    module = ModuleType(f"pyhyp.{name}", ast.get_docstring(public))
    [names] = [ast.literal_eval(x.value) for x in public.body if isinstance(x, ast.Assign)]
    vars(module).update(__all__=names, DEFAULT_RTOL=DEFAULT_RTOL)
    for node in private.body:
        if isinstance(node, ast.FunctionDef) and node.name in names:
            exec(f"from __future__ import annotations\n{ast.unparse(node)}", vars(module))
    return module


def keep_bars(app, what, name, thing, options, lines: list[str]) -> None:
    """In a docstring |z| is a modulus, and not one of reStructuredText's substitutions."""
    for i, line in enumerate(lines):
        if not line.lstrip().startswith((">>>", "...")):
            lines[i] = re.sub(r"(``.*?``)|\|", lambda found: found[1] or r"\|", line)


def skip_fields(app, what, name, thing, skip: bool, options) -> bool:
    """The docstring of a named tuple describes its fields."""
    return skip or str(thing.__doc__).startswith("Alias for field number")


def setup(app) -> None:
    app.connect("autodoc-skip-member", skip_fields)
    app.connect("autodoc-process-docstring", keep_bars)
    for name in "jax", "pytensor", "torch":
        sys.modules[f"pyhyp.{name}"] = without_framework(name)
