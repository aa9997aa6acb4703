"""A replacement for `scipy.special.hyp2f1`, which needs no SciPy.

>>> from pyhyp.special import hyp2f1
>>> print(f"{hyp2f1(1, 1, 2, -1):.12f}")  # log 2
0.693147180560
"""

from pyhyp._special import hyp2f1

__all__ = ["hyp2f1"]
