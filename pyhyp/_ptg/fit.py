"""The PTG potential nearest to a mean field."""

import dataclasses
import math
from collections.abc import Callable

import numpy as np

from pyhyp._arguments import Array
from pyhyp._ptg.extra import scipy_module
from pyhyp._ptg.mean_field import FunctionOrTable, RadialFunction, as_potential, check_size
from pyhyp._ptg.parameters import LARGEST_NU, PTGParameters
from pyhyp._ptg.public import public
from pyhyp._status import AccuracyWarning, warn

_FIRST_LAMBDA, _LEAST_LAMBDA, _LARGEST_LAMBDA = 3.0, 0.3, 100.0
_POINTS = 400
# An rms above this share of the mean |V| is poor.
_POOR = 0.15
# A well with Λs or Λ below this share of another's is wider, or has a softer edge.
_WIDER = 0.7


@public
@dataclasses.dataclass(frozen=True)
class PTGFit:
    """The result of `ptg_fit`.

    Attributes
    ----------
    parameters : PTGParameters
    rms : float
        The root of the mean of (V_PTG - V)² with the weight r²|V|, an energy.
    """

    parameters: PTGParameters
    rms: float


@public
def ptg_fit(
    potential: FunctionOrTable, kin_fact: float, ell: int, a: float = 0.0, r_max: float = 20.0
) -> PTGFit:
    """The PTG potential nearest to a mean field.

    It finds the Lambda, s and nu that minimise the mean of (V_PTG − V)², with the weight r²|V|. It
    needs no starting values.

    Parameters
    ----------
    potential : callable or (r, values)
        A real function of an array of radii, or a table. It leaves out the centrifugal term.
    kin_fact, ell, a
        As for `ptg_parameters`. They are not varied.
    r_max : float
        The fit covers 0 < r <= r_max.

    Returns
    -------
    PTGFit

    Raises
    ------
    ValueError
        If a table is unsorted, not finite or too short, or the potential has no well.

    Warns
    -----
    AccuracyWarning
        If the fit does not converge, or is poor and ends on the bounds of its parameters.

    Notes
    -----
    At high ell the best fit can be a well far wider than the target, which makes a bad basis.
    Lambda, s and nu are then those of the fit with ell = 0, and the rms is large.

    This needs SciPy: the `basis` extra.

    Examples
    --------
    >>> from pyhyp import ptg_fit
    >>> fit = ptg_fit(lambda r: -12 / np.cosh(r) ** 2, kin_fact=1, ell=0)
    >>> print(f"{fit.parameters.Lambda:.6f} {fit.parameters.nu:.6f} {fit.rms:.6f}")
    1.000000 3.000000 0.000000
    """
    scipy_module("optimize")
    fixed = PTGParameters(kin_fact, ell, 1, 1, 1, a)
    r, values = _samples(as_potential(potential, r_max, fixed.kin_fact))
    if (strength := fixed.kin_fact * (r**2 * abs(values)).max()) > LARGEST_NU**2:
        raise ValueError(f"potential is too deep to fit: kin_fact r² |V| reaches {strength:.3g}")
    weight = r**2 * abs(values)
    root_weight, scale = np.sqrt(weight / weight.sum()), np.average(abs(values), weights=weight)

    def residuals(p: PTGParameters) -> Array:
        return np.asarray(root_weight * (p.potential(r) - values) / scale)

    def misfit(p: PTGParameters) -> float:
        return float(np.linalg.norm(residuals(p)))

    p, fault = _least_squares(residuals, fixed, _first_guess(fixed, r, values))
    if fixed.ell and misfit(p) > _POOR:
        # V_PTG ends in -ℓ(ℓ+1)/(kin_fact r²). At high ℓ the best fit hides that in a well far wider
        # than the target, which makes a bad basis. The s wave's fit has the right size.
        s_wave = dataclasses.replace(fixed, ell=0)
        other, other_fault = _least_squares(residuals, s_wave, _first_guess(s_wave, r, values))
        if (
            fault
            or p.Lambda * p.s < _WIDER * other.Lambda * other.s
            or p.Lambda < _WIDER * other.Lambda
        ):
            p, fault = dataclasses.replace(other, ell=fixed.ell), other_fault
    fit = PTGFit(p, float(scale * misfit(p)))
    if fault:
        warn(f"the fit {fault}, at an rms of {fit.rms:.3g}", AccuracyWarning)
    return fit


def _least_squares(
    residuals: Callable[[PTGParameters], Array], fixed: PTGParameters, start: Array
) -> tuple[PTGParameters, str]:
    """The best parameters, and what is wrong with them, if anything."""

    def parameters(x: Array) -> PTGParameters:
        """x is ln Λ, ln Λs and ν. Λs sets the radius, so they are nearly independent."""
        return dataclasses.replace(fixed, Lambda=math.exp(x[0]), s=math.exp(x[1] - x[0]), nu=x[2])

    # ν and -1 - ν give the same potential.
    low = math.log(_LEAST_LAMBDA), start[1] - 7, -0.5
    high = math.log(_LARGEST_LAMBDA), start[1] + 7, LARGEST_NU
    found = scipy_module("optimize").least_squares(
        lambda x: residuals(parameters(x)), start, bounds=(low, high), x_scale="jac", gtol=1e-12
    )
    misfit, fault = np.linalg.norm(found.fun), ""
    # The rms of a square well falls without end, as the edge moves out to where there is no weight.
    if not found.success and misfit > 1e-4:
        fault = "stopped before it converged"
    elif misfit > _POOR and (np.minimum(found.x - low, high - found.x) < 1e-3).any():
        fault = "is poor, and ended on the bounds of its parameters"
    return parameters(found.x), fault


def _samples(field: RadialFunction) -> tuple[Array, Array]:
    """Evenly spaced over the range in which the weight counts, however large r_max is."""
    r = np.linspace(0, field.end, 10 * _POINTS + 1)[1:]
    weight = r**2 * abs(field(r))
    end = r[weight >= 1e-9 * weight.max()][-1]
    r = (np.arange(_POINTS) + 0.5) * (end / _POINTS)
    values = field(r)
    check_size("potential", abs(values).max())
    if np.iscomplexobj(values):
        raise ValueError("potential must be real: fit the real part of an optical potential")
    if values.min() >= 0:
        raise ValueError(f"potential has no well: it is nowhere negative up to r = {field.end:g}")
    return r, values


def _first_guess(fixed: PTGParameters, r: Array, values: Array) -> Array:
    """The well whose edge and central depth are those of a square well with the same moments."""
    moment = np.maximum(-values, 0) * r * (r[1] - r[0])
    radius = 1.5 * (moment @ r) / moment.sum()
    depth = 2 * moment.sum() / radius**2
    square = _FIRST_LAMBDA**2
    root = math.sqrt(square - 1)
    s = (root * math.atan(root) + 0.5) / (square * radius)
    spin = fixed.ell * (fixed.ell + 1)
    strength = (depth * fixed.kin_fact / s**2 - (square - 1) / 2 + spin * (square - 2) / 3) / square
    nu = min(math.sqrt(max(strength, 0) + 0.25) - 0.5, LARGEST_NU)
    return np.array([math.log(_FIRST_LAMBDA), math.log(_FIRST_LAMBDA * s), nu])
