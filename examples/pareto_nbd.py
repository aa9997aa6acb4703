"""Fits the Pareto/NBD model to simulated customers, by maximum likelihood and with NUTS.

While a customer is active, purchases are a Poisson process, and the time until the customer leaves
is exponential. Over all customers the two rates follow gamma distributions, of shapes r and s and
rates alpha and beta. Nobody is seen to leave. The data are each customer's number of purchases, the
time of the last one, and the time observed.

The likelihood holds a 2F1 whose a, b and c all depend on r and s, so NUTS needs its partials in
all four arguments, and z is often below -1, where the power series diverges. The standard errors
need its second derivatives too.

    pip install ".[jax]" numpyro && python examples/pareto_nbd.py
"""

import jax
import jax.numpy as jnp
import numpy as np
import numpyro
from jax.scipy.special import gammaln
from numpyro import distributions, infer
from scipy import optimize

from pyhyp.jax import log_hyp_2f1

TRUTH = {"r": 0.6, "alpha": 4.0, "s": 0.8, "beta": 15.0}  # time is in weeks


def simulate(customers, r, alpha, s, beta):
    rng = np.random.default_rng(1)
    observed = rng.uniform(52, 104, customers)
    active = np.minimum(observed, rng.exponential(1 / rng.gamma(s, 1 / beta, customers)))
    purchases = rng.poisson(rng.gamma(r, 1 / alpha, customers) * active)
    # Given their number, the times of the purchases are uniform.
    last = np.where(purchases > 0, active * rng.beta(np.maximum(purchases, 1), 1), 0)
    return purchases, last, observed


def log_likelihood(r, alpha, s, beta, purchases, last, observed):
    """Of each customer, who is still active or left between the last purchase and now."""
    n = r + s + purchases

    def log_tail(t):
        """The integral from t on of s (alpha + u)^-(r + purchases) (beta + u)^-(s + 1).

        This is Euler's integral. As F is right for any z < 1, one form serves whichever of alpha
        and beta is the larger.
        """
        log_f = log_hyp_2f1(n, s + 1, n + 1, (alpha - beta) / (alpha + t))
        return jnp.log(s / n) - n * jnp.log(alpha + t) + log_f

    from_last, from_now = log_tail(last), log_tail(observed)
    stayed = -(r + purchases) * jnp.log(alpha + observed) - s * jnp.log(beta + observed)
    shared = gammaln(r + purchases) - gammaln(r) + r * jnp.log(alpha) + s * jnp.log(beta)
    # Having left has no logarithm of its own: it is impossible after a purchase on the last day.
    scale = jnp.maximum(stayed, from_last)
    left = -jnp.exp(from_last - scale) * jnp.expm1(from_now - from_last)
    return shared + scale + jnp.log(jnp.exp(stayed - scale) + left)


def fit(*data):
    """The most likely parameters and their standard errors. The search is in their logarithms."""

    def cost(logarithms):
        return -log_likelihood(*jnp.exp(logarithms), *data).sum()

    both, hessian = jax.jit(jax.value_and_grad(cost)), jax.jit(jax.hessian(cost))
    best = optimize.minimize(both, np.zeros(4), jac=True, hess=hessian, method="trust-exact").x
    return np.exp(best), np.exp(best) * np.sqrt(np.diag(np.linalg.inv(hessian(best))))


def model(*data):
    parameters = [numpyro.sample(name, distributions.LogNormal(1, 2)) for name in TRUTH]
    numpyro.factor("customers", log_likelihood(*parameters, *data).sum())


def main():
    numpyro.enable_x64()
    data = simulate(1000, **TRUTH)
    sampler = infer.MCMC(
        infer.NUTS(model, dense_mass=True), num_warmup=300, num_samples=500, progress_bar=False
    )
    sampler.run(jax.random.key(0), *data)
    samples = sampler.get_samples()

    print("          true  likeliest  std. error  median  95% interval")
    for (name, true), best, error in zip(TRUTH.items(), *fit(*data), strict=True):
        low, median, high = np.quantile(samples[name], [0.025, 0.5, 0.975])
        print(f"{name:6}{true:8.2f}{best:11.2f}{error:12.3f}{median:8.2f}  {low:.2f} to {high:.2f}")
    print("divergences:", sampler.get_extra_fields()["diverging"].sum())


if __name__ == "__main__":
    main()
