"""The Pöschl-Teller-Ginocchio potential. `pyhyp` exports its public names."""

import sys

from pyhyp._ptg import contour, parameters, poles, states

# The names under which release 0.1.0 pickled. Unpickling imports `pyhyp` before it looks for them.
sys.modules.update(
    {
        "pyhyp._ptg_contour": contour,
        "pyhyp._ptg_parameters": parameters,
        "pyhyp._ptg_poles": poles,
        "pyhyp._ptg_states": states,
    }
)
