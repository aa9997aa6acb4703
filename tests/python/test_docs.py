"""The docstrings and the pages of the manual.

The pages that need a framework run in tests/frameworks, and the Fortran and C++ programs in
tests/linking.
"""

import inspect
import re
import shlex
import subprocess
import sys

import matplotlib.pyplot as plt
import numpy as np
import pytest

import pyhyp
import pyhyp.plot
import pyhyp.special
from manual import (
    FRAMEWORK_PAGES,
    PAGES,
    ROOT,
    blocks,
    check_docstring,
    check_headings,
    check_page,
)

PUBLIC = {
    f"{module.__name__}.{name}": getattr(module, name)
    for module in (pyhyp, pyhyp.plot, pyhyp.special)
    for name in module.__all__
}
FUNCTIONS = {name: thing for name, thing in PUBLIC.items() if not isinstance(thing, type)} | {
    f"{owner}.{name}": member
    for owner, thing in PUBLIC.items()
    if isinstance(thing, type)
    for name, member in vars(thing).items()
    if inspect.isfunction(member) and name[0] != "_"
}
PYTHON_PAGES = [page for page, text in PAGES.items() if blocks(text, "python", "pycon")]
# Each with its output, if the page shows that.
COMMANDS = [
    command.groups()
    for text in PAGES.values()
    for block in blocks(text, "console", "sh")
    for command in re.finditer(r"^(\$ )?pyhyp (.*)\n(?(1)((?:[^$].*\n)*))", block[2], re.MULTILINE)
]


@pytest.fixture(autouse=True)
def scratch_directory_and_no_window(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    yield
    plt.close("all")


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_has_the_same_headings(name):
    check_headings(FUNCTIONS[name])


@pytest.mark.parametrize("name", ["pyhyp", *PUBLIC])
def test_docstring_examples(name):
    check_docstring(PUBLIC.get(name, pyhyp), name, {"np": np})


@pytest.mark.parametrize("page", [x for x in PYTHON_PAGES if x not in FRAMEWORK_PAGES])
def test_examples_in_the_manual(page):
    check_page(ROOT / page)


@pytest.mark.parametrize(("arguments", "shown"), [found[1:] for found in COMMANDS])
def test_commands_in_the_manual(arguments, shown):
    command = [sys.executable, "-m", "pyhyp", *shlex.split(arguments)]
    run = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert run.returncode == 0, run.stderr
    if shown:
        ours, theirs = (re.split(r"([-+]?\d\.\d+e[-+]\d+)", text) for text in (run.stdout, shown))
        assert ours[::2] == theirs[::2]
        assert np.allclose(np.double(ours[1::2]), np.double(theirs[1::2]), rtol=0, atol=1e-13)


def test_every_public_name_is_in_the_manual():
    text = "".join(text for page, text in PAGES.items() if page.startswith("docs/"))
    assert [name for name in PUBLIC if name.rpartition(".")[2] not in text] == []


def without_blocks(text):
    return re.sub(r"^```.*?^```", "", text, flags=re.DOTALL | re.MULTILINE)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", without_blocks(page.read_text(encoding="utf-8")), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_links_in_the_manual_lead_somewhere(page):
    prose = re.sub(r"`.*?`", "", without_blocks(PAGES[page]), flags=re.DOTALL)
    broken = []
    for link in re.findall(r"\]\((?!https?:)([^)]+)", prose):
        path, _, anchor = link.partition("#")
        target = (ROOT / page).parent / path if path else ROOT / page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []
