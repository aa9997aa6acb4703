"""`find_levels`: from the zeros of the Jost function to normalised levels with their errors."""

import math

import numpy as np

from pyhyp._arguments import Array
from pyhyp._levels import panels
from pyhyp._levels.field import EPSILON, Field
from pyhyp._levels.interior import Interior
from pyhyp._levels.jost import Jost
from pyhyp._levels.levels import Levels
from pyhyp._levels.rays import tail_norms
from pyhyp._levels.window import Window
from pyhyp._ptg.arguments import one_real, one_whole, positive
from pyhyp._ptg.mean_field import FunctionOrTable, as_mass, as_potential
from pyhyp._ptg.public import public
from pyhyp._status import AccuracyWarning, warn

_LARGEST_ELL = 100
# Of kin_fact coulomb r_max, which is about 100 for a proton on lead.
_LARGEST_COULOMB = 1e6
# Between two levels, in units of their errors.
_LEAST_GAP = 1e3
# How many roundings a term of the equation is taken to suffer. Empirical, with a margin.
_ROUNDINGS = 30
# The estimate of the cut's effect is right for an exponential tail. This also covers one like 1/r³.
_CUT_MARGIN = 1.5
# A pole that the cut at r_max moves by this share of the spacing of poles is made by that cut.
_ARTEFACT = 0.1


@public
def find_levels(
    potential: FunctionOrTable,
    kin_fact: float,
    ell: int,
    *,
    max_energy: float = 0.0,
    max_width: float | None = None,
    r_max: float = 20.0,
    coulomb: float = 0.0,
    effective_mass: FunctionOrTable | None = None,
    atol: float = 1e-6,
) -> Levels:
    """Every bound level of a potential, and every resonance in a window, in one partial wave.

    A level is a solution of −(u′/μ)′ + ℓ(ℓ+1) u/(μ r²) + kin_fact V u = k² u that vanishes at the
    origin and is a purely outgoing wave at large r. Its energy is e = k²/kin_fact = E − iΓ/2.

    Parameters
    ----------
    potential : callable or (r, values)
        V, as a function of the radius or as a table. It may be complex. It includes any Coulomb
        field, and leaves out the centrifugal term.
    kin_fact : float
        2m/ħ² > 0; about 0.0482 / (MeV fm²) for a nucleon.
    ell : int
        The orbital angular momentum, from 0 to 100.
    max_energy : float, optional
        Resonances are found for 0 < E <= max_energy. By default there are only bound levels.
    max_width : float, optional
        Resonances are found for Γ <= max_width. By default, for Γ <= 2E.
    r_max : float, optional
        Beyond this radius the potential is ``coulomb / r``, and the effective mass is 1.
    coulomb : float, optional
        Z e² >= 0, which is 1.44 Z MeV fm for a proton.
    effective_mass : callable or (r, values), optional
        μ, in units of the free mass. By default 1.
    atol : float, optional
        The largest error of an energy that passes without a warning.

    Returns
    -------
    Levels
        The energies, widths, errors and wave functions, in order of rising E.

    Warns
    -----
    AccuracyWarning
        If a level misses `atol`, the potential has not died out by `r_max`, or part of the window
        holds resonances too broad to be found.

    Notes
    -----
    A table stands for the cubic spline through it, and `error` does not include the difference
    between that spline and the function that was tabulated. Tables and protons need SciPy.

    A real potential gives bound levels a width of exactly 0, and no resonance a negative width.
    A very narrow width keeps its relative accuracy, even when it is far below `error`.

    With a complex potential, a level counts as bound if E <= 0 and its wave function decays.
    Antibound states are not levels, and nor is a state within 1e-12/(kin_fact r_max²) of zero.

    Examples
    --------
    >>> from pyhyp import find_levels
    >>> def well(r):
    ...     return -50 / (1 + np.exp((r - 5) / 0.65))
    >>> levels = find_levels(well, kin_fact=0.0482, ell=3, max_energy=15)
    >>> print(levels.energy.real.round(4), levels.width.round(4))
    [-13.007    4.6692] [0.     4.7006]
    """
    kin_fact, ell = positive("kin_fact", kin_fact), one_whole("ell", ell, _LARGEST_ELL)
    r_max, atol = positive("r_max", r_max), one_real("atol", atol, 5e-324, math.inf, "positive")
    coulomb = one_real(
        "coulomb", coulomb, 0, 1e100, "from 0 to 1e100 (an attractive tail binds endless levels)"
    )
    if kin_fact * coulomb * r_max > _LARGEST_COULOMB:
        raise ValueError(
            f"coulomb must be below {_LARGEST_COULOMB:g}/(kin_fact r_max), not {coulomb:g}"
        )
    highest, widest = (
        kin_fact * one_real("max_energy", max_energy, 0, 1e100, "from 0 to 1e100"),
        None,
    )
    if max_width is not None:
        widest = kin_fact * one_real("max_width", max_width, 0, math.inf, "0 or more") / 2
    mass = as_mass(effective_mass, r_max)
    field = Field(as_potential(potential, r_max, kin_fact, coulomb), mass, kin_fact, ell, coulomb)

    field.potential.warn_if_cut(", or check coulomb")
    field.mass.warn_if_cut()
    return _search(field, Window(highest, widest), atol)


