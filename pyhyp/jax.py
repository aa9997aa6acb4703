"""2F1 and the incomplete beta function in JAX, on the CPU.

They work under `jit`, `vmap`, `scan`, `grad`, `jvp` and `hessian`.

>>> import jax
>>> from pyhyp.jax import hyp_2f1
>>> print(f"{jax.grad(hyp_2f1)(0.5, 1.0, 1.5, -4.0):.5f}")  # in a
-0.62773
"""

from pyhyp._frameworks import require as _require

_require("jax", "JAX")

from pyhyp._frameworks.jax import beta_inc, hyp_2f1, log_hyp_2f1  # noqa: E402

__all__ = ["beta_inc", "hyp_2f1", "log_hyp_2f1"]
