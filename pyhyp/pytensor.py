"""2F1 and the incomplete beta function in PyTensor, and so in PyMC.

They work in the numba, JAX and C modes.

>>> import pytensor.tensor as pt
>>> from pyhyp.pytensor import hyp_2f1
>>> a = pt.scalar("a")
>>> print(f"{pt.grad(hyp_2f1(a, 1, 1.5, -4), a).eval({a: 0.5}):.5f}")
-0.62773
"""

from pyhyp._frameworks import require as _require

_require("pytensor", "PyTensor")

from pyhyp._frameworks.pytensor import beta_inc, hyp_2f1, log_hyp_2f1  # noqa: E402

__all__ = ["beta_inc", "hyp_2f1", "log_hyp_2f1"]
