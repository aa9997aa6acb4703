"""The examples of the docstrings, and of the pages that need a framework."""

import subprocess
import sys

import jax
import pytest

import pyhyp.jax
import pyhyp.pytensor
import pyhyp.torch
from manual import FRAMEWORK_PAGES, ROOT, check_docstring, check_headings, check_page


@pytest.mark.parametrize("module", [pyhyp.jax, pyhyp.pytensor, pyhyp.torch])
def test_docstring_examples(module):
    public = {name: thing for name, thing in vars(module).items() if name[0] != "_"}
    assert list(public) == module.__all__
    for name, thing in {module.__name__: module, **public}.items():
        check_docstring(thing, name, public)
    for function in public.values():
        check_headings(function)


@pytest.mark.parametrize("page", FRAMEWORK_PAGES)
def test_examples_in_the_manual(page):
    with jax.enable_x64():
        check_page(ROOT / page)


def test_pytensor_leaves_jax_alone(tmp_path):
    code = "import sys, pyhyp.pytensor; sys.exit('jax' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)
