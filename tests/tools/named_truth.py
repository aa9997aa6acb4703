"""What the hunt needs to know of a named function, and its true values from Arb."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from flint import acb, ctx

from truth import CERTAIN_BITS, FINE, PRECISIONS, each_within, to_fine


class Family(NamedTuple):
    function: Callable  #: of pyhyp, with any options bound
    enclosure: Callable  #: from the arguments as balls to a ball around the value
    recipe: Callable  #: from a generator and a count to an array for each argument
    weight: float = 1  #: its share of the hunt's points


def is_narrow(ball):
    return ball.is_finite() and ball.rel_accuracy_bits() >= CERTAIN_BITS


def fine_pair(enclosure, *point):
    """The value and its logarithm, as type FINE. Either is NaN if Arb cannot pin it down."""
    found = np.array([(np.nan, 0, 0)] * 2, FINE)
    for bits in PRECISIONS:
        with ctx.workprec(bits):
            ball = enclosure(*(acb(complex(x)) for x in point))
            if not is_narrow(ball):
                continue
            found[0] = to_fine(ball)
            if ball.is_zero():
                break
            # The logarithm of a ball that meets the negative axis would be wide.
            turn = acb(0, -1 if ball.imag < 0 else 1) * acb.pi()
            logarithm = (-ball).log() + turn if ball.real < 0 else ball.log()
            if is_narrow(logarithm):
                found[1] = to_fine(logarithm)
                break
    return found


def named_truth(enclosure, points, seconds=1):
    """Values and logarithms, in shape (2, n), for points of shape (arguments, n)."""
    unknown = np.array([(np.nan, 0, 0)] * 2, FINE)
    return each_within(seconds, partial(fine_pair, enclosure), np.transpose(points), unknown).T
