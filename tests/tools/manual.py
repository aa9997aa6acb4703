"""Runs the examples of docstrings and of the manual."""

import doctest
import inspect
import re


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
    blocks = list(re.finditer(r"^```(python|pycon)\n(.*?)^```", text, re.DOTALL | re.MULTILINE))
    assert blocks
    for block in blocks:
        code, line = block[2], text.count("\n", 0, block.start(2))
        if code.startswith(">>>"):
            test = doctest.DocTestParser().get_doctest(code, session, page.name, str(page), line)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert not runner.run(test, clear_globs=False).failed
            session = test.globs
        else:
            exec(compile("\n" * line + code, page, "exec"), session)
