"""Each library's 2F1, on one thread, behind one signature: arrays or scalars in, an array out."""

from collections.abc import Callable
from typing import NamedTuple

import cfsem
import mpmath
import numpy as np
import scipy.special
from flint import acb, ctx

import pyhyp


class Library(NamedTuple):
    name: str
    function: Callable
    compiled: bool = True  # False: a point at a time, and so slow that it gets a small sample
    complex_parameters: bool = True

    def accepts(self, a, b, c, z):
        return self.complex_parameters or not any(map(np.iscomplexobj, (a, b, c)))


def with_pyhyp(a, b, c, z):
    return pyhyp.hyp_2f1(a, b, c, z, workers=1)


def with_cfsem(*arguments):
    return cfsem.hyp2f1(*(x + 0j if np.isrealobj(x) else x for x in arguments), par=False)


def with_mpmath(a, b, c, z):
    try:
        return complex(mpmath.hyp2f1(a, b, c, z))
    except (ArithmeticError, ValueError, mpmath.libmp.NoConvergence):
        return complex("nan")


def with_arb(a, b, c, z):
    """Doubles the precision until the ball is as narrow as a double."""
    a, b, c, z = map(acb, (a, b, c, z))
    for doubling in range(9):
        with ctx.workprec(64 << doubling):
            ball = z.hypgeom_2f1(a, b, c)
        if ball.rel_accuracy_bits() >= 53:
            return complex(ball)
    return complex("nan")


def pointwise(function):
    def on_arrays(*arguments):
        columns = (x.ravel().tolist() for x in np.broadcast_arrays(*arguments))
        return np.array(list(map(function, *columns)))

    return on_arrays


PYHYP = Library("pyhyp", with_pyhyp)
SCIPY = Library("SciPy", scipy.special.hyp2f1, complex_parameters=False)
CFSEM = Library("cfsem", with_cfsem)
MPMATH = Library("mpmath", pointwise(with_mpmath), compiled=False)
ARB = Library("Arb", pointwise(with_arb), compiled=False)
PEERS = SCIPY, CFSEM, MPMATH, ARB
