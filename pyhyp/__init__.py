"""The Gauss hypergeometric function 2F1 for complex arguments, and the PTG potential.

>>> from pyhyp import hyp_2f1
>>> print(f"{hyp_2f1(0.3, 0.7, 1.4, 2):.12f}")
1.075610285877-0.548050814392j
"""

import importlib.util as _importlib_util
import pkgutil as _pkgutil

# In the root of a checkout these sources hide the installed package, which holds the extension.
if _importlib_util.find_spec("pyhyp._fortran") is None:
    __path__ = _pkgutil.extend_path(__path__, __name__)
    if _importlib_util.find_spec("pyhyp._fortran") is None:
        raise ImportError(
            "pyhyp's Fortran core is not built for this Python. In the root of the checkout, run "
            "`pip install .`, or run `./run demo` and then use `.venv/bin/python`."
        )

from pyhyp._gradient import Hyp2F1Gradient, hyp_2f1_gradient
from pyhyp._hyp_2f1 import (
    Hyp2F1Result,
    hyp_2f1,
    hyp_2f1_complement,
    hyp_2f1_derivative,
    hyp_2f1_full,
    hyp_2f1_real,
    hyp_2f1_regularized,
    hyp_2f1_residual,
    log_hyp_2f1,
)
from pyhyp._levels.find import find_levels
from pyhyp._levels.levels import Levels, LevelStates
from pyhyp._ptg.basis import BasisStates, BerggrenBasis, berggren_basis
from pyhyp._ptg.contour import berggren_contour
from pyhyp._ptg.fit import PTGFit, ptg_fit
from pyhyp._ptg.parameters import PTGParameters, ptg_parameters
from pyhyp._ptg.poles import Pole, PoleTable
from pyhyp._ptg.states import PoleState, ScatteringState, ptg_pole, ptg_scat
from pyhyp._status import AccuracyWarning, Status
from pyhyp._version import __version__ as __version__

__all__ = [
    "AccuracyWarning",
    "BasisStates",
    "BerggrenBasis",
    "Hyp2F1Gradient",
    "Hyp2F1Result",
    "LevelStates",
    "Levels",
    "PTGFit",
    "PTGParameters",
    "Pole",
    "PoleState",
    "PoleTable",
    "ScatteringState",
    "Status",
    "berggren_basis",
    "berggren_contour",
    "find_levels",
    "hyp_2f1",
    "hyp_2f1_complement",
    "hyp_2f1_derivative",
    "hyp_2f1_full",
    "hyp_2f1_gradient",
    "hyp_2f1_real",
    "hyp_2f1_regularized",
    "hyp_2f1_residual",
    "log_hyp_2f1",
    "ptg_fit",
    "ptg_parameters",
    "ptg_pole",
    "ptg_scat",
]

# Begin generated: see tools/write_entries.py.
from pyhyp._named import (
    BetaIncGradient,
    beta_inc,
    beta_inc_gradient,
    ferrers_p,
    ferrers_q,
    gegenbauer_c,
    jacobi_p,
    legendre_p,
    legendre_q,
)

__all__ += [
    "BetaIncGradient",
    "beta_inc",
    "beta_inc_gradient",
    "ferrers_p",
    "ferrers_q",
    "gegenbauer_c",
    "jacobi_p",
    "legendre_p",
    "legendre_q",
]
# End generated.
