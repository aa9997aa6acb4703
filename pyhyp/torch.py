"""2F1 and the incomplete beta function in PyTorch.

They work under `backward`, `torch.func`, `torch.compile` and `torch.export`.

>>> import torch
>>> from pyhyp.torch import hyp_2f1
>>> a = torch.tensor(0.5, requires_grad=True)
>>> hyp_2f1(a, 1, 1.5, -4).backward()
>>> print(f"{a.grad:.5f}")
-0.62773
"""

from pyhyp._frameworks import require as _require

_require("torch", "PyTorch")

from pyhyp._frameworks.torch import beta_inc, hyp_2f1, log_hyp_2f1  # noqa: E402

__all__ = ["beta_inc", "hyp_2f1", "log_hyp_2f1"]
