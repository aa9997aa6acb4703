"""Codes and limits that are spelled out in more than one language agree."""

import re
import runpy
from pathlib import Path

import pytest

from pyhyp import Status, _arguments, _blocks, _evaluate
from pyhyp._probe import Isa, Method
from pyhyp._ptg.poles import KINDS

FORTRAN = Path(__file__).parents[2] / "fortran"


def constants(file):
    """Every `name = number` outside the comments of a Fortran or C source, in capitals."""
    text = re.sub(r"!.*|/\*[\s\S]*?\*/", "", (FORTRAN / file).read_text())
    text = re.sub(r"(?:1 << |2\*\*)(\d+)", lambda match: str(2 ** int(match[1])), text)
    found = re.findall(r"(\w+) = (-?\d[\d.e-]*)(?:_dp)?\s*(?=[,}]|$)", text, re.M)
    return {name.upper(): float(number) for name, number in found}


def with_prefix(prefix, file):
    found = constants(file).items()
    return {name.removeprefix(prefix): x for name, x in found if name.startswith(prefix)}


def test_statuses():
    in_fortran = with_prefix("STATUS_", "core/status.f90")
    assert in_fortran == {**Status.__members__, "DEFERRED": _evaluate.DEFERRED}
    assert Status.__members__.items() <= with_prefix("PYHYP_", "interfaces/pyhyp.h").items()


@pytest.mark.parametrize(
    ("name", "in_python"),
    [
        ("ABOVE", _evaluate.ABOVE),
        ("COMPLEMENT", _evaluate.COMPLEMENT),
        ("REGULARIZED", _evaluate.REGULARIZED),
        ("LOG", _evaluate.LOGARITHM),
        ("REAL", _evaluate.REAL_ONLY),
        ("UPPER", _evaluate.UPPER),
    ],
)
def test_flags(name, in_python):
    assert constants("interfaces/pyhyp.h")[f"PYHYP_{name}"] == in_python
    assert constants("interfaces/signatures.f90")[f"FLAG_{name}"] == in_python


def test_the_private_flags_and_blocks_of_the_extension():
    in_c, in_fortran = constants("python/extension.h"), constants("python/solve.f90")
    for name in ("AS_SCIPY", "GRADIENT", "DERIVATIVES", "FULL", "TYPED", "MOST_INPUTS"):
        assert in_c[name] == getattr(_evaluate, name)
    for name in ("AS_SCIPY", "GRADIENT", "DERIVATIVES", "WHOLE", "MOST_INPUTS"):
        assert in_c[name] == in_fortran[name]
    for name in ("VARYING_BLOCK", "FIXED_BLOCK", "SHORTEST_ROW"):
        assert constants("python/blocks.h")[name] == getattr(_blocks, name)


def test_the_fields_of_a_request():
    in_fortran = with_prefix("METHOD_", "core/request.f90") | with_prefix(
        "METHOD_", "core/method.f90"
    )
    assert in_fortran == Method.__members__
    assert with_prefix("ISA_", "core/request.f90") == Isa.__members__
    assert all(constants("core/processor.c")[isa.name] == isa for isa in Isa if isa)
    assert constants("core/request.f90")["DEFAULT_RTOL"] == _evaluate.DEFAULT_RTOL
    assert constants("core/request.f90")["TIGHTEST_RTOL"] == _arguments.TIGHTEST_RTOL


def test_the_generated_entries_are_current():
    tool = runpy.run_path(str(FORTRAN.parent / "tools/write_entries.py"))
    texts = tool["entries"]()
    assert len(texts) > 5
    stale = [path.name for path, text in texts.items() if path.read_text("utf-8") != text]
    assert stale == [], "run tools/write_entries.py"


def test_the_numbers_of_the_functions():
    """Compiled programs and exported graphs hold them."""
    numbers = with_prefix("FUNCTION_", "functions/functions.f90")
    released = ["HYP_2F1", "HYP_2F1_DERIVATIVE", "HYP_2F1_REFINED", "JACOBI_P", "GEGENBAUER_C"]
    assert [numbers[name] for name in released] == [1, 2, 3, 4, 5]
    assert (_evaluate.HYP_2F1, _evaluate.HYP_2F1_DERIVATIVE) == (1, 2)


def test_kinds_of_pole():
    kinds = {kind.upper() or "NO_POLE": code for code, kind in enumerate(KINDS)}
    assert with_prefix("PTG_", "ptg/spectrum.f90") == kinds
    assert kinds.items() <= with_prefix("PYHYP_PTG_", "interfaces/pyhyp.h").items()
