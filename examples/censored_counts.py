"""Fits a negative binomial distribution to counts of which the large ones are censored.

A survey's last box says "20 or more". The likelihood of such an answer is a tail of the
distribution, which is an incomplete beta function. The optimiser needs its logarithm, and the
derivatives of that in both parameters. This needs SciPy.
"""

import numpy as np
from scipy import optimize, special, stats

from pyhyp import beta_inc_gradient

SHAPE, CHANCE, LAST_BOX = 2.5, 0.15, 20


def parameters_at(x):
    """The optimiser is free to move x anywhere."""
    return np.exp(x[0]), special.expit(x[1])


def cost(x, counts):
    """Minus the mean log likelihood, and its gradient."""
    r, p = parameters_at(x)
    seen, censored = counts[counts < LAST_BOX], np.sum(counts >= LAST_BOX)
    tail = beta_inc_gradient(r, LAST_BOX, p, regularized=True, upper=True, log=True)
    value = stats.nbinom.logpmf(seen, r, p).sum() + censored * tail.value
    in_r = np.sum(special.digamma(seen + r) - special.digamma(r) + np.log(p)) + censored * tail.da
    in_p = np.sum(r / p - seen / (1 - p)) + censored * tail.dz
    return -value / counts.size, -np.array([in_r * r, in_p * p * (1 - p)]) / counts.size


def fit(counts):
    return parameters_at(optimize.minimize(cost, [0, 0], args=(counts,), jac=True).x)


if __name__ == "__main__":
    counts = np.minimum(np.random.default_rng(1).negative_binomial(SHAPE, CHANCE, 5000), LAST_BOX)
    r, p = fit(counts)
    print(f"{np.mean(counts == LAST_BOX):.0%} of the counts are censored")
    print(f"shape {r:.2f} (true {SHAPE}), chance {p:.3f} (true {CHANCE})")
