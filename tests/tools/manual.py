"""Runs the examples of docstrings and of the manual."""

import doctest
import inspect
import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = {
    page.relative_to(ROOT).as_posix(): page.read_text(encoding="utf-8")
    for page in [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
}
# The frameworks have an environment of their own, whose tests run these.
FRAMEWORK_PAGES = [
    page
    for page, text in PAGES.items()
    if re.search(r"^(>>> )?(from|import) pyhyp\.(jax|pytensor|torch)", text, re.MULTILINE)
]


def blocks(text, *languages):
    """The fenced blocks in these languages. The code is the last group of each match."""
    return list(re.finditer(f"^```({'|'.join(languages)})\n(.*?)^```", text, re.S | re.M))


def check_headings(function):
    """A summary and a definition, the four headings with text under each, and some output."""
    opening, *parts = re.split(r"^(\w[\w ]*)\n---+$", inspect.getdoc(function), flags=re.MULTILINE)
    summary, _, definition = opening.strip().partition("\n\n")
    assert summary and "\n" not in summary and definition, "it needs a summary and a definition"
    headings = [name for name in parts[::2] if name not in ("Raises", "Warns")]
    assert headings == ["Parameters", "Returns", "Notes", "Examples"]
    assert all(text.strip() for text in parts[1::2])
    assert any(example.want for example in doctest.DocTestParser().get_examples(parts[-1]))
    if inspect.isfunction(function):
        entries = re.findall(r"^\w[\w, ]*", parts[1], re.MULTILINE)
        described = re.findall(r"\w+", " ".join(entries))
        assert sorted(described) == sorted(inspect.signature(function).parameters.keys() - {"self"})


def check_docstring(thing, name, names):
    """`names` are known to the examples beforehand."""
    finder = doctest.DocTestFinder(recurse=not inspect.ismodule(thing))
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    results = [runner.run(test) for test in finder.find(thing, name, False, names)]
    assert not any(result.failed for result in results)
    assert thing.__doc__
    if not isinstance(thing, type):
        assert any(result.attempted for result in results), "a function needs an example"


def check_page(page):
    """A page's Python blocks run in order, as one session."""
    text, session = page.read_text(encoding="utf-8"), {"__name__": "__main__"}
    examples = blocks(text, "python", "pycon")
    assert examples
    for block in examples:
        code, line = block[2], text.count("\n", 0, block.start(2))
        if code.startswith(">>>"):
            test = doctest.DocTestParser().get_doctest(code, session, page.name, str(page), line)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert not runner.run(test, clear_globs=False).failed
            session = test.globs
        else:
            exec(compile("\n" * line + code, page, "exec"), session)
