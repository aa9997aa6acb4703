"""True values of the 2F1 family, from Arb's ball arithmetic on the exact double inputs."""

import mmap
import multiprocessing
import signal
import unittest
from functools import partial

import numpy as np
from flint import acb, ctx

CERTAIN_BITS = 70
PRECISIONS = [128 << doubling for doubling in range(8)]
FINE = np.dtype([("high", complex), ("low", complex), ("power", np.int64)])


def gauss(a, b, c, z, regularized):
    """Arb's 2F1, but for a series that ends just at the pole in c: that is a polynomial here."""
    ends_at_pole = c in (a, b) and c.imag.is_zero() and c.real.is_integer() and c.real <= 0
    if regularized or not ends_at_pole:
        return z.hypgeom_2f1(a, b, c, regularized=regularized)
    other = b if a == c else a
    total = term = acb(1)
    for n in range(-int(c.real.unique_fmpz())):
        term *= (other + n) * z / (n + 1)
        total += term
    return total


def enclosure(a, b, c, z, *, complement, regularized, order, logarithm, mirrored):
    """A ball around the value, at Arb's current precision; from below on the cut, then mirrored."""
    a, b, c, z = (acb(complex(x)) for x in (a, b, c, z))
    if complement:
        z = 1 - z
    factor = a.rising(order) * b.rising(order)  # DLMF 15.5.2
    if factor.is_zero():
        value = factor
    else:
        value = factor * gauss(a + order, b + order, c + order, z, regularized)
        if not regularized:
            value /= c.rising(order)
    # Rounding in the imaginary part of a real value would straddle the logarithm's cut.
    real_pair = (a.imag.is_zero() and b.imag.is_zero()) or a == b.conjugate(exact=True)
    if real_pair and c.imag.is_zero() and z.imag.is_zero() and z.real < 1:
        value = acb(value.real)
    if mirrored:  # before the logarithm, which is +i pi for a negative value on either side
        value = value.conjugate(exact=True)
    return value.log() if logarithm else value


def is_pole(a, b, c):
    """Whether the series meets a zero denominator. Arb would take every precision to say so."""
    a, b, c = (
        x.real if x.imag == 0 and x.real <= 0 and x.real % 1 == 0 else -np.inf for x in (a, b, c)
    )
    return c > max(a, b)


def true_ball(
    a, b, c, z, *, above=False, complement=False, regularized=False, order=0, logarithm=False
):
    """A narrow ball around the value, or None if Arb cannot pin it down.

    With `complement` the last argument is 1 - z; `order` is that of the derivative in z.
    """
    form = {
        "complement": complement,
        "regularized": regularized,
        "order": order,
        "logarithm": logarithm,
    }
    if is_pole(a, b, c) and not regularized:
        return None
    mirrored = above and z.imag == 0 and (z.real < 0 if complement else z.real > 1)
    point = np.conj([a, b, c, z]) if mirrored else (a, b, c, z)
    # With huge parameters, what Arb cannot do at once it cannot do in minutes.
    for bits in PRECISIONS if max(map(abs, (a, b, c))) < 1e4 else PRECISIONS[:5]:
        with ctx.workprec(bits):
            ball = enclosure(*point, **form, mirrored=mirrored)
            if ball.is_finite() and ball.rel_accuracy_bits() >= CERTAIN_BITS:
                return ball
    return None


def true_value(a, b, c, z, **form):
    """`true_ball` rounded to double precision, or NaN."""
    ball = true_ball(a, b, c, z, **form)
    return complex(np.nan, np.nan) if ball is None else complex(ball)


def true_values(a, b, c, z, **form):
    """`true_value` at each point of the broadcast arguments."""
    points = np.broadcast(a, b, c, z)
    values = [true_value(*point, **form) for point in points]
    return np.array(values, dtype=complex).reshape(points.shape)


def fine_value(a, b, c, z, **form):
    """`true_ball` as (high + low) 2^power: finer than a double, and with no limit on its range."""
    ball = true_ball(a, b, c, z, **form)
    return (np.nan, 0, 0) if ball is None else to_fine(ball)


def to_fine(ball):
    with ctx.workprec(PRECISIONS[0]):
        mantissa, exponent = abs(ball).mid().man_exp()
        power = int(exponent) + mantissa.bit_length()
        if abs(power) > 2**60:
            return np.nan, 0, 0
        scaled = ball.mid() * acb(2) ** -power
        high = complex(scaled)
        return high, complex(scaled - high), power


def fine_values(a, b, c, z, **form):
    """`fine_value` at each point of the broadcast arguments, as an array of type FINE."""
    points = np.broadcast(a, b, c, z)
    return np.array([fine_value(*point, **form) for point in points], FINE).reshape(points.shape)


def each_within(seconds, function, points, unknown):
    """function(*point) for each point, or `unknown` where Arb takes longer: only a kill works."""
    if "fork" not in multiprocessing.get_all_start_methods():
        raise unittest.SkipTest("a limit on Arb's time needs fork")
    values = np.frombuffer(mmap.mmap(-1, unknown.nbytes * len(points)), unknown.dtype)
    values = values.reshape(len(points), *unknown.shape)
    values[:] = unknown
    begun = multiprocessing.RawValue("q", 0)

    def work():
        for point in points[begun.value :]:
            begun.value += 1
            signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
            values[begun.value - 1] = function(*point)

    while begun.value < len(points):
        worker = multiprocessing.get_context("fork").Process(target=work)
        worker.start()
        worker.join()
        if worker.exitcode not in (0, -signal.SIGVTALRM):
            raise RuntimeError(f"Arb failed at point {begun.value - 1}")
    return values.copy()


def fine_values_within(seconds, a, b, c, z, **form):
    """`fine_values`, unknown where a point takes Arb longer."""
    points, unknown = np.broadcast(a, b, c, z), np.array((np.nan, 0, 0), FINE)
    values = each_within(seconds, partial(fine_value, **form), list(points), unknown)
    return values.reshape(points.shape)


def in_range(values):
    """Where a true value is known, and far enough inside double range to have all its digits."""
    with np.errstate(over="ignore"):
        return (np.abs(values) > 1e-300) & (np.abs(values) < 1e300)


def relative_error(values, truth):
    """|value - truth| / |truth|: zero where they are equal, infinite where it is undefined."""
    with np.errstate(all="ignore"):
        error = np.abs(values - truth) / np.abs(truth)
    return np.where(values == truth, 0.0, np.where(np.isnan(error), np.inf, error))
