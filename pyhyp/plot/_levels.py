"""A level scheme, drawn in its well."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from pyhyp._arguments import Array
from pyhyp._levels.levels import Levels
from pyhyp.plot._axes import GUIDE, given_or_new
from pyhyp.plot._ptg import sorted_axis

_LETTERS = "spdfghijklmno"
# The least distance between labels, as a share of the height of the picture.
_LABEL_GAP = 0.04


def levels(
    levels: Levels | Sequence[Levels] | Mapping[str, Levels],
    r: ArrayLike | None = None,
    *,
    ax: Axes | None = None,
) -> Axes:
    """A level scheme in the well, with the widths.

    Each level is a line at its energy E, across the part of the well in which it moves. A level
    with a width Γ also has a band from E − Γ/2 to E + Γ/2. The label gives its number in its
    partial wave, from 1, and its width.

    Parameters
    ----------
    levels : Levels, or a list or a dictionary of them
        The results of `find_levels`. The keys of a dictionary name the partial waves, as "d5/2".
    r : array_like, optional
        The radii, in one dimension. By default they reach well past the edge of the potential.
    ax : matplotlib.axes.Axes, optional
        Where to draw. By default, a new figure.

    Returns
    -------
    matplotlib.axes.Axes

    Notes
    -----
    Each partial wave has its own curve: the real part of its potential, with the centrifugal term.

    Examples
    --------
    >>> from pyhyp import find_levels, plot
    >>> def well(r):
    ...     return -50 / (1 + np.exp((r - 5) / 0.65))
    >>> [x.get_text() for x in plot.levels(find_levels(well, 0.0482, 2)).texts]
    ['1d', '2d']
    """
    waves = _named(levels)
    if r is None:
        r = np.linspace(0, max(_extent(wave) for _, wave in waves), 400)
    r = sorted_axis("r", r)
    r = r[r > 0]
    if not r.size:
        raise ValueError("r must have a radius above 0")

    ax = given_or_new(ax)
    ax.axhline(0, color=GUIDE, linewidth=0.8)
    shown, labels = [0.0], []
    for name, wave in waves:
        total = _with_centrifugal_term(wave, r)
        (curve,) = ax.plot(r, total, linewidth=0.8, alpha=1 if len(waves) == 1 else 0.45)
        color = curve.get_color()
        # The centrifugal wall has no top, and a spin-orbit term may have no bottom.
        beyond = total[r > 0.05 * r[-1]]
        shown += [beyond.min(), beyond[beyond.argmin() :].max()]
        for n, (energy, width) in enumerate(zip(wave.energy.real, wave.width, strict=True)):
            ends, text = _span(r, total, energy), f"{n + 1}{name}"
            ax.plot(ends, [energy] * 2, color=color, linewidth=1.6, label=text)
            ax.plot([ends[1], r[-1]], [energy] * 2, ":", color=color, linewidth=0.6)
            if width:
                band = energy - width / 2, energy + width / 2
                ax.fill_between(ends, *band, color=color, alpha=0.25, linewidth=0)
                shown += band
                text += f", Γ = {width:.2g}"
            shown.append(energy)
            labels.append((energy, text, color))

    margin = 0.06 * (np.ptp(shown) or 1)
    ax.set(xlabel="r", ylabel="energy", xlim=(0, r[-1]))
    low, high = ax.set_ylim(min(shown) - margin, max(shown) + margin)
    labels.sort(key=lambda label: label[0])
    heights = _spread_out((np.array([label[0] for label in labels]) - low) / (high - low))
    for (energy, text, color), height in zip(labels, heights, strict=True):
        line = {
            "arrowstyle": "-",
            "color": color,
            "linewidth": 0.6,
            "relpos": (0, 0.5),
            "shrinkB": 0,
        }
        ax.annotate(
            text,
            (r[-1], energy),
            (1.05, height),
            textcoords="axes fraction",
            arrowprops=line,
            color=color,
            fontsize="small",
            va="center",
        )
    return ax


def _named(given: object) -> list[tuple[str, Levels]]:
    waves: Any = list(given.values()) if isinstance(given, Mapping) else given
    waves = waves if isinstance(waves, list | tuple) else [waves]
    if not waves or not all(isinstance(wave, Levels) for wave in waves):
        raise TypeError(
            "levels must be the result of find_levels, or a list or dictionary of those"
        )
    if isinstance(given, Mapping):
        return [(str(name), wave) for name, wave in given.items()]
    return [(_LETTERS[x.ell] if x.ell < len(_LETTERS) else f" (ℓ = {x.ell})", x) for x in waves]


def _extent(wave: Levels) -> float:
    r = np.linspace(0, wave._edges[-1], 400)[1:]
    weight = r**2 * abs(wave._field(r)[0] - wave.coulomb / r)
    return float(1.3 * r[weight >= 0.02 * weight.max()][-1])


def _with_centrifugal_term(wave: Levels, r: Array) -> Array:
    potential, mass = wave._field(r)
    return np.asarray(potential.real + wave.ell * (wave.ell + 1) / (wave.kin_fact * mass * r**2))


def _span(r: Array, total: Array, energy: float) -> tuple[float, float]:
    """Between the turning points, or as far as the top of the barrier for a level above it."""
    if not (allowed := np.flatnonzero(total < energy)).size:
        return r[0], r[-1]
    first = allowed[0]
    if (forbidden := np.flatnonzero(total[first:] >= energy)).size:
        return r[first], r[first + forbidden[0]]
    is_rising = np.flatnonzero(np.diff(total[first:]) > 0)
    return r[first], r[first + is_rising[-1] + 1 if is_rising.size else -1]


def _spread_out(heights: Array) -> Array:
    """Heights from 0 to 1 near these, which are sorted, with room for a label at each."""
    steps = min(_LABEL_GAP, 1 / max(heights.size, 1)) * np.arange(heights.size)
    pushed_up = np.maximum.accumulate(heights - steps)
    pushed_down = np.minimum.accumulate((heights - steps)[::-1])[::-1]
    return np.asarray(((pushed_up + pushed_down) / 2).clip(0, 1 - steps.max(initial=0)) + steps)
