"""Pictures of a PTG potential, its poles and its states."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from pyhyp._arguments import Array
from pyhyp._ptg.arguments import finite_complex, non_negative
from pyhyp._ptg.basis import BasisStates
from pyhyp._ptg.parameters import PTGParameters, bound_numbers, numbers_of
from pyhyp._ptg.poles import Pole, pole_numbers
from pyhyp._ptg.states import PoleState, ScatteringState, ptg_pole
from pyhyp.plot._axes import GUIDE, given_or_new, legend_below

_MARKERS = {"bound": "o", "antibound": "s", "virtual": "D", "resonant": "^"}
_MOST_LABELS = 12
# The well ends about where y reaches this.
_EDGE_Y = 0.9
# A growing tail is shown up to this many times the size of the wave inside the well.
_TAIL_HEIGHT = 2


def potential(
    p: PTGParameters,
    r: ArrayLike,
    states: ArrayLike | Sequence[Pole] | None = None,
    *,
    ax: Axes | None = None,
) -> Axes:
    """The potential with its centrifugal term, and the wave function of each state on its level.

    A state is drawn at the real part of its energy, as the real part of u, or as the imaginary part
    if that is all there is.

    Parameters
    ----------
    p : PTGParameters
    r : array_like
        The radii, in one dimension.
    states : array_like or PoleTable, optional
        Poles, or their numbers n. By default, those of the bound states.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Notes
    -----
    Each state has its own vertical scale. One that grows outside the well is scaled by its size
    inside, and drawn until it is twice as large.

    Examples
    --------
    >>> from pyhyp import plot, ptg_parameters
    >>> p = ptg_parameters(0.0482, 1, 7, 0.04, 4.8)
    >>> plot.potential(p, np.linspace(0, 12, 300)).get_xlabel()
    'r'
    """
    title, r = title_of(p), sorted_axis("r", r)
    numbers = bound_numbers(p) if states is None else pole_numbers("states", states).ravel()
    state = ptg_pole(p, numbers, r)
    levels = state.energy.real
    with np.errstate(divide="ignore", over="ignore", invalid="ignore"):
        spin = p.ell * (p.ell + 1) / (p.kin_fact * p.effective_mass(r))
        total = p.potential(r) + np.where(spin, spin / r**2, 0)

    # The centrifugal wall has no top: show the well, the barrier beyond it, and the levels.
    shown = np.concatenate([total[total.argmin() :], levels, [0]])
    low, high = shown[np.isfinite(shown)].min(), shown[np.isfinite(shown)].max()
    span = high - low or 1.0
    height = 0.45 * span / max(levels.size + 1, 4)

    ax = given_or_new(ax)
    ax.axhline(0, color=GUIDE, linewidth=0.8)
    ax.plot(r, total, color="black", label="V + centrifugal term" if p.ell else "V")
    low, high = low - 0.05 * span, high + 0.1 * span
    for n, kind, level, u in zip(state.n, state.kind, levels, state.u, strict=True):
        part = u.real if u.real.any() else u.imag
        shape = part / (_size(p, r, part, grows=kind != "bound") or 1)
        shape[np.logical_or.accumulate(~(abs(shape) <= _TAIL_HEIGHT))] = np.nan
        curve = level + height * shape
        low = np.nanmin(curve - 0.02 * span, initial=low)
        high = np.nanmax(curve + 0.02 * span, initial=high)
        label = f"n = {n}, {kind}" if levels.size <= _MOST_LABELS else None
        (line,) = ax.plot(r, curve, label=label)
        ax.axhline(level, color=line.get_color(), linewidth=0.8, linestyle=":")
    ax.set(xlabel="r", ylabel="energy", title=title, xlim=(r[0], r[-1]))
    legend_below(ax, low, high)
    return ax


def poles(
    p: PTGParameters, count: int, contour: ArrayLike | None = None, *, ax: Axes | None = None
) -> Axes:
    """The poles of the S-matrix in the complex k plane, each with its number n.

    Bound, antibound, virtual and resonant poles each have their own marker.

    Parameters
    ----------
    p : PTGParameters
    count : int
        As for `PTGParameters.poles`.
    contour : array_like, optional
        Momenta to join by a line: the vertices of a contour, or the k of `berggren_contour`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Notes
    -----
    Only the first 12 poles are numbered. The mirror images of the poles, at negative Re k, are not
    drawn.

    Examples
    --------
    >>> from pyhyp import plot, ptg_parameters
    >>> p = ptg_parameters(0.0482, 1, 7, 0.04, 4.8)
    >>> plot.poles(p, 5, contour=[0, 1 - 0.4j, 1.5, 3]).get_ylabel()
    'Im k'
    """
    title, table = title_of(p), p.poles(count)
    path = None if contour is None else finite_complex("contour", contour).ravel()

    ax = given_or_new(ax)
    ax.axhline(0, color=GUIDE, linewidth=0.8)
    ax.axvline(0, color=GUIDE, linewidth=0.8)
    if path is not None:
        ax.plot(path.real, path.imag, ".-", color="black", linewidth=0.8, ms=3, label="contour")
    for i, (kind, marker) in enumerate(_MARKERS.items()):
        if (k := np.array([pole.k for pole in table if pole.kind == kind])).size:
            ax.plot(k.real, k.imag, marker, color=f"C{i}", label=kind)
    for pole in table[:_MOST_LABELS]:
        ax.annotate(str(pole.n), (pole.k.real, pole.k.imag), (6, 3), textcoords="offset points")
    ax.set(xlabel="Re k", ylabel="Im k", title=title)
    ax.margins(0.08)
    if table or path is not None:
        ax.legend(fontsize="small")
    return ax


def phase_shift(p: PTGParameters, k: ArrayLike, *, ax: Axes | None = None) -> Axes:
    """The phase shift, in units of π, against the momentum.

    The curve is that of `PTGParameters.phase_shift`. It starts at the number of bound states, and
    rises through a narrow resonance.

    Parameters
    ----------
    p : PTGParameters
    k : array_like
        Real momenta >= 0, in one dimension.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Notes
    -----
    Each point is computed by itself, so a coarse list of momenta causes no false jump.

    Examples
    --------
    >>> from pyhyp import plot, ptg_parameters
    >>> p = ptg_parameters(0.0482, 1, 7, 0.04, 4.8)
    >>> plot.phase_shift(p, np.linspace(0, 4, 300)).get_ylabel()
    'δ / π'
    """
    title, k = title_of(p), sorted_axis("k", k)
    ax = given_or_new(ax)
    ax.plot(k, p.phase_shift(k) / np.pi, label=title)
    ax.set(xlabel="k", ylabel="δ / π", title=title)
    ax.grid(True, color=GUIDE, linewidth=0.4)
    return ax


def wave_function(
    state: PoleState | ScatteringState | BasisStates, *, ax: Axes | None = None
) -> Axes:
    """Wave functions against the radius.

    The real part of u is a solid line, and an imaginary part a dashed one.

    Parameters
    ----------
    state : PoleState, ScatteringState or BasisStates
        One state or several, on radii in one dimension.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Notes
    -----
    A tail that grows outside the well does not set the scale, and may leave the picture.

    Examples
    --------
    >>> from pyhyp import plot, ptg_parameters, ptg_scat
    >>> p = ptg_parameters(0.0482, 1, 7, 0.04, 4.8)
    >>> len(plot.wave_function(ptg_scat(p, 1 - 0.1j, np.linspace(0, 20, 300))).lines)
    2
    """
    if not isinstance(state, PoleState | ScatteringState | BasisStates):
        raise TypeError(f"state must come from ptg_pole or ptg_scat, not {type(state).__name__}")
    r = sorted_axis("state.r", state.r)
    if isinstance(state, PoleState):
        labels = list(map("n = {}, {}".format, np.ravel(state.n), np.ravel(state.kind)))
    else:
        labels = [f"k = {k if k.imag else k.real:.4g}".replace("j", "i") for k in np.ravel(state.k)]

    waves, k = state.u.reshape(-1, r.size)[:, state.r.argsort()], np.ravel(state.k)
    grows = k.imag != 0 if isinstance(state, ScatteringState) else k.imag < 0
    sizes = [_size(state.parameters, r, *pair) for pair in zip(waves, grows, strict=True)]

    ax = given_or_new(ax)
    for label, u in zip(labels, waves, strict=True):
        (line,) = ax.plot(r, u.real, label=label)
        if u.imag.any():
            ax.plot(r, u.imag, "--", color=line.get_color())
    ax.set(xlabel="r", ylabel="Re u (solid), Im u (dashed)", title=title_of(state.parameters))
    limit = _TAIL_HEIGHT * max(sizes, default=0)
    if limit and not abs(waves).max() <= 2 * limit:
        ax.set_ylim(-limit, limit)
    if 0 < len(labels) <= _MOST_LABELS:
        ax.legend(fontsize="small")
    return ax


def _size(p: PTGParameters, r: Array, u: Array, grows: bool) -> float:
    """The largest |u|: inside the well, if u grows outside it and some radii are inside."""
    sizes = np.where(np.isfinite(u), abs(u), 0)
    inside = sizes[p.y(r) <= _EDGE_Y].max(initial=0) if grows else 0
    return float(inside or sizes.max())


def sorted_axis(name: str, given: ArrayLike) -> Array:
    values = non_negative(name, given)
    if values.ndim != 1 or values.size < 2:
        raise ValueError(f"{name} must be a list of 2 or more, not of shape {values.shape}")
    return np.sort(values)


def title_of(p: PTGParameters, digits: int = 6) -> str:
    numbers = (f"{x:.{digits}g}" for x in numbers_of(p)[1:])
    return "ℓ = {}, Λ = {}, s = {}, ν = {}, a = {}".format(*numbers)
