"""True values of the incomplete beta function and of its gradient, from Arb.

Arb's own function needs about a + b bits. For positive arguments, this sums a series of positive
terms or integrates the density, and so shares no method with the library.
"""

import functools
import math

from flint import acb, arb, ctx

NODES = 30  # The quadrature has no bound, but the tests compare it with the series.


@functools.cache
def gauss_rule(nodes):
    with ctx.workprec(256):
        pairs = [arb.legendre_p_root(nodes, k, weight=True) for k in range(nodes)]
    return [(((1 + x) / 2).mid(), (w / 2).mid()) for x, w in pairs]


def by_quadrature(p, q, u, v):
    """The integral up to u, over u^p v^q. In s = log(t/(1 - t)) the integrand is log-concave."""

    def state(fall):
        shrink = u * (-fall).expm1()
        return (-p * fall - (p + q) * shrink.log1p()).exp(), (u + shrink) / (1 + shrink)

    total, start = arb(0), arb(0)
    while True:
        height, t = state(start)
        if height < 2.0**-115:
            return total
        scale = abs(p - (p + q) * t) / 10 + ((p + q) * t * (1 - t)).sqrt() / 2 + 1
        width = arb(1 / float(scale))
        total += width * sum(w * state(start + width * x)[0] for x, w in gauss_rule(NODES))
        start += width


def by_series(p, q, u):
    """The same from DLMF 8.17.8."""
    terms = int(ctx.prec / -math.log2(max(float(u), 0.5))) + 400
    return acb(u).hypgeom([p + q, 1], [p + 1], n=terms).real / p


def positive_tails(a, b, x):
    """B(a, b), and the two regularized tails. The one that may be next to 1 is 1 less the other."""
    exchanged = float(a - (a + b) * x) < 2 * float(x) - 1.001234
    p, q, u, v = (b, a, 1 - x, x) if exchanged else (a, b, x, 1 - x)
    log_complete = a.lgamma() + b.lgamma() - (a + b).lgamma()
    front = (a * x.log() + b * (-x).log1p() - log_complete).exp()
    tail = front * (
        by_series(p, q, u) if p < 20 or (u < 1e-3 and q * u < p / 2) else by_quadrature(p, q, u, v)
    )
    return log_complete.exp(), *((1 - tail, tail) if exchanged else (tail, 1 - tail))


def spare_bits(a, b):
    """For what cancels where a parameter is huge or tiny."""
    return int(max(abs(math.log2(float(x))) for x in (a, b))) * 2 + 16


def is_pole(x):
    return x.imag.is_zero() and x.real.is_integer() and x.real <= 0


def enclosure(a, b, z, regularized=False, upper=False, most_bits=math.inf):
    """A ball around `beta_inc` of balls. It is not finite at a pole.

    The lesser tail of positive arguments is found to `most_bits`, to save time.
    """
    if all(x.imag.is_zero() and x.real > 0 for x in (a, b, z)) and z.real < 1:
        with ctx.workprec(min(ctx.prec, most_bits) + spare_bits(a.real, b.real)):
            complete, *tails = positive_tails(a.real, b.real, z.real)
        tail = tails[upper] if tails[upper] < 0.5 else 1 - tails[not upper]
        return acb(tail if regularized else tail * complete)
    if abs(a) + abs(b) > 2000:  # Arb would take too long
        return acb("nan")
    with ctx.workprec(max(ctx.prec, 2200)):
        a, b, z, total = (b, a, 1 - z, a + b) if upper else (a, b, z, a + b)
    if regularized and is_pole(total):
        return acb("nan")
    if regularized and (is_pole(a) or is_pole(b)):
        return acb(int(is_pole(a)))
    if is_pole(a) and is_pole(1 - b) and is_pole(total):
        terms = range(int(b.real.unique_fmpz()))
        return sum((1 - b).rising(k) / arb.fac_ui(k) * z ** (a + k) / (a + k) for k in terms)
    return acb("nan") if is_pole(a) else z.beta_lower(a, b, regularized=regularized)


def positive_values(a, b, x):
    """By (regularized, upper, log), for balls a, b > 0 and 0 < x < 1."""
    complete, *tails = positive_tails(a, b, x)
    found = {}
    for upper, tail in enumerate(tails):
        other = tails[1 - upper]
        logarithm = (-other).log1p() if other < 0.5 else tail.log()
        found[True, upper, False], found[True, upper, True] = tail, logarithm
        found[False, upper, False] = tail * complete
        found[False, upper, True] = logarithm + complete.log()
    return found


def true_values(a, b, x):
    """The same as doubles, from doubles."""
    with ctx.workprec(160 + spare_bits(a, b)):
        return {key: float(y) for key, y in positive_values(arb(a), arb(b), arb(x)).items()}


def true_gradients(a, b, x):
    """By the same keys: the value, and then central differences in a, b and x."""
    with ctx.workprec(320 + 2 * spare_bits(a, b)):
        point = [arb(a), arb(b), arb(x)]
        # Far shorter than a standard deviation.
        sizes = [min(a, 1), min(b, 1), arb(min(x, 1 - x)) / (1 + a + b)]
        centre = positive_values(*point)
        rows = {key: [float(y)] for key, y in centre.items()}
        for i, step in enumerate(arb(size).mid() * 2.0**-70 for size in sizes):
            right, left = (
                positive_values(*point[:i], point[i] + h, *point[i + 1 :]) for h in (step, -step)
            )
            slopes = {key: (right[key] - left[key]) / (2 * step) for key in rows}
            for upper in 0, 1:
                if centre[True, upper, False] > 0.5:  # it may be 1 to all these bits
                    slopes[True, upper, False] = -slopes[True, 1 - upper, False]
                if i == 2:  # B(a, b) is constant
                    slope = slopes[False, upper, True] = slopes[True, upper, True]
                    slopes[False, upper, False] = slope * centre[False, upper, False]
            for key, row in rows.items():
                row.append(float(slopes[key]))
    return rows