def _search(field: Field, window: Window, atol: float) -> Levels:
    jost, kin_fact = Jost(field, window), field.kin_fact
    reach, interior, outgoing = jost.reach, jost.interior, jost.outgoing
    k, steps, lost = jost.zeros()
    log_wave, slope = outgoing(k, reach)
    u, p, log_end = interior.waves(k, slope)
    norm = (panels.weights(interior.edges) * u * u).sum(axis=(1, 2))
    norm += np.exp(2 * log_end) * tail_norms(outgoing, k, reach, log_wave)
    u, p = (x / np.sqrt(norm)[:, np.newaxis, np.newaxis] for x in (u, p))
    log_end = log_end - np.log(norm) / 2
    log_factor = log_end - log_wave

    # These are errors of k².
    end_square = np.exp(2 * log_end.real)
    numerical = _inner_error(interior, field.ell, k, u, p) + 4 * abs(k) * steps
    numerical += _ROUNDINGS * EPSILON * (abs(slope) + abs(k)) * end_square
    cut = _cut_error(field, reach, k, slope) * end_square

    # Whittaker's function has (-2ikr)^(-iη) where the outgoing wave of a resonance has (2kr)^(-iη).
    is_bound = (k * k).real <= 0
    log_anc = log_factor + outgoing.log_scale(k) - ~is_bound * np.pi * outgoing.charge / (4 * k)
    with np.errstate(over="ignore", invalid="ignore"):
        anc = np.exp(log_anc)
    if jost.is_real:
        anc = np.where(is_bound, anc.real, anc)
        k[~is_bound] = _with_narrow_widths(k[~is_bound], anc[~is_bound], numerical[~is_bound])
    energy = k * k / kin_fact + 0j

    is_artefact = window.holds(k) & ~is_bound & (cut > _ARTEFACT * abs(k) * np.pi / reach)
    is_artefact &= field.potential.has_died_out and field.mass.has_died_out
    kept = np.flatnonzero(window.holds(k) & ~is_artefact)
    kept = kept[energy[kept].real.argsort()]
    levels = Levels(
        kin_fact=kin_fact,
        ell=field.ell,
        r_max=field.end,
        coulomb=field.coulomb,
        k=k[kept],
        energy=energy[kept],
        error=(numerical + cut)[kept] / kin_fact,
        anc=anc[kept],
        _edges=interior.edges,
        _potential=field.energy(interior.r),
        _mass=interior.mu,
        _waves=np.array([u, p])[:, kept],
        _power=complex(interior.power),
        _log_factor=log_factor[kept],
    )

    _warn_of_errors(levels, atol, numerical[kept] / kin_fact)
    if is_artefact.any():
        warn(
            f"cutting the potential off at r_max = {field.end:g} makes false poles, from a "
            f"width of {-2 * energy[is_artefact].imag.max():.3g}. They are left out, but "
            "may hide resonances: raise r_max, or lower max_width",
            AccuracyWarning,
        )
    elif window.depth > jost.depth:
        warn(
            f"resonances with Im k below {-jost.depth:.3g} grow too fast to be found: "
            "lower max_width or max_energy",
            AccuracyWarning,
        )
    for place in lost[:1]:
        warn(f"rounding may hide levels near the energy {place**2 / kin_fact:.6g}", AccuracyWarning)
    return levels


