"""Every kind of call fits the stack that docs/install.md states. 128 KB is the default of musl."""

import subprocess
import sys

import pytest

# In a process of its own, because an overflow ends it.
PROGRAM = """
import ctypes, sys
import numpy as np
import pyhyp
from pyhyp import _probe

rng = np.random.default_rng(0)
x = rng.uniform(-4, 0.99, 3000)
z = x + 1j * rng.uniform(-2, 2, x.size)
a, b, c = rng.uniform(-4, 4, (3, x.size))
p = pyhyp.ptg_parameters(0.0482, 1, 7, 0.04, 4.8, 0.1)
r = np.linspace(0, 20, 500)

def each_isa(*arguments, **options):
    return [_probe.probe(*arguments, isa=i, workers=1, **options) for i in _probe.supported_isas()]

def series(n):
    # It cancels more as n grows.
    return _probe.probe(-n, n + 0.5, 1.5, 0.7, method=_probe.Method.SERIES).rung

def halves(n):
    # So do these, paired.
    a = n + 0.375
    return _probe.probe(a, a + 1j, 2 * a + 2 + 1j, 0.4 + 0.1j, method=_probe.Method.ONE).rung

@ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_void_p)
def call(_):
    exec(sys.argv[1])
    print("done")

# Not Python's threads: a large frame would step over their guard of one page, unnoticed.
libc, attributes, thread = ctypes.CDLL(None), (ctypes.c_long * 32)(), ctypes.c_void_p()
assert not libc.pthread_attr_init(attributes)
assert not libc.pthread_attr_setstacksize(attributes, ctypes.c_size_t(int(sys.argv[2]) << 10))
assert not libc.pthread_attr_setguardsize(attributes, ctypes.c_size_t(64 << 20))
assert not libc.pthread_create(ctypes.byref(thread), attributes, call, None)
libc.pthread_join(thread, None)
"""
ORDINARY = {
    "scalar": "pyhyp.hyp_2f1(0.3, 0.7, 1.4, 2 + 1j), pyhyp.hyp_2f1(300 + 200j, -250j, 1.5, 2 + 1j)",
    "fixed real": "each_isa(0.3, 0.7, 1.4, x), pyhyp.hyp_2f1_real(0.3, 0.7, 2, x, workers=1)",
    "varying real": "each_isa(a, b, c, x), pyhyp.hyp_2f1_real(a, b, c, x, workers=1)",
    "varying complex": "each_isa(a + 1j, b, c, z), each_isa(a + 1j, b, c, z, rtol=1e-15)",
    "whole differences": "each_isa(a, a + 2, 2 * a + 3, z, rtol=1e-15)",
    "family": "each_isa(a, b, c, z, regularized=True, logarithm=True, order=2)",
    "short": "each_isa(a[:8] + 1j, b[:8], 30 * c[:8], z[:8], rtol=1e-15)",
    "gradient": "pyhyp.hyp_2f1_gradient(a + 1j, b, c, z, rtol=1e-15, workers=1)",
    "fixed gradient": "pyhyp.hyp_2f1_gradient(0.3j, 0.7, 1.4, z, rtol=1e-15, workers=1)",
    "recurrence": "each_isa(-60.3, 61.3, 1, x), each_isa(-60.3 + a, 61.3, 1, z)",
    "residual": "pyhyp.hyp_2f1_residual(a, b, c, z, z)",
    "large": "pyhyp.log_hyp_2f1([2000j, -1999.7], [-2000j, 2000.5], 1.5 + 1j, 0.7, workers=1)",
}
# Kilobytes, and the call.
CALLS = {name: (128, call) for name, call in ORDINARY.items()} | {
    "fixed complex": (128, "each_isa(0.3j, 0.7, 1.4, z), each_isa(0.3j, 0.7, 1.4, z, rtol=1e-15)"),
    "pole": (128, "pyhyp.ptg_pole(p, [0, 3], r, workers=1).u"),
    "scattering": (128, "pyhyp.ptg_scat(p, [0.8, 9 - 0.1j], r, workers=1).residual()"),
    "series of 2800 bits": (128, "assert series(700) == 7"),
    "halves of 700 bits": (128, "assert halves(100) == 5"),
    "halves of 2800 bits": (256, "assert halves(400) == 7"),
    "series on the top rung": (1024, "assert series(3000) == 9"),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_small_stack_is_enough(name, tmp_path):
    kilobytes, call = CALLS[name]
    command = [sys.executable, "-c", PROGRAM, call, str(kilobytes)]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stdout) == (0, "done\n"), done.stderr
