"""Random a, b and z for the incomplete beta function, many at the borders between its methods."""

import numpy as np
from scipy.special import expit

from recipes import decades, square
from structured import one_of, signed_decades, special


def spread(rng, n, lowest, highest):
    return 10 ** rng.uniform(lowest, highest, n)


def either_way(rng, a, b, x):
    """Half of the points reflected, where 1 - x can be held. All are inside the interval."""
    a, b, x = np.broadcast_arrays(a, b, x)
    a, b, x = np.where((rng.random(x.size) < 0.5) & (x > 1e-15), [b, a, 1 - x], [a, b, x])
    return a, b, np.clip(x, 5e-324, 1 - 2**-53)


def deviating(rng, a, b, deviations):
    """So many standard deviations from the mean, in log(x/(1 - x))."""
    odds = np.log(a) - np.log(b) + deviations * np.minimum(np.sqrt(1 / a + 1 / b), 5)
    return either_way(rng, a, b, expit(odds))


def everyday(rng, n):
    return deviating(rng, *spread(rng, (2, n), -1, 2), rng.normal(0, 3, n))


def tabulated(rng, n):
    """As in published tables: any x, with small, whole and large parameters."""
    a, b = (one_of(rng, spread(rng, n, -5, 10), np.ceil(spread(rng, n, 0, 2))) for _ in "ab")
    return either_way(rng, a, b, one_of(rng, rng.random(n), spread(rng, n, -16, 0)))


def large(rng, n):
    """Around the mean, and out to where the tail underflows."""
    deviations = one_of(rng, rng.normal(0, 2, n), rng.uniform(-40, 40, n))
    return deviating(rng, *spread(rng, (2, n), 1, rng.choice((6, 12, 30), n)), deviations)


def lopsided(rng, n):
    """One parameter is huge, so that it is nearly the incomplete gamma function."""
    a, b = spread(rng, n, -3, 3), one_of(rng, spread(rng, n, 3, 15), spread(rng, n, 15, 300))
    return either_way(
        rng, a, b, (a + 1) / b * one_of(rng, *spread(rng, (2, n), [[-3], [-0.2]], [[1.5], [0.2]]))
    )


def extreme(rng, n):
    a, b = (one_of(rng, spread(rng, n, -300, 300), spread(rng, n, -25, 2)) for _ in "ab")
    x = one_of(rng, rng.random(n), spread(rng, n, -323, 0), a / (a + b))
    return either_way(rng, a, b, x)


def turning(rng, n):
    """Where the two tails change places, and the continued fraction is slowest."""
    a, b = spread(rng, n, -4, 2.5), spread(rng, n, -4, 9)
    return either_way(rng, a, b, (a + 1) / (a + b + 2) * (1 + signed_decades(rng, n, -16, -0.3)))


def expansion_border(rng, n):
    """The uniform expansion serves from 64 up, within 1.9 deviations."""
    a = one_of(rng, 64 + signed_decades(rng, n, -14, 1), spread(rng, n, 1.8, 12))
    b = a * one_of(rng, 1, spread(rng, n, 0, 1), spread(rng, n, 0, 8))
    return deviating(
        rng, a, b, one_of(rng, rng.normal(1.9, 0.1, n), rng.random(n)) * rng.choice((-1, 1), n)
    )


def series_border(rng, n):
    """The series serves for a < 1, b > 2a and ((b + 1)x)^a above about 0.8."""
    a = one_of(rng, spread(rng, n, -3.3, 0), 1 + signed_decades(rng, n, -16, -1))
    b = one_of(rng, 2 * a * (1 + signed_decades(rng, n, -16, -0.1)), spread(rng, n, -3, 6))
    return either_way(rng, a, b, 2 ** (-rng.uniform(0, 0.5, n) / a) / (b + 1))


def stirling_border(rng, n):
    """Parameters and their sum are shifted below 7.5, or 15.5 in double-double."""
    edge = rng.choice((7.5, 15.5), n) + signed_decades(rng, n, -15, -0.5)
    part = edge * rng.random(n)
    a, b = one_of(rng, [edge, spread(rng, n, -2, 3)], [part, edge - part])
    return deviating(rng, a, b, rng.normal(0, 3, n))


def negative(rng, n):
    x = one_of(rng, rng.random(n), 1 - spread(rng, n, -15, -1), rng.uniform(-4, 4, n))
    return *rng.uniform(-30, 10, (2, n)), x


def summed(rng, n):
    """The series serves real parameters up to 100. It changes ends at 1/2, and terms at b + 1/2."""
    whole = rng.integers(-40, 5, (2, n)) / rng.choice((1, 1, 2), n)
    beside = whole + signed_decades(rng, (2, n), -15, -1)
    a, b = (one_of(rng, y, rng.uniform(-110, 110, n), rng.uniform(-5, 5, n)) for y in beside)
    ends = spread(rng, n, -16, 0)
    x = one_of(rng, rng.random(n), 0.5 + signed_decades(rng, n, -17, -1), ends**7, 1 - ends)
    return a, one_of(rng, b, b, whole[1]), x


def anywhere(rng, n):
    a, b = (square(rng, n) * rng.choice((1, 10), n) for _ in "ab")
    beside_cut = rng.uniform(-4, 4, n) + 1j * signed_decades(rng, n, -300, -10)
    return a, b, one_of(rng, square(rng, n), beside_cut, decades(rng, n, -30, 30))


def degenerate(rng, n):
    a, b = (special(rng, n, 8, real=False) for _ in "ab")
    return a, b, one_of(rng, rng.random(n), rng.uniform(-3, 3, n), square(rng, n))


POSITIVE = [everyday, tabulated, large, lopsided, extreme, turning]
POSITIVE += [expansion_border, series_border, stirling_border]
GENERAL = [negative, summed, anywhere, degenerate]