def _with_narrow_widths(k: Array, anc: Array, error: Array) -> Array:
    """In a real potential the flux gives Γ = ħv |anc|², with a relative error of about Γ/E.

    That replaces Im k where it is better. `error` is that of k², and has a margin of about 100.
    """
    depth = abs(anc) ** 2 / 2
    is_narrow = (np.maximum(depth, -k.imag - error / abs(k)) < np.sqrt(error) / 40) | (k.imag >= 0)
    return np.where(is_narrow, k.real - 1j * depth, k)


def _inner_error(interior: Interior, ell: int, k: Array, u: Array, p: Array) -> Array:
    """The change of k², to first order, from rounding and from the roughness of the field."""
    rounding = _ROUNDINGS * EPSILON
    of_mass = interior.mass_error[:, np.newaxis] + rounding / interior.mu
    of_potential = (
        interior.potential_error[:, np.newaxis] + of_mass * ell * (ell + 1) / interior.r**2
    )
    of_potential = of_potential + rounding * (abs(interior.q) + abs(k * k)[:, None, None])
    change = of_potential * abs(u) ** 2 + of_mass * abs(interior.mu * p) ** 2
    # The integration starts as if r² q were constant near the origin.
    r, q = interior.r[0, [0, -1]], interior.q[0, [0, -1]]
    start = 4 * abs(u[:, 0, 0]) ** 2 * abs(np.diff(r * r * q)[0]) / (r[1] - r[0])
    return np.asarray(start + (change * panels.weights(interior.edges)).sum(axis=(1, 2)))


def _cut_error(field: Field, reach: float, k: Array, slope: Array) -> Array:
    """The change of k² over |u(reach)|², were the field to go on falling as it does at its end."""
    total, ell = np.zeros(k.size), field.ell
    strengths = field.kin_fact, abs(slope) ** 2 + ell * (ell + 1) / reach**2
    for i, function in enumerate([field.potential, field.mass]):
        r = min(function.end, reach) * np.array([0.98, 1])
        before, last = field.excess(r)[i]
        if last:
            fall = math.log(max(before / last, 1)) / (r[1] - r[0])
            # A table may end before the other function does.
            growth = np.exp(-2 * k.imag * (r[1] - reach))
            length = 1 / np.maximum(abs(fall - 2 * slope), 1 / reach)
            total += _CUT_MARGIN * strengths[i] * last * length * growth
    return total


def _warn_of_errors(levels: Levels, atol: float, numerical: Array) -> None:
    """`numerical` is the part of the errors that does not come from the cut at r_max."""
    if (missed := ~(levels.error <= atol)).any():
        worst = levels.error.argmax()
        cause = "the potential is too rough, or rounding is too large"
        if levels.error[worst] > 2 * numerical[worst]:
            cause = (
                f"the potential has not died out enough at r_max = {levels.r_max:g}. Raise r_max"
            )
        warn(
            f"{missed.sum()} of {len(levels)} levels missed atol = {atol:g}. That at "
            f"{levels.energy[worst]:.6g} may be off by {levels.error[worst]:.1e}: {cause}",
            AccuracyWarning,
        )
    elif (are_close := abs(np.diff(levels.energy)) < _LEAST_GAP * numerical[1:]).any():
        warn(
            f"two levels at {levels.energy[are_close.argmax()]:.6g} are so close that their wave "
            "functions may be mixed",
            AccuracyWarning,
        )
