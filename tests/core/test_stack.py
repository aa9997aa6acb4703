"""Every call fits a stack of 128 KB, which is what musl gives a thread."""

import subprocess
import sys

import pytest

from pyhyp._forms import FORMS

# In a process of its own, because an overflow ends it.
PROGRAM = """
import ctypes, sys
import numpy as np
import pyhyp, pyhyp.special
from pyhyp import _probe
from pyhyp._forms import FORMS

rng = np.random.default_rng(0)
x = rng.uniform(-4, 0.99, 3000)
z = x + 1j * rng.uniform(-2, 2, x.size)
a, b, c = rng.uniform(-4, 4, (3, x.size))
p = pyhyp.ptg_parameters(0.0482, 1, 7, 0.04, 4.8, 0.1)
r = np.linspace(0, 20, 500)

def each_isa(*arguments, **options):
    return [_probe.probe(*arguments, isa=i, workers=1, **options) for i in _probe.supported_isas()]

def series(n, **options):
    # It cancels more as n grows.
    return _probe.probe(-n, n + 0.5, 1.5, 0.7, method=_probe.Method.SERIES, **options).rung

def halves(n, **options):
    # So do these, paired.
    a = n + 0.375
    point = a, a + 1j, 2 * a + 2 + 1j, 0.4 + 0.1j
    return _probe.probe(*point, method=_probe.Method.ONE, **options).rung

def rungs(method, sizes, **options):
    return {int(method(n, **options)) for n in sizes}

def every_path(name):
    # Points alone, few and many, with parameters that vary or not, from easy to very hard.
    *parameters, _ = FORMS[name].names
    for size, count in [(3, 1500), (40, 40), (400, 3), (2000, 1)]:
        real = size * rng.uniform(0, 1, (len(parameters), count))
        mixed = real * rng.choice([-1, 1], real.shape)
        kinds = [(real, x / 5 + 0.8), (mixed, x), (mixed.round(), x)]
        if not name.endswith("_real"):
            kinds += [(mixed + 1j * real[::-1] / 4, z)]
        for given, argument in kinds:
            if name == "hyp_2f1_derivative":
                given = [*given[:3], np.full(count, 2)]
            fixed, argument = [values[0] for values in given], argument[:count]
            for inputs in [(*given, argument), (*fixed, argument), (*fixed, argument[:2])]:
                for isa in _probe.supported_isas()[-1 if size > 40 else 0 :]:
                    real_input = not any(map(np.iscomplexobj, inputs))
                    options = {"isa": isa, "real": real_input, "rtol": 1e-15, "workers": 1}
                    _probe.probe(*inputs, function=name, **options)
            _probe.probe_point(*(value.item() for value in (*fixed, argument[0])), function=name)

@ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_void_p)
def call(_):
    exec(sys.argv[1])
    print("done")

# Not Python's threads: a large frame would step over their guard of one page, unnoticed.
libc, attributes, thread = ctypes.CDLL(None), (ctypes.c_long * 32)(), ctypes.c_void_p()
assert not libc.pthread_attr_init(attributes)
assert not libc.pthread_attr_setstacksize(attributes, ctypes.c_size_t(128 << 10))
assert not libc.pthread_attr_setguardsize(attributes, ctypes.c_size_t(64 << 20))
assert not libc.pthread_create(ctypes.byref(thread), attributes, call, None)
libc.pthread_join(thread, None)
"""
SIZES = "[1, 20, 40, 80, 150, 300, 1000, 1400]"
GRADIENT = "function='hyp_2f1_gradient'"
CALLS = {name: f"every_path({name!r})" for name in FORMS if "residual" not in name} | {
    "scalar": "pyhyp.hyp_2f1(300 + 200j, -250j, 1.5, 2 + 1j)",
    "logarithm near 1": "pyhyp.log_hyp_2f1(0.75, -0.75, 0.5, 0.75)",
    "scalar gradient": "pyhyp.hyp_2f1_gradient(-2000, 2001, 1, 0.3)",
    "whole differences": "each_isa(a, a + 2, 2 * a + 3, z, rtol=1e-15)",
    "family": "each_isa(a, b, c, z, regularized=True, logarithm=True, order=2)",
    "recurrence": "each_isa(-60.3, 61.3, 1, x), each_isa(-60.3 + a, 61.3, 1, z)",
    "residual": "pyhyp.hyp_2f1_residual(a, b, c, z, z)",
    "as in SciPy": "pyhyp.special.hyp2f1(a, b, c, z), pyhyp.special.hyp2f1(-900.5, 901, 1, 0.3)",
    "pole": "pyhyp.ptg_pole(p, [0, 3], r, workers=1).u",
    "scattering": "pyhyp.ptg_scat(p, [0.8, 9 - 0.1j], r, workers=1).residual()",
    "every rung": f"assert rungs(series, {SIZES} + [2000, 3000]) == set(range(1, 10))",
    "every rung of a gradient": f"assert rungs(series, {SIZES}, {GRADIENT}) == set(range(1, 9))",
    "gamma functions on high rungs": "assert halves(400) >= 7",
    "the same for a gradient": f"assert halves(200, {GRADIENT}) >= 6",
}


@pytest.mark.posix
@pytest.mark.parametrize("name", CALLS)
def test_a_small_stack_is_enough(name, tmp_path):
    command = [sys.executable, "-c", PROGRAM, CALLS[name]]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert (done.returncode, done.stdout) == (0, "done\n"), done.stderr
