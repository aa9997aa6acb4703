"""Codes and limits that are spelled out in more than one language agree."""

import re
from pathlib import Path

import pytest

from pyhyp import Status, _arguments, _blocks, _evaluate
from pyhyp._probe import Isa, Method
from pyhyp._ptg.poles import KINDS

FORTRAN = Path(__file__).parents[2] / "fortran"


def constants(file):
    """Every `name = number` outside the comments of a Fortran or C source, in capitals."""
    text = re.sub(r"!.*|/\*[\s\S]*?\*/", "", (FORTRAN / file).read_text())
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
    ],
)
def test_flags(name, in_python):
    assert constants("interfaces/pyhyp.h")[f"PYHYP_{name}"] == in_python
    assert constants("interfaces/signatures.f90")[f"FLAG_{name}"] == in_python


def test_the_private_flags_and_blocks_of_the_extension():
    in_c, in_fortran = constants("python/extension.h"), constants("python/hyp_2f1.f90")
    assert in_c["AS_SCIPY"] == 2 ** in_fortran["SCIPY_BIT"] == _evaluate.AS_SCIPY
    assert 2 ** in_fortran["REAL_BIT"] == _evaluate.REAL_ONLY
    assert in_c["FULL"] == _evaluate.FULL
    for name in ("VARYING_BLOCK", "FIXED_BLOCK", "SHORTEST_ROW"):
        assert in_c[name] == getattr(_blocks, name)


def test_the_fields_of_a_request():
    assert with_prefix("METHOD_", "core/request.f90") == Method.__members__
    assert with_prefix("ISA_", "core/request.f90") == Isa.__members__
    assert all(constants("core/processor.c")[isa.name] == isa for isa in Isa if isa)
    assert constants("core/request.f90")["DEFAULT_RTOL"] == _evaluate.DEFAULT_RTOL
    assert constants("core/request.f90")["TIGHTEST_RTOL"] == _arguments.TIGHTEST_RTOL


def test_kinds_of_pole():
    kinds = {kind.upper() or "NO_POLE": code for code, kind in enumerate(KINDS)}
    assert with_prefix("PTG_", "ptg/spectrum.f90") == kinds
    assert kinds.items() <= with_prefix("PYHYP_PTG_", "interfaces/pyhyp.h").items()
